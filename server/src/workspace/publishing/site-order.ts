// Which theories of a site belong together, and in which order.
import { parseHeader } from '../../isabelle/outer/header';
import { splitImport } from '../../isabelle/outer/library';
import { readSource } from '../files/source';
import { baseName, parentUri, theoryName } from '../files/uris';
import type { Snapshot } from '../snapshot';
import { sessionDocumentAround, type SessionDocument } from './session-document';

/** A session, or the theories of a folder that are in none. */
export interface TheoryGroup {
  readonly name: string;
  readonly document?: SessionDocument;
  uris: string[];
}

/** The sessions of one ROOT file come in its order. Theories come as Isabelle loads them, and then the unlisted ones. */
export async function groupsOf(snapshot: Snapshot, uris: readonly string[]): Promise<TheoryGroup[]> {
  const { keys } = snapshot.environment;
  const byKey = new Map(uris.map((uri) => [keys.ofFile(uri), uri]));
  const groups = new Map<SessionDocument | string, TheoryGroup>();
  for (const uri of byKey.values()) {
    const folder = parentUri(uri);
    const document = await sessionDocumentAround(snapshot, folder);
    const group = groups.get(document ?? folder) ?? {
      name: document?.session.name ?? baseName(folder),
      document,
      uris: [],
    };
    groups.set(document ?? folder, group);
    group.uris.push(uri);
  }
  const all = [...groups.values()];
  for (const group of all) {
    const unlisted = new Set(group.uris);
    const built = (await group.document?.theories()) ?? [];
    const listed = built
      .flatMap((uri) => byKey.get(keys.ofFile(uri)) ?? [])
      .filter((uri) => unlisted.delete(uri));
    group.uris = [...listed, ...(await importsFirst(snapshot, [...unlisted]))];
  }
  const roots = all.map(({ document }) => document?.session.root);
  const rank = ({ document }: TheoryGroup): number => roots.indexOf(document?.session.root);
  const place = ({ document }: TheoryGroup): number => document?.session.nameRange.start ?? 0;
  return all.sort((a, b) => rank(a) - rank(b) || place(a) - place(b));
}

/** Within one folder or session, an import's base name says which theory it is. */
async function importsFirst({ environment }: Snapshot, uris: readonly string[]): Promise<string[]> {
  const byName = new Map(uris.map((uri) => [theoryName(uri), uri]));
  const seen = new Set<string>();
  const ordered: string[] = [];
  const visit = async (uri: string | undefined): Promise<void> => {
    if (uri === undefined || seen.has(uri)) return;
    seen.add(uri);
    const { imports } = parseHeader((await readSource(environment.files, uri)) ?? '', environment.symbols);
    for (const { name } of imports) await visit(byName.get(splitImport(name).base));
    ordered.push(uri);
  };
  for (const uri of uris) await visit(uri);
  return ordered;
}
