import { equationSkeletons, lacksEquations } from '../../isabelle/analysis/skeletons/equations';
import { maySplit, proofSkeletons } from '../../isabelle/analysis/skeletons/proofs';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import type { Fix } from '../../isabelle/text/problem';
import type { Snapshot } from '../snapshot';
import { FactLoader } from '../fact-loader';

/** The actions that write cases or equations at an offset. */
export async function skeletonsAt(
  snapshot: Snapshot,
  context: TheoryInContext,
  offset: number,
): Promise<Fix[]> {
  const { theory } = context;
  const skeletons = lacksEquations(theory, offset)
    ? equationSkeletons
    : maySplit(theory, offset) && proofSkeletons;
  return skeletons ? new FactLoader(snapshot).run((facts) => skeletons(context, facts, offset)) : [];
}
