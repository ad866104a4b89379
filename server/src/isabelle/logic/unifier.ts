import type { Budget } from '../inner/bounds';
import type { Term } from '../inner/term';
import { type TypeApp, resolved, type Typ, type TVar } from './typ';

/** Binds variables, and can take bindings back. Sorts are checked afterwards. */
export class Unifier {
  private readonly trail: TVar[] = [];

  constructor(
    readonly budget: Budget,
    /** Two types that count as equal though they differ. */
    private readonly tolerates?: (a: Typ, b: Typ) => boolean,
  ) {}

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!.value = undefined;
  }

  /** Changes nothing if it fails. */
  unify(a: Typ, b: Typ, cause?: Term): boolean {
    const { mark } = this;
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

  private equate(one: Typ, other: Typ, cause: Term | undefined, depth: number): boolean {
    const a = resolved(one);
    const b = resolved(other);
    if (a === b) return true;
    this.budget.spend(depth);
    // The variable stays in the chain, so that the first cause can be found.
    if (b.kind === 'TVar') return this.bind(b, a.kind === 'TVar' ? a : one, cause);
    if (a.kind === 'TVar') return this.bind(a, other, cause);
    if (a.kind === 'TFree' && b.kind === 'TFree') return a.name === b.name || a.invented || b.invented;
    if (a.kind === 'TFree' || b.kind === 'TFree' || a.entry !== b.entry) return !!this.tolerates?.(a, b);
    for (let index = 0; index < a.args.length; index++)
      if (!this.equate(a.args[index], b.args[index], cause, depth + 1)) return false;
    return true;
  }

  private bind(variable: TVar, value: Typ, cause: Term | undefined): boolean {
    const type = resolved(value);
    if (type.kind === 'Type' && this.occurs(variable, type, 0)) return !!this.tolerates?.(variable, type);
    variable.value = type;
    variable.cause = (value.kind === 'TVar' && value.value && value.cause) || cause;
    this.trail.push(variable);
    return true;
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
