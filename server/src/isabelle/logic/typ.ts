// Types, with synonyms expanded. A type that is kept is a scheme: its `TVar`s are never bound, and each use takes a
// copy.
import { TooComplex } from '../inner/bounds';
import type { Term as PreTerm } from '../inner/term';
import { builtinSummaries } from '../names/builtin';
import type { Entry } from '../names/summary';

export type Typ = TVar | TFree | TypeApp;

/** An intersection of classes. HOL's `type`, which says nothing, is left out. */
export type Sort = readonly Entry[];

/** A schematic type variable, told from others by identity. Only a `Unifier` gives one a value. */
export interface TVar {
  readonly kind: 'TVar';
  /** That of the `TFree` that it generalizes. */
  readonly name: string | undefined;
  value: Typ | undefined;
  /** It stands for a type that cannot be known, rather than for any type. */
  unknown: boolean;
  sort: Sort;
  /** The term whose type gave it its value. */
  cause: PreTerm | undefined;
}

/** A fixed type variable, such as `'a`. */
export interface TFree {
  readonly kind: 'TFree';
  readonly name: string;
  /**
   * Where inference chose the name. Isabelle may choose another, so it fits any written name that Isabelle may
   * choose. One of a locale may thereby be the same as another.
   */
  readonly invented?: 'statement' | 'locale';
  /** It was invented where we may have missed a constraint, so no error may rest on it. */
  readonly isPresumed: boolean;
  sort: Sort;
  /** An `unknown` sort may have more classes than we see. */
  sortIs: 'given' | 'unknown';
}

/** The entry of a record stands for its extension type, `r_ext`. */
export interface TypeApp {
  readonly kind: 'Type';
  readonly entry: Entry;
  readonly args: readonly Typ[];
  /** It has no variable of either kind, so it need not be searched or copied. */
  readonly ground: boolean;
  /** The nodes of its tree, with each variable as one. */
  readonly size: number;
}

/** Types can double in size with each definition. A larger one is unknown. */
export const MAX_TYPE_SIZE = 2000;
const MAX_TYPE_DEPTH = 200;
const NONE: readonly never[] = [];

export function tvar(sort: Sort = NONE, unknown = false, name?: string): TVar {
  return { kind: 'TVar', name, value: undefined, unknown, sort, cause: undefined };
}

export function unknown(): TVar {
  return tvar(NONE, true);
}

export function tfree(
  name: string,
  sort: Sort = NONE,
  invented?: TFree['invented'],
  isPresumed = false,
): TFree {
  return { kind: 'TFree', name, invented, isPresumed, sort, sortIs: invented ? 'unknown' : 'given' };
}

export function applied(entry: Entry, args: readonly Typ[] = NONE): TypeApp {
  let ground = true;
  let size = 1;
  for (const arg of args) {
    ground &&= arg.kind === 'Type' && arg.ground;
    size += arg.kind === 'Type' ? arg.size : 1;
  }
  return { kind: 'Type', entry, args, ground, size };
}

export function pureType(name: 'fun' | 'prop' | 'itself'): Entry {
  return builtinSummaries('core')[0].entries.find((entry) => entry.name === name)!;
}

let functionEntry: Entry | undefined;

export function functionType(from: Typ, to: Typ): TypeApp {
  return applied((functionEntry ??= pureType('fun')), [from, to]);
}

export function isFunction(type: Typ): type is TypeApp & { readonly args: readonly [Typ, Typ] } {
  return type.kind === 'Type' && type.entry === (functionEntry ??= pureType('fun'));
}

export function curried(args: readonly Typ[], result: Typ): Typ {
  return args.reduceRight((to, from) => functionType(from, to), result);
}

/** `a \<Rightarrow> b \<Rightarrow> c` as `[a, b]` and `c`. */
export function uncurried(type: Typ): { args: Typ[]; result: Typ } {
  const args: Typ[] = [];
  let result = resolved(type);
  for (; isFunction(result); result = resolved(result.args[1])) args.push(result.args[0]);
  return { args, result };
}

export function resolved(type: Typ): Typ {
  while (type.kind === 'TVar' && type.value) type = type.value;
  return type;
}

