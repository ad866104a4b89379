import { isCommandKind } from '../../outer/keywords';
import type { Fix, Problem } from '../../text/problem';
import { firstIndex } from '../../text/ranges';
import { type Mistake, nestingOf, type Scope } from '../../outer/nesting';
import { isProofRole, Role, roleOfSpan } from '../../outer/roles';
import { parseCommand } from '../../outer/grammar';
import type { Theory } from '../../outer/theory';
import { insertAfter } from './insertion';
import { isTypo } from '../../text/typos';
import { isFormerCommand, misspelling } from './commands/unknown';
import type { ModeProblem } from './modes';
import { possibleCommands } from './possible-commands';

/** Beyond this, a text is not a theory with slips in it. */
const MAX_STATEMENTS = 200;
const MAX_WORDS_COMPARED = 50;

/** At most one problem for each statement, from the mistakes that show before offset `limit`. */
export function proofProblems(
  theory: Theory,
  wrongModes: readonly ModeProblem[],
  knowsAllCommands: boolean,
  limit = Infinity,
): Problem[] {
  const { spans, tokens } = theory;
  const modeOf = new Map(wrongModes.slice(0, MAX_STATEMENTS).map((each) => [each.statement, each]));
  const byStatement = new Map([...modeOf.keys()].map((statement) => [statement, [] as Mistake[]]));
  for (const mistake of nestingOf(theory).mistakes) {
    if (spans.start(mistake.span) >= limit) break;
    if ((mistake.kind === 'command-as-name' && !knowsAllCommands) || followsOwnCommand(theory, mistake))
      continue;
    if (byStatement.has(mistake.statement)) byStatement.get(mistake.statement)!.push(mistake);
    else if (byStatement.size < MAX_STATEMENTS) byStatement.set(mistake.statement, [mistake]);
  }
  return [...byStatement].flatMap(([statement, mistakes]) => {
    const mode = modeOf.get(statement);
    const words = possibleCommands(
      theory,
      statement,
      Math.max(mistakes.at(-1)?.span ?? 0, mode?.span ?? 0) - 1,
    );
    const suspects = knowsAllCommands ? words.filter((word) => isFormerCommand(tokens.source(word))) : words;
    const mistake = firstUnexplained(theory, mistakes, suspects);
    const isModeSure = mode && !(suspects[0] < spans.firstToken(mode.span));
    if (!mistake && !isModeSure) return [];
    const typo = knowsAllCommands && typoOfProofCommand(theory, words);
    if (typo) return [typo];
    if (!mistake || (isModeSure && mode.span <= mistake.span)) return [mode!.problem];
    if (mistake.kind === 'unclosed') return [unclosed(theory, mistake, mistakes.length === 1)];
    return [(mistake.kind === 'stray' ? stray : commandAsName)(theory, mistake.span)];
  });
}

/** Isabelle does not hold a command from outside `Main` to its declared kind: it may take a proof or none. */
function followsOwnCommand(theory: Theory, mistake: Mistake): boolean {
  const { spans } = theory;
  const isOwn = (span: number): boolean =>
    spans.command(span) !== undefined && !parseCommand(theory.command(span)).known;
  if (mistake.kind !== 'unclosed')
    return roleOfSpan(spans, mistake.statement) === Role.Theory && isOwn(mistake.statement);
  const { kind, first, last } = mistake.scope;
  for (let span = first + 1; span <= last; span++) if (isProofRole(roleOfSpan(spans, span))) return false;
  return kind === 'goal' && isOwn(first);
}

/** Unknown commands often state or finish goals. One that stands in for `proof` or `qed` must be aligned like it. */
function firstUnexplained(theory: Theory, mistakes: Mistake[], suspects: number[]): Mistake | undefined {
  const { spans, tokens } = theory;
  if (suspects.length === 0) return mistakes[0];
  const { source } = theory;
  const lastAtDepth = new Map<number, number>();
  for (const word of suspects) {
    if (theory.source.startsLine(tokens.start(word)))
      lastAtDepth.set(source.depthAt(tokens.start(word)), word);
  }
  const aligned = (token: number): number | undefined => lastAtDepth.get(source.depthAt(tokens.start(token)));
  return mistakes.slice(0, MAX_WORDS_COMPARED).find((mistake) => {
    if (mistake.span < spans.count && suspects[0] > spans.firstToken(mistake.span)) return true;
    if (mistake.kind !== 'unclosed')
      return (
        roleOfSpan(spans, mistake.span) === Role.Qed && aligned(spans.firstToken(mistake.span)) === undefined
      );
    const { kind, opener } = mistake.scope;
    return kind === 'proof' && opener >= 0 && (aligned(opener) ?? -1) < opener;
  });
}

function problem({ tokens }: Theory, token: number, message: string, ...fixes: Fix[]): Problem {
  return { ...tokens.range(token), severity: 'error', code: 'unbalanced-proof', message, fixes };
}

