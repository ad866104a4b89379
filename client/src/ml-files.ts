import * as vscode from 'vscode';
import { isNamedAsMl, ML_LANGUAGE } from './languages';

/** Other Isabelle extensions give `isabelle-ml` to these too, but they are OCaml or Standard ML. */
const OTHER_ML = /\.(ml|sml|sig)$/;

const claimed = new WeakSet<vscode.TextDocument>();
/** Save As writes the new file before the window has changed its language. */
const changing = new WeakSet<vscode.TextDocument>();

export function isMl(document: vscode.TextDocument): boolean {
  return (document.languageId === ML_LANGUAGE && !OTHER_ML.test(document.uri.path)) || changing.has(document);
}

/** Gives `.ML` files their language. The manifest cannot: VS Code ignores case there, and `.ml` is OCaml's. */
export function claimMlFiles(): vscode.Disposable {
  vscode.workspace.textDocuments.forEach(claim);
  return vscode.workspace.onDidOpenTextDocument(claim);
}

/** Once only, so that a language that the user picks afterwards stays. */
function claim(document: vscode.TextDocument): void {
  if (claimed.has(document) || !isNamedAsMl(document)) return;
  claimed.add(document);
  if (document.languageId === ML_LANGUAGE) return;
  changing.add(document);
  const done = (): boolean => changing.delete(document);
  // It fails if the document is closed first.
  vscode.languages.setTextDocumentLanguage(document, ML_LANGUAGE).then(done, done);
}
