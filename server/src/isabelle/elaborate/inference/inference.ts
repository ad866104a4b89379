// The types of one statement: constraints are solved, with coercions if need be, and what stays open gets a name.
import { TooComplex } from '../../inner/bounds';
import type { Term } from '../../inner/term';
import type { Entry } from '../../names/summary';
import { type Chosen, settle } from './choices';
import { instanceOf, lacksArithmetic } from '../context/classes';
import { SubtypeSolver } from './coercions';
import { Constraints } from './constraints';
import { mayHaveHiddenConstants } from '../context/directives';
import type { Clash, Coercions } from './elaborator';
import type { Mode, Context } from './store';
import {
  applied,
  causeOf,
  type Sort,
  inventedName,
  mapLeaves,
  type TFree,
  tfree,
  resolved,
  type Typ,
  unknown,
  tvar,
} from '../../logic/typ';

/** States the constraints of a statement. It is run once for each way of solving them that is tried. */
export type Constrain<T> = (constraints: Constraints) => T;

export class Inference<T = unknown> {
  clash?: Clash;
  /** The base types that may stand for others here, since a coercion may be inserted where we cannot see it. */
  private doubtful?: ReadonlyMap<Entry, unknown>;
  private needsCoercion = false;
  readonly constraints: Constraints;
  readonly result: T;

  constructor(
    context: Context,
    constrain: Constrain<T>,
    mode: Mode,
    private readonly coercions: Coercions | undefined,
    readonly chosen: Chosen = new Map(),
  ) {
    const constraints = (this.constraints = new Constraints(context, mode));
    const { unifier, sorted, subtypings } = constraints;
    this.result = constrain(constraints);
    settle(constraints, 0, chosen);
    const failed =
      mode.coerces && new SubtypeSolver(context.scope, coercions!, unifier, sorted).solve(subtypings);
    if (failed) constraints.fail({ term: failed.term, found: failed.lower, expected: failed.upper });
    const own = context.typeVariables.get("'a");
    if (constraints.classVariables.length > 0) this.markUnknown(constraints.unknowns);
    for (const type of constraints.classVariables.map(resolved))
      if (own && type.kind === 'TVar' && !type.unknown) unifier.unify(type, { ...own, invented: true });
    for (const { type, term } of sorted) this.require(type, type.sort, term, 0);
    this.clash = constraints.clash;
    this.markUnknown(this.clash ? constraints.types : constraints.unknowns);
  }

  /** Undefined if the types grow beyond the bounds. */
  static of<T>(context: Context, constrain: Constrain<T>, lenient = false): Inference<T> | undefined {
    const coercions = context.elaborator.coercionsAt(context.scope);
    try {
      const plain = new Inference(context, constrain, { lenient }, coercions);
      if (!coercions || (!plain.clash && !plain.needsCoercion)) return plain;
      // If it fits with no regard to the direction of coercions, its shape is right.
      const rough = new Inference(
        context,
        constrain,
        { lenient, tolerates: tolerance(coercions) },
        undefined,
      );
      if (rough.clash && !coercions.incomplete) return rough;
      const exact = new Inference(context, constrain, { lenient, coerces: true }, coercions, rough.chosen);
      const isSure = !coercions.incomplete && coercions.irregular.size === 0 && !exact.doubtful;
      if (!exact.clash || (isSure && !exact.clash.missingClass)) return exact;
      rough.clash = undefined;
      rough.doubtful = coercions.supertypes;
      rough.markUnknown(rough.constraints.types);
      return rough;
    } catch (error) {
      if (error instanceof TooComplex) return undefined;
      throw error;
    }
  }

  /** Fixes the variables that are left in these types, in order. */
  nameVariables(types: readonly Typ[]): void {
    const { unifier, reader, context } = this.constraints;
    const isUsed = (name: string): boolean => reader.names.has(name) || context.typeVariables.has(name);
    const { scope } = context;
    // Only a statement outside all proofs and locales has all its constraints in its own text.
    const isPresumed = (): boolean =>
      !!(scope.locals.outer?.step ?? scope.locale) || mayHaveHiddenConstants(scope);
    const invent = (type: Typ): void => {
      if (type.kind !== 'TVar' || type.unknown) return;
      const name = inventedName(isUsed);
      reader.names.set(name, (type.value = tfree(name, type.sort, true, isPresumed())));
    };
    try {
      for (const type of types) unifier.forEachPart(type, invent);
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
    }
  }

  /** The type variables that the statement fixes. */
  get typeVariables(): ReadonlyMap<string, TFree> {
    return this.constraints.reader.names;
  }

  /** A type of this inference as a scheme. `copies` lets several share their variables. */
  kept(type: Typ, copies = new Map<Typ, Typ>()): Typ {
    const copy = mapLeaves(type, (leaf) => {
      if (leaf.kind === 'TFree') return leaf;
      return copies.get(leaf) ?? copies.set(leaf, tvar(leaf.sort, leaf.unknown)).get(leaf)!;
    });
    return this.doubtful ? this.blurred(type, copy) : copy;
  }

  /** What was declared stays; what was inferred may be off by a coercion. */
  private blurred(original: Typ, copy: Typ, inferred = false): Typ {
    const type = resolved(original);
    inferred ||= type !== original;
    if (copy.kind !== 'Type' || type.kind !== 'Type') return copy;
    if (inferred && this.doubtful!.has(copy.entry)) return unknown();
    return applied(
      copy.entry,
      copy.args.map((arg, at) => this.blurred(type.args[at], arg, inferred)),
    );
  }

  private markUnknown(types: readonly Typ[]): void {
    const { coercions } = this;
    const mark = (type: Typ): void => {
      if (type.kind === 'TVar') type.unknown = true;
      else if (
        type.kind === 'Type' &&
        types === this.constraints.unknowns &&
        coercions?.supertypes.has(type.entry)
      )
        this.doubtful = coercions.supertypes;
    };
    for (const type of types) this.constraints.unifier.forEachPart(type, mark);
  }

  private require(part: Typ, sort: Sort, term: Term, depth: number): void {
    const { constraints } = this;
    const { scope } = constraints.context;
    constraints.unifier.budget.spend(depth);
    const type = resolved(part);
    for (const wanted of sort) {
      if (type.kind === 'TVar' && !type.sort.includes(wanted)) type.sort = [...type.sort, wanted];
      if (type.kind !== 'Type') continue;
      const sorts = instanceOf(scope, type.entry, wanted);
      if (sorts) type.args.forEach((arg, at) => this.require(arg, sorts[at] ?? [], term, depth + 1));
      else if (constraints.mode.tolerates?.(type, type)) continue;
      else if (depth === 0 && lacksArithmetic(scope, type.entry, wanted))
        constraints.fail({
          term,
          found: type,
          missingClass: wanted,
          foundFrom: causeOf(part),
        });
      else this.needsCoercion ||= !!this.coercions?.supertypes.has(type.entry);
    }
  }
}

function tolerance({ supertypes, irregular }: Coercions): Mode['tolerates'] {
  const isIn = (types: { has(entry: Entry): boolean }, type: Typ): boolean =>
    type.kind === 'Type' && types.has(type.entry);
  return (a, b) => (isIn(supertypes, a) && isIn(supertypes, b)) || isIn(irregular, a) || isIn(irregular, b);
}
