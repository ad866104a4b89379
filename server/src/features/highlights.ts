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
    const { document, theory, offset } = caret;
    const partners = partnersAt(theory, offset);
    if (partners.length > 0)
      return partners.map((range) => ({ range: document.rangeOf(range), kind: KINDS.partner }));
    const context = await snapshot.promptContextOf(document);
    return (context ? await snapshot.run(highlightsAt(context, offset)) : []).map((use) => ({
      range: document.rangeOf(use),
      kind: KINDS[use.kind],
    }));
  });
  return { capabilities: { documentHighlightProvider: true } };
}
