import { splitImport } from '../../../isabelle/outer/library';
import type { Theory } from '../../../isabelle/outer/theory';
import type { Problem } from '../../../isabelle/text/problem';
import { parentUri } from '../../files/uris';
import { addToRoot } from '../../sessions/importer';
import { ImportResolver } from '../../sessions/imports';
import { declarationOf } from '../../sessions/inspection';
import type { IsabelleSession } from '../../sessions/session';
import type { Snapshot } from '../../snapshot';
import type { TheoryNode } from '../../theories/theory-node';

/** A theory in a session's directory that no ROOT lists, and that no listed theory imports. */
export async function unbuiltTheory(
  snapshot: Snapshot,
  node: TheoryNode,
  { header }: Theory,
): Promise<Problem[]> {
  const { catalog, environment } = snapshot;
  const folder = parentUri(node.uri);
  const saved = await catalog.sessionOf(folder);
  const resolver = new ImportResolver(environment, catalog);
  const declared = saved && (await declarationOf(resolver, saved, (uri) => snapshot.document(uri)?.text));
  if (!declared || !header.name) return [];
  const everywhere = (await catalog.all(folder)).flatMap(({ theories }) => theories);
  const qualified = new Set(everywhere.filter((name) => splitImport(name).session));
  const lists = ({ name, theories }: IsabelleSession, theory: string): boolean =>
    qualified.has(`${name}.${theory}`) || theories.some((listed) => splitImport(listed).base === theory);
  for (const { uri, name } of snapshot.descendantsOf(node)) {
    const session = await catalog.sessionOf(parentUri(uri));
    if (session && lists(session.name === saved.name ? declared.session : session, name)) return [];
  }
  const { start, end } = header.name;
  const message = `No session builds this theory: ${saved.name} does not list it, and no listed theory imports it.`;
  const fixes = [addToRoot(node, declared, 'theories', node.name)];
  return [{ start, end, severity: 'hint', code: 'unbuilt-theory', message, fixes }];
}
