// The types of one statement: constraints are solved, with coercions if need be, and what stays open gets a name.
import { isDeclaringLocale } from '../context/places';
import { bounded } from '../../inner/bounds';
import type { Ambiguous } from '../../inner/term';
import { inventedName, resolved, type TFree, tfree, type Typ } from '../../logic/typ';
import type { Entry } from '../../names/summary';
import { openingOf } from '../../names/openness';
import type { Trust } from '../context/trust';
import { type Chosen, settle } from './choices';
import { Constraints } from './constraints';
import { Elaboration, freezer, type Solution } from './elaboration';
import type { Clash, Coercions } from './elaborator';
import type { Context, Mode } from './store';
import { SubtypeSolver } from './subtypes';

/** States the constraints of a statement. It is run once for each way of solving them that is tried. */
export type Constrain<T> = (constraints: Constraints) => T;

const NO_CHOICES: Solution['chosen'] = new Map();

export class Inference<T = unknown> {
  clash?: Clash;
  ambiguity?: Ambiguous;
  private coercible?: Solution['coercible'];
  readonly constraints: Constraints;
  readonly result: T;

  private constructor(
    context: Context,
    constrain: Constrain<T>,
    mode: Mode,
    private readonly coercions: Coercions | undefined,
    private chosen?: Chosen,
  ) {
    const constraints = (this.constraints = new Constraints(context, mode));
    const { unifier, subtypings } = constraints;
    this.result = constrain(constraints);
    if (constraints.choices.length > 0) this.ambiguity = settle(constraints, (this.chosen ??= new Map()));
    const failed = mode.coerces && new SubtypeSolver(coercions!, unifier).solve(subtypings);
    if (failed) constraints.mismatch(failed.term, failed.lower, failed.upper);
    if (constraints.isFragment) this.markUnknown(constraints.types);
    const own = context.typeVariables.get("'a");
    if (constraints.classVariables.length > 0) this.markUnknown(constraints.unknowns);
    if (own) for (const type of constraints.classVariables) this.improve(resolved(type), own);
    this.clash = constraints.clash;
    this.markUnknown(this.clash ? constraints.types : constraints.unknowns);
  }

  /** Undefined if the types grow beyond the bounds. */
  static of<T>(context: Context, constrain: Constrain<T>, trust: Trust = 'all'): Inference<T> | undefined {
    const coercions = context.elaborator.coercionsAt(context.scope, context.coercions);
    return bounded(() => {
      let mode: Mode = { trust };
      let plain = new Inference(context, constrain, mode, coercions);
      const { hasLateSorts, names } = plain.constraints.reader;
      if (plain.clash && hasLateSorts)
        plain = new Inference(context, constrain, (mode = { trust, sorts: names }), coercions);
      if (!coercions || !plain.clash) return plain;
      const local = new Inference(context, constrain, { ...mode, local: coercions }, coercions);
      if (!local.clash) return local;
      // If it fits with no regard to the direction of coercions, its shape is right.
      const rough = new Inference(
        context,
        constrain,
        { ...mode, tolerates: tolerance(coercions) },
        undefined,
      );
      if (rough.clash && !coercions.incomplete) return rough;
      const exact = new Inference(context, constrain, { ...mode, coerces: true }, coercions, rough.chosen);
      const isSure = !coercions.incomplete && coercions.irregular.size === 0 && !exact.coercible;
      if (!exact.clash || isSure) return exact;
      rough.clash = undefined;
      rough.coercible = coercions.supertypes;
      rough.markUnknown(rough.constraints.types);
      return rough;
    });
  }

  /** Within a class, an operation is at the class's own type unless it is at another, or needs a further class. */
  private improve(type: Typ, own: TFree): void {
    const { unifier } = this.constraints;
    const { mark } = unifier;
    if (type.kind !== 'TVar' || type.unknown || !unifier.unify(type, own)) return;
    unifier.undo(mark);
    unifier.unify(type, { ...own, invented: 'locale', isPresumed: true });
  }

  /** Fixes the variables that are left in these types, in order. No error rests on names in an `unsure` order. */
  nameVariables(types: readonly Typ[], order: 'sure' | 'unsure' = 'sure'): void {
    const { unifier, reader, context } = this.constraints;
    const isUsed = (name: string): boolean => reader.names.has(name) || context.typeVariables.has(name);
    const origin = isDeclaringLocale(context.scope) ? 'locale' : 'statement';
    // A constant that we do not see may have decided it.
    let isPresumed: boolean | undefined = order === 'unsure' || undefined;
    const invent = (type: Typ): void => {
      if (type.kind !== 'TVar' || type.unknown) return;
      const name = inventedName(isUsed);
      reader.names.set(
        name,
        (type.value = tfree(
          name,
          type.sort,
          origin,
          (isPresumed ??= !!openingOf(context.scope, 'constant')),
        )),
      );
    };
    bounded(() => types.forEach((type) => unifier.forEachPart(type, invent)));
  }

  /** In the order in which Isabelle names type variables. */
  get leafTypes(): Typ[] {
    const { terms, types, firstPattern } = this.constraints;
    return types.filter((_, at) => at < firstPattern && terms[at].kind !== 'application');
  }

  /** The type variables that the statement fixes. */
  get typeVariables(): ReadonlyMap<string, TFree> {
    return this.constraints.reader.names;
  }

  /** Types of this inference as schemes, which share their variables. */
  kept(types: readonly Typ[]): Typ[] {
    return types.map(freezer(this.coercible));
  }

  /** `declared` are the types of what the statement declares. */
  elaboration(declared: ReadonlyMap<Entry, Typ> = new Map()): Elaboration {
    const { context, terms, types, binders, frees, subtypings, reader } = this.constraints;
    return new Elaboration({
      scope: context.scope,
      subterms: terms,
      types,
      binders,
      declared,
      frees,
      chosen: this.chosen ?? NO_CHOICES,
      expected:
        subtypings.length > 0 ? new Map(subtypings.map(({ term, upper }) => [term, upper])) : undefined,
      coercions: this.coercions,
      coercible: this.coercible,
      typeVariables: reader.names,
      contextTypeVariables: context.typeVariables,
      isPresumed: this.constraints.isPresumed,
      isTooLarge: this.constraints.isTooLarge,
      clash: this.clash,
      ambiguity: this.ambiguity,
    });
  }

  /** Whatever is still open in these types is unknown. */
  markUnknown(types: readonly Typ[]): void {
    if (types.length === 0) return;
    const supertypes = types === this.constraints.unknowns ? this.coercions?.supertypes : undefined;
    const mark = (type: Typ): void => {
      if (type.kind === 'TVar') type.unknown ||= true;
      else if (type.kind === 'Type' && supertypes?.has(type.entry)) this.coercible = supertypes;
    };
    for (const type of types) this.constraints.unifier.forEachPart(type, mark);
  }
}

function tolerance({ supertypes, irregular }: Coercions): Mode['tolerates'] {
  const isIn = (types: { has(entry: Entry): boolean }, type: Typ): boolean =>
    type.kind === 'Type' && types.has(type.entry);
  return (a, b) => (isIn(supertypes, a) && isIn(supertypes, b)) || isIn(irregular, a) || isIn(irregular, b);
}

/** Undefined if the types clash: a declaration that is wrong tells nothing. */
export function soundInference<T>(context: Context, constrain: Constrain<T>): Inference<T> | undefined {
  let inference = Inference.of(context, constrain);
  if (inference?.clash?.sortFailure) inference = Inference.of(context, constrain, 'closed');
  return inference?.clash ? undefined : inference;
}
