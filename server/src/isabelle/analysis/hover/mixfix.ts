import { type Annotation, delimitersOf, MAX_PRIORITY, productionOf } from '../../outer/mixfix';
import { readingOf } from '../../semantics/names';
import { readable } from '../../symbols/readable';
import type { SymbolTable } from '../../symbols/table';
import { bullets, code, joined, line, type Markup, paragraphs, strong } from '../markup';
import type { HoverContext, HoverSection } from './section';

/** Keeps the hover readable whatever the template. */
const MAX_ITEMS = 40;

const TITLES: Record<Annotation['form'], string> = {
  template: 'Mixfix notation',
  infix: 'Infix operator, not associative',
  infixl: 'Infix operator, left-associative',
  infixr: 'Infix operator, right-associative',
  binder: 'Binder',
  structure: 'Implicit structure',
};

export function mixfixHover({ theory, offset }: HoverContext): HoverSection | undefined {
  const { spans, symbols } = theory;
  const span = spans.indexAt(offset);
  if (span < 0) return undefined;
  const base = spans.start(span);
  const { annotations } = readingOf(theory.command(span));
  const annotation = annotations.find(({ start, end }) => base + start <= offset && offset < base + end);
  if (!annotation) return undefined;
  const range = { start: base + annotation.start, end: base + annotation.end };
  return { range, content: describeAnnotation(annotation, symbols) };
}

function describeAnnotation(annotation: Annotation, symbols: SymbolTable): Markup {
  const { form, template, mode } = annotation;
  if (form === 'structure')
    return paragraphs(
      strong(TITLES[form]),
      'Notation with an index refers to this parameter when the index is left out.',
    );
  const production = productionOf(annotation, symbols);
  const items = production.items.slice(0, MAX_ITEMS);
  const shown = (text: string): Markup => code(readable(text, symbols));
  const least = items.filter((item) => typeof item === 'number');
  const delimiters = [...new Set(delimitersOf({ ...production, items }))];
  const shape = items.map((item) => (typeof item === 'number' ? '_' : item)).join(' ');
  const facts = [
    argumentsLine(form, least),
    delimiters.length > 0 &&
      line(delimiters.length > 1 ? 'Delimiters: ' : 'Delimiter: ', joined(delimiters.map(shown), ' ')),
    `Result: priority ${production.priority}; the scale runs from 0 to ${MAX_PRIORITY}, and higher binds tighter.`,
    grouping(production.items, production.priority, shown),
    /\\<index>/.test(template) && 'The index argument is an optional subscript that names a structure.',
    modeLine(mode),
  ];
  return paragraphs(
    line(strong(TITLES[form]), ...(shape ? [' ', shown(shape)] : [])),
    bullets(facts.filter((fact) => fact !== false)),
  );
}

function argumentsLine(form: Annotation['form'], least: readonly number[]): string {
  if (form === 'binder')
    return `Arguments: bound variables, then a body of priority at least ${least.at(-1)}.`;
  if (least.length === 0) return 'No arguments.';
  return `${least.length} ${least.length > 1 ? 'arguments' : 'argument'}, of priority at least ${least.join(', ')}.`;
}

/** How a chain of a binary operator is read, which its priorities decide. */
function grouping(
  items: readonly (string | number)[],
  priority: number,
  shown: (text: string) => Markup,
): Markup | false {
  const [left, operator, right] = items;
  if (
    items.length !== 3 ||
    typeof left !== 'number' ||
    typeof operator !== 'string' ||
    typeof right !== 'number'
  )
    return false;
  const chain = shown(`a ${operator} b ${operator} c`);
  if (left <= priority && right <= priority) return line(chain, ' is ambiguous.');
  if (left <= priority) return line(chain, ' is read as ', shown(`(a ${operator} b) ${operator} c`), '.');
  if (right <= priority) return line(chain, ' is read as ', shown(`a ${operator} (b ${operator} c)`), '.');
  return line(chain, ' needs parentheses.');
}

function modeLine(mode: string): Markup | string {
  const words = mode.split(' ').filter(Boolean);
  const name = words.find((word) => word !== 'output' && word !== 'input');
  if (words.includes('input')) return line('Print mode ', code('input'), ': read, but never printed.');
  if (!name && words.length > 0) return line('Print mode ', code('output'), ': printed, but never read.');
  if (!name) return 'Default print mode: both read and printed.';
  const read = words.includes('output') ? 'never read' : 'always read';
  return line('Print mode ', code(name), `: ${read}, and printed only while that mode is on.`);
}
