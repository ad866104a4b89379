import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';

/** Above this, taking in a whole theory's colours after each pause delays the keys that follow. */
const MAX_LINES_COLOURED_WHOLE = 5000;

export const largeTheoryMiddleware: Middleware = {
  provideDocumentSemanticTokens(document, token, next) {
    // Unlike an empty answer, this leaves VS Code asking for the colours of the viewport.
    if (document.lineCount > MAX_LINES_COLOURED_WHOLE) throw new vscode.CancellationError();
    return next(document, token);
  },
};
