import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver';
import type { Replacement } from '../../isabelle/text/ranges';
import { indentLines } from '../../isabelle/analysis/structure/indentation';
import { INDENT_TRIGGERS, TypingIndenter } from '../../isabelle/analysis/structure/typing';
import type { Document } from '../../workspace/theories/document';
import { caretOf, type Feature, type FeatureContext } from '../feature';

export function formatting({ connection, workspace }: FeatureContext): Feature {
  const indenters = new WeakMap<Document, TypingIndenter>();

  function format(uri: string, options: FormattingOptions, range?: Range): TextEdit[] | null {
    const document = workspace.document(uri);
    const theory = document?.theory;
    if (!theory) return null;
    const first = range?.start.line ?? 0;
    // A selection of whole lines ends at the start of the next.
    const last = range
      ? range.end.line - Number(range.end.character === 0 && range.end.line > first)
      : Infinity;
    return toEdits(document, indentLines(theory, first, last, options));
  }

  connection.onDocumentFormatting(({ textDocument, options }) => format(textDocument.uri, options));
  connection.onDocumentRangeFormatting(({ textDocument, options, range }) =>
    format(textDocument.uri, options, range),
  );
  connection.onDocumentOnTypeFormatting((params) => {
    const caret = caretOf(workspace, params);
    if (!caret) return null;
    const { document, theory, offset } = caret;
    if (!indenters.has(document)) indenters.set(document, new TypingIndenter());
    return toEdits(document, indenters.get(document)!.typed(theory, offset, params.ch, params.options));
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

function toEdits(document: Document, edits: readonly Replacement[]): TextEdit[] {
  return edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
}
