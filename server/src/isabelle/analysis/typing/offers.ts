// What completion offers for symbols, abbreviations and keywords.
import { contextAt } from '../../outer/context';
import type { Language } from '../../outer/languages';
import type { Replacement } from '../../text/ranges';
import { CLOSE, OPEN } from '../../symbols/classes';
import { isControl, symbolStart } from '../../symbols/scan';
import { usageRank } from '../../symbols/search';
import type { Theory } from '../../outer/theory';
import { type Abbreviations, CARET_MARK, expandsAbbreviations, isWord, templateOf } from './abbreviations';

/** The text may hold a `CARET_MARK`. */
export interface Offer extends Replacement {
  readonly kind: 'symbol' | 'keyword';
  /** What was typed is of no use as it stands, so that Enter may accept. */
  readonly expected?: boolean;
}

/** No name or abbreviation is longer, and a line may be megabytes long. */
const LOOK_AROUND = 100;

interface Site {
  readonly theory: Theory;
  readonly caret: number;
  readonly before: string;
  readonly after: string;
  readonly abbreviations: Abbreviations;
  /** False when a sign merely happened to be typed. */
  readonly invoked: boolean;
}

/** Best first. */
export function offersAt(
  theory: Theory,
  caret: number,
  abbreviations: Abbreviations,
  invoked: boolean,
): Offer[] {
  const before = theory.text.slice(Math.max(0, caret - LOOK_AROUND), caret);
  const after = theory.text.slice(caret, caret + LOOK_AROUND);
  const site = { theory, caret, before, after, abbreviations, invoked };
  return signOffers(site) ?? nameOffers(site) ?? quoteOffers(site) ?? wordOffers(site);
}

function languageAt({ theory }: Site, offset: number): Language {
  return contextAt(theory, offset).language;
}

function withTemplates(replacements: readonly string[], { symbols }: Abbreviations): string[] {
  return replacements.flatMap((replacement) => {
    const entry = symbols.get(replacement);
    const template = entry && templateOf(entry);
    return template ? [replacement, template] : [replacement];
  });
}

function signOffers(site: Site): Offer[] | undefined {
  const { before, caret, abbreviations, invoked } = site;
  const typed = abbreviations.signsBefore(before, before.length);
  if (!typed) return undefined;
  const start = caret - typed.length;
  const language = languageAt(site, start);
  if (!expandsAbbreviations(language)) return undefined;
  // Outside terms, a lone `:` or `|` is nearly always meant as it is.
  if (typed.length === 1 && !invoked && language !== 'inner') return [];
  const replacements = abbreviations.all.get(typed)!.filter((replacement) => replacement !== typed);
  return withTemplates(replacements, abbreviations).map((text) => ({
    kind: 'symbol',
    start,
    end: caret,
    text,
  }));
}

function nameOffers(site: Site): Offer[] | undefined {
  const { before, after, caret, abbreviations } = site;
  const match = /\\(<?)(\^?)([A-Za-z][\w']*)?$/.exec(before);
  if (!match) return undefined;
  const [typed, angle, control, name = ''] = match;
  const start = caret - typed.length;
  const end = caret + (angle ? (/^\^?[\w']*>/.exec(after)?.[0].length ?? 0) : 0);
  const spelling = `\\${name}`;
  const spellings = abbreviations
    .startingWith(spelling)
    .filter((other) => /^\\[A-Za-z]/.test(other))
    .sort(
      (a, b) =>
        Number(b === spelling) - Number(a === spelling) ||
        usageRank(a.slice(1)) - usageRank(b.slice(1)) ||
        a.length - b.length,
    );
  const replacements = new Set(spellings.flatMap((other) => abbreviations.all.get(other)!));
  const fitting = [...replacements].filter((replacement) => !control || isControl(replacement));
  const language = languageAt(site, start);
  const expected =
    name !== '' && (angle !== '' || (expandsAbbreviations(language) && language !== 'ml-text'));
  return withTemplates(fitting, abbreviations).map((text) => ({
    kind: 'symbol',
    start,
    end,
    text,
    expected,
  }));
}

function quoteOffers(site: Site): Offer[] | undefined {
  const { theory, before, after, caret, invoked } = site;
  if (before.endsWith('@{') && !after.startsWith('}')) {
    const host = languageAt(site, caret - 2);
    if (host === 'prose' || host === 'ml')
      return [{ kind: 'symbol', start: caret - 2, end: caret, text: `@{${CARET_MARK}}` }];
  }
  const quote = before.at(-1);
  if (quote !== '"' && quote !== '`') return undefined;
  const { tokens } = theory;
  const opensToken = tokens.start(tokens.indexAt(caret - 1)) === caret - 1;
  if (quote === '"' && !invoked && !opensToken) return [];
  const end = after.startsWith(quote) ? caret + 1 : caret;
  return [OPEN + CARET_MARK + CLOSE, OPEN, CLOSE].map((text) => ({
    kind: 'symbol',
    start: caret - 1,
    end,
    text,
  }));
}

function wordOffers(site: Site): Offer[] {
  const { theory, before, after, caret, abbreviations, invoked } = site;
  const word = /[\w'.]*$/.exec(before)![0];
  const start = caret - word.length;
  if (word.length < 2 || symbolStart(theory.text, start) !== start) return [];
  const language = languageAt(site, start);
  if (!expandsAbbreviations(language)) return [];
  const offer = (kind: Offer['kind'], text: string): Offer => ({ kind, start, end: caret, text });
  // Two dots are a proof or an interval far more often than the start of three.
  const spellings = abbreviations
    .startingWith(word)
    .filter((other) => isWord(other) && (invoked || other === word || !word.endsWith('.')));
  const symbols = spellings
    .filter((spelling) => language === 'outer' || !theory.syntax.keywords.get(spelling))
    .flatMap((spelling) => abbreviations.all.get(spelling)!)
    .filter((text) => text !== word)
    .map((text) => offer('symbol', text));
  if (language !== 'outer' || /^[\w'.]/.test(after)) return symbols;
  const keywords = theory.syntax.keywords.all
    .filter(({ name }) => name.startsWith(word) && !abbreviations.deleted.has(name))
    .sort((a, b) => a.name.length - b.name.length)
    .flatMap(({ name, kind }) => [
      ...(name === word ? [] : [name]),
      ...(kind === 'thy_decl_block' ? [`${name}\nbegin\n${CARET_MARK}\nend`] : []),
    ]);
  return [...keywords.map((text) => offer('keyword', text)), ...symbols];
}
