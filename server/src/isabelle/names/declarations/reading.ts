import type { Named } from '../../outer/header';
import type { Annotation } from '../../outer/mixfix';
import type { TextRange } from '../../text/ranges';
import type { Definition, Effect, TranslationRule } from './definitions';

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
  /** Fixed by a statement, or schematic. */
  variable: 'constant',
  /** Fixed within a proof. */
  skolem: 'constant',
  type: 'type',
  nonterminal: 'type',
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
  /** Encoded. */
  readonly type?: string;
  readonly definition?: Definition;
  readonly mixfix?: Annotation;
}

/** The constant or type that a notation is for. */
export interface NotationSubject extends Named {
  readonly space: Space;
}

/** One instance in a locale expression, or a superclass. */
export interface Instance {
  readonly locale: Named;
  readonly prefix?: Named;
  readonly optionalPrefix?: boolean;
  /** Encoded terms; `undefined` stands for `_`. */
  readonly arguments: readonly (string | undefined)[];
  /** After `where`: a parameter and its term. */
  readonly named: readonly (readonly [string, string])[];
}

/** An item of `notation`, `no_syntax` and their kin, or of `syntax` with an empty name. */
export interface NotationChange {
  readonly subject: NotationSubject;
  readonly mixfix: Annotation;
  /** Encoded. Only `syntax` and `no_syntax` give one. */
  readonly type?: string;
  readonly removes: boolean;
}

export interface BundleUse extends Named {
  /** `unbundle no …` */
  readonly reversed: boolean;
}

/** What one command says about names. Ranges count from the command's start; those of names leave out their quotes. */
export interface CommandReading {
  readonly command: string;
  readonly visibility?: 'private' | 'qualified';
  /** `(in locale)`, or what `context`, `sublocale` or `instantiation` is about. */
  target?: Named;
  /** In order of position. */
  readonly declarations: Declaration[];
  readonly annotations: Annotation[];
  readonly instances: Instance[];
  readonly notations: NotationChange[];
  readonly bundles: BundleUse[];
  readonly translations: (TranslationRule & TextRange)[];
  readonly effects: Effect[];
  /** For a definition that declares no name: the head of its equation, or the class operation behind its operator. */
  head?: Named;
  /** `hide_const` and its kin. With `(open)`, qualified access remains. */
  hiding?: { readonly space: Space; readonly names: readonly Named[]; readonly open: boolean };
}
