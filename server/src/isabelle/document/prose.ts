// Prose as a tree: LaTeX with antiquotations and formal comments in it.
import { type Antiquotation, antiquotationAt } from '../outer/antiquotations';
import { COMMENT } from '../symbols/classes';
import { cartoucheEnd, openLength, reached, stringEnd } from '../symbols/delimited';
import { symbolEnd, symbolStart } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';
import { CharClass, skipClass } from '../text/chars';
import type { TextRange } from '../text/ranges';

/** Its range leaves out its quotes. */
export interface AntiquotationArgument extends TextRange {
  readonly kind: 'word' | 'string' | 'cartouche' | 'parentheses' | 'brackets';
}

export interface LatexNode extends TextRange {
  readonly kind: 'latex';
}

/** A marginal comment has the name `comment`. */
export interface AntiquotationNode extends Antiquotation {
  readonly kind: 'antiquotation';
  /** Such as `display`; an option with no value has `true`. */
  readonly options: ReadonlyMap<string, string>;
  readonly arguments: readonly AntiquotationArgument[];
  /** For those that hold prose again. */
  readonly children?: readonly ProseNode[];
}

export type ProseNode = LatexNode | AntiquotationNode;

const HOLDS_PROSE = new Set(['emph', 'bold', 'footnote', 'comment']);
const CITES = new Set(['cite', 'citet', 'citep', 'nocite']);
const SCRIPT_CONTROL = /^([be]?su[bp]|bold)$/;
const MAY_START_ANTIQUOTATION = /@\{|\\<(\^|open>|comment>)|[^\0-\x7f]/g;
/** Deeper prose shows as written. */
const MAX_DEPTH = 12;

export function parseProse(text: string, range: TextRange, symbols: SymbolTable, depth = 0): ProseNode[] {
  const source = text.slice(0, range.end);
  const nodes: ProseNode[] = [];
  let done = range.start;
  for (let offset = done; offset < range.end;) {
    MAY_START_ANTIQUOTATION.lastIndex = offset;
    const start = MAY_START_ANTIQUOTATION.exec(source)?.index;
    if (start === undefined) break;
    const found = embeddedAt(source, start, symbols);
    offset = Math.max(found?.end ?? 0, start + 1);
    if (!found) continue;
    if (start > done) nodes.push({ kind: 'latex', start: done, end: start });
    nodes.push(antiquotationNode(source, found, symbols, depth));
    done = offset;
  }
  if (done < range.end) nodes.push({ kind: 'latex', start: done, end: range.end });
  return nodes;
}

/** The antiquotation or formal comment at `start`. Subscripts and their kin are neither. */
export function embeddedAt(text: string, start: number, symbols: SymbolTable): Antiquotation | undefined {
  if (symbols.symbolAt(text, start) === COMMENT) {
    const open = skipClass(text, symbolEnd(text, start), CharClass.Blank);
    const cartouche = openLength(text, open, symbols)
      ? antiquotationAt(text, open, text.length, symbols)
      : undefined;
    return cartouche && { ...cartouche, start, form: 'control', name: 'comment' };
  }
  const found = antiquotationAt(text, start, text.length, symbols);
  const isScript =
    found?.form === 'control' && found.end === found.nameRange.end && SCRIPT_CONTROL.test(found.name);
  return isScript ? undefined : found;
}

function antiquotationNode(
  text: string,
  found: Antiquotation,
  symbols: SymbolTable,
  depth: number,
): AntiquotationNode {
  const { end, name, form, body, nameRange } = found;
  const options = new Map<string, string>();
  let args: AntiquotationArgument[] = end === nameRange.end ? [] : [{ kind: 'cartouche', ...body }];
  if (form === 'braces' || CITES.has(name)) args = argumentsIn(text, body, symbols);
  if (form === 'braces' && args[0]?.kind === 'brackets') {
    const list = args.shift()!;
    for (const option of text.slice(list.start, list.end).split(',')) {
      const [key, value = 'true'] = option.split('=').map((side) => side.trim());
      options.set(key, value);
    }
  }
  const holdsProse = HOLDS_PROSE.has(name) && args.length === 1 && depth < MAX_DEPTH;
  const children = holdsProse ? parseProse(text, args[0], symbols, depth + 1) : undefined;
  return { ...found, kind: 'antiquotation', options, arguments: args, children };
}

const WORD = /(?:\\<(?!open>)\^?[\w']+>|[^\s"`()[\]\\‹])+/y;

function argumentsIn(whole: string, range: TextRange, symbols: SymbolTable): AntiquotationArgument[] {
  const text = whole.slice(0, range.end);
  const args: AntiquotationArgument[] = [];
  let bracket: { start: number; depth: number } | undefined;
  for (let offset = range.start; (offset = skipClass(text, offset, CharClass.Blank)) < range.end;) {
    const start = offset;
    const first = text[start];
    let argument: AntiquotationArgument | undefined;
    if (first === '(' || first === '[') {
      bracket = { start: bracket?.start ?? start, depth: (bracket?.depth ?? 0) + 1 };
      offset++;
    } else if (bracket && (first === ')' || first === ']')) {
      offset++;
      if (--bracket.depth > 0) continue;
      argument = { kind: first === ')' ? 'parentheses' : 'brackets', start: bracket.start + 1, end: start };
      bracket = undefined;
    } else if (first === '"' || first === '`' || openLength(text, start, symbols)) {
      const kind = first === '"' || first === '`' ? 'string' : 'cartouche';
      const close = kind === 'string' ? stringEnd(text, start) : cartoucheEnd(text, start, symbols);
      offset = reached(close);
      argument = {
        kind,
        start: symbolEnd(text, start),
        end: close < 0 ? offset : symbolStart(text, close - 1),
      };
    } else {
      WORD.lastIndex = start;
      offset = WORD.test(text) ? WORD.lastIndex : start + 1;
      argument = { kind: 'word', start, end: offset };
    }
    if (argument && !bracket) args.push(argument);
  }
  return args;
}

export interface Citation {
  /** The LaTeX command. */
  readonly command: string;
  readonly keys: readonly TextRange[];
  /** Such as "§3", as prose. */
  readonly location?: TextRange;
}

/** Reads `@{cite ‹§3› a and b}` and `\<^cite>‹‹§3› in a and b using citet›`. */
export function citationOf(
  text: string,
  { name, form, arguments: args }: AntiquotationNode,
): Citation | undefined {
  if (!CITES.has(name)) return undefined;
  const word = (argument?: AntiquotationArgument): string | undefined =>
    argument?.kind === 'word' ? text.slice(argument.start, argument.end) : undefined;
  const hasIn = word(args[1]) === 'in';
  const location = hasIn || (form === 'braces' && args[0]?.kind === 'cartouche') ? args[0] : undefined;
  const using = args.findIndex((argument) => word(argument) === 'using');
  const keys = args.slice(hasIn ? 2 : location ? 1 : 0, using < 0 ? undefined : using);
  const chosen = using < 0 ? undefined : word(args[using + 1]);
  return {
    command: chosen !== undefined && CITES.has(chosen) ? chosen : name,
    keys: keys.filter((argument) => word(argument) !== 'and'),
    location,
  };
}
