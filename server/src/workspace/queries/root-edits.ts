// What ROOT and ROOTS files must say once files or folders have moved.
import type { Named } from '../../isabelle/outer/header';
import { listing, type ListClause } from '../../isabelle/outer/root/edit';
import { parseRoot, type SessionEntry } from '../../isabelle/outer/root/parse';
import { renaming } from '../../isabelle/outer/root/spelling';
import type { Replacement } from '../../isabelle/text/ranges';
import { isWithin, joinUri, parentUri, theoryName } from '../files/uris';
import { relativePath } from '../sessions/importer';
import { ImportResolver } from '../sessions/imports';
import { type IsabelleSession, sessionOfEntry } from '../sessions/session';
import type { Snapshot } from '../snapshot';
import { sessionsBelow } from './reach';
import type { Relocation } from './relocation';
import { fileText } from './rename-sources';
import type { FileEdit } from './rename-theory';

type Additions = Record<ListClause, Set<string>>;

export class RootEdits {
  /** By session. */
  private readonly additions = new Map<string, Additions>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly relocation: Relocation,
  ) {}

  /** Lists the new folder of a theory among its session's directories. */
  async follow(theory: string): Promise<void> {
    const { relocation } = this;
    const [session, folder] = [await relocation.sessionAfter(theory), parentUri(relocation.of(theory))];
    if (session && !session.directories.some((each) => relocation.of(each) === folder))
      this.addedTo(session).directories.add(relativePath(relocation.of(session.directory), folder));
  }

  /** Lets one session import from another. */
  async require(own: IsabelleSession, other: IsabelleSession): Promise<void> {
    const below = await sessionsBelow(this.snapshot.catalog, own);
    if (!below.has(other.name)) this.addedTo(own).sessions.add(other.name);
  }

  async edits(): Promise<FileEdit[]> {
    const { environment, catalog } = this.snapshot;
    const entries = [];
    const edits: FileEdit[] = [];
    for (const folder of (await catalog.tree).roots) {
      await this.snapshot.pause();
      const file = await fileText(this.snapshot, joinUri(folder, 'ROOT'));
      for (const entry of file ? parseRoot(file.text, environment.symbols).sessions : []) {
        const session = sessionOfEntry(environment, joinUri(folder, 'ROOT'), entry);
        entries.push({ file: file!, entry, session });
        for (const edit of await this.respelt(file!.text, entry, session)) edits.push({ file: file!, edit });
      }
    }
    for (const { file, entry, session } of entries)
      for (const [clause, names] of Object.entries(this.additions.get(session.name) ?? {}))
        if (names.size > 0)
          edits.push({ file, edit: listing(file.text, entry, clause as ListClause, ...names) });
    return [...edits, ...(await this.catalogEdits())];
  }

  private addedTo({ name }: IsabelleSession): Additions {
    if (!this.additions.has(name))
      this.additions.set(name, { sessions: new Set(), directories: new Set(), theories: new Set() });
    return this.additions.get(name)!;
  }

  private async respelt(text: string, entry: SessionEntry, session: IsabelleSession): Promise<Replacement[]> {
    const { relocation, snapshot } = this;
    const { directory, root } = session;
    const names = new Map<Named, string>();
    if (entry.directory)
      names.set(entry.directory, relocation.pathAfter(parentUri(root), entry.directory.name));
    for (const written of entry.directories)
      names.set(written, relocation.pathAfter(directory, written.name));
    const resolver = new ImportResolver(snapshot.environment, snapshot.catalog);
    for (const written of [...entry.theories, ...entry.documentTheories]) {
      const { uri } = await resolver.resolve(written.name, directory, session);
      if (!uri || !(relocation.moves(uri) || relocation.moves(directory))) continue;
      names.set(written, await relocation.nameAfter(written.name, uri, relocation.of(directory), session));
      const owner = await relocation.sessionAfter(uri);
      if (!owner || owner.name === session.name) continue;
      await this.require(session, owner);
      // What was built goes on being built, now by the session that it has joined.
      if (owner.name !== (await snapshot.catalog.sessionOf(parentUri(uri)))?.name)
        this.addedTo(owner).theories.add(theoryName(relocation.of(uri)));
    }
    return [...names].flatMap(([written, name]) =>
      name === written.name ? [] : renaming(text, written, name),
    );
  }

  /** Of the ROOTS files above what moves. */
  private async catalogEdits(): Promise<FileEdit[]> {
    const { folders } = this.snapshot.environment.configuration;
    const above = new Set(this.relocation.all.map(({ from }) => parentUri(from)));
    const edits: FileEdit[] = [];
    for (const folder of above) {
      if (!folders.some((top) => isWithin(top, folder))) continue;
      above.add(parentUri(folder));
      const file = await fileText(this.snapshot, joinUri(folder, 'ROOTS'));
      for (const { 0: path, index: start } of file?.text.matchAll(/(?<=^[ \t]*)[^#\s](.*\S)?/gm) ?? []) {
        const text = this.relocation.pathAfter(folder, path);
        if (text !== path) edits.push({ file: file!, edit: { start, end: start + path.length, text } });
      }
    }
    return edits;
  }
}
