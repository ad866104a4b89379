// Finds names by their text: all that a range refers to, and the words that are made from a name.
import { parseCommand } from '../../outer/grammar';
import { forEachLeaf } from '../../outer/grammar/tree';
import type { TheoryInContext } from '../../semantics/names';
import { isLetterSymbol, SUB } from '../../symbols/classes';
import { decode } from '../../symbols/codec';
import { symbolStart } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';
import type { TextRange } from '../../text/ranges';
import { LEAF_SPACES, referenceAt } from './lookup';
import { type Reference, viewpointAt } from './reference';
import { termAt, termReferences } from './term-references';

/** The references of the commands that start in a range, by name and by notation, without those in prose and ML. */
export function* referencesIn(context: TheoryInContext, range: TextRange): Generator<Reference> {
  const { spans } = context.theory;
  for (let span = spans.indexAt(range.start); span < spans.count && spans.start(span) < range.end; span++) {
    const [command, base] = [context.theory.command(span), spans.start(span)];
    const view = viewpointAt(context, base);
    const found: Reference[] = [];
    forEachLeaf(parseCommand(command), ({ kind, start }) => {
      const term = termAt(view, { command, base, isAntiquotation: false }, base + start);
      for (const token of term?.read.tokens.slice(0, -1) ?? []) {
        const reference = termReferences(view, term!, base + token.start).at(0);
        if (reference?.start === base + token.start) found.push(reference);
      }
      const named = !term && LEAF_SPACES[kind] && referenceAt(context, base + start);
      if (named) found.push(named);
    });
    yield* found;
  }
}

/** Where a name stands within a word. */
export interface Part extends TextRange {
  /** A letter or a number follows, as in the `setp` of an inductive `set`, or in a goal's `xa`, `xab` and `x1`. */
  readonly hasSuffix: boolean;
}

const SUFFIX = /\d+[a-h]{0,2}|a{1,2}[a-h]|[a-z]/y;

/** The places where a name stands alone, or between the dots and underscores of a longer one. In order. */
export function partsIn(text: string, name: string, symbols: SymbolTable): Part[] {
  const continuesWord = (offset: number): boolean => {
    if (offset < 0 || offset >= text.length) return false;
    if (/[A-Za-z0-9']/.test(text[offset])) return true;
    const symbol = symbols.symbolAt(text, symbolStart(text, offset));
    return symbol === SUB || (symbol.length > 1 && isLetterSymbol(symbol));
  };
  const parts: Part[] = [];
  for (const word of new Set([name, decode(name, symbols)])) {
    const isWord = /^[\w\\\P{ASCII}]/u.test(word);
    for (let start = text.indexOf(word); start >= 0; start = text.indexOf(word, start + 1)) {
      const end = (SUFFIX.lastIndex = start + word.length);
      if (isWord && (continuesWord(start - 1) || /\\<\^?$/.test(text.slice(Math.max(0, start - 3), start))))
        continue;
      const hasSuffix = continuesWord(end) && (isWord || word[0] === '?');
      if (!hasSuffix || (SUFFIX.test(text) && !continuesWord(SUFFIX.lastIndex)))
        parts.push({ start, end, hasSuffix });
    }
  }
  return parts.sort((a, b) => a.start - b.start);
}
