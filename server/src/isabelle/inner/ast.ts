// Isabelle's abstract syntax trees: what `translations` rewrite. Names are not resolved yet.
import type { Item } from '../names/summary';
import type { TextRange } from '../text/ranges';
import type { NotationUse } from './production';

/** Marks that tell logical entities from syntax constants. A base name follows them. */
export const CONST = '\\<^const>';
export const TYPE = '\\<^type>';
export const CLASS = '\\<^class>';

/** Ends the head that `binder` notation gives a constant. */
export const BINDER = '_binder';
/** Stands for what error recovery inserted, or for parses that were left out. */
export const HOLE = '_hole';

export type Ast = AstConstant | AstVariable | AstList | AstChoice;

/** What a translation brings in has the range of the phrase that it replaces. */
export interface AstConstant extends TextRange {
  readonly kind: 'constant';
  readonly name: string;
  /** A logical entity's name as it was written, with its qualifiers. */
  readonly spelling?: string;
  /** The delimiters that stand for it. */
  readonly notation?: NotationUse;
  /** The declaration or translation that names it; absent if the term itself does. */
  readonly origin?: Item;
}

/** A name, numeral or literal. */
export interface AstVariable extends TextRange {
  readonly kind: 'variable';
  readonly name: string;
  /** Brought in by a translation, so its range does not hold the name. */
  readonly generated?: boolean;
}

export interface AstList extends TextRange {
  readonly kind: 'list';
  /** At least two. */
  readonly items: readonly Ast[];
}

/** A phrase with several parses. */
export interface AstChoice extends TextRange {
  readonly kind: 'choice';
  readonly alternatives: readonly Ast[];
}

export function astConstant(
  name: string,
  { start, end }: TextRange,
  notation?: NotationUse,
  origin?: Item,
  spelling?: string,
): AstConstant {
  return { kind: 'constant', start, end, name, spelling, notation, origin };
}

export function astVariable(name: string, { start, end }: TextRange, generated = false): AstVariable {
  return { kind: 'variable', start, end, name, generated };
}

export function astList(items: readonly Ast[], { start, end }: TextRange): AstList {
  return { kind: 'list', start, end, items };
}

/** The arguments, if this applies the constant `head` to `count` of them. */
export function argumentsOf(ast: Ast, head: string, count: number): Ast[] | undefined {
  return applies(ast, head, count) ? ast.items.slice(1) : undefined;
}

function applies(ast: Ast, head: string, count: number): ast is AstList {
  if (ast.kind !== 'list' || ast.items.length !== count + 1) return false;
  const first = ast.items[0];
  return first.kind === 'constant' && first.name === head;
}

/** The elements of `(cons a (cons b c))`. */
export function unfold(cons: string, ast: Ast): Ast[] {
  if (ast.kind !== 'list') return [ast];
  const elements: Ast[] = [];
  for (; applies(ast, cons, 2); ast = ast.items[2]) elements.push(ast.items[1]);
  elements.push(ast);
  return elements;
}

export function unmarked(name: string): string {
  return name.startsWith('\\<^') ? name.slice(name.indexOf('>') + 1) : name;
}

/** As an S-expression, with constants in quotes as Isabelle traces them. Choices stand between bars. */
export function formatAst(ast: Ast): string {
  if (ast.kind === 'constant') return `"${unmarked(ast.name)}"`;
  if (ast.kind === 'variable') return ast.name;
  return ast.kind === 'list'
    ? `(${ast.items.map(formatAst).join(' ')})`
    : `{${ast.alternatives.map(formatAst).join(' | ')}}`;
}
