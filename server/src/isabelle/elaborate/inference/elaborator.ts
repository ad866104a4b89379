// What inference asks about the names of a term. The answers take inference themselves, so it is handed them.
import type { Constant, Fixed, Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import type { Entry, Link } from '../../names/summary';
import type { TFree, Substitution, Typ, TVar } from '../../logic/typ';

export type Use = Constant | Fixed;

/** The names of the parameters that something depends on; undefined if they are not known. */
export type Dependencies = ReadonlySet<string> | undefined;

/** How one context sees a locale. */
export interface Morphism {
  readonly types: Substitution;
  /** The instance has variables of its own, which its constants may take as arguments. */
  readonly isSchematic?: boolean;
  /** What the term that stands for a parameter depends on. */
  readonly dependenciesOf: (scope: NameScope, parameter: string) => Dependencies;
}

/** Those that the index does not tell: of a proof, or of a locale whose declaration is being inferred. */
export type Morphisms = ReadonlyMap<Link, Morphism>;

export interface Scheme {
  readonly type: Typ;
  /** For an operation of the class that we are in: the variable that is `'a` unless it is something else. */
  readonly classVariable?: TVar;
  /** It rests on our reckoning of which parameters the constant takes, so no error may. */
  readonly isPresumed?: boolean;
  /** Types that belong to the inference under way, and are not to be copied. */
  readonly shared?: ReadonlySet<Typ>;
}

export interface Elaborator {
  schemeOf(scope: NameScope, use: Use, morphisms?: Morphisms): Scheme;
  /** The type variables that the locale and the open blocks fix. */
  typeVariablesAt(scope: NameScope): ReadonlyMap<string, TFree>;
  dependenciesOf(scope: NameScope, uses: readonly Use[]): Dependencies;
  /** The most general type of a term that a declaration holds. */
  typeOfText(scope: NameScope, text: string): Typ;
  /** The types of the variants that `adhoc_overloading` gives a constant. */
  variantsOf(scope: NameScope, constant: Entry): readonly Typ[];
  coercionsAt(scope: NameScope): Coercions | undefined;
}

export interface Coercions {
  /** For each base type that has a part in a coercion, itself and those that it can become. */
  readonly supertypes: ReadonlyMap<Entry, ReadonlySet<Entry>>;
  /** For a type with a map function, how coercions pass through each argument: along, against, or not at all. */
  readonly variances: ReadonlyMap<Entry, readonly (1 | -1 | 0)[]>;
  /** The types at either end of the other coercions, which we do not insert. */
  readonly irregular: ReadonlySet<Entry>;
  /** Whether the type of some coercion is not known. */
  readonly incomplete: boolean;
}

/** A term whose type does not fit where it stands. */
export interface Clash {
  readonly term: Term;
  readonly found: Typ;
  /** Absent if `found` lacks a class, or is given an argument though it is no function. */
  readonly expected?: Typ;
  readonly missingClass?: Entry;
  /** The application of which the term is an argument, or for which it has too many. */
  readonly application?: Term & { readonly kind: 'application' };
  /** The argument that is one too many. */
  readonly surplus?: Term;
  /** The terms that gave rise to the expected type, and to the type of a variable. */
  readonly expectedFrom?: Term;
  readonly foundFrom?: Term;
}
