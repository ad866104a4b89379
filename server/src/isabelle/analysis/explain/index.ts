// How a term is read: its brackets and its ASTs.
import { formatAst } from '../../inner/ast';
import { partAt, statementsOf } from '../../inner/command-terms';
import type { ParseTree } from '../../inner/parse-tree';
import { PHRASE_CATEGORIES } from '../../inner/production';
import { astsOf, type Read } from '../../inner/read';
import { scopeOfSpan, type TheoryInContext } from '../../semantics/names';
import { shifted, type TextRange } from '../../text/ranges';
import { printType } from '../../print/types';
import { elaborate, type Elaboration } from '../../semantics';
import { chooserOf } from './choice';
import { type Chooser, withBrackets } from './brackets';

/** All texts are encoded. */
export interface Explanation {
  readonly brackets: string;
  readonly astBeforeTranslations: string;
  /** Absent if the translations come to no end. */
  readonly ast?: string;
  /** Absent if it is no term, or has no type. */
  readonly type?: string;
}

function withoutChoices(tree: ParseTree, choose: Chooser): ParseTree {
  if (tree.kind === 'choice') return withoutChoices(choose(tree), choose);
  return tree.kind === 'token'
    ? tree
    : { ...tree, children: tree.children.map((part) => withoutChoices(part, choose)) };
}

function typeOf(elaboration: Elaboration, range: TextRange): string | undefined {
  const term = elaboration.clash ? undefined : elaboration.outermostAt(range);
  return term && printType(elaboration.scope, elaboration.typeOf(term)!, { sorts: true });
}

/** Of the smallest phrase around `range`, or of the whole. Undefined if the text does not parse. */
export function explain(read: Read, range?: TextRange, elaboration?: Elaboration): Explanation | undefined {
  if (!read.tree || read.failure) return undefined;
  const choose = chooserOf(read.root, elaboration);
  const tree = range ? phrasesAround(read, range, elaboration).at(-1)! : read.tree;
  const { parsed, translated } = astsOf({
    ...read,
    tree: elaboration?.isSettled ? withoutChoices(tree, choose) : tree,
  })!;
  return {
    brackets: withBrackets(tree, read.tokens, choose),
    astBeforeTranslations: formatAst(parsed),
    ast: translated && formatAst(translated),
    type: elaboration && typeOf(elaboration, tree),
  };
}

/** The whole tree, then the terms and types within it that hold the range. */
export function phrasesAround(read: Read, range: TextRange, elaboration?: Elaboration): ParseTree[] {
  const tree = read.tree!;
  const choose = chooserOf(read.root, elaboration);
  const found = [tree];
  for (let part: ParseTree | undefined = tree; part && part.kind !== 'token';) {
    if (part.kind === 'choice') part = choose(part);
    else {
      if (part !== tree && PHRASE_CATEGORIES.has(part.production.category)) found.push(part);
      part = part.children.find(({ start, end }) => start <= range.start && range.end <= end);
    }
  }
  return found;
}

/** The term or type at an offset of the theory, where its command starts, and the types of its statement. */
export function readAt(
  context: TheoryInContext,
  offset: number,
): { read: Read; base: number; elaboration?: Elaboration } | undefined {
  const { theory } = context;
  const span = theory.spans.indexAt(offset);
  if (span < 0) return undefined;
  const base = theory.spans.start(span);
  const [scope, command] = [scopeOfSpan(context, span), theory.command(span)];
  const found = partAt(statementsOf(scope, command), offset - base);
  return found && { read: found.part.read, base, elaboration: elaborate(scope, command, found.statement) };
}

/** Of the selected phrase or, with an empty range, of the whole term there. A string says why there is none. */
export function explainAt(context: TheoryInContext, range: TextRange): Explanation | string {
  const found = readAt(context, range.start);
  if (!found) return 'There is no term or type here.';
  const { read, base, elaboration } = found;
  return (
    explain(read, range.start < range.end ? shifted(range, -base) : undefined, elaboration) ??
    (read.failure ? 'This term does not parse.' : 'This term is too long or too deep to be read.')
  );
}
