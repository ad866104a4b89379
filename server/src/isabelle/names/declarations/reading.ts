import type { Named } from '../../outer/header';
import type { Annotation } from '../../outer/mixfix';
import type { TextRange } from '../../text/ranges';

/** Isabelle's name spaces. Classes share that of locales, and variables that of constants. */
export type Space = 'fact' | 'constant' | 'type' | 'locale' | 'method' | 'attribute' | 'bundle' | 'none';

export const SPACES = {
  fact: 'fact',
  case: 'fact',
  constant: 'constant',
  abbreviation: 'constant',
  function: 'constant',
  predicate: 'constant',
  constructor: 'constant',
  field: 'constant',
  syntax: 'constant',
  parameter: 'constant',
  variable: 'constant',
  bound: 'constant',
  type: 'type',
  locale: 'locale',
  class: 'locale',
  method: 'method',
  attribute: 'attribute',
  bundle: 'bundle',
  /** Only its derived names exist. */
  registration: 'none',
} as const satisfies Record<string, Space>;

export type DeclarationKind = keyof typeof SPACES;

/** The names that come with a declared one, for which `%` stands: `%_def`, `%.simps`. */
export type Derived = Partial<Record<Space, readonly string[]>>;

export interface Declaration extends Named {
  readonly kind: DeclarationKind;
  /** Set for a constructor, field, rule, assumption or parameter: the piece of the command that declares it. */
  readonly part?: TextRange;
  /** Seen only by the statement and its proof. */
  readonly inner?: boolean;
  /** An optional qualifier, as `list` is for `Cons`. */
  readonly owner?: string;
  readonly derived?: Derived;
  /** Its place without quotes or, where it is not written out, its text. */
  readonly type?: TextRange | string;
  readonly mixfix?: Annotation;
}

/** A name that refers to something, or an unquoted term or type. */
export interface Mention extends Named {
  readonly space: Space;
}

/** One instance in a locale expression, or a superclass. */
export interface Instance {
  readonly locale: Named;
  readonly prefix?: Named;
  readonly optionalPrefix?: boolean;
  readonly hasArguments?: boolean;
}

/** An item of `notation`, `no_notation` and their kin. */
export interface NotationChange {
  readonly subject: Mention;
  readonly mixfix: Annotation;
  readonly removes: boolean;
}

export interface BundleUse extends Named {
  /** `unbundle no …` */
  readonly reversed: boolean;
}

/** What one command says about names. Ranges of names leave out their quotes. */
export interface Reading {
  readonly command: string;
  readonly visibility?: 'private' | 'qualified';
  /** `(in locale)`, or what `context`, `sublocale` or `instantiation` is about. */
  target?: Named;
  /** In order of position. */
  readonly declarations: Declaration[];
  readonly annotations: Annotation[];
  readonly mentions: Mention[];
  /** Types, quoted or not. */
  readonly types: TextRange[];
  readonly instances: Instance[];
  readonly notations: NotationChange[];
  readonly bundles: BundleUse[];
  /** The two sides of each translation rule, or of each pair in `syntax_consts`. */
  readonly translations: (readonly [Named, Named])[];
  /** For a definition that declares no name: the head of its equation, or the class operation behind its operator. */
  head?: Named;
  /** The `(open)` of `hide_const`. */
  open?: boolean;
}
