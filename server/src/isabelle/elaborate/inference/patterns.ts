// The types of the abbreviations that `let` and `(is …)` bind, from the term that they are matched with.
import type { Term } from '../../inner/term';
import type { Constraints } from './constraints';
import { pureType, resolved, type Typ } from '../../logic/typ';

export function withoutJudgment(term: Term): Term {
  const isJudgment =
    term.kind === 'application' && term.head.kind === 'constant' && term.head.name === 'Trueprop';
  return isJudgment ? term.args[0] : term;
}

function spineOf(term: Term): Term[] {
  if (term.kind === 'constraint') return spineOf(term.term);
  return term.kind === 'application' ? [...spineOf(term.head), ...term.args] : [term];
}

/** The subject has been inferred. Where the two differ, as with an abbreviation, the types stay unknown. */
export function matchPattern(
  constraints: Constraints,
  pattern: Term,
  subject: Term,
  isStated: boolean,
): void {
  const { unifier, terms, types } = constraints;
  const type = constraints.typeOf(pattern);
  const typeOf = new Map(terms.map((term, at) => [term, types[at]]));
  const equate = (a: Term, b: Term): boolean =>
    typeOf.has(a) && typeOf.has(b) && unifier.unify(typeOf.get(a)!, typeOf.get(b)!);
  const match = (part: Term, term: Term): void => {
    if (part.kind === 'abstraction' && term.kind === 'abstraction') return match(part.body, term.body);
    const [[head, ...args], [other, ...others]] = [spineOf(part), spineOf(term)];
    if (!('binding' in head) || !('binding' in other) || head.kind === 'schematic') return;
    if (head.binding?.entry === other.binding?.entry && args.length === others.length && equate(head, other))
      args.forEach((arg, at) => match(arg, others[at]));
  };
  const isProposition = (one: Typ): boolean => one.kind === 'Type' && one.entry === pureType('prop');
  const whole = isProposition(resolved(type)) ? subject : withoutJudgment(subject);
  // Until its parse is chosen, a proposition does not show whether it is a formula.
  const isHidden = isStated && (subject.kind === 'ambiguous' || subject.kind === 'opaque');
  if (!isHidden && equate(pattern, whole)) match(pattern, whole);
}
