import { antiquotationAt } from '../../outer/antiquotations';
import { contextAt } from '../../outer/context';
import { symbolStart } from '../../symbols/scan';
import type { TextRange } from '../../text/ranges';
import { atOption, hostOf, wordAt } from '../help/antiquotation-parts';
import { antiquotationHelp, antiquotationOptions } from '../help/antiquotations';
import { code, line } from '../markup';
import type { HoverContext, HoverSection } from './section';

export function antiquotationHover({ theory, offset }: HoverContext): HoverSection | undefined {
  const { text, symbols } = theory;
  const start = symbolStart(text, offset);
  const { language, antiquotation: around, end } = contextAt(theory, start);
  const found =
    language === 'antiquotation' ? around : hostOf(language) && antiquotationAt(text, start, end, symbols);
  const host = hostOf(language === 'antiquotation' ? around?.host : language);
  if (!found || !host) return undefined;
  const section = (range: TextRange, name: string, help: string | undefined): HoverSection | undefined =>
    help === undefined ? undefined : { range, content: line(code(name), ' – ', help) };
  if (offset < found.nameRange.end) {
    if (found.name === 'bold' && found.end === found.nameRange.end) return undefined;
    const name = found.form === 'braces' ? `@{${found.name}}` : `\\<^${found.name}>`;
    return section(
      { start: found.start, end: found.nameRange.end },
      name,
      antiquotationHelp[host].get(found.name)?.help,
    );
  }
  const word = wordAt(text, offset);
  const option = text.slice(word.start, word.end);
  return host === 'prose' && atOption(text, found, word.start)
    ? section(word, option, antiquotationOptions.get(option))
    : undefined;
}
