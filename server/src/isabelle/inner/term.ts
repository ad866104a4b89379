// Terms, types and sorts with their names resolved. Ranges count from the start of the command or text
// that was read, and leave out the parentheses around a phrase. What a translation brings in has the
// range of the phrase that it replaces. Depth is bounded, so plain recursion over these trees is safe.
import type { Binding } from '../names/table';
import type { TextRange } from '../text/ranges';
import type { NotationUse } from './production';

export type Term =
  | Constant
  | Free
  | Fixed
  | Bound
  | Schematic
  | Dummy
  | Literal
  | Application
  | Abstraction
  | Constraint
  | Case
  | RecordTerm
  | Opaque
  | Ambiguous;

interface Name extends TextRange {
  /** Encoded, and qualified as it was written. */
  readonly name: string;
  /** Whether the range holds the name, rather than notation for it or a translated phrase. */
  readonly written: boolean;
  /** The delimiters that stand for it. */
  readonly notation?: NotationUse;
}

export interface Constant extends Name {
  readonly kind: 'constant';
  /** Absent if its declaration is not known. */
  readonly binding?: Binding;
}

/** Declared nowhere in sight. The free variables of one name in one statement are the same. */
export interface Free extends Name {
  readonly kind: 'free';
}

/** A parameter of a locale or context, a variable of `fixes`, `for`, `fix` or `obtain`, or what is being defined. */
export interface Fixed extends Name {
  readonly kind: 'fixed';
  readonly binding: Binding;
  /** Fixed inside a proof. */
  readonly skolem: boolean;
}

/** The binding occurrence of a variable; compare by identity. `_` and generated ones are not written. */
export interface Binder extends TextRange {
  readonly name: string;
  readonly written: boolean;
  /** Each `:: type` on it. */
  readonly types: readonly Type[];
}

export interface Bound extends Name {
  readonly kind: 'bound';
  readonly binder: Binder;
}

/** `?x`; with a binding, an abbreviation from `let` or `(is …)`. `\<dots>` is `?dddot`. */
export interface Schematic extends Name {
  readonly kind: 'schematic';
  readonly binding?: Binding;
}

/** `_` */
export interface Dummy extends TextRange {
  readonly kind: 'dummy';
}

/**
 * In HOL: `42` of any numeral type, `1.5` of any field, `''ab''` a `char list`, `CHR ''a''` a `char`,
 * `STR ''ab''` a `String.literal`. `0` and `1` are notation for constants.
 */
export interface Literal extends TextRange {
  readonly kind: 'literal';
  readonly form: 'numeral' | 'float' | 'string' | 'char' | 'stringLiteral';
  readonly text: string;
}

/** `(f a) b` keeps its nesting, so the head may be an application. */
export interface Application extends TextRange {
  readonly kind: 'application';
  readonly head: Term;
  readonly args: readonly Term[];
}

export interface Abstraction extends TextRange {
  readonly kind: 'abstraction';
  readonly binder: Binder;
  readonly body: Term;
}

/** `t :: T`. `PROP t` constrains to `prop`, and `TYPE(T)` is `Pure.type :: T itself`. */
export interface Constraint extends TextRange {
  readonly kind: 'constraint';
  readonly term: Term;
  readonly type: Type;
}

/** `case t of p \<Rightarrow> u | …`; a lambda with a constructor pattern is an abstraction over one. */
export interface Case extends TextRange {
  readonly kind: 'case';
  readonly subject: Term;
  readonly clauses: readonly Clause[];
}

export interface Clause {
  /** The pattern's variables, which are `bound` in the pattern as well as in the body. */
  readonly binders: readonly Binder[];
  readonly pattern: Term;
  readonly body: Term;
}

/** `\<lparr>a = t, \<dots> = more\<rparr>`. An update is an application of `a_update`. */
export interface RecordTerm extends TextRange {
  readonly kind: 'record';
  readonly fields: readonly { readonly selector: Constant; readonly value: Term }[];
  readonly more?: Term;
}

/**
 * What ML translates, or what could not be read. The parts are there for their names only: ML may
 * bind or drop them, so they need not be well typed.
 */
export interface Opaque extends TextRange {
  readonly kind: 'opaque';
  /** The syntax constant, if there is one. */
  readonly name: string;
  readonly parts: readonly Term[];
}

/** Several parses of one phrase. When there are too many, the last is opaque and stands for the rest. */
export interface Ambiguous extends TextRange {
  readonly kind: 'ambiguous';
  readonly alternatives: readonly Term[];
}

export type Type = TypeVariable | TypeApplication | RecordType | UnknownType;

/** `'a` or `?'a`; or `_`, each of which is a new variable. */
export interface TypeVariable extends TextRange {
  readonly kind: 'typeVariable';
  readonly name: string;
  readonly sort?: Sort;
}

/** The range is that of the whole type. Synonyms are not expanded. `a \<Rightarrow> b` applies `fun`. */
export interface TypeApplication extends TextRange {
  readonly kind: 'typeApplication';
  readonly constructor: TypeName;
  readonly args: readonly Type[];
}

export interface TypeName extends Name {
  readonly kind: 'type';
  /** Absent if its declaration is not known. */
  readonly binding?: Binding;
}

/** `\<lparr>a :: T, \<dots> :: more\<rparr>` */
export interface RecordType extends TextRange {
  readonly kind: 'recordType';
  readonly fields: readonly { readonly selector: Constant; readonly type: Type }[];
  readonly more?: Type;
}

/** What ML translates, such as a numeral type, or what could not be read. */
export interface UnknownType extends TextRange {
  readonly kind: 'unknownType';
  readonly parts: readonly Type[];
}

/** `{}` and `_` have no classes. */
export interface Sort extends TextRange {
  readonly kind: 'sort';
  readonly classes: readonly ClassName[];
}

export interface ClassName extends Name {
  readonly kind: 'class';
  readonly binding?: Binding;
}
