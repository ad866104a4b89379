import { type Antiquotation, antiquotationAt } from './antiquotations';
import { Char, CharClass, skipClass } from '../text/chars';
import { cartoucheEnd, commentEnd, openLength, reached, stringEnd } from '../symbols/delimited';
import { type Language, languageOfArgument, languageInPassage } from './languages';
import { perObject } from '../text/memo';
import { firstIndex, shifted, type TextRange } from '../text/ranges';
import { COMMENT } from '../symbols/classes';
import { symbolEnd, symbolStart } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';
import type { Theory } from './theory';
import { contentRange, delimitedKind } from './token-content';
import { TokenKind, type Tokens } from './tokens';

/** The innermost piece of one language around a caret. */
export interface Context extends TextRange {
  readonly language: Language;
  /** The innermost antiquotation around the caret, and the language that it stands in. */
  readonly antiquotation?: Antiquotation & { readonly within: Language };
}

/** Deeper nesting is never written by hand, and each level reads its text again. */
const MAX_DEPTH = 8;

/** The pieces of other languages that were found in a text so far. */
interface Scan {
  readonly pieces: Piece[];
  reached: number;
}

/** A search asks about thousands of places in one long text, which is then still read only once. */
const scansOf = perObject<Tokens, Map<string, Scan>>(() => new Map());

/** Reads only the command at the caret. */
export function contextAt(theory: Theory, offset: number): Context {
  const passage = theory.passageAt(offset - 1);
  const { tokens, start } = passage;
  const caret = offset - start;
  const token = tokens.indexAt(tokens.kind(0) === TokenKind.MlFile ? 0 : caret - 1);
  const outer: Context = { language: 'outer', start: 0, end: theory.source.length };
  if (delimitedKind(tokens, token) === undefined) return outer;
  const range = contentRange(tokens, token);
  if (caret < range.start || caret > range.end) return outer;
  let context: Context = { language: languageInPassage(theory, passage, token), ...range };
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const scans = scansOf(tokens);
    const key = `${context.language} ${context.start}`;
    if (!scans.has(key)) scans.set(key, { pieces: [], reached: context.start });
    const nested = narrow(tokens.text.slice(0, context.end), context, caret, theory.symbols, scans.get(key)!);
    if (!nested) break;
    context = { ...context, ...nested };
  }
  const { antiquotation } = context;
  return {
    ...shifted(context, start),
    ...(antiquotation && { antiquotation: shiftedAntiquotation(antiquotation, start) }),
  };
}

/** The same antiquotation in a text that has `distance` more characters before it. */
export function shiftedAntiquotation<T extends Antiquotation>(found: T, distance: number): T {
  const { nameRange, body } = found;
  return {
    ...shifted(found, distance),
    nameRange: shifted(nameRange, distance),
    body: shifted(body, distance),
  };
}

/** The piece of another language, directly within `context`, that holds the caret. */
function narrow(
  text: string,
  context: Context,
  caret: number,
  symbols: SymbolTable,
  scan: Scan,
): Context | undefined {
  const { language } = context;
  if (language === 'comment' || language === 'verbatim' || language === 'ml-text') return undefined;
  const { pieces } = scan;
  while (scan.reached < caret) {
    const piece = pieceAt(text, scan.reached, context, symbols);
    if (piece) pieces.push(piece);
    scan.reached = piece?.next ?? scan.reached + 1;
  }
  const found = pieces.at(firstIndex(pieces.length, (index) => pieces[index].inside.end >= caret))?.inside;
  return found && found.start <= caret ? found : undefined;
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
    if (code === Char.Quote) return quoted(argument, stringEnd(text, start), 1);
    return openLength(text, start, symbols) ? cartouche(argument, start) : undefined;
  }
  if (language === 'ml' && code === Char.Quote) return quoted('ml-text', stringEnd(text, start), 1);
  if (language === 'ml' && text.startsWith('(*', start)) return quoted('ml-text', commentEnd(text, start), 2);
  if (language === 'prose' || language === 'ml') {
    const found = antiquotationAt(text, start, text.length, symbols);
    if (!found || (found.form === 'control' && found.end === found.nameRange.end)) return undefined;
    const antiquotation = { ...found, within: language };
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
