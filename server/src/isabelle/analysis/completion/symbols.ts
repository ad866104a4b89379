import { commandHelp } from '../help/commands';
import { decode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import { abbreviationsFor, CARET_MARK } from '../typing/abbreviations';
import { type Offer, offersAt } from '../typing/offers';
import { line } from '../markup';
import type { CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';

export function symbolCandidates({
  theory,
  offset,
  isInvoked,
  abbreviations: own,
}: CompletionContext): CompletionCandidate[] {
  const { symbols, syntax, source } = theory;
  const abbreviations = abbreviationsFor(symbols, syntax.abbrevs, own);
  return offersAt(theory, offset, abbreviations, isInvoked).map((offer, rank) => ({
    ...(offer.kind === 'symbol'
      ? describeSymbol(offer, source.slice(offer.start, offset), symbols)
      : describeKeyword(offer)),
    range: offer,
    text: offer.text.replaceAll(CARET_MARK, ''),
    snippet: offer.text.includes(CARET_MARK)
      ? offer.text
          .replace(/[\\$}]/g, '\\$&')
          .replace(CARET_MARK, '$$0')
          .replaceAll(CARET_MARK, '')
      : undefined,
    sortText: String(rank).padStart(5, '0'),
    preselect: rank === 0 && offer.expected,
  }));
}

type Description = Omit<CompletionCandidate, 'range' | 'text'>;

function label(offer: Offer): string {
  return offer.text.replaceAll(CARET_MARK, '…').replace(/\s+/g, ' ');
}

function describeSymbol(offer: Offer, typed: string, symbols: SymbolTable): Description {
  const glyphs = decode(label(offer), symbols);
  return {
    label: label(offer),
    kind: offer.text.includes(CARET_MARK) ? 'Snippet' : 'Operator',
    // What was typed need not resemble the label, and must not reorder the list.
    filterText: typed,
    ...(glyphs !== label(offer) && { detail: glyphs, labelDetail: `  ${glyphs}` }),
  };
}

function describeKeyword(offer: Offer): Description {
  const [name, ...template] = offer.text.split('\n');
  const help = commandHelp(name);
  return {
    label: label(offer),
    kind: template.length > 0 ? 'Snippet' : 'Keyword',
    filterText: name,
    documentation: help === undefined ? undefined : line(help),
  };
}
