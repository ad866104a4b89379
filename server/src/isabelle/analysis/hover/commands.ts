import { shifted } from '../../text/ranges';
import { decode } from '../../symbols/codec';
import { commandHelp, kindHelp } from '../help/commands';
import { code, line } from '../markup';
import type { HoverContext, HoverSection } from './section';

export function commandHover({ theory, offset }: HoverContext): HoverSection | undefined {
  const { tokens, start } = theory.passageAt(offset);
  const token = tokens.indexAt(offset - start);
  const keyword = tokens.keyword(token);
  const help = keyword && (commandHelp(keyword.name) ?? kindHelp(keyword.kind));
  if (!help) return undefined;
  const content = line(code(decode(keyword.name, theory.symbols)), ' – ', help);
  return { range: shifted(tokens.range(token), start), content };
}
