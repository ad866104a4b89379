import * as vscode from 'vscode';
import { encodingReplacements } from '../../server/src/isabelle/symbols/codec';
import type { SymbolTable } from '../../server/src/isabelle/symbols/table';
import { isBinary } from '../../server/src/isabelle/outer/theory';
import { THEORY_LANGUAGE } from './languages';
import { isMl } from './ml-files';

export function isTheory(document: vscode.TextDocument): boolean {
  return document.languageId === THEORY_LANGUAGE;
}

/** Theories and Isabelle/ML. */
export function hasSymbols(document: vscode.TextDocument): boolean {
  return isTheory(document) || isMl(document);
}

/** Isabelle's own build of VS Code decodes on load and encodes on save. */
export function holdsGlyphs(document: vscode.TextDocument): boolean {
  return document.encoding === 'utf8isabelle';
}

/** Whether the buffer is meant to hold escapes. */
export function holdsEscapes(document: vscode.TextDocument): boolean {
  return hasSymbols(document) && !holdsGlyphs(document);
}

/** Fires when `holdsEscapes` may have changed: VS Code reopens a document for a new language, but not for a new encoding. */
export function onDidClassify(listener: (document: vscode.TextDocument) => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(listener),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 && hasSymbols(document)) listener(document);
    }),
  );
}

/** False if the document changed first. Needs no editor. */
export function applyEdits(
  document: vscode.TextDocument,
  edits: readonly vscode.TextEdit[],
): Thenable<boolean> {
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  return vscode.workspace.applyEdit(edit);
}

/** One edit for each literal glyph. */
export function encodingEdits(document: vscode.TextDocument, symbols: SymbolTable): vscode.TextEdit[] {
  const text = document.getText();
  if (!holdsEscapes(document) || isBinary(text)) return [];
  return encodingReplacements(text, symbols).map(({ start, end, text: escape }) =>
    vscode.TextEdit.replace(new vscode.Range(document.positionAt(start), document.positionAt(end)), escape),
  );
}
