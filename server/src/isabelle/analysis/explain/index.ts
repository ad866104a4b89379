// How a term is read: its brackets and its ASTs.
import { formatAst } from '../../inner/ast';
import { partAt, statementsOf } from '../../inner/command-terms';
import type { ParseTree } from '../../inner/parse-tree';
import { PHRASE_CATEGORIES } from '../../inner/production';
import { astsOf, type Read } from '../../inner/read';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { shifted, type TextRange } from '../../text/ranges';
import { typesOf } from '../../elaborate/commands/proof-context';
import type { Inference } from '../../elaborate/inference/inference';
import { parseFilterOf, treeChooser } from '../../elaborate/commands/parses';
import { printType } from '../../print/types';
import { outermostAt } from '../types/subterms';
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

/** Takes the parse that has a type, or else the first. */
function chooserOf({ root }: Read, inference: Inference | undefined): Chooser {
  return treeChooser(
    root,
    parseFilterOf(() => inference),
  );
}

function withoutChoices(tree: ParseTree, choose: Chooser): ParseTree {
  if (tree.kind === 'choice') return withoutChoices(choose(tree), choose);
  return tree.kind === 'token'
    ? tree
    : { ...tree, children: tree.children.map((part) => withoutChoices(part, choose)) };
}

function typeOf(inference: Inference, range: TextRange): string | undefined {
  const { terms, types, context } = inference.constraints;
  const at = inference.clash ? -1 : outermostAt(terms, range);
  return at < 0 ? undefined : printType(context.scope, inference.kept(types[at]), { sorts: true });
}

/** Of the smallest phrase around `range`, or of the whole. Undefined if the text does not parse. */
export function explain(read: Read, range?: TextRange, inference?: Inference): Explanation | undefined {
  if (!read.tree || read.failure) return undefined;
  const choose = chooserOf(read, inference);
  const tree = range ? phrasesAround(read, range, inference).at(-1)! : read.tree;
  const isSettled =
    inference && !inference.clash && [...inference.chosen.values()].every(({ length }) => length === 1);
  const { parsed, translated } = astsOf({ ...read, tree: isSettled ? withoutChoices(tree, choose) : tree })!;
  return {
    brackets: withBrackets(tree, read.tokens, choose),
    astBeforeTranslations: formatAst(parsed),
    ast: translated && formatAst(translated),
    type: inference && typeOf(inference, tree),
  };
}

/** The whole tree, then the terms and types within it that hold the range. */
export function phrasesAround(read: Read, range: TextRange, inference?: Inference): ParseTree[] {
  const tree = read.tree!;
  const choose = chooserOf(read, inference);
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
): { read: Read; base: number; inference?: Inference } | undefined {
  const { theory } = context;
  const span = theory.spans.indexAt(offset);
  if (span < 0) return undefined;
  const base = theory.spans.start(span);
  const [scope, command] = [scopeOfSpan(context, span), theory.command(span)];
  const found = partAt(statementsOf(scope, command), offset - base);
  return found && { read: found.part.read, base, inference: typesOf(scope, command, found.statement) };
}

/** Of the selected phrase or, with an empty range, of the whole term there. A string says why there is none. */
export function explainAt(context: TheoryInContext, range: TextRange): Explanation | string {
  const found = readAt(context, range.start);
  if (!found) return 'There is no term or type here.';
  const { read, base, inference } = found;
  return (
    explain(read, range.start < range.end ? shifted(range, -base) : undefined, inference) ??
    (read.failure ? 'This term does not parse.' : 'This term is too long or too deep to be read.')
  );
}
