import type { TextRange } from '../text/ranges';
import { nestingOf, type Scope } from '../outer/nesting';
import { Role, rolesOf } from '../outer/roles';
import { perTheory } from '../outer/theory';

/** A command outside proofs; its range is that of its span. */
export interface TheoryCommand extends TextRange {
  readonly span: number;
  readonly opens?: Scope['kind'];
  /** The end of its proof or block, if it has one. */
  readonly reach: number;
}

/** All that a summary depends on. */
export const theoryCommands = perTheory((theory): readonly TheoryCommand[] => {
  const { spans, tokens } = theory;
  const { enclosing } = nestingOf(theory);
  const roles = rolesOf(tokens.keywords);
  const commands: TheoryCommand[] = [];
  for (let span = 0; span < spans.count; span++) {
    const role: Role = roles[tokens.keywordIds[Math.max(spans.commandToken(span), spans.firstToken(span))]];
    if (role !== Role.Theory && role !== Role.TheoryGoal) continue;
    const scope = enclosing[span]?.first === span ? enclosing[span] : undefined;
    // An unclosed block takes in whatever is typed at the end.
    const unclosed = scope?.kind === 'block' && scope.closer < 0;
    const reach = unclosed ? theory.text.length : spans.end(scope?.last ?? span);
    commands.push({ span, start: spans.start(span), end: spans.end(span), opens: scope?.kind, reach });
  }
  return commands;
});
