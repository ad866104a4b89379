// Matching a term with `Var`s and `TVar`s against another, up to eta conversion. A `Var` that is applied to distinct
// bound variables matches any term in them; in other places it matches as in first-order logic.
import { abstracted, betaApply, boundArguments, etaContracted } from './conversions';
import type { SortAlgebra } from './signature';
import { betaNormal, lifted, mapAtoms, mapTypes } from './substitution';
import {
  alphaEquivalent,
  type Const,
  DUMMY_PATTERN,
  type Literal,
  sameAtom,
  stripComb,
  type Term,
  typeOf,
  type Var,
  apply,
} from './term';
import {
  curried,
  functionType,
  isFunction,
  mapLeaves,
  sameType,
  type Sort,
  type TVar,
  type Typ,
} from './typ';

const NUMERAL = 'Num.numeral_class.numeral';

export class Instantiation {
  readonly types = new Map<TVar, Typ>();
  /** By `keyOf`. */
  readonly terms = new Map<string, Term>();

  /** Without an algebra, sorts are not compared. `outer` are the types of the loose bound variables of the term. */
  constructor(
    private readonly algebra?: SortAlgebra,
    private readonly outer: readonly Typ[] = [],
  ) {}

  /** An unknown type in the pattern matches any. */
  matchType(pattern: Typ, type: Typ): boolean {
    if (pattern.kind === 'TFree') return sameType(pattern, type);
    if (pattern.kind === 'Type')
      return (
        type.kind === 'Type' &&
        type.entry === pattern.entry &&
        pattern.args.every((arg, at) => this.matchType(arg, type.args[at]))
      );
    const known = this.types.get(pattern);
    if (known) return !!pattern.unknown || mayBeSame(known, type);
    this.types.set(pattern, type);
    return !this.algebra || isOfSort(this.algebra, type, pattern.sort);
  }

  /** After a failure it may hold some of the values. `bounds` are the types of the abstractions entered so far. */
  match(pattern: Term, term: Term, bounds: readonly Typ[] = []): boolean {
    if (pattern.kind === 'Abs' || (term.kind === 'Abs' && stripComb(pattern).head.kind !== 'Var')) {
      const abs = pattern.kind === 'Abs' ? pattern : (term as Term & { kind: 'Abs' });
      const type = typeOf(term, [...bounds, ...this.outer]);
      if (!isFunction(type) || !this.matchType(abs === pattern ? abs.type : type.args[0], type.args[0]))
        return false;
      const [left, right] = [pattern, term].map((one) =>
        betaApply(lifted(one, 1), { kind: 'Bound', index: 0 }),
      );
      return this.match(left, right, [type.args[0], ...bounds]);
    }
    if (pattern.kind === 'Var') return this.bind(pattern, [], term, bounds);
    if (pattern.kind === 'Bound') return term.kind === 'Bound' && term.index === pattern.index;
    if (pattern.kind !== 'App') return sameAtom(pattern, term) && this.matchType(pattern.type, typeOf(term));
    if (bounds.length > 0) {
      const { head, args } = stripComb(pattern);
      const indexes = head.kind === 'Var' && boundArguments(args);
      if (indexes) return this.bind(head, indexes, term, bounds);
    }
    const { fun } = pattern;
    const spelt =
      term.kind === 'Literal' && fun.kind === 'Const' && fun.name === NUMERAL ? inBits(term, fun) : term;
    return (
      spelt.kind === 'App' && this.match(fun, spelt.fun, bounds) && this.match(pattern.arg, spelt.arg, bounds)
    );
  }

  applyToType(type: Typ): Typ {
    return mapLeaves(type, (leaf) => (leaf.kind === 'TVar' && this.types.get(leaf)) || leaf);
  }

  applyTo(term: Term): Term {
    const typed = this.types.size === 0 ? term : mapTypes(term, (type) => this.applyToType(type));
    return betaNormal(
      mapAtoms(typed, (atom, depth) => {
        const value = atom.kind === 'Var' && this.terms.get(keyOf(atom));
        return value ? lifted(value, depth) : atom;
      }),
    );
  }

  private bind(variable: Var, indexes: readonly number[], term: Term, bounds: readonly Typ[]): boolean {
    const value = abstracted(term, indexes, bounds);
    if (!value) return false;
    const known = this.terms.get(keyOf(variable));
    if (known) return alphaEquivalent(etaContracted(known), etaContracted(value), mayBeSame);
    this.terms.set(keyOf(variable), value);
    return this.matchType(variable.type, typeOf(value, this.outer));
  }
}

/** Each `_` becomes a variable of its own, which may depend on the bound variables around it. */
export function asPattern(root: Term): Term {
  let dummies = 0;
  const convert = (term: Term, bounds: readonly Typ[]): Term => {
    if (term.kind === 'Abs') return { ...term, body: convert(term.body, [term.type, ...bounds]) };
    if (term.kind === 'App') return apply(convert(term.fun, bounds), convert(term.arg, bounds));
    if (term.kind !== 'Const' || term.name !== DUMMY_PATTERN) return term;
    const variable: Var = { kind: 'Var', name: '_', index: dummies++, type: curried(bounds, term.type) };
    return apply(variable, ...bounds.map((_, index): Term => ({ kind: 'Bound', index })));
  };
  return convert(root, []);
}

export function keyOf({ name, index }: Pick<Var, 'name' | 'index'>): string {
  return `${name}.${index}`;
}

/** Equal, but for the parts that are not known. */
export function mayBeSame(a: Typ, b: Typ): boolean {
  if ((a.kind === 'TVar' && a.unknown) || (b.kind === 'TVar' && b.unknown)) return true;
  if (a === b || a.kind !== 'Type' || b.kind !== 'Type') return sameType(a, b);
  return a.entry === b.entry && a.args.every((arg, at) => mayBeSame(arg, b.args[at]));
}

function isOfSort(algebra: SortAlgebra, type: Typ, sort: Sort): boolean {
  return sort.every((wanted) =>
    type.kind === 'Type'
      ? algebra
          .arityOf(type.entry, wanted)
          ?.every((own, at) => !type.args[at] || isOfSort(algebra, type.args[at], own))
      : (type.kind === 'TVar' && type.unknown) || type.sort.some((own) => algebra.isSubclass(own, wanted)),
  );
}

/** `6` is `numeral (Bit0 (Bit1 One))`. */
function inBits(literal: Literal, numeral: Const): Term {
  if (literal.form !== 'numeral' || !isFunction(numeral.type)) return literal;
  const [num] = numeral.type.args;
  const digit = (name: string, type: Typ): Const => ({ kind: 'Const', name: `Num.num.${name}`, type });
  const bits = [...BigInt(literal.text).toString(2).slice(1)].reduce(
    (higher: Term, bit) => apply(digit(`Bit${bit}`, functionType(num, num)), higher),
    digit('One', num),
  );
  return apply({ ...numeral, type: functionType(num, literal.type) }, bits);
}
