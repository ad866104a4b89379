import { contextAt } from '../../outer/context';
import { CLOSE, OPEN } from '../../symbols/classes';
import type { TextRange } from '../../text/ranges';
import { atOption, hostOf, wordAt } from '../help/antiquotation-parts';
import { antiquotationHelp, antiquotationOptions } from '../help/antiquotations';
import { line } from '../markup';
import type { CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';

export function antiquotationCandidates(context: CompletionContext): CompletionCandidate[] {
  return controlNames(context) ?? withinBraces(context);
}

function suggestion(
  label: string,
  help: string,
  rank: number,
  range: TextRange,
  text = label,
): CompletionCandidate {
  const sortText = String(rank).padStart(5, '0');
  return { label, kind: 'Function', documentation: line(help), sortText, range, text };
}

function withinBraces({ theory, offset: caret, isInvoked, piece }: CompletionContext): CompletionCandidate[] {
  const { language, antiquotation } = piece;
  const host = hostOf(antiquotation?.host);
  if (language !== 'antiquotation' || !antiquotation || !host) return [];
  const { text } = theory;
  const word = wordAt(text, caret);
  const typed = text.slice(word.start, caret);
  let candidates: Iterable<readonly [string, string]> = [];
  if (
    word.start === antiquotation.start + 2 ||
    (word.start === antiquotation.nameRange.start && typed !== '')
  )
    candidates = [...antiquotationHelp[host].values()].map(({ name, help }) => [name, help]);
  else if (host === 'prose' && (isInvoked || typed !== '') && atOption(text, antiquotation, word.start))
    candidates = antiquotationOptions;
  return [...candidates]
    .filter(([name]) => name.startsWith(typed))
    .map(([name, help], rank) => suggestion(name, help, rank, word));
}

/** After `\<^te` or `\te`. Names in the symbol table are completed as symbols. */
function controlNames({
  theory,
  offset: caret,
  before,
  after,
}: CompletionContext): CompletionCandidate[] | undefined {
  const { symbols } = theory;
  const match = /\\(?:<\^(\w*)|(\w{2,}))$/.exec(before);
  if (!match) return undefined;
  const start = caret - match[0].length;
  const host = hostOf(contextAt(theory, start).language);
  if (!host) return [];
  const rest = match[1] === undefined ? '' : (/^\w*>/.exec(after)?.[0] ?? '');
  const range = { start, end: caret + rest.length };
  return [...antiquotationHelp[host].values()]
    .filter(({ name }) => name.startsWith(match[1] ?? match[2]) && !symbols.get(`\\<^${name}>`))
    .map(({ name, help, argument }, rank) => {
      const symbol = `\\<^${name}>`;
      const bare = argument === 'none' || after.startsWith(OPEN, rest.length);
      return {
        ...suggestion(symbol, help, 1000 + rank, range, bare ? symbol : symbol + OPEN + CLOSE),
        filterText: match[0],
        snippet: bare ? undefined : `\\${symbol}\\${OPEN}$0\\${CLOSE}`,
      };
    });
}
