import { isLibraryGlobal, isLibrarySession } from '../../isabelle/outer/library';
import { parseRoot, parseRoots } from '../../isabelle/outer/root/parse';
import { grouped } from '../../isabelle/text/grouped';
import { memoized, perObject } from '../../isabelle/text/memo';
import { Pacer } from '../tasks/pacer';
import { readSourceFile } from '../files/source';
import { joinUri, parentUri } from '../files/uris';
import type { Environment } from '../environment/environment';
import { Folders, type Tree } from '../files/folders';
import type { FileStat } from '../files/host';
import { isSkipped } from '../files/walk';
import { expandPath, fittingFolders, type PathPattern, sessionDirectories } from './paths';
import { type IsabelleSession, sessionOfEntry } from './session';

type SessionLookup = () => Promise<readonly IsabelleSession[]>;

const byName = perObject((sessions: readonly IsabelleSession[]) => grouped(sessions, ({ name }) => name));
const byGlobal = perObject((sessions: readonly IsabelleSession[]) =>
  grouped(sessions, ({ globals }) => new Set(globals.keys())),
);

/** The sessions around, as the files were when it was made. It reads no ROOT file before it must. */
export class Catalog {
  readonly folders: Folders;
  /** The ROOT and ROOTS files that were looked for, each as it was then. */
  readonly filesRead = new Map<string, FileStat | undefined>();
  private readonly pacer = new Pacer();
  private walked?: Promise<Tree>;

  constructor(
    private readonly environment: Environment,
    /** Whether the workspace folders are searched anyway, so that looking there for the library costs nothing. */
    private readonly searchesAll: boolean,
  ) {
    this.folders = new Folders(environment.files, environment.keys);
  }

  /** What the workspace folders hold. */
  get tree(): Promise<Tree> {
    return (this.walked ??= this.folders.walk(this.environment.configuration.folders));
  }

  /** The session that a folder's theories belong to, by the ROOT files in and above it. */
  readonly sessionAt = memoized((folder) =>
    this.owner(
      folder,
      ancestors(folder).map((above) => () => this.declaredIn(above)),
    ),
  );

  /** Like `sessionAt`, but a ROOT file may lie anywhere nearby. That may search the whole workspace. */
  readonly sessionOf = memoized(async (folder) => {
    const around = ancestors(folder).map((above) => () => this.listedFrom(above));
    return (await this.sessionAt(folder)) ?? this.owner(folder, [...around, () => this.inWorkspace('')]);
  });

  /** For guesses, so none in the home folder: macOS asks for permission when its folders are looked into. */
  readonly subfolders = memoized(async (folder): Promise<string[]> => {
    if (folder === this.environment.host.homeDirectory) return [];
    return [...(await this.folders.list(folder))]
      .filter(([name, kind]) => kind === 'directory' && !isSkipped(name))
      .map(([name]) => joinUri(folder, name))
      .sort();
  });

  fitting(pattern: PathPattern): Promise<string[]> {
    return fittingFolders(pattern, this.subfolders);
  }

  /** Of several sessions that match, the one nearest to the folder. */
  private async find(
    folder: string,
    inLibrary: boolean,
    matching: (sessions: readonly IsabelleSession[]) => readonly IsabelleSession[] | undefined,
  ): Promise<IsabelleSession | undefined> {
    for (const source of this.sources(folder, inLibrary)) {
      const found = matching(await source());
      const nearness = (session: IsabelleSession): number => commonPrefix(session.root, `${folder}/`);
      if (found) return found.reduce((best, next) => (nearness(next) > nearness(best) ? next : best));
    }
    return undefined;
  }

  named(folder: string, name: string): Promise<IsabelleSession | undefined> {
    return this.find(folder, isLibrarySession(name), (sessions) => byName(sessions).get(name));
  }

  /** The session that declares a theory `(global)`. */
  withGlobal(folder: string, theory: string): Promise<IsabelleSession | undefined> {
    return this.find(folder, isLibraryGlobal(theory), (sessions) => byGlobal(sessions).get(theory));
  }

  /** Nearest first; a name may repeat. */
  async all(folder: string): Promise<IsabelleSession[]> {
    return (await Promise.all(this.sources(folder, false).map((source) => source()))).flat();
  }

