import type { InnerToken } from '../../inner/lexer';
import type { ParseChoice, ParseTree, Phrase } from '../../inner/parse-tree';
import { PHRASE_CATEGORIES } from '../../inner/production';
import type { TextRange } from '../../text/ranges';

export type Chooser = (choice: ParseChoice) => ParseTree;

/** The text of a tree, encoded and on one line, with every compound operand in brackets. */
export function withBrackets(tree: ParseTree, tokens: readonly InnerToken[], choose: Chooser): string {
  const opened = new Map<number, number>();
  const closed = new Map<number, number>();
  const visit = (part: ParseTree, enclosed: TextRange): void => {
    if (part.kind === 'choice') return visit(choose(part), enclosed);
    if (part.kind === 'token') return;
    const isEnclosed = part.start === enclosed.start && part.end === enclosed.end;
    const needsBrackets = !isEnclosed && isCompound(part);
    if (needsBrackets) {
      opened.set(part.start, (opened.get(part.start) ?? 0) + 1);
      closed.set(part.end, (closed.get(part.end) ?? 0) + 1);
    }
    const inParentheses = part.production.head === '' && part.production.items[0] === '(';
    for (const child of part.children) visit(child, inParentheses ? child : needsBrackets ? part : enclosed);
  };
  visit(tree, tree);
  return tokens
    .filter(({ start, end, text }) => text !== '' && tree.start <= start && end <= tree.end)
    .map(({ start, end, text }, index, all) => {
      const gap = index > 0 && all[index - 1].end < start ? ' ' : '';
      return gap + '('.repeat(opened.get(start) ?? 0) + text + ')'.repeat(closed.get(end) ?? 0);
    })
    .join('');
}

/** Has several parts, and is not already fenced by delimiters as `[a, b]` is. */
function isCompound({ production: { category, items } }: Phrase): boolean {
  const isFenced = typeof items[0] === 'string' && typeof items.at(-1) === 'string';
  return PHRASE_CATEGORIES.has(category) && items.length > 1 && !isFenced;
}
