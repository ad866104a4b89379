import { type Antiquotation, antiquotationAt } from './antiquotations';
import { Char, CharClass, skipClass } from './chars';
import { cartoucheEnd, commentEnd, openLength, reached } from './delimited';
import { type Language, languageOfArgument, languageOfToken } from './languages';
import type { TextRange } from './ranges';
import { COMMENT } from './symbols/classes';
import { symbolEnd, symbolStart } from './symbols/scan';
import type { SymbolTable } from './symbols/table';
import type { Theory } from './theory';
import { contentRange, delimitedKind } from './token-content';

/** The innermost piece of one language around a caret. */
export interface Context extends TextRange {
  readonly language: Language;
  /** The innermost antiquotation around the caret, and the language that it stands in. */
  readonly antiquotation?: Antiquotation & { readonly host: Language };
}

/** Deeper nesting is never written by hand, and each level reads its text again. */
const MAX_DEPTH = 8;

export function contextAt(theory: Theory, offset: number): Context {
  const { tokens, text, symbols } = theory;
  const token = tokens.indexAt(offset - 1);
  const outer: Context = { language: 'outer', start: 0, end: text.length };
  const range = quotedAround(theory, token, offset);
  if (!range) return outer;
  let context: Context = {
    language: languageOfToken(theory, range.token),
    start: range.start,
    end: range.end,
  };
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const nested = narrow(text.slice(0, context.end), context, offset, symbols);
    if (!nested) break;
    context = { ...context, ...nested };
  }
  return context;
}

/** How far back a half-typed `\name` may have ended its string. */
const MAX_TOKENS_IN_NAME = 4;

function quotedAround(
  theory: Theory,
  token: number,
  offset: number,
): (TextRange & { token: number }) | undefined {
  const { tokens, text } = theory;
  if (delimitedKind(tokens, token) !== undefined) {
    const range = contentRange(tokens, token);
    return range.start <= offset && offset <= range.end ? { ...range, token } : undefined;
  }
  // A string ends at a bad backslash, yet whoever types `"a \an` is still inside it.
  for (let string = token - 1; string >= Math.max(0, token - MAX_TOKENS_IN_NAME); string--) {
    if (delimitedKind(tokens, string) === undefined) continue;
    const range = contentRange(tokens, string);
    const broken = range.end === tokens.end(string) && /^\\\S*$/.test(text.slice(range.end, offset));
    return broken ? { start: range.start, end: offset, token: string } : undefined;
  }
  return undefined;
}

/** The piece of another language, directly within `context`, that holds the caret. */
function narrow(text: string, context: Context, caret: number, symbols: SymbolTable): Context | undefined {
  const { language } = context;
  if (language === 'comment' || language === 'verbatim' || language === 'ml-text') return undefined;
  for (let offset = context.start; offset < caret;) {
    const piece = pieceAt(text, offset, context, symbols);
    if (!piece) offset++;
    else if (piece.inside.start <= caret && caret <= piece.inside.end) return piece.inside;
    else offset = piece.next;
  }
  return undefined;
}

interface Piece {
  readonly inside: Context;
  readonly next: number;
}

function pieceAt(text: string, start: number, context: Context, symbols: SymbolTable): Piece | undefined {
  const { language } = context;
  const code = text.charCodeAt(start);
  const quoted = (inner: Language, end: number, width: number): Piece => ({
    inside: { language: inner, start: start + width, end: end < 0 ? ~end : end - width },
    next: reached(end),
  });
  const cartouche = (inner: Language, open: number): Piece => {
    const end = cartoucheEnd(text, open, symbols);
    const inside = {
      language: inner,
      start: symbolEnd(text, open),
      end: end < 0 ? ~end : symbolStart(text, end - 1),
    };
    return { inside, next: reached(end) };
  };
  if (language === 'antiquotation') {
    const argument = languageOfArgument(context.antiquotation!.name);
    if (code === Char.Quote) return quoted(argument, lenientStringEnd(text, start), 1);
    return openLength(text, start, symbols) ? cartouche(argument, start) : undefined;
  }
  if (language === 'ml' && code === Char.Quote) return quoted('ml-text', lenientStringEnd(text, start), 1);
  if (language === 'ml' && text.startsWith('(*', start)) return quoted('ml-text', commentEnd(text, start), 2);
  if (language === 'prose' || language === 'ml') {
    const found = antiquotationAt(text, start, text.length, symbols);
    if (!found || (found.form === 'control' && found.end === found.nameRange.end)) return undefined;
    const antiquotation = { ...found, host: language };
    const inside =
      found.form === 'braces'
        ? ({ language: 'antiquotation', start: start + 2, end: found.body.end } as const)
        : { language: languageOfArgument(found.name), ...found.body };
    return { inside: { ...inside, antiquotation }, next: found.end };
  }
  if (code !== Char.Backslash && code < Char.FirstNonAscii) return undefined;
  if (symbols.symbolAt(text, start) !== COMMENT) return undefined;
  const open = skipClass(text, symbolEnd(text, start), CharClass.Blank);
  return openLength(text, open, symbols) ? cartouche('prose', open) : undefined;
}

/** Like `stringEnd`, but any character may follow a backslash, as in ML or in a half-typed `\name`. */
function lenientStringEnd(text: string, start: number): number {
  for (let offset = start + 1; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === Char.Quote) return offset + 1;
    if (code === Char.Backslash) offset++;
  }
  return ~text.length;
}
