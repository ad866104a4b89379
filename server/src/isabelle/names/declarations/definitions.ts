// What a command says about terms and types beyond their names. Terms, types and sorts are encoded source text,
// which is parsed only on demand.

export interface TypeParameter {
  /** With its quote: `'a`. */
  readonly name: string;
  readonly sort?: string;
  /** A datatype has no map function, set function or relator for a `dead` parameter. */
  readonly dead?: boolean;
  readonly setFunction?: string;
}

export interface TypedName {
  readonly name: string;
  readonly type?: string;
}

export interface Constructor {
  /** In `free_constructors`, a term. */
  readonly name: string;
  readonly discriminator?: string;
  /** `free_constructors` gives no types. */
  readonly arguments: readonly { readonly type?: string; readonly selector?: string }[];
}

/**
 * The propositions that determine the type of a constant or parameter whose type is not written out in full.
 * Those that are declared together share one object.
 */
export interface Equations {
  readonly form: 'equations';
  readonly equations: readonly string[];
  /** The variables after `for`. */
  readonly fixes: readonly TypedName[];
  /** Of an abbreviation that printing does not use. */
  readonly inputOnly?: true;
}

/** What determines the types of the parameters of a locale or class, besides its imports and their own. */
export interface LocaleBody {
  readonly form: 'locale';
  /** The propositions after `assumes`, and those after `defines`. */
  readonly assumptions: readonly string[];
  readonly definitions: readonly string[];
  /** What it `constrains`. */
  readonly constraints: readonly TypedName[];
  /** In the built-in table, in place of the propositions: the parameters that its predicate takes. */
  readonly dependencies?: readonly string[];
}

/** In the built-in table, in place of the equations of a locale's constant: the parameters that it takes outside. */
export interface Dependent {
  readonly form: 'dependent';
  readonly dependencies: readonly string[];
}

export type TypeDefinition = { readonly parameters: readonly TypeParameter[] } & (
  | { readonly form: 'abstract' }
  | { readonly form: 'synonym'; readonly type: string }
  | {
      readonly form: 'datatype';
      readonly constructors: readonly Constructor[];
      /** The names after `for`, by `map`, `rel` and `pred`. */
      readonly functions: Readonly<Record<string, string>>;
    }
  | { readonly form: 'record'; readonly parent?: string; readonly fields: readonly TypedName[] }
  | { readonly form: 'typedef'; readonly set: string; readonly rep?: string; readonly abs?: string }
  | { readonly form: 'quotient'; readonly type: string; readonly rep?: string; readonly abs?: string }
);

/** Of the case combinator that `free_constructors` declares. */
export interface FreeConstructors {
  readonly form: 'free-constructors';
  readonly constructors: readonly Constructor[];
}

/** Of a fact that is declared with `case_names`. */
export interface CaseRule {
  readonly form: 'rule';
  readonly caseNames: readonly string[];
}

export type Definition = Equations | LocaleBody | Dependent | TypeDefinition | FreeConstructors | CaseRule;

export interface TranslationSide {
  /** The nonterminal in parentheses; `logic` when absent. */
  readonly root?: string;
  readonly pattern: string;
}

export interface TranslationRule {
  readonly left: TranslationSide;
  readonly right: TranslationSide;
  /** From left to right, and from right to left. */
  readonly parses: boolean;
  readonly prints: boolean;
  readonly removes: boolean;
}

/** A declaration that names nothing new, but changes how terms are read. */
export type Effect =
  /** `syntax_consts` and `syntax_types` */
  | {
      readonly kind: 'syntax-dependency';
      readonly syntax: string;
      readonly space: 'constant' | 'type';
      readonly subjects: readonly string[];
    }
  | { readonly kind: 'coercion' | 'coercion-map'; readonly term: string; readonly removes: boolean }
  | { readonly kind: 'coercions-enabled'; readonly enabled: boolean }
  /** `adhoc_overloading` */
  | {
      readonly kind: 'overloading';
      readonly constant: string;
      readonly variants: readonly string[];
      readonly removes: boolean;
    }
  | {
      readonly kind: 'arity';
      readonly type: string;
      readonly argumentSorts: readonly string[];
      readonly sort: string;
    }
  | { readonly kind: 'default-sort'; readonly sort: string }
  /** `instance a < b`. The relations from `class` and `subclass` are links. */
  | { readonly kind: 'subclass'; readonly subclass: string; readonly superclass: string }
  /** `[induct pred: p]`, `[cases set: s]` and their kin. */
  | { readonly kind: 'predicate-rule' }
  /** `[induct type: t]` and `[cases type: t]`. The type is empty if it is not named. */
  | {
      readonly kind: 'default-rule';
      readonly method: 'induct' | 'cases';
      readonly type: string;
      readonly caseNames?: readonly string[];
    }
  /** ML that selects `f(x, y)` for application, as FOL's does. */
  | { readonly kind: 'bracketed-application' }
  /** `[[function_internals]]` or `[[inductive_internals]]`, which expose the `_def` facts of those packages. */
  | { readonly kind: 'internals' }
  /** What may declare more than we read. `openness.ts` says what follows from it. */
  | {
      readonly kind: 'ml';
      readonly keyword: string;
      /** ML in the theory or in a file; an unknown command; or a known one that names things after its arguments. */
      readonly source: 'text' | 'file' | 'command' | 'package';
      /** The literals of the ML, or the names in the command. */
      readonly words: readonly string[];
    }
  /** A parse translation, with the literals among which are the constants that it rewrites. */
  | { readonly kind: 'ml-translation'; readonly words: readonly string[] }
  /** The mandatory qualifier of the names that follow, set or dropped in ML. */
  | { readonly kind: 'name-path'; readonly path?: string; readonly endsWithBlock: boolean };
