// What the inference of one statement holds, and what must wait until all of the statement is seen.
import { Budget } from '../../inner/bounds';
import type { Ambiguous, Binder, Term as PreTerm } from '../../inner/term';
import {
  causeOf,
  leavesOf,
  mapLeaves,
  type TFree,
  tvar,
  type TVar,
  type Typ,
  type TypeApp,
  unknown,
} from '../../logic/typ';
import { type Leniency, type SortFailure, Unifier } from '../../logic/unifier';
import type { Effect } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { algebraAt } from '../context/arities';
import { classGraphAt } from '../context/classes';
import { mayBeOfClass, type Trust } from '../context/trust';
import { TypeReader } from '../context/written-types';
import type { Clash, Coercions, Elaborator, Morphisms, Scheme, Use } from './elaborator';
import type { Subtyping } from './subtypes';

/** Steps of unification for one statement. Beyond them its types are unknown. */
const MAX_STEPS = 1_000_000;

/** What a statement is read in. */
export interface Context {
  readonly scope: NameScope;
  readonly elaborator: Elaborator;
  readonly typeVariables: ReadonlyMap<string, TFree>;
  /** What the commands before say of a variable or of an abbreviation such as `?x`. */
  readonly typeOfVariable?: (name: string) => Scheme | undefined;
  /** What we presume of a parameter of the goal, for a method that may name one. */
  readonly typeOfParameter?: (name: string) => Typ | undefined;
  /** Of the `interpret` commands before. */
  readonly morphisms?: Morphisms;
  /** Those that the proof declares. */
  readonly coercions?: readonly Effect[];
}

export interface Mode {
  readonly trust: Trust;
  /** Its type variables, if the statement gives one its sort only after its first use. */
  readonly sorts?: ReadonlyMap<string, TFree>;
  readonly tolerates?: (a: Typ, b: Typ) => boolean;
  /** Isabelle first coerces each argument that does not fit, where it stands. */
  readonly local?: Coercions;
  /** If that fails, it collects all subtypings and solves them together. */
  readonly coerces?: boolean;
}

/** A phrase with several parses, or a constant with several variants. */
export type Choice = { readonly type: Typ; readonly frees: Map<string, Typ> } & (
  | { readonly term: Ambiguous; readonly variants?: undefined }
  | { readonly term: Use; readonly variants: readonly Typ[] }
);

export class Store implements Leniency {
  readonly unifier: Unifier;
  readonly reader: TypeReader;
  /** What the statement declares itself, by entry or, where a term is read apart from its command, by name. */
  readonly declared = new Map<Entry | string, Typ>();
  /** The other variables. Each equation of a specification has its own. */
  frees = new Map<string, Typ>();
  morphisms?: Morphisms;
  clash?: Clash;
  /** Where the patterns of `let` and `(is …)` start among the subterms. */
  firstPattern = Infinity;
  /** Set if Isabelle knows more of the types around it, as of an argument. Then what stays open is unknown. */
  isFragment = false;
  /** Whether a type that we only presume went into it. */
  isPresumed = false;
  /** Whether one that is beyond the bounds did. */
  isTooLarge = false;
  /** The subterms, each before its parts, and their types. */
  readonly terms: PreTerm[] = [];
  readonly types: Typ[] = [];
  readonly binders = new Map<Binder, Typ>();
  readonly unknowns: Typ[] = [];
  readonly classVariables: Typ[] = [];
  readonly subtypings: Subtyping[] = [];
  readonly choices: Choice[] = [];
  /** The scheme that is being copied, and so many of its variables and their copies, in turn. */
  private scheme?: Scheme;
  private readonly copies: Typ[] = [];
  private copied = 0;

  constructor(
    readonly context: Context,
    readonly mode: Mode,
  ) {
    const { scope } = context;
    this.unifier = new Unifier(new Budget(MAX_STEPS), algebraAt(scope), this);
    this.morphisms = context.morphisms;
    this.reader = new TypeReader(scope, context.typeVariables, mode.sorts);
  }

  equates(a: Typ, b: Typ): boolean {
    return !!this.mode.tolerates?.(a, b);
  }

