// The type of `\<dots>`, where it follows from the text.
import type { Term } from '../../inner/term';
import { isFunction, substituted, type Typ, unknown } from '../../logic/typ';
import type { Elaboration } from '../inference/elaboration';
import { withoutJudgment } from '../inference/patterns';

/** These only swap or rename a relation. Other abbreviations may hide another last argument. */
const RELATIONS = /^(greater|greater_eq|subset|subset_eq|supset|supset_eq|iff)$/;

/** Of the last argument of what a command states. */
export function lastArgumentType(elaboration: Elaboration, proposition: Term): Typ {
  const formula = withoutJudgment(proposition);
  if (formula === proposition || formula.kind !== 'application' || formula.head.kind !== 'constant')
    return unknown();
  const { head, args } = formula;
  if (!head.binding || (head.binding.entry.kind === 'abbreviation' && !RELATIONS.test(head.name)))
    return unknown();
  // The parameter's type rather than the argument's, which may have been coerced.
  let type = elaboration.typeOf(head) ?? unknown();
  for (let count = 1; count < args.length && isFunction(type); count++) type = type.args[1];
  return isFunction(type) ? substituted(type.args[0], elaboration.contextTypeVariables, unknown) : unknown();
}
