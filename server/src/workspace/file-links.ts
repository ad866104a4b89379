// The names in a document that stand for files.
import type { Named } from '../isabelle/outer/header';
import type { TextRange } from '../isabelle/text/ranges';
import { parseRoot } from '../isabelle/outer/root/parse';
import type { Theory } from '../isabelle/outer/theory';
import { content, contentRange, isText } from '../isabelle/outer/token-content';
import type { Document } from './theories/document';
import type { Workspace } from './workspace';
import { sessionOfEntry } from './sessions/session';
import { ImportResolver } from './sessions/imports';
import { expandPath } from './sessions/paths';

export interface FileLink extends TextRange {
  /** Undefined if the file is not there. */
  target(): Promise<{ uri: string; range?: TextRange } | undefined>;
}

/** The path after `ML_file` or another command that loads a file. */
export function loadedPath({ spans, tokens }: Theory, span: number): Named | undefined {
  if (spans.command(span)?.kind !== 'thy_load') return undefined;
  let token = tokens.next(spans.commandToken(span));
  while (tokens.is(token, '%')) token = tokens.next(tokens.next(token));
  if (token > spans.lastToken(span) || !isText(tokens, token)) return undefined;
  return { name: content(tokens, token), ...contentRange(tokens, token) };
}

export function fileLinksOf(workspace: Workspace, document: Document): FileLink[] {
  const { theory } = document;
  if (theory) return theoryLinks(workspace, document, theory);
  return document.kind === 'root' && !document.declined ? rootLinks(workspace, document) : [];
}

function pathLink(workspace: Workspace, folder: string | undefined, { name, start, end }: Named): FileLink {
  const target: FileLink['target'] = async () => {
    const uri = folder && expandPath(workspace, folder, name);
    return uri && (await workspace.files.stat(uri))?.kind === 'file' ? { uri } : undefined;
  };
  return { start, end, target };
}

function theoryLinks(workspace: Workspace, document: Document, theory: Theory): FileLink[] {
  const { development } = workspace;
  const links = theory.header.imports.map(({ start, end }, index): FileLink => {
    const uri = development.graph.get(document.uri)?.resolutions[index]?.uri;
    return { start, end, target: async () => (uri ? { uri } : undefined) };
  });
  const folder = development.folderOf(document);
  for (let span = 0; span < theory.spans.count; span++) {
    const path = loadedPath(theory, span);
    if (path) links.push(pathLink(workspace, folder, path));
  }
  return links;
}

function rootLinks(workspace: Workspace, document: Document): FileLink[] {
  const { catalog } = workspace.development.graph;
  const resolver = new ImportResolver(workspace, catalog);
  const { sessions } = parseRoot(document.text, workspace.symbols);
  const own = new Map(sessions.map(({ name }) => [name.name, name]));
  return sessions.flatMap((entry) => {
    const session = sessionOfEntry(workspace, document.uri, entry);
    const folder = session.directory;
    const toSession = ({ name, start, end }: Named): FileLink => ({
      start,
      end,
      async target() {
        if (own.has(name)) return { uri: document.uri, range: own.get(name) };
        const found = await catalog.named(folder, name);
        return found && { uri: found.root, range: found.nameRange };
      },
    });
    const toTheory = ({ name, start, end }: Named): FileLink => ({
      start,
      end,
      async target() {
        const { uri } = await resolver.resolve(name, folder, session);
        return uri ? { uri } : undefined;
      },
    });
    return [
      ...[entry.parent ?? [], entry.sessions].flat().map(toSession),
      ...[...entry.theories, ...entry.documentTheories].map(toTheory),
      ...entry.documentFiles.map((file) =>
        pathLink(workspace, folder, { ...file, name: `${file.folder}/${file.name}` }),
      ),
    ];
  });
}