  admits(type: TFree | TypeApp, wanted: Entry): boolean {
    const { context, mode } = this;
    return (
      this.equates(type, type) ||
      mayBeOfClass(context.scope, type, wanted, mode.trust) ||
      (type.kind === 'TFree' && hasInBaseSort(context, type, wanted))
    );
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
  instance(scheme: Scheme): Typ {
    const { type, isPresumed } = scheme;
    if (isPresumed && this.mode.trust !== 'all') return this.unknown();
    this.isPresumed ||= !!isPresumed;
    if (type.kind === 'Type' && type.ground) return type;
    this.scheme = scheme;
    this.copied = 0;
    const result = mapLeaves(type, this.copyOf);
    if (result.kind !== 'TVar' || !result.unknown) return result;
    this.isTooLarge ||= result.unknown === 'too-large';
    return this.markUnknown(result);
  }

  /** This runs for most names in a term, so it makes nothing but the copy. */
  private readonly copyOf = (leaf: TVar | TFree): Typ => {
    const { scheme, copies } = this;
    if (leaf.kind === 'TFree' && !(leaf.isPresumed && this.mode.trust !== 'all')) return leaf;
    if (scheme!.shared?.has(leaf)) return leaf;
    for (let at = 0; at < this.copied; at += 2) if (copies[at] === leaf) return copies[at + 1];
    const copy = leaf.kind === 'TVar' && leaf.unknown ? tvar() : tvar(leaf.sort);
    copies[this.copied++] = leaf;
    copies[this.copied++] = copy;
    if (leaf.kind === 'TFree' || leaf.unknown) this.markUnknown(copy);
    this.isTooLarge ||= leaf.kind === 'TVar' && leaf.unknown === 'too-large';
    if (leaf === scheme!.classVariable) this.classVariables.push(copy);
    return copy;
  };

  /** `owner` is the term that expects the type. */
  equate(term: PreTerm, found: Typ, expected: Typ, owner?: PreTerm): void {
    if (!this.unifier.unify(found, expected, term)) this.mismatch(term, found, expected, owner);
  }

  /** Right after the unification that failed. */
  mismatch(term: PreTerm, found: Typ, expected: Typ, owner?: PreTerm): void {
    const { sortFailure } = this.unifier;
    const isArgument = owner?.kind === 'application';
    this.fail({
      term,
      found,
      expected,
      sortFailure,
      sortFrom: sortFailure && !this.clash ? this.originOf(sortFailure) : undefined,
      application: isArgument ? owner : undefined,
      expectedFrom: causeOf(expected) ?? (isArgument ? owner.head : owner),
      foundFrom: causeOf(found),
    });
  }

  private originOf({ variable, wanted }: SortFailure): PreTerm | undefined {
    const { scope, elaborator } = this.context;
    const asks = (type: Typ): boolean => leavesOf(type).some(({ sort }) => sort.includes(wanted));
    return this.terms.find(
      (term, at) =>
        (term.kind === 'literal' || term.kind === 'constant') &&
        leavesOf(this.types[at]).includes(variable) &&
        (term.kind === 'literal'
          ? wanted.name === 'numeral'
          : asks(elaborator.schemeOf(scope, term, this.morphisms).type)),
    );
  }

  /** Keeps the first clash, with its types as they are now. */
  fail(clash: Clash): void {
    if (this.clash) return;
    const copies = new Map<Typ, Typ>();
    const copied = <T extends Typ>(type: T): T =>
      mapLeaves(type, (leaf) => copies.get(leaf) ?? copies.set(leaf, { ...leaf }).get(leaf)!) as T;
    const { found, expected, sortFailure } = clash;
    this.clash = {
      ...clash,
      found: copied(found),
      expected: expected && copied(expected),
      sortFailure: sortFailure && { ...sortFailure, type: copied(sortFailure.type) },
    };
  }

  /** Whether `attempt` says so and adds no clash. All that it adds is taken back. */
  wouldHold(frees: Map<string, Typ>, attempt: () => boolean): boolean {
    const { unifier, clash } = this;
    const lists = [this.terms, this.types, this.unknowns, this.classVariables, this.subtypings, this.choices];
    const maps: Map<unknown, Typ>[] = [this.binders, this.declared, frees];
    const [lengths, sizes] = [lists.map(({ length }) => length), maps.map(({ size }) => size)];
    const { mark, guesses } = unifier;
    this.clash = undefined;
    unifier.budget.spend(0);
    const holds = attempt() && !this.clash;
    this.clash = clash;
    unifier.undo(mark);
    unifier.guesses = guesses;
    lists.forEach((list, at) => (list.length = lengths[at]));
    maps.forEach((map, at) => {
      if (map.size > sizes[at]) for (const key of [...map.keys()].slice(sizes[at])) map.delete(key);
    });
    return holds;
  }
}

/** Such superclasses take inference to find, so they are looked for only when all else fails. */
function hasInBaseSort({ scope, elaborator }: Context, { sort }: TFree, wanted: Entry): boolean {
  const graph = classGraphAt(scope);
  return sort
    .flatMap((own) => graph.superclassesOf(own))
    .some((own) =>
      elaborator.parametersOf(scope, own)?.baseSort?.some((one) => graph.isSubclass(one, wanted)),
    );
}
