// The names in a document that stand for files.
import { child, textOf } from '../../isabelle/outer/grammar/tree';
import type { Named } from '../../isabelle/outer/header';
import { shifted, type TextRange } from '../../isabelle/text/ranges';
import { parseCommand } from '../../isabelle/outer/grammar';
import { parseRoot } from '../../isabelle/outer/root/parse';
import type { Theory } from '../../isabelle/outer/theory';
import type { Document } from '../theories/document';
import type { Snapshot } from '../snapshot';
import { sessionOfEntry } from '../sessions/session';
import { ImportResolver } from '../sessions/imports';
import { expandPath } from '../sessions/paths';

export interface FileLink extends TextRange {
  /** Undefined if the file is not there. */
  target(): Promise<{ uri: string; range?: TextRange } | undefined>;
}

/** The path after `ML_file` or another command that loads a file. */
export function loadedPath(theory: Theory, span: number): Named | undefined {
  const command = theory.command(span);
  const path = child(parseCommand(command), 'path');
  return (
    path &&
    shifted({ name: textOf(command, path), start: path.start, end: path.end }, theory.spans.start(span))
  );
}

export function loadedPaths(theory: Theory): Named[] {
  const { spans } = theory;
  return spans
    .where((id) => spans.keywords.all[id].kind === 'thy_load')
    .flatMap((span) => loadedPath(theory, span) ?? []);
}

export function fileLinksOf(snapshot: Snapshot, document: Document): FileLink[] {
  const { theory } = document;
  if (theory) return theoryLinks(snapshot, document, theory);
  return document.kind === 'root' && !document.declined ? rootLinks(snapshot, document) : [];
}

function pathLink(snapshot: Snapshot, folder: string | undefined, { name, start, end }: Named): FileLink {
  const target: FileLink['target'] = async () => {
    const uri = folder && expandPath(snapshot.environment, folder, name);
    return uri && (await snapshot.environment.files.stat(uri))?.kind === 'file' ? { uri } : undefined;
  };
  return { start, end, target };
}

function theoryLinks(snapshot: Snapshot, document: Document, theory: Theory): FileLink[] {
  const links = theory.header.imports.map(({ start, end }, index): FileLink => {
    const edge = snapshot.nodeOf(document)?.imports[index];
    const uri = edge?.uri && (snapshot.uriOf(edge.key!) ?? edge.uri);
    return { start, end, target: async () => (uri ? { uri } : undefined) };
  });
  const folder = snapshot.folderOf(document);
  return links.concat(loadedPaths(theory).map((path) => pathLink(snapshot, folder, path)));
}

function rootLinks(snapshot: Snapshot, document: Document): FileLink[] {
  const { catalog, environment } = snapshot;
  const resolver = new ImportResolver(environment, catalog);
  const { sessions } = parseRoot(document.text, environment.symbols);
  const own = new Map(sessions.map(({ name }) => [name.name, name]));
  return sessions.flatMap((entry) => {
    const session = sessionOfEntry(environment, document.uri, entry);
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
        pathLink(snapshot, folder, { ...file, name: `${file.folder}/${file.name}` }),
      ),
    ];
  });
}
