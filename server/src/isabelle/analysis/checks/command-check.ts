import type { TheoryInContext } from '../../semantics/names';
import type { Problem } from '../../text/problem';
import type { Steps } from '../../text/steps';
import type { Library, Site } from './site';

/**
 * One check's run through one version of a theory. It sees commands in their order, but only those that may have a
 * problem: where it found none, it is asked again only if the command or something in its sight has changed.
 */
export interface CommandVisitor<P extends Problem = Problem> {
  /** The offsets of the result count from the start of the theory. */
  visit(site: Site): readonly P[] | Steps<readonly P[]>;
  /** For what only all findings together can tell. */
  conclude?(found: P[]): Problem[];
}

export type CommandCheck<P extends Problem = Problem> = (
  context: TheoryInContext,
  library: Library,
) => CommandVisitor<P>;

export const NO_PROBLEMS: readonly never[] = [];
