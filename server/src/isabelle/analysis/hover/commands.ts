import { commandHelp, kindHelp } from '../help/commands';
import { decode } from '../../symbols/codec';
import { code, line } from '../markup';
import type { HoverContext, HoverSection } from './section';

export function commandHover({
  theory: { tokens, symbols },
  offset,
}: HoverContext): HoverSection | undefined {
  const token = tokens.indexAt(offset);
  const keyword = tokens.keyword(token);
  const help = keyword && (commandHelp(keyword.name) ?? kindHelp(keyword.kind));
  if (!help) return undefined;
  return { range: tokens.range(token), content: line(code(decode(keyword.name, symbols)), ' – ', help) };
}
