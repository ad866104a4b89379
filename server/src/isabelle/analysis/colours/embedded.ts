// Colours for the languages inside quoted text, which nest within one another.
import { type Antiquotation, antiquotationAt } from '../../outer/antiquotations';
import { Char, CharClass, skipClass } from '../../text/chars';
import { cartoucheEnd, openLength, reached, stringEnd } from '../../symbols/delimited';
import { maybeSymbol } from '../../symbols/identifiers';
import { InnerKind, InnerScanner } from '../../outer/rough-term-tokens';
import { type Language, languageOfArgument } from '../../outer/languages';
import type { TextRange } from '../../text/ranges';
import { COMMENT } from '../../symbols/classes';
import { symbolEnd, symbolStart } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';
import type { Colour, Paint } from './colour';
import { mlToken } from './ml';

/** Deeper text gets one colour: each level reads its text again. */
const MAX_DEPTH = 6;
const TERM_KEYWORDS = new Set(
  'if then else case of let in do SOME THE LEAST GREATEST CONST TYPE CHR STR'.split(' '),
);
const LONGEST_TERM_KEYWORD = 8;
const STYLE_CONTROL = /^([be]?su[bp]|bold)$/;
const LIST_MARKERS = new Set(['item', 'enum', 'descr']);
const PROSE_STYLES = new Map<string, Colour>([
  ['emph', 'emphasis'],
  ['bold', 'bold'],
]);
const TYPE_ARGUMENTS = new Set([
  'typ',
  'ctyp',
  'type',
  'type_name',
  'type_syntax',
  'class',
  'sort',
  'datatype',
]);

const INNER_COLOURS: Record<InnerKind, Colour> = {
  [InnerKind.Ident]: 'name',
  [InnerKind.Var]: 'schematic',
  [InnerKind.TypeIdent]: 'typeVariable',
  [InnerKind.TypeVar]: 'typeVariable',
  [InnerKind.Numeral]: 'number',
  [InnerKind.Literal]: 'literal',
  [InnerKind.Operator]: 'operator',
  [InnerKind.Punctuation]: 'punctuation',
  [InnerKind.Cartouche]: 'string',
  [InnerKind.Comment]: 'prose',
};

export class EmbeddedPainter {
  private depth = 0;

  /** Painting may stop at offset `limit`. */
  constructor(
    private readonly text: string,
    private readonly symbols: SymbolTable,
    private readonly paint: Paint,
    private readonly limit: number,
  ) {}

  /** `plain` is the colour of prose, or of the names in a term or type. */
  language(language: Language, range: TextRange, plain?: Colour): void {
    if (this.depth++ >= MAX_DEPTH || language === 'verbatim' || language === 'outer')
      this.paint(range.start, range.end, 'string');
    else if (language === 'inner') this.term(range, plain ?? 'name');
    else if (language === 'prose') this.prose(range, plain ?? 'prose');
    else if (language === 'ml') this.ml(range);
    else this.paint(range.start, range.end, 'comment');
    this.depth--;
  }

  private term(range: TextRange, names: Colour): void {
    const { text } = this;
    for (
      const scanner = new InnerScanner(text, range, this.symbols);
      scanner.next() && scanner.start < this.limit;
    ) {
      const { kind, start, end } = scanner;
      if (kind !== InnerKind.Ident) this.paint(start, end, INNER_COLOURS[kind]);
      else if (
        end - start > 1 &&
        end - start <= LONGEST_TERM_KEYWORD &&
        TERM_KEYWORDS.has(text.slice(start, end))
      )
        this.paint(start, end, 'termKeyword');
      else this.paint(start, end, names);
    }
  }

  private prose({ start, end }: TextRange, plain: Colour): void {
    let painted = start;
    for (let offset = start; offset < end && offset < this.limit;) {
      const found = this.antiquotationAt(offset, end);
      offset = found?.end ?? offset + 1;
      if (!found) continue;
      this.paint(painted, found.start, plain);
      this.antiquotation(found);
      painted = found.end;
    }
    this.paint(painted, end, plain);
  }

  private ml({ start, end }: TextRange): void {
    const text = this.text.slice(0, end);
    let afterFun = false;
    for (let offset = start; offset < end && offset < this.limit;) {
      const comment = this.formalCommentEnd(text, offset);
      const found = this.antiquotationAt(offset, end);
      const token: ReturnType<typeof mlToken> =
        found ?? (comment ? { end: comment, colour: 'prose' } : mlToken(text, offset, afterFun));
      if (found?.form === 'cartouche') this.paint(offset, found.end, 'string');
      else if (found) this.antiquotation(found);
      else if (token.colour) this.paint(offset, token.end, token.colour);
      if (token.colour) afterFun = token.colour === 'mlKeyword' && text.slice(offset, token.end) === 'fun';
      offset = token.end;
    }
  }

  private formalCommentEnd(text: string, start: number): number | undefined {
    if (!maybeSymbol(text.charCodeAt(start)) || this.symbols.symbolAt(text, start) !== COMMENT)
      return undefined;
    const open = skipClass(text, symbolEnd(text, start), CharClass.Blank);
    return openLength(text, open, this.symbols) ? reached(cartoucheEnd(text, open, this.symbols)) : undefined;
  }

  private antiquotationAt(offset: number, end: number): Antiquotation | undefined {
    const code = this.text.charCodeAt(offset);
    if (code !== Char.At && !maybeSymbol(code)) return undefined;
    const found = antiquotationAt(this.text, offset, end, this.symbols);
    if (!found || found.end > end || found.end <= offset) return undefined;
    return found.form === 'control' && found.end === found.nameRange.end && STYLE_CONTROL.test(found.name)
      ? undefined
      : found;
  }

  private antiquotation({ form, name, start, end, body }: Antiquotation): void {
    const frame = form === 'cartouche' ? 'string' : LIST_MARKERS.has(name) ? 'listMarker' : 'antiquotation';
    this.paint(start, body.start, frame);
    if (form === 'braces') this.arguments(name, body);
    else this.argument(name, body);
    this.paint(body.end, end, frame);
  }

  private argument(name: string, range: TextRange): void {
    this.language(
      languageOfArgument(name),
      range,
      PROSE_STYLES.get(name) ?? (TYPE_ARGUMENTS.has(name) ? 'type' : undefined),
    );
  }

  /** Between the braces, names and options alternate with quoted arguments. */
  private arguments(name: string, { start, end }: TextRange): void {
    const text = this.text.slice(0, end);
    const names = TYPE_ARGUMENTS.has(name) ? 'type' : 'name';
    let painted = start;
    for (let offset = start; offset < end;) {
      const quoted = text.charCodeAt(offset) === Char.Quote;
      if (!quoted && !openLength(text, offset, this.symbols)) {
        offset++;
        continue;
      }
      const close = quoted ? stringEnd(text, offset) : cartoucheEnd(text, offset, this.symbols);
      const inside = {
        start: symbolEnd(text, offset),
        end: close < 0 ? ~close : symbolStart(text, close - 1),
      };
      this.term({ start: painted, end: offset }, names);
      this.paint(offset, inside.start, 'string');
      this.argument(name, inside);
      painted = offset = reached(close);
      this.paint(inside.end, offset, 'string');
    }
    this.term({ start: painted, end }, names);
  }
}
