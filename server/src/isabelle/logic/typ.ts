// Types, with synonyms expanded. A type that is kept is a scheme: its `TVar`s are never bound, and each use takes a
// copy.
import type { Term as PreTerm } from '../inner/term';
import { builtinSummaries } from '../names/builtin';
import type { Entry } from '../names/summary';
import { lazy, memoized } from '../text/memo';

export type Typ = TVar | TFree | TypeApp;

/** An intersection of classes. HOL's `type`, which says nothing, is left out. */
export type Sort = readonly Entry[];

/** A schematic type variable, told from others by identity. Only a `Unifier` gives one a value. */
export interface TVar {
  readonly kind: 'TVar';
  /** That of the `TFree` that it generalizes. */
  readonly name: string | undefined;
  value: Typ | undefined;
  /** It stands for a type that cannot be known, rather than for any type; or for one beyond a bound. */
  unknown: boolean | 'too-large';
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

export function tvar(sort: Sort = NONE, unknown: TVar['unknown'] = false, name?: string): TVar {
  return { kind: 'TVar', name, value: undefined, unknown, sort, cause: undefined };
}

export function unknown(): TVar {
  return tvar(NONE, true);
}

export function tooLarge(): TVar {
  return tvar(NONE, 'too-large');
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

export const pureType: (name: 'fun' | 'prop' | 'itself') => Entry = memoized((name) =>
  builtinSummaries('core')[0].entries.find((entry) => entry.name === name)!,
);

export const propType = lazy(() => applied(pureType('prop')));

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

/** The nodes that the innermost `mapLeaves` has made so far. */
let nodes = 0;

/** With its variables replaced, and unknown if it would be too large. What stays the same is shared. */
export function mapLeaves(root: Typ, replace: (leaf: TVar | TFree) => Typ): Typ {
  const outer = nodes;
  nodes = 0;
  const result = mapPart(root, replace, 0);
  nodes = outer;
  return result ?? tooLarge();
}

function mapPart(part: Typ, replace: (leaf: TVar | TFree) => Typ, depth: number): Typ | undefined {
  const type = resolved(part);
  if (depth > MAX_TYPE_DEPTH) return undefined;
  if (type.kind !== 'Type' || type.ground) {
    const result = type.kind === 'Type' ? type : replace(type);
    nodes += result.kind === 'Type' ? result.size : 1;
    return nodes > MAX_TYPE_SIZE ? undefined : result;
  }
  nodes++;
  const { args } = type;
  let copies: Typ[] | undefined;
  for (let at = 0; at < args.length; at++) {
    const copy = mapPart(args[at], replace, depth + 1);
    if (!copy) return undefined;
    if (copy !== args[at]) (copies ??= args.slice())[at] = copy;
  }
  return copies ? applied(type.entry, copies) : type;
}

/** Tries them from left to right. A type that is too large ends in an unknown one. */
export function someLeaf(type: Typ, test: (leaf: TVar | TFree) => unknown): boolean {
  const left = searchLeaves(type, test, MAX_TYPE_SIZE, 0);
  return left === FOUND || (left < 0 && !!test(tooLarge()));
}

const FOUND = -MAX_TYPE_SIZE - 1;

/** Gives how many more nodes may be visited; below zero if none, and `FOUND` if a leaf has passed the test. */
function searchLeaves(part: Typ, test: (leaf: TVar | TFree) => unknown, left: number, depth: number): number {
  const type = resolved(part);
  if (depth > MAX_TYPE_DEPTH) return -1;
  if (type.kind !== 'Type') return test(type) ? FOUND : left - 1;
  if (type.ground) return Math.max(-1, left - type.size);
  left--;
  for (let at = 0; at < type.args.length && left >= 0; at++)
    left = searchLeaves(type.args[at], test, left, depth + 1);
  return left;
}

/** From left to right, with repetitions. */
export function leavesOf(type: Typ): (TVar | TFree)[] {
  const leaves: (TVar | TFree)[] = [];
  someLeaf(type, (leaf) => void leaves.push(leaf));
  return leaves;
}

export function hasUnknown(type: Typ): boolean {
  return someLeaf(type, isUnknown);
}

function isUnknown(leaf: TVar | TFree): boolean {
  return leaf.kind === 'TVar' && !!leaf.unknown;
}

export function namesIn(types: Iterable<Typ>): Map<string, TFree> {
  const names = new Map<string, TFree>();
  const add = (leaf: TVar | TFree): void => void (leaf.kind === 'TFree' && names.set(leaf.name, leaf));
  for (const type of types) someLeaf(type, add);
  return names;
}

export type Substitution = ReadonlyMap<string, Typ>;

export const NO_SUBSTITUTION: Substitution = new Map();

/** `others` gives one replacement for each name that the substitution lacks. */
export function substituted(
  type: Typ,
  substitution: Substitution,
  others: (leaf: TFree) => Typ = (leaf) => leaf,
): Typ {
  let added: Map<string, Typ> | undefined;
  return mapLeaves(type, (leaf) => {
    if (leaf.kind === 'TVar') return leaf;
    const known = substitution.get(leaf.name) ?? added?.get(leaf.name);
    return known ?? (added ??= new Map<string, Typ>()).set(leaf.name, others(leaf)).get(leaf.name)!;
  });
}

/** Each fixed type variable becomes one that stands for any type. */
export function generalized(type: Typ, kept: Substitution = NO_SUBSTITUTION): Typ {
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
    if (count === INVENTED_NAMES.length) INVENTED_NAMES.push(`'${letters(count)}`);
    if (!isUsed(INVENTED_NAMES[count])) return INVENTED_NAMES[count];
  }
}

const INVENTED_NAMES: string[] = [];

function letters(count: number): string {
  return (count < 26 ? '' : letters(Math.floor(count / 26) - 1)) + String.fromCharCode(97 + (count % 26));
}
