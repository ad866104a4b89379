import type { Problem } from '../../text/problem';
import type { Severities } from '../../text/severities';
import type { Theory } from '../../outer/theory';
import { blockProblem } from './blocks';
import { findDerailment, strayCharacters } from './delimiters';
import { badEscapes } from './escapes';
import { headerProblems } from './header';
import { leftoverProblems } from './leftovers';
import { oldSyntaxProblems } from './old-syntax';
import { proofProblems } from './proofs';
import { symbolProblems } from './symbols';

export interface CheckOptions {
  /** Such as `List.thy`; absent for text that is not a file. */
  readonly fileName?: string;
  /** False when unknown imports may bring unknown commands. */
  readonly knowsAllCommands: boolean;
  /** Says which optional codes are wanted. */
  readonly severities?: Severities;
}

/** The problems that a theory's own text shows. One mistake gives one problem. */
export function checkTheory(
  theory: Theory,
  { fileName, knowsAllCommands, severities = {} }: CheckOptions,
): Problem[] {
  const header = headerProblems(theory, fileName);
  // A broken header may have lost imports or keywords.
  const knowsAll = knowsAllCommands && !theory.header.error;
  const proofs = proofProblems(theory, knowsAll);
  const block = blockProblem(theory, knowsAll);
  const characters = knowsAll ? strayCharacters(theory) : [];
  const others = [
    ...badEscapes(theory),
    ...oldSyntaxProblems(theory),
    ...leftoverProblems(theory, severities),
  ];
  const symbols = symbolProblems(theory);

  const troubled = proofs.length + characters.length > 0 || (block ?? theory.header.error) !== undefined;
  const derailment = findDerailment(theory, troubled);
  if (!derailment) {
    const structure = block
      ? [block, ...proofs.filter((proof) => !followsFrom(theory, block, proof))]
      : proofs;
    return [...header, ...structure, ...characters, ...others, ...symbols];
  }
  const { problem, from } = derailment;
  const sound = [...header, ...proofProblems(theory, knowsAll, from), ...characters, ...others];
  // `\<close` without its `>` is why the cartouche is open.
  const explained = symbols.some(({ start, end }) =>
    /^\\<(open|close)(?!.*>)/.test(theory.text.slice(start, end)),
  );
  return [...sound.filter(({ end }) => end <= from), ...(explained ? [] : [problem]), ...symbols];
}

/** The steps in a `notepad` that lacks its `begin` are outside any proof. */
function followsFrom({ spans }: Theory, block: Problem, proof: Problem): boolean {
  const span = spans.indexAt(block.start);
  return spans.command(span)?.name === 'notepad' && spans.indexAt(proof.start) === span + 1;
}
