import { Terminal } from '../../inner/terminals';
import { embeddedIn } from '../../inner/statements';
import { readable } from '../../symbols/readable';
import { shifted } from '../../text/ranges';
import { explain, phrasesAround, readAt } from '../explain';
import { bullets, code, line, paragraphs } from '../markup';
import type { HoverContext, HoverSection } from './section';

/** Of a longer term, the largest phrase around the operator that fits is shown. */
const MAX_TOKENS = 40;

/** On an operator: how the term around it is read. */
export async function explanationHover({
  theory,
  offset,
  withImports,
}: HoverContext): Promise<HoverSection | undefined> {
  const span = theory.spans.indexAt(offset);
  const context = span >= 0 && embeddedIn(theory.command(span)).length > 0 && (await withImports());
  const { read, base = 0, elaboration } = (context && readAt(context, offset)) || {};
  const token = read?.tokens.find(({ start, end }) => start <= offset - base && offset - base < end);
  if (!read?.tree || !token || token.terminal < Terminal.FirstDelimiter || /^[(),]$/.test(token.text))
    return undefined;
  const phrase = phrasesAround(read, token, elaboration).find(
    ({ start, end }) =>
      read.tokens.filter((each) => start <= each.start && each.start < end).length <= MAX_TOKENS,
  );
  const found = phrase && explain(read, phrase, elaboration);
  if (!found) return undefined;
  const { brackets, astBeforeTranslations, ast } = found;
  const shown = (text: string): ReturnType<typeof code> => code(readable(text, theory.symbols));
  return {
    range: shifted(token, base),
    content: paragraphs(
      line('Read as ', shown(brackets)),
      bullets([
        line('AST: ', shown(astBeforeTranslations)),
        ...(ast && ast !== astBeforeTranslations ? [line('Translated: ', shown(ast))] : []),
      ]),
    ),
  };
}
