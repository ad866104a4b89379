import { CharClass, codeAt, hasClass, skipClass } from '../text/chars';
import { cartoucheEnd, openLength, reached } from '../symbols/delimited';
import type { TextRange } from '../text/ranges';
import { COMMENT } from '../symbols/classes';
import { encode } from '../symbols/codec';
import { isControl, symbolEnd } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';

export const MAX_PRIORITY = 1000;

/** What a mixfix annotation says. */
export interface Mixfix {
  readonly form: 'template' | 'infix' | 'infixl' | 'infixr' | 'binder' | 'structure';
  /** Encoded, without quotes. For an infix or a binder, the operator alone. */
  readonly template: string;
  /** The list in square brackets. */
  readonly priorities: readonly number[];
  readonly priority?: number;
}

/** A mixfix annotation in a theory; its range includes the parentheses. */
export interface Annotation extends Mixfix, TextRange {
  /** Between the quotes. */
  readonly templateRange: TextRange;
  /** The print mode of its command, such as `ASCII`, `input` or `latex output`; empty for the default. */
  readonly mode: string;
}

export interface TemplatePart extends TextRange {
  /** `open` includes the block's indentation or properties. Blanks are no part. */
  readonly kind: 'delimiter' | 'argument' | 'index' | 'open' | 'close' | 'break' | 'comment';
  /** A delimiter's text: encoded, and without the `'` of escapes. */
  readonly text: string;
}

const PART_KINDS = new Map<string, TemplatePart['kind']>([
  ['_', 'argument'],
  ['\\<index>', 'index'],
  ['(', 'open'],
  [')', 'close'],
  ['/', 'break'],
  [COMMENT, 'comment'],
]);

/** One without quoting, control symbols or glyphs, as most are. It needs no reading symbol by symbol. */
const PLAIN_DELIMITER = /(?:[^\s'_()/\\\x80-\uffff]|\\<(?!index>|comment>)[A-Za-z]+>)+(?=[ _()/]|$)/y;

/** The parts of the template in `range`; of an infix or a binder, those of its operator. */
export function templateParts(whole: string, range: TextRange, symbols: SymbolTable): TemplatePart[] {
  const text = whole.slice(0, range.end);
  const quoted = range.start > 0 && text[range.start - 1] === '"';
  const blank = (offset: number): boolean => hasClass(codeAt(text, offset), CharClass.Blank);
  const afterCartouche = (offset: number): number =>
    openLength(text, offset, symbols) ? reached(cartoucheEnd(text, offset, symbols)) : offset;
  const parts: TemplatePart[] = [];
  for (let start = range.start, end; start < range.end; start = end) {
    end = skipClass(text, start, CharClass.Blank);
    if (end > start) continue;
    PLAIN_DELIMITER.lastIndex = start;
    if (PLAIN_DELIMITER.test(text)) {
      end = PLAIN_DELIMITER.lastIndex;
      parts.push({ kind: 'delimiter', start, end, text: text.slice(start, end) });
      continue;
    }
    const kind = PART_KINDS.get(symbols.symbolAt(text, start));
    end = symbolEnd(text, start);
    if (kind) {
      if (kind === 'open') end = Math.max(afterCartouche(end), skipClass(text, end, CharClass.Digit));
      else if (kind === 'comment') end = afterCartouche(skipClass(text, end, CharClass.Blank));
      else if (kind === 'break' && text[end] === '/') end++;
      parts.push({ kind, start, end, text: '' });
    } else if (!(text[start] === "'" && blank(end))) {
      let delimiter = '';
      for (end = start; end < range.end && !blank(end) && !PART_KINDS.has(symbols.symbolAt(text, end));) {
        if (text[end] === "'" && blank(end + 1)) break;
        if (text[end] === "'" && end + 1 < range.end) end++;
        if (quoted && text[end] === '\\' && /["\\]/.test(text.charAt(end + 1))) end++;
        const symbol = symbols.symbolAt(text, end);
        const after = symbolEnd(text, end);
        end = isControl(symbol) ? afterCartouche(after) : after;
        delimiter += symbol + encode(text.slice(after, end), symbols);
      }
      parts.push({ kind: 'delimiter', start, end, text: delimiter });
    }
  }
  return parts;
}

/** A template with its priorities. An infix stands for two of them. */
export interface Template {
  readonly text: string;
  readonly priorities: readonly number[];
  readonly priority: number;
}

export function templatesOf(mixfix: Mixfix, forType: boolean): Template[] {
  const { form, template, priorities, priority = MAX_PRIORITY } = mixfix;
  if (form === 'structure') return [];
  if (form === 'template') return [{ text: template, priorities, priority }];
  if (form === 'binder')
    return [{ text: `(3${template}_./ _)`, priorities: [0, priorities[0] ?? priority], priority }];
  const side = (associative: Mixfix['form']): number => (form === associative ? priority : priority + 1);
  const infix = { text: `(_ ${template}/ _)`, priorities: [side('infixl'), side('infixr')], priority };
  return forType ? [infix] : [infix, { text: `'(${template}')`, priorities: [], priority: MAX_PRIORITY }];
}

export const INDEX = Symbol('index');

/** Delimiters, and for each argument its least priority. Blocks, breaks and blanks only concern printing. */
export function templateItems(
  { text, priorities }: Template,
  symbols: SymbolTable,
): (string | number | typeof INDEX)[] {
  let argument = 0;
  const items: (string | number | typeof INDEX)[] = [];
  for (const part of templateParts(text, { start: 0, end: text.length }, symbols))
    if (part.kind === 'argument') items.push(priorities[argument++] ?? 0);
    else if (part.kind === 'index') items.push(INDEX);
    else if (part.kind === 'delimiter') items.push(part.text);
  return items;
}

/** The main production of a mixfix, without the categories that only a type can tell. */
export interface UntypedProduction {
  readonly items: readonly (string | number)[];
  readonly priority: number;
}

export function productionOf(mixfix: Mixfix, symbols: SymbolTable): UntypedProduction {
  const [template = { text: '', priorities: [], priority: MAX_PRIORITY }] = templatesOf(mixfix, true);
  const items = templateItems(template, symbols).map((item) => (item === INDEX ? MAX_PRIORITY : item));
  return { items, priority: template.priority };
}

export function delimitersOf({ items }: UntypedProduction): string[] {
  return items.filter((item) => typeof item === 'string');
}

/** As it could be written between the parentheses, and encoded: `infixl "+" 65`. */
export function mixfixSource({ form, template, priorities, priority }: Mixfix): string {
  return [
    form === 'template' ? '' : form,
    form === 'structure' ? '' : template.includes('"') ? `\\<open>${template}\\<close>` : `"${template}"`,
    priorities.length > 0 ? `[${priorities.join(', ')}]` : '',
    priority ?? '',
  ]
    .filter((part) => part !== '')
    .join(' ');
}

/** A template without its hints for printing: `if _ then _ else _`. */
export function readableTemplate({ template }: Mixfix, symbols: SymbolTable): string {
  let readable = '';
  let end = 0;
  for (const part of templateParts(template, { start: 0, end: template.length }, symbols)) {
    if (part.start > end) readable += ' ';
    if (part.kind === 'delimiter') readable += part.text;
    else if (part.kind === 'argument' || part.kind === 'index')
      readable += template.slice(part.start, part.end);
    end = part.end;
  }
  return readable.replace(/ +/g, ' ').trim();
}
