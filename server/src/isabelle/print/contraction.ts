// Puts abbreviations for what they stand for, from the outside in, until none applies.
import type { Contraction } from '../elaborate/facts/library';
import { Instantiation } from '../logic/matching';
import type { SortAlgebra } from '../logic/signature';
import { stripComb, type Term } from '../logic/term';
import type { Typ } from '../logic/typ';
import { grouped } from '../text/grouped';

/** Abbreviations may undo each other. */
const MAX_STEPS = 2000;

/** What a term must have in common with a pattern. Empty if that may match any head. */
function keyOf(term: Term): string {
  const { head, args } = stripComb(term);
  if (head.kind === 'Abs' || head.kind === 'Var' || head.kind === 'Bound') return '';
  return `${'name' in head ? head.name : head.kind} ${args.length}`;
}

export class Contractor {
  private readonly rules: ReadonlyMap<string, readonly Contraction[]>;

  /** The first that matches wins. */
  constructor(
    contractions: readonly Contraction[],
    private readonly algebra: SortAlgebra,
  ) {
    this.rules = grouped(contractions, ({ pattern }) => keyOf(pattern));
  }

  contract(root: Term): Term {
    let steps = 0;
    const atTop = (term: Term, bounds: readonly Typ[]): Term | undefined => {
      for (const { pattern, short } of this.rules.get(keyOf(term)) ?? []) {
        if ((pattern.kind === 'Abs') !== (term.kind === 'Abs')) continue;
        const instantiation = new Instantiation(this.algebra, bounds);
        if (instantiation.match(pattern, term) && steps++ < MAX_STEPS) return instantiation.applyTo(short);
      }
      return undefined;
    };
    const below = (term: Term, bounds: readonly Typ[]): Term => {
      if (term.kind === 'Abs') {
        const body = visit(term.body, [term.type, ...bounds]);
        return body === term.body ? term : { ...term, body };
      }
      if (term.kind !== 'App') return term;
      const [fun, arg] = [visit(term.fun, bounds), visit(term.arg, bounds)];
      return fun === term.fun && arg === term.arg ? term : { kind: 'App', fun, arg };
    };
    const visit = (term: Term, bounds: readonly Typ[]): Term => {
      const outer = atTop(term, bounds) ?? term;
      const inner = below(outer, bounds);
      return inner === outer ? outer : visit(inner, bounds);
    };
    return visit(root, []);
  }
}
