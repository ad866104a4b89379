import { type CompletionItem, InsertTextFormat } from 'vscode-languageserver';
import type { Document } from '../workspace/theories/document';
import { caretOf, type Feature, type FeatureContext, type CompletionCandidate } from './feature';
import { render } from './render';

// Any of these may end an abbreviation. Each feature decides whether it has something to offer.
const TRIGGER_CHARACTERS = [...'\\<>^.=|-~!?&%:/*+()[]{}@`"_'];

export function completion(
  { connection, client, workspace }: FeatureContext,
  features: readonly Feature[],
): Feature {
  const support = client.textDocument?.completion?.completionItem;

  function toItem(
    document: Document,
    { range, text, snippet, documentation, ...item }: CompletionCandidate,
  ): CompletionItem {
    const asSnippet = snippet !== undefined && support?.snippetSupport;
    return {
      ...item,
      textEdit: { range: document.rangeOf(range), newText: asSnippet ? snippet : text },
      ...(asSnippet && { insertTextFormat: InsertTextFormat.Snippet }),
      ...(documentation && {
        documentation: render(documentation, support?.documentationFormat ?? ['plaintext']),
      }),
    };
  }

  connection.onCompletion(async (params) => {
    const caret = caretOf(workspace, params);
    if (!caret) return null;
    const suggestions = (
      await Promise.all(features.map((feature) => feature.complete?.(caret, params) ?? []))
    ).flat();
    // Features filter by what is typed, so the client must ask again after each key.
    return { isIncomplete: true, items: suggestions.map((suggestion) => toItem(caret.document, suggestion)) };
  });
  return { capabilities: { completionProvider: { triggerCharacters: TRIGGER_CHARACTERS } } };
}
