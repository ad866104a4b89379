import type { Problem } from '../../text/problem';
import type { Severities } from '../../text/severities';
import type { Steps } from '../../text/steps';
import type { Damage } from '../../symbols/damage';
import { isTheoryRole, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { blockProblem, missingInstances } from './blocks';
import { strayCharacters, TYPOGRAPHIC_QUOTE } from './characters';
import { malformedCommands } from './commands';
import { type Derailment, findDerailment } from './delimiters';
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
  readonly damage?: Damage;
  /** Says which optional codes are wanted. */
  readonly severities?: Severities;
}

/** The problems that a theory's own text shows. One mistake gives one problem. */
export function* theoryProblems(theory: Theory, options: CheckOptions): Steps<Problem[]> {
  const { fileName, knowsAllCommands, severities = {} } = options;
  // A broken header may have lost imports or keywords.
  const knowsAll = knowsAllCommands && !theory.header.error;
  yield* theory.spans.prepareTokens();
  yield;
  const characters = strayCharacters(theory.tokens, knowsAll);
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
  const symbols = yield* symbolProblems(theory, options.mayBeDeclared, options.damage);
  yield;
  const malformed = yield* malformedCommands(theory, knowsAll);
  const modes = yield* modeProblems(theory);
  yield;
  const proofs = proofProblems(theory, modes, knowsAll);
  yield;
  const block = blockProblem(theory, knowsAll);
  yield;

  const { spans, source } = theory;
  const spanOf = ({ start }: Problem): number => spans.indexAt(start);
  const garbled = [...malformed.spans, ...characters.map(spanOf)];
  const isIndependent = outsideStatements(theory, garbled);
  const troubled = proofs.length + garbled.length > 0 || (block ?? theory.header.error) !== undefined;
  const derailment = findDerailment(theory, troubled);
  const causes = derailment ? [...characters, derailment.problem] : characters;
  const spoiltLines = new Set(causes.map(({ start }) => source.lineAt(start)));
  const commands = malformed.problems.filter(({ start }) => !spoiltLines.has(source.lineAt(start)));
  const local = [...header, ...characters, ...commands, ...others];
  if (derailment) {
    const sound = [
      ...local,
      ...proofProblems(theory, modes, knowsAll, derailment.from).filter(isIndependent),
    ];
    const before = sound.filter(({ end }) => end <= derailment.from);
    return [...before, ...causeOf(theory, derailment, characters, symbols), ...symbols];
  }
  // A misspelt `end` shows far from the block that it leaves open.
  const isCommandLost = malformed.problems.some(({ code }) => code !== 'malformed-command');
  const structure = proofs.filter(
    (proof) => isIndependent(proof) && !(block && followsFrom(theory, block, proof)),
  );
  const suspicions = malformed.suspicions.filter(
    outsideStatements(theory, [...garbled, ...proofs.map(spanOf)]),
  );
  if (knowsAll && !troubled) structure.push(...missingInstances(theory));
  return [...local, ...(block && !isCommandLost ? [block] : []), ...structure, ...suspicions, ...symbols];
}

/** `\<close` without its `>` may be why a cartouche is open, and a typographic quote why a string is. */
function causeOf(
  { source }: Theory,
  { problem, from }: Derailment,
  characters: Problem[],
  symbols: Problem[],
): Problem[] {
  const textOf = ({ start, end }: Problem): string => source.slice(start, end);
  if (symbols.some((symbol) => /^\\<(open|close)(?!.*>)/.test(textOf(symbol)))) return [];
  const earliest = Math.max(from, source.lineStart(source.lineAt(problem.start)));
  const quote = characters.find(
    (stray) =>
      stray.start >= earliest && stray.start < problem.start && TYPOGRAPHIC_QUOTE.test(textOf(stray)),
  );
  return [quote ?? problem];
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
