// Whether a term can stand for a variable of a theorem.
import { resolved, type Typ } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { contextFor } from './elaborate';

/** Whether the types differ in a constructor, and no coercion may mend that. Their variables are not compared. */
export function cannotFit(scope: NameScope, command: Command, found: Typ, wanted: Typ): boolean {
  const { elaborator, coercions: local } = contextFor(scope, command);
  const coercions = elaborator.coercionsAt(scope, local);
  const differ = (one: Typ, other: Typ): boolean => {
    const [a, b] = [resolved(one), resolved(other)];
    if (b.kind !== 'Type' || a.kind === 'TVar' || coercions?.irregular.has(b.entry)) return false;
    if (a.kind === 'TFree') return !a.isPresumed;
    if (a.entry === b.entry) return a.args.some((arg, at) => differ(arg, b.args[at]));
    const areRelated = coercions?.supertypes.has(a.entry) && coercions.supertypes.has(b.entry);
    return !areRelated && !coercions?.irregular.has(a.entry);
  };
  return !coercions?.incomplete && differ(found, wanted);
}