  /** Whether a session of the library comes from a copy of some sources, and not from an installation. */
  async isPartial({ name, root }: IsabelleSession): Promise<boolean> {
    if (!isLibrarySession(name)) return false;
    for (const folder of ancestors(parentUri(root)))
      if (await this.hasFile(joinUri(folder, 'etc/symbols'))) return false;
    return true;
  }

  /** A session that names the folder comes before one whose unknown variable would fit it. */
  private async owner(
    folder: string,
    sources: readonly SessionLookup[],
  ): Promise<IsabelleSession | undefined> {
    const { keys } = this.environment;
    const open: IsabelleSession[] = [];
    for (const source of sources) {
      for (const session of await source()) {
        if (keys.holds(session.directories, folder)) return session;
        if (session.patterns.length > 0) open.push(session);
      }
    }
    for (const session of open)
      for (const pattern of session.patterns)
        if (keys.holds(await this.fitting(pattern), folder)) return session;
    return undefined;
  }

  private sources(folder: string, inLibrary: boolean): SessionLookup[] {
    const above = ancestors(folder);
    const near = above.map((each) => () => this.declaredIn(each));
    const around = above.map((each) => () => this.listedFrom(each));
    const { home } = this.environment.installation;
    const library = home ? [() => this.listedFrom(home)] : [];
    const everywhere = (): ReturnType<SessionLookup> => this.inWorkspace('');
    const configured = (): ReturnType<SessionLookup> => this.configured('');
    if (!inLibrary) return [...near, ...around, everywhere, configured, ...library];
    return [...near, ...library, ...around, configured, ...(this.searchesAll ? [everywhere] : [])];
  }

  private readonly hasFile = memoized(
    async (uri) => (await this.environment.files.stat(uri))?.kind === 'file',
  );

  private async textOf(folder: string, name: string): Promise<string> {
    await this.pacer.pause();
    const uri = joinUri(folder, name);
    const { stat, text = '' } = await readSourceFile(this.environment.files, uri);
    this.filesRead.set(uri, stat);
    return text;
  }

  private readonly declaredIn = memoized(async (folder): ReturnType<SessionLookup> => {
    const { sessions } = parseRoot(await this.textOf(folder, 'ROOT'), this.environment.symbols);
    return sessions.map((entry) => sessionOfEntry(this.environment, joinUri(folder, 'ROOT'), entry));
  });

  private async declaredInAll(folders: Iterable<string>): ReturnType<SessionLookup> {
    const sessions: (readonly IsabelleSession[])[] = [];
    for (const folder of folders) sessions.push(await this.declaredIn(folder));
    return sessions.flat();
  }

  /** The sessions of a folder's ROOT file, and of the folders that ROOTS files lead to from there. */
  private readonly listedFrom = memoized(async (top): ReturnType<SessionLookup> => {
    const folders = new Set([top]);
    const seen = new Set<string | undefined>();
    for (const folder of folders) {
      const listed = parseRoots(await this.textOf(folder, 'ROOTS'));
      const real = listed.length > 0 ? await this.environment.files.realUri(folder) : undefined;
      if (!real || seen.has(real)) continue;
      seen.add(real);
      for (const path of listed) folders.add(expandPath(this.environment, folder, path) ?? top);
    }
    return this.declaredInAll(folders);
  });

  private readonly inWorkspace = memoized(async () => this.declaredInAll((await this.tree).roots));

  /** The folders of the setting, and what the user has registered with Isabelle itself. */
  private readonly configured = memoized(async (): ReturnType<SessionLookup> => {
    const { environment } = this;
    const sessions: (readonly IsabelleSession[])[] = [];
    for (const folder of sessionDirectories(environment)) {
      const listed = await this.listedFrom(folder);
      sessions.push(
        listed.length > 0 ? listed : await this.declaredInAll((await this.folders.walk([folder])).roots),
      );
    }
    for (const folder of environment.installation.components) sessions.push(await this.listedFrom(folder));
    return sessions.flat();
  });
}

/** The folder itself comes first. */
function ancestors(folder: string): string[] {
  const found = [folder];
  for (let parent; (parent = parentUri(found.at(-1)!)).length < found.at(-1)!.length;) found.push(parent);
  return found;
}

function commonPrefix(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}
