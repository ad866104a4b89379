import { partAt, statementsOf } from '../../../inner/command-terms';
import type { Term } from '../../../inner/term';
import type { Typ } from '../../../logic/typ';
import type { Command } from '../../../outer/command';
import type { Leaf } from '../../../outer/grammar/tree';
import { elaborate, mayClash } from '../../../semantics';
import type { Entry, NameScope } from '../../../semantics/names';

function typed(scope: NameScope, command: Command, leaf: Leaf): { type?: Typ; isSure?: boolean } {
  const { statement, part } = partAt(statementsOf(scope, command), leaf.start) ?? {};
  const elaboration = statement && !part!.read.failure ? elaborate(scope, command, statement) : undefined;
  if (!elaboration?.isSettled) return {};
  const isSure = !elaboration.isPresumed && mayClash(command, statement!);
  return { type: elaboration.typeOf(part!.read.root as Term), isSure };
}

/** The type constructor of the term by which `induct` or `cases` goes, if it is known. */
export function typeOfSubject(scope: NameScope, proof: Command, subject: Leaf): Entry | undefined {
  const { type } = typed(scope, proof, subject);
  return type?.kind === 'Type' ? type.entry : undefined;
}

/** That of an argument of a method or an attribute, if an error may rest on it. */
export function sureTypeOf(scope: NameScope, command: Command, argument: Leaf): Typ | undefined {
  const { type, isSure } = typed(scope, command, argument);
  return isSure ? type : undefined;
}
