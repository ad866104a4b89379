// Unification of terms that are higher-order patterns. There a unifier is the only one, and so is the one that
// Isabelle finds; anything else is refused.
import { abstracted, betaApply, boundArguments, etaContractedAtTop } from './conversions';
import { keyOf } from './matching';
import { betaNormal, lifted, mapAtoms, mapTypes } from './substitution';
import { sameAtom, stripComb, subtermsOf, type Term, typeOf, type Var } from './term';
import { leavesOf, mapLeaves, tvar, type TVar, type Typ } from './typ';

export class Unification {
  private readonly types = new Map<TVar, Typ>();
  private readonly terms = new Map<string, Term>();

  /** Of two variables, that of `a` stays. Sorts are joined, but not checked. */
  unify(a: Term, b: Term): boolean {
    let pending: [Term, Term, readonly Typ[]][] = [];
    if (!this.unifyTypes(typeOf(a), typeOf(b)) || !this.equate(a, b, [], pending)) return false;
    // What was no pattern may have become one.
    while (pending.length > 0) {
      const [earlier, known] = [pending, this.terms.size];
      pending = [];
      if (!earlier.every((pair) => this.equate(...pair, pending))) return false;
      if (this.terms.size === known && pending.length > 0) return false;
    }
    return true;
  }

  unifyTypes(one: Typ, other: Typ): boolean {
    const [a, b] = [this.applyToType(one), this.applyToType(other)];
    if (a === b) return true;
    if (a.kind === 'TVar' && b.kind === 'TVar') {
      const joined = tvar([...new Set([...a.sort, ...b.sort])], a.unknown && b.unknown, a.name ?? b.name);
      this.types.set(a, joined).set(b, joined);
      return true;
    }
    if (b.kind === 'TVar') return !leavesOf(a).includes(b) && !!this.types.set(b, a);
    if (a.kind === 'TVar') return this.unifyTypes(b, a);
    if (a.kind === 'TFree' || b.kind === 'TFree')
      return a.kind === 'TFree' && b.kind === 'TFree' && a.name === b.name;
    return a.entry === b.entry && a.args.every((arg, at) => this.unifyTypes(arg, b.args[at]));
  }

  applyTo(term: Term): Term {
    return mapTypes(this.normal(term), (type) => this.applyToType(type));
  }

  private applyToType(type: Typ): Typ {
    return mapLeaves(type, (leaf) => {
      const value = leaf.kind === 'TVar' && this.types.get(leaf);
      return value ? this.applyToType(value) : leaf;
    });
  }

  private normal(term: Term): Term {
    return betaNormal(
      mapAtoms(term, (atom) => {
        const value = atom.kind === 'Var' && this.terms.get(keyOf(atom));
        return value ? this.normal(value) : atom;
      }),
    );
  }

  private equate(
    one: Term,
    other: Term,
    bounds: readonly Typ[],
    pending: [Term, Term, readonly Typ[]][],
  ): boolean {
    const [a, b] = [one, other].map((term) => etaContractedAtTop(this.normal(term)));
    const [left, right] = [stripComb(a), stripComb(b)];
    if (left.head.kind === 'Var' || right.head.kind === 'Var') {
      const isSame = sameAtom(left.head, right.head);
      if (isSame && left.args.length === 0) return true;
      const bound = isSame ? undefined : (this.bind(right, a, bounds) ?? this.bind(left, b, bounds));
      return bound ?? pending.push([a, b, bounds]) > 0;
    }
    const abs = [a, b].find((term) => term.kind === 'Abs');
    if (abs) {
      const [first, second] = [a, b].map((term) => betaApply(lifted(term, 1), { kind: 'Bound', index: 0 }));
      const fits = a.kind !== 'Abs' || b.kind !== 'Abs' || this.unifyTypes(a.type, b.type);
      return fits && this.equate(first, second, [abs.type, ...bounds], pending);
    }
    const isSameHead =
      left.head.kind === 'Bound'
        ? right.head.kind === 'Bound' && left.head.index === right.head.index
        : sameAtom(left.head, right.head) && this.unifyTypes(typeOf(left.head), typeOf(right.head));
    return (
      isSameHead &&
      left.args.length === right.args.length &&
      left.args.every((arg, at) => this.equate(arg, right.args[at], bounds, pending))
    );
  }

  /** Undefined if that side is no variable that is applied to the bound ones of the other. */
  private bind(
    { head, args }: ReturnType<typeof stripComb>,
    term: Term,
    bounds: readonly Typ[],
  ): boolean | undefined {
    const indexes = head.kind === 'Var' && boundArguments(args);
    const value = indexes && abstracted(term, indexes, bounds);
    if (!value) return undefined;
    if (subtermsOf(value, 'Var').some((inner) => sameAtom(inner, head))) return false;
    this.terms.set(keyOf(head as Var), value);
    return this.unifyTypes((head as Var).type, typeOf(value));
  }
}
