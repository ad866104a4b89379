import type { Problem } from '../../text/problem';
import type { Severities } from '../../text/severities';
import type { Steps } from '../../text/steps';
import { isTheoryRole, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { blockProblem } from './blocks';
import { strayCharacters, TYPOGRAPHIC_QUOTE } from './characters';
import { malformedCommands } from './commands';
import { findDerailment } from './delimiters';
import { badEscapes } from './escapes';
import { headerProblems } from './header';
import { leftoverProblems } from './leftovers';
import { modeProblems } from './modes';
import { oldSyntaxProblems } from './old-syntax';
import { proofProblems } from './proofs';
import { symbolProblems } from './symbols';

export interface CheckOptions {
  /** Such as `List.thy`; absent for text that is not a file. */
  readonly fileName?: string;
  /** False when unknown imports may bring unknown commands. */
  readonly knowsAllCommands: boolean;
  /** Whether the theory or an import may give a meaning to a symbol that no table lists. */
  readonly mayBeDeclared?: (symbol: string) => boolean;
  /** Says which optional codes are wanted. */
  readonly severities?: Severities;
}

/** The problems that a theory's own text shows. One mistake gives one problem. */
export function* theoryProblems(theory: Theory, options: CheckOptions): Steps<Problem[]> {
  const { fileName, knowsAllCommands, severities = {} } = options;
  // A broken header may have lost imports or keywords.
  const knowsAll = knowsAllCommands && !theory.header.error;
  const characters = strayCharacters(theory, knowsAll);
  const header = headerProblems(theory, fileName).filter(
    ({ code, start }) => code !== 'header' || !characters.some((stray) => stray.start === start),
  );
  yield;
  const others = [
    ...badEscapes(theory),
    ...(yield* oldSyntaxProblems(theory)),
    ...(yield* leftoverProblems(theory, severities)),
  ];
  yield;
  const symbols = yield* symbolProblems(theory, options.mayBeDeclared);
  yield;
  const malformed = yield* malformedCommands(theory, knowsAll);
  const modes = yield* modeProblems(theory);
  yield;
  const proofs = proofProblems(theory, modes, knowsAll);
  yield;
  const block = blockProblem(theory, knowsAll);
  yield;

  const garbled = [...malformed.spans, ...characters.map(({ start }) => theory.spans.indexAt(start))];
  const isIndependent = outsideStatements(theory, garbled);
  const troubled = proofs.length + garbled.length > 0 || (block ?? theory.header.error) !== undefined;
  const derailment = findDerailment(theory, troubled);
  const { source } = theory;
  const causes = [...characters, ...(derailment ? [derailment.problem] : [])];
  const spoiltLines = new Set(causes.map(({ start }) => source.lineAt(start)));
  const commands = malformed.problems.filter(({ start }) => !spoiltLines.has(source.lineAt(start)));
  const local = [...header, ...characters, ...commands, ...others];
  if (!derailment) {
    // A misspelt `end` shows far from the block that it leaves open.
    const lostCommand = malformed.problems.some(({ code }) => code !== 'malformed-command');
    const structure = block ? proofs.filter((proof) => !followsFrom(theory, block, proof)) : proofs;
    return [
      ...local,
      ...(block && !lostCommand ? [block] : []),
      ...structure.filter(isIndependent),
      ...symbols,
    ];
  }
  const { problem, from } = derailment;
  const sound = [...local, ...proofProblems(theory, modes, knowsAll, from).filter(isIndependent)];
  // `\<close` without its `>` is why the cartouche is open, and a typographic quote why the string is.
  const explained = symbols.some(({ start, end }) =>
    /^\\<(open|close)(?!.*>)/.test(source.slice(start, end)),
  );
  const quote = characters.find(
    ({ start, end }) =>
      TYPOGRAPHIC_QUOTE.test(source.slice(start, end)) &&
      source.lineAt(start) === source.lineAt(problem.start) &&
      start >= from &&
      start < problem.start,
  );
  return [...sound.filter(({ end }) => end <= from), ...(explained ? [] : [quote ?? problem]), ...symbols];
}

/** A test for problems that lie in none of the statements, with their proofs, that hold these spans. */
function outsideStatements({ spans }: Theory, garbled: readonly number[]): (problem: Problem) => boolean {
  const held = new Set<number>();
  const startsStatement = (span: number): boolean => isTheoryRole(roleOfSpan(spans, span));
  for (const span of garbled) {
    if (held.has(span)) continue;
    let first = span;
    while (first > 0 && !startsStatement(first)) first--;
    do held.add(first++);
    while (first < spans.count && !startsStatement(first));
  }
  return ({ start }) => !held.has(spans.indexAt(start));
}

/** The steps in a `notepad` that lacks its `begin` are outside any proof. */
function followsFrom({ spans }: Theory, block: Problem, proof: Problem): boolean {
  const span = spans.indexAt(block.start);
  return spans.command(span)?.name === 'notepad' && spans.indexAt(proof.start) === span + 1;
}
