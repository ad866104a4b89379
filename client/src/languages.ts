import * as vscode from 'vscode';

export const THEORY_LANGUAGE = 'isabelle';
export const ML_LANGUAGE = 'isabelle-ml';
export const ROOT_LANGUAGE = 'isabelle-root';
export const LANGUAGES: readonly string[] = [THEORY_LANGUAGE, ML_LANGUAGE, ROOT_LANGUAGE];

/** A file named `*.ML`, in capitals, unless `files.associations` says what such a file is. */
export function isNamedAsMl(document: vscode.TextDocument): boolean {
  if (!document.uri.path.endsWith('.ML')) return false;
  const associations = vscode.workspace.getConfiguration('files', document).get<object>('associations');
  return !Object.keys(associations ?? {}).some(
    (glob) => vscode.languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0,
  );
}

export function isIsabelleSource(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId) || isNamedAsMl(document);
}
