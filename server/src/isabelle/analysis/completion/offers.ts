// What completion offers for symbols, abbreviations and keywords.
import type { Replacement } from '../../text/ranges';
import { CLOSE, OPEN } from '../../symbols/classes';
import { isControl, symbolStart } from '../../symbols/scan';
import { usageRank } from '../../symbols/search';
import { expectedAt, isCompleteBefore, parseCommand } from '../../outer/grammar';
import { isProofRole, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { isAntiquoting } from '../help/antiquotations';
import {
  type Abbreviations,
  CARET_MARK,
  expandsAbbreviations,
  isWord,
  templateOf,
} from '../typing/abbreviations';
import type { CompletionContext } from './context';

/** The text may hold a `CARET_MARK`. */
export interface Offer extends Replacement {
  readonly kind: 'symbol' | 'keyword';
  /** What was typed is of no use as it stands, so that Enter may accept. */
  readonly expected?: boolean;
}

/** Best first. */
export function offersAt(context: CompletionContext, abbreviations: Abbreviations): Offer[] {
  return (
    signOffers(context, abbreviations) ??
    escapeOffers(context, abbreviations) ??
    quoteOffers(context) ??
    wordOffers(context, abbreviations)
  );
}

function withTemplates(replacements: readonly string[], { symbols }: Abbreviations): string[] {
  return replacements.flatMap((replacement) => {
    const entry = symbols.get(replacement);
    const template = entry && templateOf(entry);
    return template ? [replacement, template] : [replacement];
  });
}

function signOffers(context: CompletionContext, abbreviations: Abbreviations): Offer[] | undefined {
  const { before, offset: caret, isInvoked, languageAt } = context;
  const typed = abbreviations.signsBefore(before, before.length);
  if (!typed) return undefined;
  const start = caret - typed.length;
  const language = languageAt(start);
  if (!expandsAbbreviations(language)) return undefined;
  // Outside terms, a lone `:` or `|` is nearly always meant as it is.
  if (typed.length === 1 && !isInvoked && language !== 'inner') return [];
  const replacements = abbreviations.all.get(typed)!.filter((replacement) => replacement !== typed);
  return withTemplates(replacements, abbreviations).map((text) => ({
    kind: 'symbol',
    start,
    end: caret,
    text,
  }));
}

function escapeOffers(
  { escape, languageAt }: CompletionContext,
  abbreviations: Abbreviations,
): Offer[] | undefined {
  if (!escape) return undefined;
  const { start, end, name } = escape;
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
  const fitting = [...replacements].filter((replacement) => !escape.isControl || isControl(replacement));
  const language = languageAt(start);
  const expected =
    name !== '' && (escape.hasAngle || (expandsAbbreviations(language) && language !== 'ml-text'));
  return withTemplates(fitting, abbreviations).map((text) => ({
    kind: 'symbol',
    start,
    end,
    text,
    expected,
  }));
}

function quoteOffers({
  theory,
  before,
  after,
  offset: caret,
  isInvoked,
  languageAt,
}: CompletionContext): Offer[] | undefined {
  if (before.endsWith('@{') && !after.startsWith('}') && isAntiquoting(languageAt(caret - 2)))
    return [{ kind: 'symbol', start: caret - 2, end: caret, text: `@{${CARET_MARK}}` }];
  const quote = before.at(-1);
  if (quote !== '"' && quote !== '`') return undefined;
  const { tokens, start } = theory.passageAt(caret - 1);
  const opensToken = start + tokens.start(tokens.indexAt(caret - 1 - start)) === caret - 1;
  if (quote === '"' && !isInvoked && !opensToken) return [];
  const end = after.startsWith(quote) ? caret + 1 : caret;
  return [OPEN + CARET_MARK + CLOSE, OPEN, CLOSE].map((text) => ({
    kind: 'symbol',
    start: caret - 1,
    end,
    text,
  }));
}

/** Where a name must come next, as after `using` or inside a method, a keyword is no help. */
function keywordPlace(
  theory: Theory,
  start: number,
): { mayBegin: boolean; mayFollow(word: string): boolean } {
  const { spans, header } = theory;
  const span = spans.indexAt(start - 1);
  const anywhere = { mayBegin: true, mayFollow: () => true };
  if (span < 0 || start < header.end || !isProofRole(roleOfSpan(spans, span))) return anywhere;
  const command = theory.command(span);
  const offset = start - spans.start(span);
  const token = offset >= command.text.length ? command.tokens.count : command.tokens.indexAt(offset);
  if (!parseCommand(command).known || isCompleteBefore(command, token)) return anywhere;
  const expected = expectedAt(command, offset);
  // A new line may well start a command, whatever was left unfinished above it.
  const mayBegin =
    !expected.some(({ kind }) => kind === 'fact' || kind === 'method') && theory.source.startsLine(start);
  return { mayBegin, mayFollow: (word) => mayBegin || expected.some((one) => one.word === word) };
}

function wordOffers(context: CompletionContext, abbreviations: Abbreviations): Offer[] {
  const { theory, before, after, offset: caret, isInvoked, languageAt } = context;
  const { start, typed: word } = context.word;
  const column = before.length - word.length;
  if (word.length < 2 || symbolStart(before, column) !== column) return [];
  const language = languageAt(start);
  if (!expandsAbbreviations(language)) return [];
  const offer = (kind: Offer['kind'], text: string): Offer => ({ kind, start, end: caret, text });
  // Two dots are a proof or an interval far more often than the start of three.
  const spellings = abbreviations
    .startingWith(word)
    .filter((other) => isWord(other) && (isInvoked || other === word || !word.endsWith('.')));
  const symbols = spellings
    .filter((spelling) => language === 'outer' || !theory.syntax.keywords.get(spelling))
    .flatMap((spelling) => abbreviations.all.get(spelling)!)
    .filter((text) => text !== word)
    .map((text) => offer('symbol', text));
  if (language !== 'outer' || /^[\w'.]/.test(after)) return symbols;
  const { mayBegin, mayFollow } = keywordPlace(theory, start);
  const keywords = theory.syntax.keywords.all
    .filter(({ name }) => name.startsWith(word) && !abbreviations.deleted.has(name))
    .filter(({ name, kind }) => (kind === 'minor' || kind === 'quasi_command' ? mayFollow(name) : mayBegin))
    .sort((a, b) => a.name.length - b.name.length)
    .flatMap(({ name, kind }) => [
      ...(name === word ? [] : [name]),
      ...(kind === 'thy_decl_block' ? [`${name}\nbegin\n${CARET_MARK}\nend`] : []),
    ]);
  return [...keywords.map((text) => offer('keyword', text)), ...symbols];
}
