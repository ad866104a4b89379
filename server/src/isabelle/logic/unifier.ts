// Order-sorted unification of types.
import type { Budget } from '../inner/bounds';
import type { Term as PreTerm } from '../inner/term';
import type { Entry } from '../names/summary';
import type { SortAlgebra } from './signature';
import { resolved, type Sort, type TFree, type TVar, type Typ, type TypeApp } from './typ';

/** A type that is not of a class. */
export interface SortFailure {
  readonly type: TFree | TypeApp;
  readonly wanted: Entry;
  /** The variable whose sort asks for that. */
  readonly variable: TVar;
}

export interface Leniency {
  /** Two types that count as equal though they differ. */
  equates(a: Typ, b: Typ): boolean;
  /** A type that counts as being of a class though the algebra does not say so. */
  admits(type: TFree | TypeApp, wanted: Entry): boolean;
}

/** Binds variables, and can take bindings back. */
export class Unifier {
  /** Why the last unification failed, if it was for a sort. */
  sortFailure?: SortFailure;
  /** How often a type was taken to be of a class only because it may be. */
  guesses = 0;
  /** The variables that got a value or a class, each with its sort before. */
  private readonly trail: TVar[] = [];
  private readonly sorts: Sort[] = [];

  constructor(
    readonly budget: Budget,
    readonly algebra: SortAlgebra,
    private readonly leniency: Leniency,
  ) {}

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) {
      const variable = this.trail.pop()!;
      variable.sort = this.sorts.pop()!;
      variable.value = undefined;
    }
  }

  /** Changes nothing if it fails. */
  unify(a: Typ, b: Typ, cause?: PreTerm): boolean {
    const { mark } = this;
    this.sortFailure = undefined;
    const succeeded = this.equate(a, b, cause, 0);
    if (!succeeded) this.undo(mark);
    return succeeded;
  }

  /** Visits the parts of a type from left to right, but nothing within a ground one. */
  forEachPart(part: Typ, visit: (type: Typ) => void, depth = 0): void {
    this.budget.spend(depth);
    const type = resolved(part);
    visit(type);
    if (type.kind === 'Type' && !type.ground)
      for (const arg of type.args) this.forEachPart(arg, visit, depth + 1);
  }

  private equate(one: Typ, other: Typ, cause: PreTerm | undefined, depth: number): boolean {
    const a = resolved(one);
    const b = resolved(other);
    if (a === b) return true;
    this.budget.spend(depth);
    // The variable stays in the chain, so that the first cause can be found.
    if (b.kind === 'TVar') return this.bind(b, a.kind === 'TVar' ? a : one, cause);
    if (a.kind === 'TVar') return this.bind(a, other, cause);
    if (a.kind === 'TFree' && b.kind === 'TFree') return a.name === b.name || mayBe(a, b) || mayBe(b, a);
    if (a.kind === 'TFree' || b.kind === 'TFree' || a.entry !== b.entry) return this.leniency.equates(a, b);
    for (let index = 0; index < a.args.length; index++)
      if (!this.equate(a.args[index], b.args[index], cause, depth + 1)) return false;
    return true;
  }

  private bind(variable: TVar, value: Typ, cause: PreTerm | undefined): boolean {
    const type = resolved(value);
    if (type.kind === 'Type' && this.occurs(variable, type, 0)) return this.leniency.equates(variable, type);
    for (const wanted of variable.sort) if (!this.meet(type, wanted, variable, 0)) return false;
    this.record(variable);
    variable.value = type;
    variable.cause = (value.kind === 'TVar' && value.value && value.cause) || cause;
    return true;
  }

  /** Makes a type be of a class. */
  private meet(part: Typ, wanted: Entry, variable: TVar, depth: number): boolean {
    this.budget.spend(depth);
    const type = resolved(part);
    if (type.kind === 'Type') {
      const sorts = this.algebra.arityOf(type.entry, wanted);
      if (sorts) {
        for (let at = 0; at < sorts.length && at < type.args.length; at++)
          for (const one of sorts[at]) if (!this.meet(type.args[at], one, variable, depth + 1)) return false;
        return true;
      }
    } else if (this.implies(type.sort, wanted)) return true;
    else if (type.kind === 'TVar') {
      this.record(type);
      type.sort = [...type.sort, wanted];
      return true;
    }
    if ((type.kind === 'TFree' && type.sortIs === 'unknown') || this.leniency.admits(type, wanted)) {
      this.guesses++;
      return true;
    }
    this.sortFailure = { type, wanted, variable };
    return false;
  }

  private implies(sort: Sort, wanted: Entry): boolean {
    for (const own of sort) if (this.algebra.isSubclass(own, wanted)) return true;
    return false;
  }

  private record(variable: TVar): void {
    this.trail.push(variable);
    this.sorts.push(variable.sort);
  }

  private occurs(variable: TVar, { args, ground }: TypeApp, depth: number): boolean {
    if (ground) return false;
    this.budget.spend(depth);
    for (const arg of args) {
      const type = resolved(arg);
      if (type === variable || (type.kind === 'Type' && this.occurs(variable, type, depth + 1))) return true;
    }
    return false;
  }
}

/** Whether an invented type variable may be the other, under the name that Isabelle gave it. */
function mayBe(one: TFree, other: TFree): boolean {
  if (!one.invented || one.isPresumed) return one.isPresumed;
  return other.invented ? one.invented === 'locale' : other.name.length <= "'a".length;
}
