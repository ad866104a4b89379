// The statements of a fact, for a hover or for the details of a completion.
import type { Facts, Theorem } from '../../semantics/facts';
import type { NameScope } from '../../semantics/names';
import { readable } from '../../symbols/readable';
import type { SymbolTable } from '../../symbols/table';
import { codeBlock, type Markup, paragraphs } from '../markup';
import { printTheorems } from './statements';

const MAX_STATEMENTS = 12;
const MAX_LINES = 40;

export function statementBlock(encoded: string, symbols: SymbolTable): Markup {
  const lines = readable(encoded, symbols).split('\n');
  return codeBlock([...lines.slice(0, MAX_LINES), ...(lines.length > MAX_LINES ? ['…'] : [])].join('\n'));
}

/** Several are numbered as a selection counts them. Undefined if they are unknown. */
export function theoremListing(
  facts: Facts,
  scope: NameScope,
  theorems: readonly Theorem[] | undefined,
  symbols: SymbolTable,
  margin?: number,
): Markup | undefined {
  const texts = printTheorems(facts, scope, theorems?.slice(0, MAX_STATEMENTS), { margin });
  if (!theorems || !texts) return undefined;
  const numbered = (text: string, at: number): string => `(${at + 1}) ${text.replaceAll('\n', '\n    ')}`;
  const more = theorems.length - texts.length;
  return paragraphs(
    statementBlock((theorems.length > 1 ? texts.map(numbered) : texts).join('\n'), symbols),
    more > 0 ? `And ${more} more.` : undefined,
  );
}
