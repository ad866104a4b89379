import type { TextRange } from '../../text/ranges';
import { symbolStart } from '../../symbols/scan';
import { type Antiquotation, antiquotationAt } from '../../outer/antiquotations';
import { contextAt, shiftedAntiquotation } from '../../outer/context';
import type { Language } from '../../outer/languages';
import type { Theory } from '../../outer/theory';
import { antiquotationHelp, antiquotationOptions, isAntiquoting, startsOption } from '../help/antiquotations';
import { code, line } from '../markup';
import type { HoverContext, HoverSection } from './section';

const LONGEST_OPTION = 60;

/** Explains the name of an antiquotation, or one of its options. */
export function antiquotationHover({ theory, offset }: HoverContext): HoverSection | undefined {
  const found = antiquotationUnder(theory, offset);
  if (!found || !isAntiquoting(found.within)) return undefined;
  if (offset < found.nameRange.end) {
    if (found.name === 'bold' && found.end === found.nameRange.end) return undefined;
    const name = found.form === 'braces' ? `@{${found.name}}` : `\\<^${found.name}>`;
    const help = antiquotationHelp[found.within].get(found.name)?.help;
    return section({ start: found.start, end: found.nameRange.end }, name, help);
  }
  const { source } = theory;
  const [head] = /\w*$/.exec(source.slice(offset - LONGEST_OPTION, offset))!;
  const [tail] = /^\w*/.exec(source.slice(offset, offset + LONGEST_OPTION))!;
  const range = { start: offset - head.length, end: offset + tail.length };
  if (found.within !== 'prose' || !startsOption(source, found, range.start)) return undefined;
  return section(range, head + tail, antiquotationOptions.get(head + tail));
}

/** The one whose braces hold the offset, or that starts with the symbol there. */
function antiquotationUnder(
  theory: Theory,
  offset: number,
): (Antiquotation & { within: Language }) | undefined {
  const { tokens, start: base } = theory.passageAt(offset);
  const start = symbolStart(tokens.text, offset - base);
  const { language, antiquotation, end } = contextAt(theory, base + start);
  if (language === 'antiquotation') return antiquotation;
  const found = isAntiquoting(language) && antiquotationAt(tokens.text, start, end - base, theory.symbols);
  return found ? shiftedAntiquotation({ ...found, within: language }, base) : undefined;
}

function section(range: TextRange, name: string, help: string | undefined): HoverSection | undefined {
  return help === undefined ? undefined : { range, content: line(code(name), ' – ', help) };
}
