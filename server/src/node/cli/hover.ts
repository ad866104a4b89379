import { hoverIn } from '../../workspace/queries/hover';
import { NoAnswer, printAnswer } from './answer';
import { type Invocation, UsageError } from './options';
import { placeOf, queryAt } from './position';

export async function hover(invocation: Invocation): Promise<void> {
  if (invocation.operands.length !== 1) throw new UsageError('hover needs one FILE:LINE:COLUMN');
  const [position] = invocation.operands;
  const { snapshot, document, offset, gaps } = await queryAt(invocation, position);
  const found = await hoverIn(snapshot, document, offset);
  if (!found) throw new NoAnswer(`${position}: nothing is known about this place`);
  const { plain: text, markdown } = found.content;
  const json = { ...placeOf(document.uri, document.rangeOf(found.range)), text, markdown };
  await printAnswer(invocation, { json, text: `${text}\n`, gaps: gaps() });
}
