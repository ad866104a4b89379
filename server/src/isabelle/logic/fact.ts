// From a proposition that was proved to the fact that later commands see.
import { mapAtoms, mapTypes } from './substitution';
import type { Term } from './term';
import { mapLeaves, tvar, type TVar } from './typ';

/** Makes all free variables and type variables schematic, but those that the context still fixes. */
export function generalize(proposition: Term, isFixed: (name: string) => boolean): Term {
  const variables = new Map<string, TVar>();
  const typed = mapTypes(proposition, (type) =>
    mapLeaves(type, (leaf) => {
      if (leaf.kind === 'TVar' || isFixed(leaf.name)) return leaf;
      if (!variables.has(leaf.name)) variables.set(leaf.name, tvar(leaf.sort, false, leaf.name));
      return variables.get(leaf.name)!;
    }),
  );
  return mapAtoms(typed, (atom) =>
    atom.kind === 'Free' && !isFixed(atom.name)
      ? { kind: 'Var', name: atom.name, index: 0, type: atom.type }
      : atom,
  );
}
