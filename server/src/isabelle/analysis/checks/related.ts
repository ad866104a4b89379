import { type Item, rangeOf, type TheoryInContext } from '../../semantics/names';
import type { Related } from '../../text/problem';

/** A link to a declaration that is in sight of `span`. None for what is built in. */
export function linkTo(context: TheoryInContext, span: number, item: Item, message: string): Related[] {
  const { theory, command, offset, length } = item;
  if (theory === context.summary.theory) return [{ ...rangeOf(context, item, span), message }];
  if (theory.id === '') return [];
  return [{ start: offset, end: offset + length, message, elsewhere: { theory, command } }];
}
