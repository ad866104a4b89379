import { decode } from '../../symbols/codec';
import { commandHelp } from '../help/commands';
import { line } from '../markup';
import { abbreviationsFor, CARET_MARK } from '../typing/abbreviations';
import { type CompletionCandidate, sortKey } from './candidate';
import type { CompletionContext } from './context';
import { type Offer, offersAt } from './offers';

type Description = Omit<CompletionCandidate, 'range' | 'text' | 'sortText'>;

/** Symbols, abbreviations and keywords. */
export function symbolCandidates(context: CompletionContext): CompletionCandidate[] {
  const { symbols, syntax } = context.theory;
  const abbreviations = abbreviationsFor(symbols, syntax.abbrevs, context.abbreviations);
  return offersAt(context, abbreviations).map((offer, rank) => {
    const described = offer.kind === 'symbol' ? describeSymbol(offer, context) : describeKeyword(offer);
    // Spreading into a new object would take most of the time for a list of all symbols.
    return Object.assign(described, {
      range: offer,
      text: offer.text.replaceAll(CARET_MARK, ''),
      snippet: offer.text.includes(CARET_MARK) ? snippetOf(offer.text) : undefined,
      sortText: sortKey(rank),
      preselect: (rank === 0 && offer.expected) || undefined,
    });
  });
}

function snippetOf(template: string): string {
  return template
    .replace(/[\\$}]/g, '\\$&')
    .replace(CARET_MARK, '$$0')
    .replaceAll(CARET_MARK, '');
}

function labelOf(offer: Offer): string {
  return offer.text.replaceAll(CARET_MARK, '…').replace(/\s+/g, ' ');
}

function describeSymbol(offer: Offer, { theory, offset: caret }: CompletionContext): Description {
  const label = labelOf(offer);
  const glyphs = decode(label, theory.symbols);
  return {
    label,
    kind: offer.text.includes(CARET_MARK) ? 'Snippet' : 'Operator',
    // What was typed need not resemble the label, and must not reorder the list.
    filterText: theory.source.slice(offer.start, caret),
    detail: glyphs === label ? undefined : glyphs,
    labelDetail: glyphs === label ? undefined : `  ${glyphs}`,
  };
}

function describeKeyword(offer: Offer): Description {
  const [name, ...template] = offer.text.split('\n');
  const help = commandHelp(name);
  return {
    label: labelOf(offer),
    kind: template.length > 0 ? 'Snippet' : 'Keyword',
    filterText: name,
    documentation: help === undefined ? undefined : line(help),
  };
}
