// From a constant's type and mixfix annotation to productions.
import { INDEX, MAX_PRIORITY, type Mixfix, type Template, templateItems } from '../outer/mixfix';
import type { NotationRule } from '../names/summary';
import { builtinSymbols } from '../symbols/builtin';
import { BINDER } from './ast';
import { type Argument, isTokenClass, type Production } from './production';

/** The category of each argument and, last, of the result, which also serves for further arguments. */
export type Categories = readonly string[];

const PURE_CATEGORIES = new Set(
  `any logic prop prop' aprop asms args cargs idt idts pttrn pttrns type types type_name sort classes
   class_name index struct num_const float_const`.split(/\s+/),
);

/** Trees carry ranges, so `id_position` needs no production of its own. */
function positionedToken(name: string): string | undefined {
  const token = /^(\w+)_position$/.exec(name)?.[1];
  return token && [token, `${token}_token`].find(isTokenClass);
}

export function isPureCategory(name: string): boolean {
  return PURE_CATEGORIES.has(name) || isTokenClass(name) || !!positionedToken(name);
}

/** Opening brackets, closing ones, and separators. */
const MARKS = /([([{]|\\<lparr>)|([)\]}]|\\<rparr>)|\\<Rightarrow>|=>|,/g;

/** Splits at the separator where no bracket is open. */
function splitOutside(text: string, separator: 'arrow' | 'comma'): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  MARKS.lastIndex = 0;
  for (let match; (match = MARKS.exec(text));) {
    if (match[1]) depth++;
    else if (match[2]) depth--;
    else if (depth === 0 && (match[0] === ',') === (separator === 'comma')) {
      parts.push(text.slice(start, match.index).trim());
      start = MARKS.lastIndex;
    }
  }
  return [...parts, text.slice(start).trim()];
}

const MAX_PARENTHESES = 8;

function withoutParentheses(type: string): string {
  for (let count = 0; count < MAX_PARENTHESES && isEnclosed(type); count++) type = type.slice(1, -1).trim();
  return type;
}

function isEnclosed(type: string): boolean {
  if (type[0] !== '(' || !type.endsWith(')')) return false;
  return closesLast(type) && splitOutside(type.slice(1, -1) + ',', 'comma').length === 2;
}

function closesLast(text: string): boolean {
  let depth = 0;
  for (let offset = 0; offset < text.length - 1; offset++) {
    if (text[offset] === '(') depth++;
    else if (text[offset] === ')' && --depth === 0) return false;
  }
  return true;
}

/** The argument types and the result type, as text. Only arrows matter, so this needs no grammar. */
function splitArrows(type: string): string[] {
  const parts: string[] = [];
  for (let rest = [type], count = 0; count < MAX_PARENTHESES; count++) {
    rest = splitOutside(withoutParentheses(rest.at(-1)!), 'arrow');
    for (const part of rest.slice(0, -1))
      parts.push(...(/^\[.*\]$/s.test(part) ? splitOutside(part.slice(1, -1), 'comma') : [part]));
    type = rest.at(-1)!;
    if (rest.length === 1) break;
  }
  return [...parts, type];
}

function categoryOf(written: string, isNonterminal: (name: string) => boolean): string {
  const type = withoutParentheses(written);
  if (/^(\??'[^\s:]+|_)\s*(::\s*([\w.']+|\{[^}]*\}))?$/.test(type)) return 'any';
  if (!/^[\w.'\\<>^]+$/.test(type)) return 'logic';
  const name = type.slice(type.lastIndexOf('.') + 1);
  return name === 'prop' || isNonterminal(name) ? (positionedToken(name) ?? name) : 'logic';
}

/** Of a syntax constant. A type that the theory declares hides Pure's nonterminal of that name. */
export function syntaxSignature(
  type: string,
  isNonterminal: (name: string) => boolean | undefined,
): Categories {
  const isCategory = (name: string): boolean => isNonterminal(name) ?? isPureCategory(name);
  return splitArrows(type.trim()).map((part) => categoryOf(part, isCategory));
}

/** Of a logical constant. For a binder, `(a \<Rightarrow> b) \<Rightarrow> r` counts as `idts \<Rightarrow> b \<Rightarrow> r`. */
export function logicalSignature(type: string, { form }: Mixfix): Categories {
  const parts = splitArrows(type.trim());
  const categories = (types: string[]): string[] => types.map((part) => categoryOf(part, () => false));
  if (form !== 'binder') return categories(parts);
  const [, ...body] = splitArrows(parts[0]);
  return ['idts', ...categories([body.length === 1 ? body[0] : '_', ...parts.slice(1)])];
}

export function headOf(name: string, { form }: Mixfix): string {
  return form === 'binder' ? name + BINDER : name;
}

/** A type constructor has no signature. Gives nothing for a template that Isabelle rejects. */
export function productionFrom(
  head: string,
  signature: Categories | undefined,
  template: Template,
  rule?: NotationRule,
): Production | undefined {
  // Templates are kept encoded, so any symbol table reads them alike.
  const parts = templateItems(template, builtinSymbols);
  const indexed = parts.includes(INDEX);
  let used = indexed ? 1 : 0;
  const items = parts.map((part): string | Argument => {
    if (part === INDEX) return { category: 'index', priority: MAX_PRIORITY };
    if (typeof part === 'string') return part;
    // A synonym may hide further arguments.
    return { category: signature?.[Math.min(used++, signature.length - 1)] ?? 'type', priority: part };
  });
  const placed = parts.filter((part) => typeof part === 'number').length;
  const result = !signature ? 'type' : used === signature.length - 1 ? signature[used] : 'logic';
  if (isTokenClass(result) || (head === '' && placed !== 1)) return undefined;
  const staysProp = items.length > 0 && items.every((item) => typeof item !== 'string');
  const category = result === 'any' ? 'logic' : result === 'prop' && !staysProp ? "prop'" : result;
  return { head, category, priority: template.priority, items, template: template.text, indexed, rule };
}
