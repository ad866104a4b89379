// What inference asks about the names of a term. The answers take inference themselves, so it is handed them.
import type { Constant, Fixed, Term as PreTerm } from '../../inner/term';
import type { Term } from '../../logic/term';
import type { SortFailure } from '../../logic/unifier';
import type { Opening } from '../../names/openness';
import type { Effect } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Entry, Link } from '../../names/summary';
import type { Sort, TFree, Substitution, Typ, TVar } from '../../logic/typ';

export type Use = Constant | Fixed;

/** The names of the parameters that something depends on; undefined if they are not known. */
export type Dependencies = ReadonlySet<string> | undefined;

/** How one context sees a locale. */
export interface Morphism {
  readonly types: Substitution;
  /** Of a single link: its arguments, by the names of the parameters. */
  readonly terms?: ReadonlyMap<string, Term>;
  /** Of an interpretation: the type variables that are fixed where it stands. It holds for any type in place of another. */
  readonly fixed?: Substitution;
  /** The instance has variables of its own, which its constants may take as arguments. */
  readonly isSchematic?: boolean;
  /** Another instance may be meant. */
  readonly isPresumed?: boolean;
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

/** Of a locale or a block. */
export interface Parameters {
  /** In order. */
  readonly types: ReadonlyMap<string, Typ>;
  readonly typeVariables: ReadonlyMap<string, TFree>;
  /** Of a class: what its assumptions ask of `'a` without saying so. */
  readonly baseSort?: Sort;
}

export interface Elaborator {
  schemeOf(scope: NameScope, use: Use, morphisms?: Morphisms): Scheme;
  /** The type variables that the locale and the open blocks fix. */
  typeVariablesAt(scope: NameScope): ReadonlyMap<string, TFree>;
  dependenciesOf(scope: NameScope, uses: readonly Use[]): Dependencies;
  parametersOf(scope: NameScope, locale: Entry): Parameters | undefined;
  /** A term that a declaration holds, at its most general type. `typeVariables` are the declaration's own. */
  termOfText(scope: NameScope, text: string, typeVariables?: ReadonlyMap<string, TFree>): Term;
  /** The types of the variants that `adhoc_overloading` gives a constant. */
  variantsOf(scope: NameScope, constant: Entry): readonly Typ[];
  /** `local` are those that the proof declares. */
  coercionsAt(scope: NameScope, local?: readonly Effect[]): Coercions | undefined;
}

export interface Coercions {
  /** For each base type that has a part in a coercion, itself and those that it can become, with the steps. */
  readonly supertypes: ReadonlyMap<Entry, ReadonlyMap<Entry, readonly Term[]>>;
  /** For a type with a map function, how coercions pass through each argument: along, against, or not at all. */
  readonly variances: ReadonlyMap<Entry, readonly (1 | -1 | 0)[]>;
  /** The types at either end of the other coercions, which we do not insert. */
  readonly irregular: ReadonlySet<Entry>;
  /** Whether the type of some coercion is not known. */
  readonly incomplete: boolean;
}

/** A term whose type does not fit where it stands. */
export interface Clash {
  readonly term: PreTerm;
  readonly found: Typ;
  /** Absent if `found` is given an argument though it is no function. */
  readonly expected?: Typ;
  readonly sortFailure?: SortFailure;
  /** The constant or literal that needs the class. */
  readonly sortFrom?: PreTerm;
  /** Set if the clash goes away with what this may have declared. */
  readonly opening?: Opening;
  /** The application of which the term is an argument, or for which it has too many. */
  readonly application?: PreTerm & { readonly kind: 'application' };
  /** The argument that is one too many. */
  readonly surplus?: PreTerm;
  /** The terms that gave rise to the expected type, and to the type of a variable. */
  readonly expectedFrom?: PreTerm;
  readonly foundFrom?: PreTerm;
}
