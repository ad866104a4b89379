// Types as inference sees them, with synonyms expanded. A type that is kept is a scheme: its variables are never
// bound, and each use takes a copy.
import { TooComplex } from '../inner/bounds';
import type { Term } from '../inner/term';
import { builtinSummaries } from '../names/builtin';
import type { NameScope } from '../names/name-scope';
import type { Entry } from '../names/summary';

export type Typ = Variable | FixedVariable | Applied;

/** The classes of a sort. */
export type Classes = readonly Entry[];

export interface Variable {
  readonly kind: 'variable';
  value: Typ | undefined;
  /** It stands for a type that cannot be known, rather than for any type. */
  unknown: boolean;
  sort: Classes;
  /** The term whose type gave it its value. */
  cause: Term | undefined;
}

/** A fixed type variable, such as `'a`. */
export interface FixedVariable {
  readonly kind: 'named';
  readonly name: string;
  /** Inference chose the name. Isabelle may choose another, so it fits any fixed type variable. */
  readonly invented: boolean;
  /** It was invented where we may have missed a constraint, so no error may rest on it. */
  readonly isPresumed: boolean;
  sort: Classes;
}

/** The entry of a record stands for its extension type, `r_ext`. */
export interface Applied {
  readonly kind: 'applied';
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

export function variable(sort: Classes = NONE, unknown = false): Variable {
  return { kind: 'variable', value: undefined, unknown, sort, cause: undefined };
}

export function unknown(): Variable {
  return variable(NONE, true);
}

export function named(
  name: string,
  sort: Classes = NONE,
  invented = false,
  isPresumed = false,
): FixedVariable {
  return { kind: 'named', name, invented, isPresumed, sort };
}

export function applied(entry: Entry, args: readonly Typ[] = NONE): Applied {
  let ground = true;
  let size = 1;
  for (const arg of args) {
    ground &&= arg.kind === 'applied' && arg.ground;
    size += arg.kind === 'applied' ? arg.size : 1;
  }
  return { kind: 'applied', entry, args, ground, size };
}

export function pureType(name: 'fun' | 'prop'): Entry {
  return builtinSummaries('core')[0].entries.find((entry) => entry.name === name)!;
}

let functionEntry: Entry | undefined;

export function functionType(from: Typ, to: Typ): Applied {
  return applied((functionEntry ??= pureType('fun')), [from, to]);
}

export function isFunction(type: Typ): type is Applied & { readonly args: readonly [Typ, Typ] } {
  return type.kind === 'applied' && type.entry === (functionEntry ??= pureType('fun'));
}

export function curried(args: readonly Typ[], result: Typ): Typ {
  return args.reduceRight((to, from) => functionType(from, to), result);
}

export function libraryEntry(
  scope: NameScope,
  kind: 'type' | 'class',
  theory: string,
  name: string,
): Entry | undefined {
  return scope
    .all('bindings', name)
    .find(({ entry, isDerived }) => entry.kind === kind && entry.theory.name === theory && !isDerived)?.entry;
}

const HOL_THEORIES = {
  bool: 'HOL',
  set: 'Set',
  unit: 'Product_Type',
  list: 'List',
  char: 'String',
  literal: 'String',
};

/** Unknown in another logic. */
export function holType(scope: NameScope, name: keyof typeof HOL_THEORIES, ...args: Typ[]): Typ {
  const entry = libraryEntry(scope, 'type', HOL_THEORIES[name], name);
  return entry ? applied(entry, args) : unknown();
}

export function resolved(type: Typ): Typ {
  while (type.kind === 'variable' && type.value) type = type.value;
  return type;
}

export function causeOf(type: Typ): Term | undefined {
  return type.kind === 'variable' ? type.cause : undefined;
}

/** A copy with its variables replaced, and unknown if it would be too large. */
export function mapLeaves(root: Typ, replace: (leaf: Variable | FixedVariable) => Typ): Typ {
  let size = 0;
  const copy = (part: Typ, depth: number): Typ => {
    const type = resolved(part);
    const isDone = type.kind !== 'applied' || type.ground;
    const result = type.kind === 'applied' ? type : replace(type);
    size += isDone && result.kind === 'applied' ? result.size : 1;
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
export function leavesOf(type: Typ): (Variable | FixedVariable)[] {
  const leaves: (Variable | FixedVariable)[] = [];
  const copy = mapLeaves(type, (leaf) => (leaves.push(leaf), leaf));
  if (copy.kind === 'variable' && copy !== leaves[0]) leaves.push(copy);
  return leaves;
}

export function hasUnknown(type: Typ): boolean {
  return leavesOf(type).some((leaf) => leaf.kind === 'variable' && leaf.unknown);
}

export function namesIn(types: readonly Typ[]): Map<string, FixedVariable> {
  const leaves = types.flatMap(leavesOf).filter((leaf) => leaf.kind === 'named');
  return new Map(leaves.map((leaf) => [leaf.name, leaf]));
}

export type Substitution = ReadonlyMap<string, Typ>;

/** `others` gives one replacement for each name that the substitution lacks. */
export function substituted(
  type: Typ,
  substitution: Substitution,
  others: (leaf: FixedVariable) => Typ = (leaf) => leaf,
): Typ {
  const added = new Map<string, Typ>();
  return mapLeaves(type, (leaf) => {
    if (leaf.kind === 'variable') return leaf;
    const known = substitution.get(leaf.name) ?? added.get(leaf.name);
    return known ?? added.set(leaf.name, others(leaf)).get(leaf.name)!;
  });
}

/** Each fixed type variable becomes one that stands for any type. */
export function generalized(type: Typ, kept: Substitution = new Map()): Typ {
  return substituted(type, kept, ({ sort }) => variable(sort));
}

export function sameType(one: Typ, other: Typ): boolean {
  const [a, b] = [resolved(one), resolved(other)];
  if (a.kind === 'named' && b.kind === 'named') return a.name === b.name;
  if (a === b || a.kind !== 'applied' || b.kind !== 'applied') return a === b;
  return a.entry === b.entry && a.args.every((arg, index) => sameType(arg, b.args[index]));
}

/** The values of the pattern's fixed type variables that make it the type, if there are any. */
export function matching(pattern: Typ, type: Typ): Substitution | undefined {
  const values = new Map<string, Typ>();
  const match = (part: Typ, value: Typ): boolean => {
    if (part.kind === 'variable') return false;
    if (part.kind === 'applied')
      return (
        value.kind === 'applied' &&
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
