// Typed terms, as in Isabelle's Pure: immutable, with long names and de Bruijn indexes, and with no positions.
import type { Binding } from '../names/table';
import { functionType, isFunction, sameType, type Typ, unknown } from './typ';

export type Term = Const | Free | Var | Bound | Abs | App | Literal | Opaque;

export interface Const {
  readonly kind: 'Const';
  /** The long name, such as `List.list.Cons`, which identifies it. Abbreviations are not expanded. */
  readonly name: string;
  readonly type: Typ;
  /** Absent for the constants that make up a `case`. */
  readonly binding?: Binding;
  /** For a constant of a locale: its name as it was written, whose qualifiers tell which instance is meant. */
  readonly access?: string;
}

export interface Free {
  readonly kind: 'Free';
  readonly name: string;
  readonly type: Typ;
  /** Set if something fixes it: a locale, `fixes`, `for`, `fix`, or the specification that defines it. */
  readonly binding?: Binding;
}

export interface Var {
  readonly kind: 'Var';
  /** Without the question mark. */
  readonly name: string;
  readonly index: number;
  readonly type: Typ;
}

export interface Bound {
  readonly kind: 'Bound';
  readonly index: number;
}

export interface Abs {
  readonly kind: 'Abs';
  readonly name: string;
  /** Of the variable. */
  readonly type: Typ;
  readonly body: Term;
}

export interface App {
  readonly kind: 'App';
  readonly fun: Term;
  readonly arg: Term;
}

/** A numeral, string or character, which Isabelle would spell out in bits. `0` and `1` are constants. */
export interface Literal {
  readonly kind: 'Literal';
  readonly form: 'numeral' | 'float' | 'string' | 'char' | 'stringLiteral';
  /** Its token, with any quotes. */
  readonly text: string;
  readonly type: Typ;
}

/** What ML translates, a constant that is not in sight, or a phrase with several parses. It equals no term. */
export interface Opaque {
  readonly kind: 'Opaque';
  readonly type: Typ;
}

/** The name of the constant `_`. */
export const DUMMY_PATTERN = 'Pure.dummy_pattern';

export function apply(head: Term, ...args: readonly Term[]): Term {
  return args.reduce((fun, arg): Term => ({ kind: 'App', fun, arg }), head);
}

/** `f a b` as `f` and `[a, b]`. */
export function stripComb(term: Term): { head: Term; args: Term[] } {
  const args: Term[] = [];
  for (; term.kind === 'App'; term = term.fun) args.push(term.arg);
  return { head: term, args: args.reverse() };
}

/** The arguments, if the term applies the constant of this long name to just so many. */
export function argumentsOf(term: Term, name: string, count: number): Term[] | undefined {
  const { head, args } = stripComb(term);
  return head.kind === 'Const' && head.name === name && args.length === count ? args : undefined;
}

/** `bounds` are the types of the loose bound variables, the innermost first. */
export function typeOf(term: Term, bounds: readonly Typ[] = []): Typ {
  if (term.kind === 'Bound') return bounds[term.index] ?? unknown();
  if (term.kind === 'Abs') return functionType(term.type, typeOf(term.body, [term.type, ...bounds]));
  if (term.kind !== 'App') return term.type;
  const type = typeOf(term.fun, bounds);
  return isFunction(type) ? type.args[1] : unknown();
}

/** Each before its parts, from left to right. `depth` counts the abstractions around it. */
export function forEachSubterm(term: Term, visit: (part: Term, depth: number) => void, depth = 0): void {
  visit(term, depth);
  if (term.kind === 'Abs') forEachSubterm(term.body, visit, depth + 1);
  if (term.kind !== 'App') return;
  forEachSubterm(term.fun, visit, depth);
  forEachSubterm(term.arg, visit, depth);
}

export function subtermsOf<Kind extends Term['kind']>(term: Term, kind: Kind): (Term & { kind: Kind })[] {
  const found: Term[] = [];
  forEachSubterm(term, (part) => part.kind === kind && found.push(part));
  return found as (Term & { kind: Kind })[];
}

/** Equal up to the names of bound variables. */
export function alphaEquivalent(a: Term, b: Term, equalTypes = sameType): boolean {
  if (a.kind === 'App')
    return (
      b.kind === 'App' &&
      alphaEquivalent(a.fun, b.fun, equalTypes) &&
      alphaEquivalent(a.arg, b.arg, equalTypes)
    );
  if (a.kind === 'Abs')
    return b.kind === 'Abs' && equalTypes(a.type, b.type) && alphaEquivalent(a.body, b.body, equalTypes);
  if (a.kind === 'Bound') return b.kind === 'Bound' && a.index === b.index;
  return sameAtom(a, b) && equalTypes(a.type, typeOf(b));
}

/** Whether two terms are the same constant, variable or literal, at whatever types. */
export function sameAtom(a: Term, b: Term): boolean {
  if (a.kind === 'Literal') return b.kind === 'Literal' && a.form === b.form && a.text === b.text;
  if (a.kind === 'Var') return b.kind === 'Var' && a.name === b.name && a.index === b.index;
  return (a.kind === 'Const' || a.kind === 'Free') && b.kind === a.kind && a.name === b.name;
}
