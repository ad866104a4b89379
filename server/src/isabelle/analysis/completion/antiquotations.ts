import type { TextRange } from '../../text/ranges';
import { CLOSE, OPEN } from '../../symbols/classes';
import { contextAt } from '../../outer/context';
import { antiquotationHelp, antiquotationOptions, isAntiquoting, startsOption } from '../help/antiquotations';
import { line } from '../markup';
import { type CompletionCandidate, sortKey } from './candidate';
import type { CompletionContext, EscapePrefix } from './context';

/** Control antiquotations come after the symbols. */
const FIRST_CONTROL_RANK = 1000;

/** The names and options of antiquotations, in prose and in ML. */
export function antiquotationCandidates(context: CompletionContext): CompletionCandidate[] {
  const { escape } = context;
  const isControl = escape?.hasAngle
    ? escape.isControl
    : escape && !escape.isControl && escape.name.length > 1;
  return escape && isControl ? controlNames(context, escape) : withinBraces(context);
}

function candidate(label: string, help: string, rank: number, range: TextRange): CompletionCandidate {
  return { label, kind: 'Function', documentation: line(help), sortText: sortKey(rank), range, text: label };
}

function withinBraces({
  theory,
  offset: caret,
  isInvoked,
  word,
  after,
}: CompletionContext): CompletionCandidate[] {
  const { language, antiquotation } = contextAt(theory, caret);
  if (language !== 'antiquotation' || !antiquotation || !isAntiquoting(antiquotation.within)) return [];
  const { start, typed } = word;
  let names: Iterable<readonly [string, string]> = [];
  if (start === antiquotation.start + 2 || (start === antiquotation.nameRange.start && typed !== ''))
    names = [...antiquotationHelp[antiquotation.within].values()].map(({ name, help }) => [name, help]);
  else if (antiquotation.within === 'prose' && (isInvoked || typed !== ''))
    names = startsOption(theory.source, antiquotation, start) ? antiquotationOptions : [];
  const range = { start, end: caret + /^\w*/.exec(after)![0].length };
  return [...names]
    .filter(([name]) => name.startsWith(typed))
    .map(([name, help], rank) => candidate(name, help, rank, range));
}

/** After `\<^te` or `\te`. Names in the symbol table are completed as symbols. */
function controlNames(
  { theory, languageAt }: CompletionContext,
  escape: EscapePrefix,
): CompletionCandidate[] {
  const language = languageAt(escape.start);
  if (!isAntiquoting(language)) return [];
  const hasArgument = theory.source.slice(escape.end, escape.end + OPEN.length) === OPEN;
  return [...antiquotationHelp[language].values()]
    .filter(({ name }) => name.startsWith(escape.name) && !theory.symbols.get(`\\<^${name}>`))
    .map(({ name, help, argument }, rank) => {
      const symbol = `\\<^${name}>`;
      const bare = argument === 'none' || hasArgument;
      return {
        ...candidate(symbol, help, FIRST_CONTROL_RANK + rank, escape),
        filterText: escape.typed,
        ...(!bare && { text: symbol + OPEN + CLOSE, snippet: `\\${symbol}\\${OPEN}$0\\${CLOSE}` }),
      };
    });
}
