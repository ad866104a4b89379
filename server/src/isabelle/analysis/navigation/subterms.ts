// The phrases of a term around a caret.
import type { ParseTree, Phrase } from '../../inner/parse-tree';
import { PHRASE_CATEGORIES } from '../../inner/production';
import type { TheoryInContext } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import { fragmentAt } from './fragments';
import { viewpointAt } from './reference';
import { termAt } from './term-references';

/** The arguments of an application are nothing without their function. */
const ARGUMENTS = 'cargs';

/** The token with the character at `offset` and the subterms around it. Undefined unless a term that parses is there. */
export function subtermsAt(context: TheoryInContext, offset: number): TextRange[] | undefined {
  const fragment = fragmentAt(context.theory, offset);
  const term = fragment && termAt(viewpointAt(context, offset), fragment, offset)?.read;
  if (!term?.tree) return undefined;
  const caret = offset - fragment!.base;
  const holds = ({ start, end }: TextRange): boolean => start <= caret && caret < end;
  const found: TextRange[] = term.tokens.filter(holds);
  let outer: Phrase | undefined;
  for (let tree: ParseTree | undefined = term.tree; tree && tree.kind !== 'token';) {
    if (tree.kind === 'choice') {
      tree = tree.alternatives[0];
      continue;
    }
    const { category } = tree.production;
    // The tail of a list, as `b, c` is in `[a, b, c]`, is no unit.
    const isTail = outer?.production.category === category && !PHRASE_CATEGORIES.has(category);
    if (!isTail && category !== ARGUMENTS) found.push(tree);
    outer = tree;
    tree = tree.children.find(holds);
  }
  return found
    .filter(holds)
    .map(({ start, end }) => ({ start: fragment!.base + start, end: fragment!.base + end }));
}
