import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';

/** Above this, taking in a whole theory's colours after each pause delays the keys that follow. */
const MAX_LINES_COLOURED_WHOLE = 5000;
/** VS Code asks for colours 100 ms after a key, which is just when a typist's next key comes. */
const TYPING_PAUSE_MS = 150;

const colouredVersions = new WeakMap<vscode.TextDocument, number>();

export const largeTheoryMiddleware: Middleware = {
  provideDocumentSemanticTokens(document, token, next) {
    // Unlike an empty answer, this leaves VS Code asking for the colours of the viewport.
    if (document.lineCount > MAX_LINES_COLOURED_WHOLE) throw new vscode.CancellationError();
    return next(document, token);
  },
  async provideDocumentRangeSemanticTokens(document, range, token, next) {
    const { version, lineCount } = document;
    if (lineCount > MAX_LINES_COLOURED_WHOLE && version !== (colouredVersions.get(document) ?? version)) {
      await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
      if (token.isCancellationRequested) return null;
    }
    colouredVersions.set(document, version);
    return next(document, range, token);
  },
};
