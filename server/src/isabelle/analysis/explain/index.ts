// How a term is read: its brackets and its ASTs.
import { formatAst } from '../../inner/ast';
import { partAt, statementsOf } from '../../inner/command-terms';
import type { ParseTree } from '../../inner/parse-tree';
import { astsOf, type Read } from '../../inner/read';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { shifted, type TextRange } from '../../text/ranges';
import { type Chooser, withBrackets } from './brackets';

/** All texts are encoded. */
export interface Explanation {
  readonly brackets: string;
  readonly astBeforeTranslations: string;
  /** Absent if the translations come to no end. */
  readonly ast?: string;
}

const first: Chooser = ({ alternatives }) => alternatives[0];

/** Of the smallest phrase around `range`, or of the whole. Undefined if the text does not parse. */
export function explain(read: Read, range?: TextRange): Explanation | undefined {
  if (!read.tree || read.failure) return undefined;
  const tree = range ? phrasesAround(read.tree, range).at(-1)! : read.tree;
  const { parsed, translated } = astsOf({ ...read, tree })!;
  return {
    brackets: withBrackets(tree, read.tokens, first),
    astBeforeTranslations: formatAst(parsed),
    ast: translated && formatAst(translated),
  };
}

/** The whole tree, then the terms and types within it that hold the range. */
export function phrasesAround(tree: ParseTree, range: TextRange): ParseTree[] {
  const found = [tree];
  for (let part: ParseTree | undefined = tree; part && part.kind !== 'token';) {
    if (part.kind === 'choice') part = first(part);
    else {
      if (part !== tree && /^(logic|prop'?|type)$/.test(part.production.category)) found.push(part);
      part = part.children.find(({ start, end }) => start <= range.start && range.end <= end);
    }
  }
  return found;
}

/** The term or type at an offset of the theory, and where its command starts. */
export function readAt(context: TheoryInContext, offset: number): { read: Read; base: number } | undefined {
  const { theory } = context;
  const span = theory.spans.indexAt(offset);
  if (span < 0) return undefined;
  const base = theory.spans.start(span);
  const found = partAt(statementsOf(scopeOfSpan(context, span), theory.command(span)), offset - base);
  return found && { read: found.part.read, base };
}

/** Of the selected phrase or, with an empty range, of the whole term there. A string says why there is none. */
export function explainAt(context: TheoryInContext, range: TextRange): Explanation | string {
  const found = readAt(context, range.start);
  if (!found) return 'There is no term or type here.';
  const { read, base } = found;
  return (
    explain(read, range.start < range.end ? shifted(range, -base) : undefined) ??
    (read.failure ? 'This term does not parse.' : 'This term is too long or too deep to be read.')
  );
}
