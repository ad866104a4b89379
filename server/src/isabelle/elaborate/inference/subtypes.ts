// Coercive subtyping: the least types that make a statement fit with the coercions.
import type { Term as PreTerm } from '../../inner/term';
import { applied, resolved, tvar, type Typ } from '../../logic/typ';
import type { Unifier } from '../../logic/unifier';
import type { Entry } from '../../names/summary';
import type { Coercions } from './elaborator';

/** The type of a term must be coercible to the one that is expected. */
export interface Subtyping {
  readonly lower: Typ;
  readonly upper: Typ;
  readonly term: PreTerm;
}

/** Whether a coercion leads from one type to the other, with their variables as they come. */
export function isCoercible(coercions: Coercions, unifier: Unifier, from: Typ, to: Typ): boolean {
  const [lower, upper] = [resolved(from), resolved(to)];
  if (lower.kind !== 'Type' || upper.kind !== 'Type') return unifier.unify(lower, upper);
  if (lower.entry !== upper.entry) return !!coercions.supertypes.get(lower.entry)?.has(upper.entry);
  const signs = coercions.variances.get(lower.entry);
  return lower.args.every((arg, at) => {
    const [a, b] = signs?.[at] === -1 ? [upper.args[at], arg] : [arg, upper.args[at]];
    return signs?.[at] ? isCoercible(coercions, unifier, a, b) : unifier.unify(a, b);
  });
}

type Side = 'lower' | 'upper';

export class SubtypeSolver {
  private failed?: Subtyping;

  constructor(
    private readonly coercions: Coercions,
    private readonly unifier: Unifier,
  ) {}

  /** Gives a constraint that cannot hold, if there is one. */
  solve(constraints: readonly Subtyping[]): Subtyping | undefined {
    for (let open = constraints; open.length > 0 && !this.failed;) {
      const { mark } = this.unifier;
      const atomic: Subtyping[] = [];
      this.failed = open.find((one) => !this.simplify(one.lower, one.upper, one.term, atomic, 0));
      open = atomic;
      if (this.failed || this.unifier.mark > mark || this.assign(open, 'lower') || this.assign(open, 'upper'))
        continue;
      this.failed = open.find(({ lower, upper }) => !this.unifier.unify(lower, upper));
    }
    return this.failed && constraints.find(({ term }) => term === this.failed!.term);
  }

  private simplify(one: Typ, other: Typ, term: PreTerm, atomic: Subtyping[], depth: number): boolean {
    const { coercions, unifier } = this;
    unifier.budget.spend(depth);
    unifier.sortFailure = undefined;
    const [lower, upper] = [resolved(one), resolved(other)];
    if (lower === upper) return true;
    const isBase = (type: Typ): boolean =>
      type.kind === 'TVar' || (type.kind === 'Type' && coercions.supertypes.has(type.entry));
    if (isBase(lower) && isBase(upper)) {
      if (lower.kind === 'Type' && upper.kind === 'Type')
        return coercions.supertypes.get(lower.entry)!.has(upper.entry);
      return atomic.push({ lower, upper, term }) > 0;
    }
    const shape = lower.kind === 'Type' ? lower : upper;
    const signs = shape.kind === 'Type' && coercions.variances.get(shape.entry);
    if (!signs) return unifier.unify(lower, upper);
    const [below, above] = [lower, upper].map((type) => {
      const args = signs.map(() => tvar());
      return unifier.unify(type, applied(shape.entry, args)) ? args : undefined;
    });
    if (!below || !above) return false;
    return signs.every((sign, at) => {
      const [a, b] = sign < 0 ? [above[at], below[at]] : [below[at], above[at]];
      return sign === 0 ? unifier.unify(a, b) : this.simplify(a, b, term, atomic, depth + 1);
    });
  }

  /** Gives each variable with a type on that side the nearest type that it may have. */
  private assign(constraints: readonly Subtyping[], side: Side): boolean {
    const { unifier } = this;
    const { supertypes } = this.coercions;
    const follows = (a: Entry, b: Entry): boolean =>
      side === 'lower' ? supertypes.get(a)!.has(b) : supertypes.get(b)!.has(a);
    const candidates = new Map<Typ, readonly Entry[]>();
    const candidatesOf = (type: Typ): readonly Entry[] => {
      if (type.kind === 'Type') return [type.entry];
      const isOfSort = (one: Entry): boolean =>
        type.sort.every((wanted) => unifier.algebra.arityOf(one, wanted));
      if (!candidates.has(type)) candidates.set(type, [...supertypes.keys()].filter(isOfSort));
      return candidates.get(type)!;
    };
    const bounds = new Map<Typ, Subtyping & { readonly bound: Entry }>();
    for (let changed = true; changed;) {
      changed = false;
      for (const constraint of constraints) {
        unifier.budget.spend(0);
        const [source, target] = [constraint[side], constraint[side === 'lower' ? 'upper' : 'lower']];
        if (target.kind !== 'TVar') continue;
        const [nearer, old] = [candidatesOf(source), candidatesOf(target)];
        // A variable with no bound still restricts its neighbour, by its sort.
        const kept = old.filter((one) => nearer.length === 0 || nearer.some((near) => follows(near, one)));
        const bound = source.kind === 'Type' ? source.entry : bounds.get(source)?.bound;
        changed ||= kept.length < old.length || (!!bound && !bounds.has(target));
        candidates.set(target, kept);
        if (bound && !bounds.has(target)) bounds.set(target, { ...constraint, bound });
      }
    }
    for (const [type, constraint] of bounds) {
      const all = candidates.get(type)!;
      const best = all.find((one) => all.every((other) => follows(one, other))) ?? all[0] ?? constraint.bound;
      if (unifier.unify(applied(best), type)) continue;
      this.failed = constraint;
      break;
    }
    return bounds.size > 0;
  }
}
