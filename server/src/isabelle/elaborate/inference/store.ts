// What the inference of one statement holds, and what must wait until all of the statement is seen.
import { Budget } from '../../inner/bounds';
import type { Ambiguous, Application, Binder, Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { Subtyping } from './coercions';
import type { Clash, Morphisms, Scheme, Elaborator, Use } from './elaborator';
import { causeOf, mapLeaves, type TFree, type Typ, unknown, tvar, type TVar } from '../../logic/typ';
import { Unifier } from '../../logic/unifier';
import { TypeReader } from '../context/written-types';

/** Steps of unification for one statement. Beyond them its types are unknown. */
const MAX_STEPS = 1_000_000;

export interface Context {
  readonly scope: NameScope;
  readonly elaborator: Elaborator;
  readonly typeVariables: ReadonlyMap<string, TFree>;
  /** What the commands before say of a variable or of an abbreviation such as `?x`. */
  readonly typeOfVariable?: (name: string) => Typ | undefined;
  /** Of the `interpret` commands before. */
  readonly morphisms?: Morphisms;
  /** To try a statement with one application in the place of another. */
  readonly trial?: readonly [Application, Application];
}

export interface Mode {
  readonly tolerates?: (a: Typ, b: Typ) => boolean;
  /** Subtypings are collected rather than unified. */
  readonly coerces?: boolean;
  /** Trusts no presumed type and, where ML is in sight, no long free name. */
  readonly lenient?: boolean;
}

/** A phrase with several parses, or a constant with several variants. */
export type Choice =
  | {
      readonly term: Ambiguous;
      readonly type: Typ;
      readonly frees: Map<string, Typ>;
      readonly variants?: undefined;
    }
  | { readonly term: Use; readonly type: Typ; readonly variants: readonly Typ[] };

export class Store {
  readonly unifier: Unifier;
  readonly reader: TypeReader;
  /** What the statement declares itself, by entry or, where a term is read apart from its command, by name. */
  readonly declared = new Map<Entry | string, Typ>();
  /** The other variables. Each equation of a specification has its own. */
  frees = new Map<string, Typ>();
  morphisms?: Morphisms;
  clash?: Clash;
  /** The subterms, each before its parts, and their types. */
  readonly terms: Term[] = [];
  readonly types: Typ[] = [];
  readonly binders = new Map<Binder, Typ>();
  readonly sorted: { readonly type: TVar; readonly term: Term }[] = [];
  readonly unknowns: Typ[] = [];
  readonly classVariables: Typ[] = [];
  readonly subtypings: Subtyping[] = [];
  readonly choices: Choice[] = [];

  constructor(
    readonly context: Context,
    readonly mode: Mode,
  ) {
    this.unifier = new Unifier(new Budget(MAX_STEPS), mode.tolerates);
    this.morphisms = context.morphisms;
    this.reader = new TypeReader(context.scope, context.typeVariables);
  }

  unknown(): Typ {
    return this.markUnknown(unknown());
  }

  /** Whatever stays open in this type is unknown, and not arbitrary. */
  markUnknown(type: Typ): Typ {
    this.unknowns.push(type);
    return type;
  }

  /** A copy of a scheme for one use. */
  instance(
    { type, classVariable, shared, isPresumed }: Scheme,
    term?: Term,
    copies = new Map<Typ, TVar>(),
  ): Typ {
    if (isPresumed && this.mode.lenient) return this.unknown();
    if (type.kind === 'Type' && type.ground) return type;
    const result = mapLeaves(type, (leaf) => {
      const isDoubted = leaf.kind === 'TFree' && leaf.isPresumed && this.mode.lenient;
      if ((leaf.kind === 'TFree' && !isDoubted) || shared?.has(leaf)) return leaf;
      let copy = copies.get(leaf);
      if (!copy) {
        copies.set(leaf, (copy = tvar(leaf.sort)));
        if (leaf.kind === 'TFree' || leaf.unknown) this.markUnknown(copy);
        if (term && leaf.sort.length > 0) this.sorted.push({ type: copy, term });
        if (leaf === classVariable) this.classVariables.push(copy);
      }
      return copy;
    });
    return result.kind === 'TVar' && result.unknown ? this.markUnknown(result) : result;
  }

  equate(term: Term, found: Typ, expected: Typ, owner?: Term): void {
    if (this.unifier.unify(found, expected, term)) return;
    const isArgument = owner?.kind === 'application';
    this.fail({
      term,
      found,
      expected,
      application: isArgument ? owner : undefined,
      expectedFrom: causeOf(expected) ?? (isArgument ? owner.head : owner),
      foundFrom: causeOf(found),
    });
  }

  /** Keeps the first clash, with its types as they are now. */
  fail(clash: Clash): void {
    if (this.clash) return;
    const copies = new Map<Typ, Typ>();
    const frozen = (type: Typ): Typ =>
      mapLeaves(type, (leaf) => copies.get(leaf) ?? copies.set(leaf, { ...leaf }).get(leaf)!);
    this.clash = { ...clash, found: frozen(clash.found), expected: clash.expected && frozen(clash.expected) };
  }
}
