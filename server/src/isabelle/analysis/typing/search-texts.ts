import { applyReplacements } from '../../text/ranges';
import { encode } from '../../symbols/codec';
import { stored } from '../../symbols/readable';
import { type Abbreviations, CARET_MARK } from './abbreviations';
import { expansionAtEnd } from './expansion';

const MAX_TEXTS = 40;

/** The stored texts that a search query may stand for, likeliest first; the query as it is comes last. */
export function searchTextsOf(query: string, abbreviations: Abbreviations): string[] {
  if (query === '') return [];
  const literal = encode(query, abbreviations.symbols);
  let texts = [''];
  // Between blanks, even an ambiguous abbreviation or a word such as ALL is taken for one.
  for (const piece of stored(query, abbreviations.symbols).split(/(\s+)/)) {
    const meanings = abbreviations.all.has(piece)
      ? [...abbreviations.all.get(piece)!, piece]
      : [asTyped(piece, abbreviations)];
    texts = texts.flatMap((start) => meanings.map((meaning) => start + meaning)).slice(0, MAX_TEXTS);
  }
  return [...new Set([...texts, literal].map((text) => text.replaceAll(CARET_MARK, '')))];
}

function asTyped(keys: string, abbreviations: Abbreviations): string {
  let text = '';
  for (const key of `${keys} `) {
    text += key;
    const expansion = expansionAtEnd(text, {
      abbreviations,
      expandSigns: true,
      expandNames: true,
      languageAt: () => 'inner',
    });
    if (expansion) text = applyReplacements(text, [expansion]);
  }
  return text.slice(0, -1);
}
