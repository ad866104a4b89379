// The blanks that are not the margin of a `Line`: those inside terms, and those at the ends of lines.
import { parseCommand } from '../../../outer/grammar';
import { leafAt, type LeafKind } from '../../../outer/grammar/tree';
import { InnerKind, InnerScanner } from '../../../outer/rough-term-tokens';
import type { Theory } from '../../../outer/theory';
import { contentRange } from '../../../outer/token-content';
import { TokenKind } from '../../../outer/tokens';
import { Char } from '../../../text/chars';
import type { TextRange } from '../../../text/ranges';

const FORMULAS = new Set<LeafKind>(['term', 'proposition', 'literalFact', 'pattern', 'type']);
const MARGIN = /(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g;

/**
 * The margins of the further lines of a term or type. None for any other token, nor for a term with a literal that
 * runs over a line break, since blanks there are part of its value.
 */
export function marginsInTerm(theory: Theory, token: number): TextRange[] {
  const { tokens, spans } = theory;
  const kind = tokens.kind(token);
  if (kind !== TokenKind.String && kind !== TokenKind.AltString && kind !== TokenKind.Cartouche) return [];
  const start = tokens.start(token);
  const margins = Array.from(tokens.source(token).matchAll(MARGIN), ({ index, 0: blanks }) => ({
    start: start + index,
    end: start + index + blanks.length,
  }));
  const span = margins.length > 0 ? spans.indexOfToken(token) : -1;
  if (span < 0) return [];
  const content = contentRange(tokens, token);
  const leaf = leafAt(parseCommand(theory.command(span)), content.start - spans.start(span))?.leaf;
  return leaf && FORMULAS.has(leaf.kind) && !hasLongLiteral(theory, content) ? margins : [];
}

function hasLongLiteral({ text, symbols }: Theory, content: TextRange): boolean {
  const scanner = new InnerScanner(text, content, symbols);
  while (scanner.next()) {
    const source = text.slice(scanner.start, scanner.end);
    // The scanner gives up on a string literal at the end of its line.
    if (scanner.kind === InnerKind.Punctuation && (source === "''" || source === '"')) return true;
    if (scanner.kind === InnerKind.Cartouche && /[\r\n]/.test(source)) return true;
  }
  return false;
}

/** Blanks at the ends of lines, outside strings and cartouches. */
export function trailingBlanks({ text, tokens }: Theory): TextRange[] {
  const found: TextRange[] = [];
  for (const { index } of text.matchAll(/[ \t](?![^\r\n])/g)) {
    const kind = tokens.kind(tokens.indexAt(index));
    if (kind !== TokenKind.Space && kind !== TokenKind.InformalComment) continue;
    let start = index;
    while (text.charCodeAt(start - 1) === Char.Space || text.charCodeAt(start - 1) === Char.Tab) start--;
    // Without the blanks between them, these two line breaks would be one.
    if (text[start - 1] !== '\r' || text[index + 1] !== '\n') found.push({ start, end: index + 1 });
  }
  return found;
}
