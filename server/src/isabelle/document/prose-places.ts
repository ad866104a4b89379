// Where a command has prose: as its text, or in formal comments, which may stand inside terms and ML.
import { type Command, lastingPerCommand } from '../outer/command';
import { parseCommand } from '../outer/grammar';
import { children, isQuoted } from '../outer/grammar/tree';
import { headingLevel, HEADINGS } from '../outer/sections';
import type { Theory } from '../outer/theory';
import { contentRange, delimitedKind } from '../outer/token-content';
import { TokenKind, type Tokens } from '../outer/tokens';
import type { TextRange } from '../text/ranges';
import { embeddedAt } from './prose';

export interface ProseSource extends TextRange {
  /** In a string, backslashes and quotes are escaped. */
  readonly isString?: boolean;
}

export interface ProsePlace extends TextRange {
  /** `text` is set in an environment of its own, `raw` is not; the last three lie within formal text. */
  readonly kind: 'heading' | 'text' | 'raw' | 'comment' | 'latex' | 'cancel';
  /** For a heading, its LaTeX command. */
  readonly heading?: string;
  readonly source: ProseSource;
}

const FORMAL_COMMENT = /\\<(comment|\^latex|\^cancel)>|―|⌦/g;

/** In order, with offsets from the start of the command. */
export const prosePlacesOf = lastingPerCommand((command): readonly ProsePlace[] => {
  const own = documentText(command);
  const comments = commentsIn(command.tokens);
  return own ? [own, ...comments.filter(({ start }) => start >= own.end)] : comments;
});

/** Those of the commands in a range of whole commands, and the old `header`, with the theory's offsets. */
export function prosePlacesIn(theory: Theory, { start, end }: TextRange): ProsePlace[] {
  const { spans } = theory;
  const places = start === 0 && spans.start(0) > 0 ? oldHeader(theory.passageAt(0).tokens) : [];
  for (let span = spans.indexAt(start - 1) + 1; span < spans.count && spans.start(span) < end; span++) {
    const moved = <Range extends TextRange>(range: Range): Range => ({
      ...range,
      start: spans.start(span) + range.start,
      end: spans.start(span) + range.end,
    });
    for (const place of prosePlacesOf(theory.command(span)))
      places.push({ ...moved(place), source: moved(place.source) });
  }
  return places;
}

function sourceOf(tokens: Tokens, token: number): ProseSource {
  return { ...contentRange(tokens, token), isString: tokens.kind(token) === TokenKind.String };
}

function documentText(command: Command): ProsePlace | undefined {
  const { keyword, tokens } = command;
  const leaves = keyword?.kind.startsWith('document_') ? children(parseCommand(command), 'prose') : [];
  // A theory's own command may take attributes first.
  const leaf = leaves.findLast(isQuoted) ?? leaves.at(0);
  if (!keyword || !leaf) return undefined;
  const token = tokens.indexAt(isQuoted(leaf) ? leaf.start - 1 : leaf.start);
  const place = { start: 0, end: tokens.end(token), source: sourceOf(tokens, token) };
  if (keyword.kind !== 'document_heading')
    return { ...place, kind: keyword.kind === 'document_raw' ? 'raw' : 'text' };
  return { ...place, kind: 'heading', heading: HEADINGS[headingLevel(keyword.name)] ?? 'paragraph' };
}

/** A word and the quoted text after it, as the old forms have it. */
function oldForm(tokens: Tokens, token: number, word: string): Omit<ProsePlace, 'kind'> | undefined {
  const start = tokens.start(token);
  if (tokens.end(token) - start !== word.length || !tokens.text.startsWith(word, start)) return undefined;
  const next = tokens.next(token);
  return delimitedKind(tokens, next) === undefined
    ? undefined
    : { start, end: tokens.end(next), source: sourceOf(tokens, next) };
}

function oldHeader(tokens: Tokens): ProsePlace[] {
  const place = oldForm(tokens, Math.min(tokens.next(-1), tokens.count - 1), 'header');
  return place ? [{ ...place, kind: 'heading', heading: 'section' }] : [];
}

function commentsIn(tokens: Tokens): ProsePlace[] {
  const places: ProsePlace[] = [];
  if (tokens.text.search(FORMAL_COMMENT) < 0 && !tokens.text.includes('--')) return places;
  for (let token = 0; token < tokens.count; token++) {
    const kind = delimitedKind(tokens, token);
    const old = oldForm(tokens, token, '--');
    if (old) {
      places.push({ ...old, kind: 'comment' });
      token = tokens.next(token);
    } else if (kind !== undefined && kind !== TokenKind.InformalComment)
      addFormalComments(tokens, token, places);
  }
  return places;
}

function addFormalComments(tokens: Tokens, token: number, places: ProsePlace[]): void {
  const text = tokens.text.slice(0, tokens.end(token));
  for (let offset = tokens.start(token); ;) {
    FORMAL_COMMENT.lastIndex = offset;
    const start = FORMAL_COMMENT.exec(text)?.index;
    if (start === undefined) return;
    const found = embeddedAt(text, start, tokens.symbols);
    offset = Math.max(found?.end ?? 0, start + 1);
    if (found?.closed && found.end > found.body.end)
      places.push({ kind: found.name as ProsePlace['kind'], start, end: found.end, source: found.body });
  }
}
