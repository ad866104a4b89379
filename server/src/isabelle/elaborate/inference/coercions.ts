// Coercive subtyping: which coercions are declared, and the least types that make a statement fit with them.
import type { Term } from '../../inner/term';
import type { CacheKey } from '../../names/cache-key';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { perObject } from '../../text/memo';
import { instanceOf } from '../context/classes';
import { type DirectiveOf, directivesAt } from '../context/directives';
import { onDemand } from '../context/cache';
import type { Coercions, Elaborator } from './elaborator';
import { applied, type Sort, isFunction, resolved, type Typ, tvar, type TVar } from '../../logic/typ';
import type { Unifier } from '../../logic/unifier';

const typeOfCoercion = onDemand(
  (scope, { term }: DirectiveOf<'coercion' | 'coercion-map'>, elaborator: Elaborator) =>
    elaborator.typeOfText(scope, term),
);

const known = perObject<CacheKey, { coercions?: Coercions | false }>(() => ({}));
/** The term of a coercion needs none itself. */
let isReading = false;

/** Undefined where they are not enabled. One in a bundle or locale counts everywhere, which only loses errors. */
export function coercionsAt(elaborator: Elaborator, scope: NameScope): Coercions | undefined {
  const memo = known(scope.notationKey);
  if (memo.coercions === undefined && !isReading) {
    isReading = true;
    try {
      const switches = directivesAt(scope, 'coercions-enabled');
      const isEnabled = switches.some((one) => one.enabled && one.region) || switches.at(-1)?.enabled;
      memo.coercions = !!isEnabled && declared(elaborator, scope);
    } finally {
      isReading = false;
    }
  }
  return memo.coercions || undefined;
}

function declared(elaborator: Elaborator, scope: NameScope): Coercions {
  const supertypes = new Map<Entry, Set<Entry>>();
  const irregular = new Set<Entry>();
  let incomplete = false;
  for (const directive of directivesAt(scope, 'coercion').filter(({ removes }) => !removes)) {
    const type = typeOfCoercion(scope, directive, elaborator);
    const [from, to] = type && isFunction(type) ? type.args : [];
    if (from?.kind !== 'Type' || to?.kind !== 'Type') incomplete = true;
    else if (from.args.length > 0 || to.args.length > 0)
      irregular.add(isFunction(from) ? to.entry : from.entry);
    else {
      for (const { entry } of [from, to]) if (!supertypes.has(entry)) supertypes.set(entry, new Set([entry]));
      for (const above of supertypes.values())
        if (above.has(from.entry)) for (const one of supertypes.get(to.entry)!) above.add(one);
    }
  }
  const variances = new Map<Entry, (1 | -1 | 0)[]>();
  for (const directive of directivesAt(scope, 'coercion-map')) {
    const map = variancesOf(typeOfCoercion(scope, directive, elaborator));
    if (map) variances.set(...map);
    else incomplete = true;
  }
  return { supertypes, variances, irregular, incomplete };
}

/** From the type of a map function: `(a \<Rightarrow> b) \<Rightarrow> … \<Rightarrow> (a, …) t \<Rightarrow> (b, …) t`. */
function variancesOf(type: Typ | undefined): [Entry, (1 | -1 | 0)[]] | undefined {
  const functions: (readonly Typ[])[] = [];
  for (; type && isFunction(type); type = type.args[1]) {
    const [from, to] = type.args;
    if (from.kind !== 'Type') return undefined;
    if (to.kind === 'Type' && to.entry === from.entry && to.args.every(({ kind }) => kind !== 'Type')) {
      const maps = (a: Typ, b: Typ): boolean => functions.some(([x, y]) => x === a && y === b);
      const signs = from.args.map((arg, at) =>
        maps(arg, to.args[at]) ? 1 : maps(to.args[at], arg) ? -1 : 0,
      );
      if (functions.length > 0) return [from.entry, signs];
    }
    functions.push(from.args);
  }
  return undefined;
}

/** The type of a term must be coercible to the one that is expected. */
export interface Subtyping {
  readonly lower: Typ;
  readonly upper: Typ;
  readonly term: Term;
}

/** The classes that a number type has if one below it does. */
const INHERITED = /^(uminus|inverse|abs|sgn)$/;

export class SubtypeSolver {
  constructor(
    private readonly scope: NameScope,
    private readonly coercions: Coercions,
    private readonly unifier: Unifier,
    private readonly sorted: readonly { readonly type: TVar }[],
  ) {}

  /** Gives a constraint that cannot hold, if there is one. */
  solve(constraints: readonly Subtyping[]): Subtyping | undefined {
    let open = constraints;
    for (;;) {
      const { mark } = this.unifier;
      const atomic: Subtyping[] = [];
      const failed = open.find((one) => !this.simplify(one.lower, one.upper, one.term, atomic, 0));
      if (failed || atomic.length === 0)
        return failed && constraints.find(({ term }) => term === failed.term);
      open = atomic;
      if (this.unifier.mark > mark || this.assign(open, 'lower') || this.assign(open, 'upper')) continue;
      for (const { lower, upper } of open) this.unifier.unify(lower, upper);
    }
  }

  private simplify(one: Typ, other: Typ, term: Term, atomic: Subtyping[], depth: number): boolean {
    const { coercions, unifier } = this;
    unifier.budget.spend(depth);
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

  /** Gives each variable with bounds on that side the nearest type that is within them and of its sort. */
  private assign(constraints: readonly Subtyping[], side: 'lower' | 'upper'): boolean {
    const { supertypes } = this.coercions;
    const follows = (a: Entry, b: Entry): boolean =>
      side === 'lower' ? supertypes.get(a)!.has(b) : supertypes.get(b)!.has(a);
    const sorts = new Map<Typ, Sort>();
    for (const { type } of this.sorted)
      sorts.set(resolved(type), type.sort.concat(sorts.get(resolved(type)) ?? []));
    // What is coerced to a variable must have a type of its own sort below it.
    if (side === 'lower')
      for (let changed = true; changed;) {
        changed = false;
        for (const { lower, upper } of constraints) {
          this.unifier.budget.spend(0);
          const added = (sorts.get(lower) ?? []).filter(
            (one) => INHERITED.test(one.name) && !sorts.get(upper)?.includes(one),
          );
          if (added.length > 0) sorts.set(upper, [...(sorts.get(upper) ?? []), ...added]);
          changed ||= added.length > 0;
        }
      }
    const values = new Map<Typ, Entry>();
    for (let changed = true; changed;) {
      changed = false;
      for (const constraint of constraints) {
        this.unifier.budget.spend(0);
        const [source, target] = [constraint[side], constraint[side === 'lower' ? 'upper' : 'lower']];
        const bound = source.kind === 'Type' ? source.entry : values.get(source);
        const old = values.get(target);
        if (!bound || target.kind !== 'TVar' || (old && follows(bound, old))) continue;
        const within = [...supertypes.keys()].filter(
          (one) => follows(bound, one) && follows(old ?? one, one),
        );
        const fitting = within.filter((one) =>
          (sorts.get(target) ?? []).every((wanted) => instanceOf(this.scope, one, wanted)),
        );
        const candidates = fitting.length > 0 ? fitting : within;
        const best =
          candidates.find((one) => candidates.every((other) => follows(one, other))) ?? candidates[0];
        if (best) values.set(target, best);
        changed ||= !!best;
      }
    }
    for (const [type, entry] of values) this.unifier.unify(type, applied(entry));
    return values.size > 0;
  }
}
