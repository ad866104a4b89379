// What names a theory apart from its header and qualified names: imports, ROOT entries, and LaTeX's `\input`.
import { Refusal } from '../../isabelle/analysis/navigation/rename/sources';
import type { Named } from '../../isabelle/outer/header';
import { parseHeader } from '../../isabelle/outer/header';
import { splitImport } from '../../isabelle/outer/library';
import { parseRoot } from '../../isabelle/outer/root/parse';
import type { Replacement } from '../../isabelle/text/ranges';
import { displayPath, joinUri, parentUri } from '../files/uris';
import { ImportResolver } from '../sessions/imports';
import { expandPath } from '../sessions/paths';
import { sessionOfEntry } from '../sessions/session';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';
import { type FileSource, type FileText, fileText } from './rename-sources';

export interface FileEdit {
  readonly file: FileText;
  readonly edit: Replacement;
}

const INPUT = /\\(?:input|include)\s*\{\s*(?:\.\/)?([^{}\s]+?)(?:\.tex)?\s*\}/dg;

/** Isabelle wants the last parts of the names to differ, within a session and among all that a theory imports. */
export async function refuseTakenName(
  snapshot: Snapshot,
  home: TheoryNode,
  importers: readonly TheoryNode[],
  name: string,
): Promise<void> {
  const { environment, catalog } = snapshot;
  const folder = parentUri(home.uri);
  const [real, realFolder] = [
    await environment.files.realUri(home.uri),
    await environment.files.realUri(folder),
  ];
  if (real && realFolder && parentUri(real) !== realFolder)
    throw new Refusal(`Its file is a link to ${displayPath(real)}, which would keep its name.`);
  for (const directory of new Set([folder, ...((await catalog.sessionOf(folder))?.directories ?? [])])) {
    const uri = joinUri(directory, `${name}.thy`);
    if (environment.keys.ofFile(uri) !== home.key && (await environment.files.stat(uri)))
      throw new Refusal(`${displayPath(uri)} exists already.`);
  }
  const reached = new Set(importers);
  for (const theory of reached)
    for (const edge of theory.imports) {
      if (splitImport(edge.name).base === name)
        throw new Refusal(`${theory.name} already imports a theory named ${name}.`);
      reached.add(snapshot.theory(edge.key) ?? theory);
    }
  const namesake = importers.some((theory) => theory.name === name);
  const built =
    snapshot.summaryOf(home.key) && (await snapshot.textOf(home.key))?.context()?.imports.summaries;
  if (namesake || built?.some(({ theory }) => theory.name === name))
    throw new Refusal(`${home.name} imports, or is imported by, a theory named ${name}.`);
}

export function importEdits(
  snapshot: Snapshot,
  home: TheoryNode,
  source: FileSource,
  name: string,
): FileEdit[] {
  const edges = snapshot.theory(source.summary.theory.id)?.imports ?? [];
  if (!edges.some(({ key }) => key === home.key)) return [];
  return parseHeader(source.text, snapshot.environment.symbols).imports.flatMap((written, index) =>
    edges[index]?.key === home.key ? lastPart(source.file, written, home.name, name) : [],
  );
}

function lastPart(file: FileText, { start, end }: Named, old: string, text: string): FileEdit {
  const at = start + file.text.slice(start, end).replace(/(\.thy)+$/, '').length - old.length;
  return { file, edit: { start: at, end: at + old.length, text } };
}

export async function sessionEdits(snapshot: Snapshot, home: TheoryNode, name: string): Promise<FileEdit[]> {
  const { environment, catalog } = snapshot;
  const resolver = new ImportResolver(environment, catalog);
  const own = await catalog.sessionOf(parentUri(home.uri));
  const roots = (await catalog.tree).roots.map((folder) => joinUri(folder, 'ROOT'));
  const byKey = new Map([own?.root ?? [], roots].flat().map((uri) => [environment.keys.ofFile(uri), uri]));
  const edits: FileEdit[] = [];
  const documents = new Set<string>();
  for (const uri of byKey.values()) {
    await snapshot.pause();
    const root = await fileText(snapshot, uri);
    for (const entry of root ? parseRoot(root.text, environment.symbols).sessions : []) {
      const session = sessionOfEntry(environment, uri, entry);
      const count = edits.length;
      for (const written of [...entry.theories, ...entry.documentTheories]) {
        const found =
          written.name.includes(home.name) &&
          (await resolver.resolve(written.name, session.directory, session));
        if (found && found.uri && environment.keys.ofFile(found.uri) === home.key)
          edits.push(lastPart(root!, written, home.name, name));
      }
      if (edits.length === count && session.name !== own?.name) continue;
      for (const file of entry.documentFiles) {
        const path = expandPath(environment, session.directory, `${file.folder}/${file.name}`);
        if (path?.endsWith('.tex')) documents.add(path);
      }
    }
  }
  // Isabelle writes each theory as a LaTeX file of its name, unless the author has supplied one.
  if ([...documents].some((uri) => uri.endsWith(`/${home.name}.tex`))) return edits;
  for (const uri of documents) {
    const file = await fileText(snapshot, uri);
    for (const match of file?.text.matchAll(INPUT) ?? []) {
      const [start, end] = match.indices![1]!;
      if (match[1] === home.name) edits.push({ file: file!, edit: { start, end, text: name } });
    }
  }
  return edits;
}
