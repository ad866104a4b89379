import { nestingOf } from '../outer/nesting';
import { Role, roleOfSpan } from '../outer/roles';
import { perTheory } from '../outer/theory';

/** A command outside proofs. */
export interface TheoryCommand {
  readonly span: number;
  /** The last span of its proof or block; its own if it has neither. */
  readonly last: number;
  readonly opensBlock: boolean;
  /** The command that opens the block around it. */
  readonly block?: TheoryCommand;
  /** How many blocks are around it. */
  readonly depth: number;
}

/** A summary depends on these commands and their blocks, and on nothing else. */
export const theoryCommands = perTheory((theory): readonly TheoryCommand[] => {
  const { spans } = theory;
  const { enclosing } = nestingOf(theory);
  const commands: TheoryCommand[] = [];
  let block: TheoryCommand | undefined;
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    if (role !== Role.Theory && role !== Role.TheoryGoal) continue;
    while (block && block.last < span) block = block.block;
    const scope = enclosing[span]?.first === span ? enclosing[span] : undefined;
    const opensBlock = scope?.kind === 'block';
    // A block's `end` is outside it, as is whatever is typed after that.
    const last = opensBlock && scope.closer >= 0 ? scope.last - 1 : (scope?.last ?? span);
    const command: TheoryCommand = { span, last, opensBlock, block, depth: block ? block.depth + 1 : 0 };
    commands.push(command);
    if (opensBlock) block = command;
  }
  return commands;
});
