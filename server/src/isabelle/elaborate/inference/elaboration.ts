// What inference found out about a statement. It holds nothing of the solver, and does not change.
import type { Ambiguous, Binder, Term as PreTerm } from '../../inner/term';
import type { Term } from '../../logic/term';
import {
  applied,
  mapLeaves,
  resolved,
  type TFree,
  tvar,
  type TVar,
  type Typ,
  unknown,
} from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { TextRange } from '../../text/ranges';
import type { Clash, Coercions } from './elaborator';
import { isJudgment, type Solved, TermBuilder } from './typed-terms';

/** The types as the solver left them. */
export interface Solution {
  readonly scope: NameScope;
  readonly subterms: readonly PreTerm[];
  readonly types: readonly Typ[];
  readonly binders: ReadonlyMap<Binder, Typ>;
  readonly declared: ReadonlyMap<Entry, Typ>;
  readonly frees: ReadonlyMap<string, Typ>;
  /** For each phrase with several parses, the indexes of those that fit, or else of the first. */
  readonly chosen: ReadonlyMap<PreTerm, readonly number[]>;
  /** The type that is expected of each subterm, if coercions were needed. */
  readonly expected?: ReadonlyMap<PreTerm, Typ>;
  readonly coercions?: Coercions;
  /** The base types that may stand for others here, since a coercion may be inserted where we cannot see it. */
  readonly coercible?: ReadonlyMap<Entry, unknown>;
  readonly typeVariables: ReadonlyMap<string, TFree>;
  readonly contextTypeVariables: ReadonlyMap<string, TFree>;
  readonly isPresumed: boolean;
  readonly isTooLarge: boolean;
  readonly clash?: Clash;
  readonly ambiguity?: Ambiguous;
}

/** More subterms get an index. */
const MAX_SEARCHED = 200;

export class Elaboration {
  private indexes?: Map<PreTerm, number>;
  private freezer?: (type: Typ) => Typ;
  private builder?: TermBuilder;

  constructor(private readonly solution: Solution) {}

  get scope(): NameScope {
    return this.solution.scope;
  }

  /** The first place where the types do not fit. */
  get clash(): Clash | undefined {
    return this.solution.clash;
  }

  /** A phrase that has several parses with a type. */
  get ambiguity(): Ambiguous | undefined {
    return this.solution.ambiguity;
  }

  /** As they were parsed, each before its parts. Those of the parses that do not fit are left out. */
  get subterms(): readonly PreTerm[] {
    return this.solution.subterms;
  }

  /** Those that the statement mentions or invents, and that its context does not fix. */
  get typeVariables(): ReadonlyMap<string, TFree> {
    return this.solution.typeVariables;
  }

  get contextTypeVariables(): ReadonlyMap<string, TFree> {
    return this.solution.contextTypeVariables;
  }

  /** What the command fixes, binds or defines. */
  get declared(): ReadonlyMap<Entry, Typ> {
    const { declared } = this.solution;
    return declared.size === 0
      ? declared
      : new Map([...declared].map(([entry, type]) => [entry, this.frozen(type)]));
  }

  /** The other variables; of a specification, those of its last equation. */
  get freeNames(): Iterable<string> {
    return this.solution.frees.keys();
  }

  typeOfFree(name: string): Typ {
    return this.frozen(this.solution.frees.get(name) ?? unknown());
  }

  /** Whether its types rest on one that we only presume. */
  get isPresumed(): boolean {
    return this.solution.isPresumed;
  }

  /** Whether a type that went into it is beyond the bounds, and so unknown. */
  get isTooLarge(): boolean {
    return this.solution.isTooLarge;
  }

  /** Whether each phrase has just one parse that fits. */
  get isSettled(): boolean {
    return !this.clash && [...this.solution.chosen.values()].every(({ length }) => length === 1);
  }

  /** Before any coercion. */
  typeOf(node: PreTerm | Binder): Typ | undefined {
    const type = this.solvedType(node);
    return type && this.frozen(type);
  }

  /** The first subterm within a range, but for a `Trueprop`. */
  outermostAt({ start, end }: TextRange): PreTerm | undefined {
    return this.subterms.find((term) => start <= term.start && term.end <= end && !isJudgment(term));
  }

  /** Those of the parses of a phrase that fit, or all if types do not tell. */
  fitting(alternatives: readonly PreTerm[]): readonly PreTerm[] {
    for (const [term, indexes] of this.solution.chosen)
      if (term.kind === 'ambiguous' && term.alternatives === alternatives)
        return indexes.map((index) => alternatives[index]);
    return alternatives;
  }

  /** With its coercions. After a clash it is not well typed. */
  termOf(root: PreTerm): Term {
    return (this.builder ??= new TermBuilder(this.solved())).build(root);
  }

  /** What was written for a part of such a term. An application to some of its arguments has nothing of its own. */
  sourceOf(term: Term): PreTerm | undefined {
    return this.builder?.sources.get(term);
  }

  private solved(): Solved {
    const { scope, chosen, expected, coercions } = this.solution;
    return {
      scope,
      chosen,
      coercions,
      typeOf: (node) => this.typeOf(node) ?? unknown(),
      expectedOf: (node) => (expected?.has(node) ? this.frozen(expected.get(node)!) : undefined),
    };
  }

  private solvedType(node: PreTerm | Binder): Typ | undefined {
    const { subterms, types, binders } = this.solution;
    if (!('kind' in node)) return binders.get(node);
    if (node.kind === 'bound') return binders.get(node.binder);
    if (subterms.length <= MAX_SEARCHED) return types[subterms.lastIndexOf(node)];
    this.indexes ??= new Map(subterms.map((term, at) => [term, at]));
    return types[this.indexes.get(node) ?? -1];
  }

  /** For another type of the same inference. */
  frozen(type: Typ): Typ {
    return (this.freezer ??= freezer(this.solution.coercible))(type);
  }
}

/** Makes schemes of solved types. They share their variables, and no longer change with the solver's. */
export function freezer(coercible?: Solution['coercible']): (type: Typ) => Typ {
  let copies: Map<Typ, Typ> | undefined;
  const copyOf = (leaf: TVar | TFree): Typ => {
    if (leaf.kind === 'TFree') return leaf;
    return (copies ??= new Map()).get(leaf) ?? copies.set(leaf, tvar(leaf.sort, leaf.unknown)).get(leaf)!;
  };
  return (type) => {
    const copy = mapLeaves(type, copyOf);
    return coercible ? withoutGuesses(type, copy, coercible, false) : copy;
  };
}

/** What was declared stays; what was inferred may be off by a coercion. */
function withoutGuesses(
  original: Typ,
  copy: Typ,
  coercible: ReadonlyMap<Entry, unknown>,
  inferred: boolean,
): Typ {
  const type = resolved(original);
  inferred ||= type !== original;
  if (copy.kind !== 'Type' || type.kind !== 'Type') return copy;
  if (inferred && coercible.has(copy.entry)) return unknown();
  return applied(
    copy.entry,
    copy.args.map((arg, at) => withoutGuesses(type.args[at], arg, coercible, inferred)),
  );
}
