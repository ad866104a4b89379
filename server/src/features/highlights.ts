import { DocumentHighlightKind, DocumentHighlightRequest } from 'vscode-languageserver';
import { highlightsAt } from '../isabelle/analysis/navigation/highlights';
import { partnersAt } from '../isabelle/analysis/structure/partners';
import { caretOf, type Feature, type FeatureContext } from './feature';

const KINDS = {
  declaration: DocumentHighlightKind.Write,
  use: DocumentHighlightKind.Read,
  partner: DocumentHighlightKind.Text,
};

export function highlights({ channel }: FeatureContext): Feature {
  channel.onRequest(DocumentHighlightRequest.type, async (params, snapshot) => {
    const caret = caretOf(snapshot, params);
    if (!caret) return null;
    const { document, offset } = caret;
    const context = await snapshot.promptContextOf(document);
    // An ML file has no names to look up.
    const found = context
      ? await snapshot.run(highlightsAt(context, offset))
      : partnersAt(caret.theory, offset).map((range) => ({ ...range, kind: 'partner' as const }));
    return found.map((use) => ({
      range: document.rangeOf(use),
      kind: KINDS[use.kind],
    }));
  });
  return { capabilities: { documentHighlightProvider: true } };
}
