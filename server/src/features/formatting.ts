import {
  DocumentFormattingRequest,
  DocumentOnTypeFormattingRequest,
  DocumentRangeFormattingRequest,
  type FormattingOptions,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { formatTheory } from '../isabelle/analysis/structure/format';
import { INDENT_TRIGGERS, TypingIndenter } from '../isabelle/analysis/structure/typing';
import type { Document } from '../workspace/theories/document';
import { caretOf, type Feature, type FeatureContext, toTextEdits } from './feature';

export function formatting({ channel, workspace }: FeatureContext): Feature {
  const indenters = new WeakMap<Document, TypingIndenter>();

  function format(
    document: Document | undefined,
    options: FormattingOptions,
    range?: Range,
  ): TextEdit[] | null {
    const theory = document?.theory;
    if (!theory) return null;
    const first = range?.start.line ?? 0;
    // A selection of whole lines ends at the start of the next.
    const last = range
      ? range.end.line - Number(range.end.character === 0 && range.end.line > first)
      : Infinity;
    const { source } = theory;
    const end = last + 1 < source.lineCount ? source.lineStart(last + 1) : Infinity;
    return toTextEdits(document, formatTheory(theory, options, { start: source.lineStart(first), end }));
  }

  channel.onRequest(DocumentFormattingRequest.type, ({ textDocument, options }, snapshot) =>
    format(snapshot.document(textDocument.uri), options),
  );
  channel.onRequest(DocumentRangeFormattingRequest.type, ({ textDocument, options, range }, snapshot) =>
    format(snapshot.document(textDocument.uri), options, range),
  );
  channel.onRequest(DocumentOnTypeFormattingRequest.type, (params, snapshot) => {
    const caret = caretOf(snapshot, params);
    if (!caret) return null;
    const { document, theory, offset } = caret;
    if (!indenters.has(document)) indenters.set(document, new TypingIndenter());
    return toTextEdits(document, indenters.get(document)!.typed(theory, offset, params.ch, params.options));
  });
  workspace.documentChanged.on((document) => {
    const indenter = indenters.get(document);
    if (indenter?.waiting && document.theory) indenter.observe(document.theory);
  });

  const [firstTriggerCharacter, ...moreTriggerCharacter] = INDENT_TRIGGERS;
  return {
    capabilities: {
      documentFormattingProvider: true,
      documentRangeFormattingProvider: true,
      documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
    },
  };
}
