// What the steps of a proof so far say of its variables, its type variables and its interpretations.
import type { TFree, Typ } from '../../logic/typ';
import type { Effect } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Morphisms, Scheme } from '../inference/elaborator';
import type { Context } from '../inference/store';
import { ELABORATOR } from '../signature/constants';

/** The name of `\<dots>`. */
const DOTS = '?dddot';
const MAX_UNREMEMBERED_STEPS = 16;

/** What one step adds or changes. */
export interface Addition {
  readonly variables?: ReadonlyMap<string, Typ>;
  /** The type of `\<dots>`, which few steps ask for. */
  readonly lastArgument?: () => Typ;
  readonly isPresumed?: boolean;
  readonly typeVariables?: ReadonlyMap<string, TFree>;
  readonly morphisms?: Morphisms;
  readonly coercions?: readonly Effect[];
}

/** The same object while none of the steps changes. */
export class ProofContext {
  /** All that any context with the same start has among its variables. No other name is searched for. */
  private readonly names: Set<string>;
  /** What was searched for from here, which ends the search from a later step. */
  private found?: Map<string, Scheme | null>;

  constructor(
    readonly typeVariables: ReadonlyMap<string, TFree>,
    readonly morphisms?: Morphisms,
    readonly coercions?: readonly Effect[],
    private readonly earlier?: ProofContext,
    private readonly added: Addition = {},
  ) {
    this.names = earlier?.names ?? new Set([DOTS]);
    if (added.variables) for (const name of added.variables.keys()) this.names.add(name);
  }

  with(added: Addition): ProofContext {
    const {
      typeVariables = this.typeVariables,
      morphisms = this.morphisms,
      coercions = this.coercions,
    } = added;
    return new ProofContext(typeVariables, morphisms, coercions, this, added);
  }

  readonly typeOfVariable = (name: string): Scheme | undefined => {
    if (!this.names.has(name)) return undefined;
    let scheme = this.own(name);
    let steps = 0;
    for (let at = this.earlier; at && scheme === undefined; at = at.earlier, steps++) scheme = at.own(name);
    if (steps > MAX_UNREMEMBERED_STEPS) (this.found ??= new Map()).set(name, scheme ?? null);
    return scheme ?? undefined;
  };

  /** What a statement is inferred in. */
  at(scope: NameScope, typeOfParameter?: Context['typeOfParameter']): Context {
    const { typeVariables, morphisms, coercions, typeOfVariable } = this;
    return {
      scope,
      elaborator: ELABORATOR,
      typeVariables,
      morphisms,
      coercions,
      typeOfVariable,
      typeOfParameter,
    };
  }

  /** Null if it is known that no step says anything of it. */
  private own(name: string): Scheme | null | undefined {
    const { variables, lastArgument, isPresumed } = this.added;
    const type = (name === DOTS ? lastArgument?.() : undefined) ?? variables?.get(name);
    return type ? { type, isPresumed } : this.found?.get(name);
  }
}
