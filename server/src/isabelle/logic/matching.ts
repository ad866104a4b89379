// First-order matching of a term with `Var`s and `TVar`s against another.
import { lifted, mapAtoms, mapTypes } from './substitution';
import { alphaEquivalent, forEachSubterm, sameAtom, type Term, typeOf, type Var } from './term';
import { mapLeaves, sameType, type TVar, type Typ } from './typ';

export class Instantiation {
  readonly types = new Map<TVar, Typ>();
  /** By `keyOf`. */
  readonly terms = new Map<string, Term>();

  /** An unknown type matches any. Sorts are not compared. */
  matchType(pattern: Typ, type: Typ): boolean {
    if ([pattern, type].some((one) => one.kind === 'TVar' && one.unknown)) return true;
    if (pattern.kind === 'TFree') return sameType(pattern, type);
    if (pattern.kind === 'TVar') {
      if (!this.types.has(pattern)) this.types.set(pattern, type);
      return sameType(this.types.get(pattern)!, type);
    }
    return (
      type.kind === 'Type' &&
      type.entry === pattern.entry &&
      pattern.args.every((arg, at) => this.matchType(arg, type.args[at]))
    );
  }

  /** After a failure it may hold some of the values. `bounds` are the types of the abstractions entered so far. */
  match(pattern: Term, term: Term, bounds: readonly Typ[] = []): boolean {
    switch (pattern.kind) {
      case 'Var': {
        if (mentionsBound(term, bounds.length)) return false;
        const value = lifted(term, -bounds.length);
        const known = this.terms.get(keyOf(pattern));
        if (known) return alphaEquivalent(known, value);
        this.terms.set(keyOf(pattern), value);
        return this.matchType(pattern.type, typeOf(term, bounds));
      }
      case 'App':
        return (
          term.kind === 'App' &&
          this.match(pattern.fun, term.fun, bounds) &&
          this.match(pattern.arg, term.arg, bounds)
        );
      case 'Abs':
        return (
          term.kind === 'Abs' &&
          this.matchType(pattern.type, term.type) &&
          this.match(pattern.body, term.body, [term.type, ...bounds])
        );
      case 'Bound':
        return term.kind === 'Bound' && term.index === pattern.index;
      default:
        return sameAtom(pattern, term) && this.matchType(pattern.type, typeOf(term));
    }
  }

  applyToType(type: Typ): Typ {
    return mapLeaves(type, (leaf) => (leaf.kind === 'TVar' && this.types.get(leaf)) || leaf);
  }

  /** The result is not beta-reduced. */
  applyTo(term: Term): Term {
    return mapAtoms(
      mapTypes(term, (type) => this.applyToType(type)),
      (atom, depth) => {
        const value = atom.kind === 'Var' && this.terms.get(keyOf(atom));
        return value ? lifted(value, depth) : atom;
      },
    );
  }
}

export function keyOf({ name, index }: Var): string {
  return `${name}.${index}`;
}

/** Whether one of the innermost so many variables is loose in it. */
function mentionsBound(term: Term, count: number): boolean {
  let found = false;
  if (count > 0)
    forEachSubterm(term, (part, depth) => {
      found ||= part.kind === 'Bound' && part.index >= depth && part.index < depth + count;
    });
  return found;
}
