import { CompletionItemKind, CompletionTriggerKind } from 'vscode-languageserver';
import { commandHelp } from '../../isabelle/analysis/help/commands';
import { decode } from '../../isabelle/symbols/codec';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { abbreviationsFor, CARET_MARK } from '../../isabelle/analysis/typing/abbreviations';
import { type Offer, offersAt } from '../../isabelle/analysis/typing/offers';
import type { Feature, FeatureContext, CompletionCandidate } from '../feature';
import { line } from '../../isabelle/analysis/markup';

export function symbolCompletion({ workspace }: FeatureContext): Feature {
  return {
    complete({ theory, offset }, { context }) {
      const { symbols, syntax, text } = theory;
      const abbreviations = abbreviationsFor(
        symbols,
        syntax.abbrevs,
        workspace.configuration.settings.abbreviations,
      );
      const invoked =
        (context?.triggerKind ?? CompletionTriggerKind.Invoked) === CompletionTriggerKind.Invoked;
      return offersAt(theory, offset, abbreviations, invoked).map((offer, rank) => ({
        ...(offer.kind === 'symbol'
          ? describeSymbol(offer, text.slice(offer.start, offset), symbols)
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
        preselect: (rank === 0 && offer.expected) || undefined,
      }));
    },
  };
}

type Description = Omit<CompletionCandidate, 'range' | 'text'>;

function label(offer: Offer): string {
  return offer.text.replaceAll(CARET_MARK, '…').replace(/\s+/g, ' ');
}

function describeSymbol(offer: Offer, typed: string, symbols: SymbolTable): Description {
  const glyphs = decode(label(offer), symbols);
  return {
    label: label(offer),
    kind: offer.text.includes(CARET_MARK) ? CompletionItemKind.Snippet : CompletionItemKind.Operator,
    // What was typed need not resemble the label, and must not reorder the list.
    filterText: typed,
    ...(glyphs !== label(offer) && { detail: glyphs, labelDetails: { detail: `  ${glyphs}` } }),
  };
}

function describeKeyword(offer: Offer): Description {
  const [name, ...template] = offer.text.split('\n');
  const help = commandHelp(name);
  return {
    label: label(offer),
    kind: template.length > 0 ? CompletionItemKind.Snippet : CompletionItemKind.Keyword,
    filterText: name,
    documentation: help === undefined ? undefined : line(help),
  };
}
