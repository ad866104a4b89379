import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import type { Named } from '../../isabelle/outer/header';
import type { TextRange } from '../../isabelle/text/ranges';
import { parseRoot, type SessionEntry } from '../../isabelle/outer/root/parse';
import { builtinSymbols } from '../../isabelle/symbols/builtin';
import type { Document } from '../../workspace/theories/document';

const isSession = (entry: TextRange): entry is SessionEntry => 'theories' in entry;

/** Chapters, their sessions, and the theories of each. */
export function rootOutline(document: Document): DocumentSymbol[] {
  if (document.declined) return [];
  const { chapters, sessions } = parseRoot(document.text, builtinSymbols);
  const symbol = (
    name: Named,
    kind: SymbolKind,
    range: TextRange,
    children: DocumentSymbol[] = [],
  ): DocumentSymbol => ({
    name: name.name.trim() || '""',
    kind,
    range: document.rangeOf(range),
    selectionRange: document.rangeOf(name),
    children,
  });
  const outline: DocumentSymbol[] = [];
  let chapter: DocumentSymbol | undefined;
  for (const entry of [...chapters, ...sessions].sort((a, b) => a.start - b.start)) {
    if (!isSession(entry)) {
      outline.push((chapter = symbol(entry.name, SymbolKind.Namespace, entry)));
      continue;
    }
    const theories = entry.theories.map((theory) => symbol(theory, SymbolKind.File, theory));
    const session = {
      ...symbol(entry.name, SymbolKind.Package, entry, theories),
      detail: entry.parent?.name,
    };
    (chapter?.children ?? outline).push(session);
    if (chapter) chapter.range.end = session.range.end;
  }
  return outline;
}
