import { partAt, statementsOf } from '../../../inner/command-terms';
import type { Term } from '../../../inner/term';
import type { NameScope } from '../../../names/name-scope';
import type { Entry } from '../../../names/summary';
import type { Command } from '../../../outer/command';
import type { Leaf } from '../../../outer/grammar/tree';
import { elaborate } from '../../../semantics';

/** The type constructor of the term by which `induct` or `cases` goes, if it is known. */
export function typeOfSubject(scope: NameScope, proof: Command, subject: Leaf): Entry | undefined {
  const found = partAt(statementsOf(scope, proof), subject.start);
  const elaboration =
    found && !found.part.read.failure ? elaborate(scope, proof, found.statement) : undefined;
  const { root } = found?.part.read ?? {};
  const type = elaboration?.isSettled ? elaboration.typeOf(root as Term) : undefined;
  return type?.kind === 'Type' ? type.entry : undefined;
}
