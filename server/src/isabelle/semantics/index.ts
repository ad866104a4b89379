// The one door from `analysis/` to what terms mean. It hands out values, and nothing of how they are inferred.
import type { Statement } from '../inner/command-terms';
import type { Term as PreTerm } from '../inner/term';
import { elaborate } from '../elaborate/commands/elaborate';
import type { NameScope } from '../names/name-scope';
import type { Command } from '../outer/command';

export { cannotFit } from '../elaborate/commands/argument-types';
export { elaborate } from '../elaborate/commands/elaborate';
export { elaborateTerm, generalTypeOf, readTerms, typeOfBinding } from '../elaborate/commands/queries';
export { isChecked, isTerm, mayClash } from '../elaborate/commands/statements';
export { isHol } from '../elaborate/context/library';
export { longNameOf } from '../elaborate/context/long-names';
export { overloadingBlock } from '../elaborate/context/places';
export { mayMeanAnother } from '../elaborate/context/trust';
export { namesField } from '../elaborate/context/written-types';
export type { Elaboration } from '../elaborate/inference/elaboration';
export type { Clash } from '../elaborate/inference/elaborator';
export { isJudgment } from '../elaborate/inference/typed-terms';
export { operationType } from '../elaborate/signature/instantiations';
export { isOverloaded } from '../elaborate/signature/overloading';
export { type RecursionFault, recursionFaultOf } from '../elaborate/signature/recursion';
export { signatureAt } from '../elaborate/signature/signature';

/** Keeps the parses that have a type, or all if types do not tell. */
export type ParseFilter = (alternatives: readonly PreTerm[]) => readonly PreTerm[];

/** Types are inferred only if it is asked. */
export function parseFilter(scope: NameScope, command: Command, statement: Statement): ParseFilter {
  return (alternatives) => elaborate(scope, command, statement)?.fitting(alternatives) ?? alternatives;
}