export function causeOf(type: Typ): PreTerm | undefined {
  return type.kind === 'TVar' ? type.cause : undefined;
}

/** A copy with its variables replaced, and unknown if it would be too large. */
export function mapLeaves(root: Typ, replace: (leaf: TVar | TFree) => Typ): Typ {
  let size = 0;
  const copy = (part: Typ, depth: number): Typ => {
    const type = resolved(part);
    const isDone = type.kind !== 'Type' || type.ground;
    const result = type.kind === 'Type' ? type : replace(type);
    size += isDone && result.kind === 'Type' ? result.size : 1;
    if (size > MAX_TYPE_SIZE || depth > MAX_TYPE_DEPTH) throw new TooComplex();
    if (isDone) return result;
    return applied(
      type.entry,
      type.args.map((arg) => copy(arg, depth + 1)),
    );
  };
  try {
    return copy(root, 0);
  } catch (error) {
    if (error instanceof TooComplex) return unknown();
    throw error;
  }
}

/** From left to right, with repetitions. A type that is too large ends in an unknown one. */
export function leavesOf(type: Typ): (TVar | TFree)[] {
  const leaves: (TVar | TFree)[] = [];
  const copy = mapLeaves(type, (leaf) => (leaves.push(leaf), leaf));
  if (copy.kind === 'TVar' && copy !== leaves[0]) leaves.push(copy);
  return leaves;
}

export function hasUnknown(type: Typ): boolean {
  return leavesOf(type).some((leaf) => leaf.kind === 'TVar' && leaf.unknown);
}

export function namesIn(types: readonly Typ[]): Map<string, TFree> {
  const leaves = types.flatMap(leavesOf).filter((leaf) => leaf.kind === 'TFree');
  return new Map(leaves.map((leaf) => [leaf.name, leaf]));
}

export type Substitution = ReadonlyMap<string, Typ>;

/** `others` gives one replacement for each name that the substitution lacks. */
export function substituted(
  type: Typ,
  substitution: Substitution,
  others: (leaf: TFree) => Typ = (leaf) => leaf,
): Typ {
  const added = new Map<string, Typ>();
  return mapLeaves(type, (leaf) => {
    if (leaf.kind === 'TVar') return leaf;
    const known = substitution.get(leaf.name) ?? added.get(leaf.name);
    return known ?? added.set(leaf.name, others(leaf)).get(leaf.name)!;
  });
}

/** Each fixed type variable becomes one that stands for any type. */
export function generalized(type: Typ, kept: Substitution = new Map()): Typ {
  return substituted(type, kept, ({ sort }) => tvar(sort));
}

export function sameType(one: Typ, other: Typ): boolean {
  const [a, b] = [resolved(one), resolved(other)];
  if (a.kind === 'TFree' && b.kind === 'TFree') return a.name === b.name;
  if (a === b || a.kind !== 'Type' || b.kind !== 'Type') return a === b;
  return a.entry === b.entry && a.args.every((arg, index) => sameType(arg, b.args[index]));
}

/** The values of the pattern's fixed type variables that make it the type, if there are any. */
export function matching(pattern: Typ, type: Typ): Substitution | undefined {
  const values = new Map<string, Typ>();
  const match = (part: Typ, value: Typ): boolean => {
    if (part.kind === 'TVar') return false;
    if (part.kind === 'Type')
      return (
        value.kind === 'Type' &&
        value.entry === part.entry &&
        part.args.every((arg, index) => match(arg, resolved(value.args[index])))
      );
    if (!values.has(part.name)) values.set(part.name, value);
    return sameType(values.get(part.name)!, value);
  };
  return match(pattern, resolved(type)) ? values : undefined;
}

/** `'a` to `'z`, then `'aa` and so on, as Isabelle invents them. */
export function inventedName(isUsed: (name: string) => boolean): string {
  for (let count = 0; ; count++) {
    let name = '';
    for (let rest = count; rest >= 0; rest = Math.floor(rest / 26) - 1)
      name = String.fromCharCode(97 + (rest % 26)) + name;
    if (!isUsed(`'${name}`)) return `'${name}`;
  }
}