function typoOfProofCommand(theory: Theory, words: readonly number[]): Problem | undefined {
  const { tokens, source, spans } = theory;
  // A line that is indented below its command goes on with it.
  const leading = words.filter((word) => {
    const start = tokens.start(word);
    return (
      source.startsLine(start) && source.depthAt(start) <= source.depthAt(spans.start(spans.indexAt(start)))
    );
  });
  for (const token of leading.slice(0, MAX_WORDS_COMPARED)) {
    const word = tokens.source(token);
    const meant = tokens.keywords.all.find(
      ({ name, kind }) =>
        word.length > 2 && isCommandKind(kind) && /goal|qed|block/.test(kind) && isTypo(word, name),
    )?.name;
    if (meant) return misspelling(tokens.range(token), word, [meant]);
  }
  return undefined;
}

function commandAsName(theory: Theory, span: number): Problem {
  const token = theory.spans.commandToken(span);
  const name = theory.tokens.source(token);
  const fix = { title: `Quote ${name}`, edits: [{ ...theory.tokens.range(token), text: `"${name}"` }] };
  const message = `"${name}" is a theory command, which cannot stand here. As a name, it needs quotes.`;
  return { ...problem(theory, token, message, fix), code: 'command-as-name' };
}

function stray(theory: Theory, span: number): Problem {
  const { spans, tokens } = theory;
  const token = spans.commandToken(span);
  const name = tokens.source(token);
  const role = roleOfSpan(spans, span);
  if (role === Role.Qed || role === Role.CloseBrace) {
    const message = `This "${name}" has no "${role === Role.Qed ? 'proof' : '{'}".`;
    const remove = { title: `Remove this ${name}`, edits: [{ ...tokens.range(token), text: '' }] };
    return problem(theory, token, message, ...(spans.lastToken(span) === token ? [remove] : []));
  }
  const proves = role === Role.Proof || role === Role.Finish;
  return problem(
    theory,
    token,
    proves ? `There is no goal for "${name}" to prove.` : `"${name}" is outside any proof.`,
  );
}

function unclosed(theory: Theory, { scope, span }: Mistake & { kind: 'unclosed' }, alone: boolean): Problem {
  const { spans, tokens } = theory;
  if (scope.kind === 'goal') {
    const next = span < spans.count ? `"${tokens.source(spans.firstToken(span))}"` : 'the end of the file';
    const message = `This goal is not proved before ${next}.`;
    const endings = hasApplied(theory, scope) ? ['done', 'sorry'] : ['sorry'];
    const fixes = endings.map((ending) =>
      insertAfter(theory, scope.last, ending, spans.start(scope.first), '  '),
    );
    return problem(theory, scope.opener, message, ...(alone && scope.last < span ? fixes : []));
  }
  const culprit = blame(theory, scope);
  const closer = scope.kind === 'proof' ? 'qed' : '}';
  const fix = insertAfter(theory, lastIndented(theory, culprit), closer, alignment(theory, culprit));
  return problem(theory, culprit.opener, `This "${tokens.source(culprit.opener)}" has no "${closer}".`, fix);
}

/** Whether a script has worked on the goal, and so may have solved it. */
function hasApplied({ spans }: Theory, { first, last }: Scope): boolean {
  for (let span = last; span > first; span--)
    if (/^(apply|subgoal)$/.test(spans.command(span)?.name ?? '')) return true;
  return false;
}

/** An offset on the line with which a scope's closer is aligned. */
function alignment(theory: Theory, scope: Scope): number {
  const { spans } = theory;
  const own = spans.start(scope.first);
  const goal = scope.parent?.kind === 'goal' ? spans.start(scope.parent.first) : own;
  return theory.source.startsLine(own) ? own : goal;
}

/** When an inner `qed` is missing, each proof takes the `qed` of the one around it. Indentation shows the first. */
function blame(theory: Theory, open: Scope): Scope {
  const { scopes } = nestingOf(theory);
  const { source } = theory;
  const depth = (scope: Scope): number => source.depthAt(alignment(theory, scope));
  let culprit = open;
  let index = firstIndex(scopes.length, (other) => scopes[other].first > open.first);
  for (; index < scopes.length && scopes[index].first <= culprit.last; index++) {
    const scope = scopes[index];
    const outer = scope.kind === 'proof' ? scope.parent?.parent : scope.parent;
    if (scope.kind !== open.kind || scope.closer < 0 || !outer) continue;
    const closer = theory.tokens.start(scope.closer);
    if (!theory.source.startsLine(closer)) continue;
    if (source.depthAt(closer) < depth(scope) && source.depthAt(closer) <= depth(outer)) culprit = scope;
  }
  return culprit;
}

/** The span after which the scope's own lines end. */
function lastIndented(theory: Theory, scope: Scope): number {
  const { spans } = theory;
  if (scope.closer < 0) return scope.last;
  const { enclosing } = nestingOf(theory);
  const { source } = theory;
  const depth = source.depthAt(alignment(theory, scope));
  let span = scope.first + 1;
  for (; span < scope.last; span++) {
    const around = enclosing[span]!;
    const direct = around === scope || (around.parent === scope && around.first === span);
    if (!direct || !theory.source.startsLine(spans.start(span))) continue;
    if (source.depthAt(spans.start(span)) + Number(roleOfSpan(spans, span) === Role.Next) <= depth) break;
  }
  return span - 1;
}
