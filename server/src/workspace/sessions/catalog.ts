import { detach } from '../../isabelle/text/detach';
import { isLibrarySession, splitImport } from '../../isabelle/outer/library';
import type { TextRange } from '../../isabelle/text/ranges';
import { parseRoot, parseRoots, type SessionEntry } from '../../isabelle/outer/root/parse';
import { memoized } from '../../isabelle/text/memo';
import { Pacer } from '../tasks/pacer';
import { readSource } from '../files/source';
import { joinUri, parentUri } from '../files/uris';
import type { Environment } from '../environment/environment';
import { Folders, type Tree } from '../files/folders';
import { expandPath, sessionDirectories } from './paths';

export interface IsabelleSession {
  readonly name: string;
  /** Its ROOT file, and its name in there. */
  readonly root: string;
  readonly nameRange: TextRange;
  /** Its own directory comes first. */
  readonly directories: readonly string[];
  /** The parent, and those after `sessions`. */
  readonly requires: readonly string[];
  /** Its `(global)` theories, as the ROOT file names them, by base name. */
  readonly globals: ReadonlyMap<string, string>;
}

type Source = () => Promise<readonly IsabelleSession[]>;

export function sessionOfEntry(environment: Environment, root: string, entry: SessionEntry): IsabelleSession {
  const folder = parentUri(root);
  const directory = expandPath(environment, folder, entry.directory?.name ?? '.') ?? folder;
  const globals = entry.theories.filter(({ global }) => global).map(({ name }) => detach(name));
  return {
    name: detach(entry.name.name),
    root,
    nameRange: { start: entry.name.start, end: entry.name.end },
    directories: [
      directory,
      ...entry.directories.flatMap(({ name }) => expandPath(environment, directory, name) ?? []),
    ],
    requires: [entry.parent ?? [], entry.sessions].flat().map(({ name }) => detach(name)),
    globals: new Map(globals.map((name) => [splitImport(name).base, name])),
  };
}

/** The sessions around, as the files were when it was made. It reads no ROOT file before it must. */
export class Catalog {
  readonly folders: Folders;
  private readonly pacer = new Pacer();
  private walked?: Promise<Tree>;

  constructor(
    private readonly environment: Environment,
    /** Whether the workspace folders are searched anyway, so that looking there for the library costs nothing. */
    private readonly searchesAll: boolean,
  ) {
    this.folders = new Folders(environment.files);
  }

  /** What the workspace folders hold. */
  get tree(): Promise<Tree> {
    return (this.walked ??= this.folders.walk(this.environment.configuration.folders));
  }

  /** The session that a folder's theories belong to. */
  readonly sessionAt = memoized(async (folder) => {
    for (const above of ancestors(folder)) {
      const found = (await this.declaredIn(above)).find(({ directories }) => directories.includes(folder));
      if (found) return found;
    }
    return undefined;
  });

  /** Of several sessions that match, the one nearest to the folder. */
  async find(
    folder: string,
    inLibrary: boolean,
    matches: (session: IsabelleSession) => boolean,
  ): Promise<IsabelleSession | undefined> {
    for (const source of this.sources(folder, inLibrary)) {
      const found = (await source()).filter(matches);
      const nearness = (session: IsabelleSession): number => commonPrefix(session.root, `${folder}/`);
      if (found.length > 0)
        return found.reduce((best, next) => (nearness(next) > nearness(best) ? next : best));
    }
    return undefined;
  }

  named(folder: string, name: string): Promise<IsabelleSession | undefined> {
    return this.find(folder, isLibrarySession(name), (session) => session.name === name);
  }

  /** Nearest first; a name may repeat. */
  async all(folder: string): Promise<IsabelleSession[]> {
    return (await Promise.all(this.sources(folder, false).map((source) => source()))).flat();
  }

  /** A copy of some of Isabelle's sources is no evidence that a library theory does not exist. */
  async isPartial({ name, root }: IsabelleSession): Promise<boolean> {
    if (!isLibrarySession(name)) return false;
    for (const folder of ancestors(parentUri(root)))
      if (await this.hasFile(joinUri(folder, 'etc/symbols'))) return false;
    return true;
  }

  private sources(folder: string, inLibrary: boolean): Source[] {
    const above = ancestors(folder);
    const near = above.map((each) => () => this.declaredIn(each));
    const around = above.map((each) => () => this.listedFrom(each));
    const { home } = this.environment.installation;
    const library = home ? [() => this.listedFrom(home)] : [];
    const everywhere = (): ReturnType<Source> => this.inWorkspace('');
    const configured = (): ReturnType<Source> => this.configured('');
    if (!inLibrary) return [...near, ...around, everywhere, configured, ...library];
    return [...near, ...library, ...around, configured, ...(this.searchesAll ? [everywhere] : [])];
  }

  private readonly hasFile = memoized(
    async (uri) => (await this.environment.files.stat(uri))?.kind === 'file',
  );

  private async textOf(folder: string, name: string): Promise<string> {
    await this.pacer.pause();
    return (await readSource(this.environment.files, joinUri(folder, name))) ?? '';
  }

  private readonly declaredIn = memoized(async (folder): ReturnType<Source> => {
    const { sessions } = parseRoot(await this.textOf(folder, 'ROOT'), this.environment.symbols);
    return sessions.map((entry) => sessionOfEntry(this.environment, joinUri(folder, 'ROOT'), entry));
  });

  private async declaredInAll(folders: Iterable<string>): ReturnType<Source> {
    const sessions: (readonly IsabelleSession[])[] = [];
    for (const folder of folders) sessions.push(await this.declaredIn(folder));
    return sessions.flat();
  }

  /** The sessions of a folder's ROOT file, and of the folders that ROOTS files lead to from there. */
  private readonly listedFrom = memoized(async (top): ReturnType<Source> => {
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
  private readonly configured = memoized(async (): ReturnType<Source> => {
    const { environment } = this;
    const { userHome } = environment.installation;
    const sessions: (readonly IsabelleSession[])[] = [];
    for (const folder of sessionDirectories(environment)) {
      const listed = await this.listedFrom(folder);
      sessions.push(
        listed.length > 0 ? listed : await this.declaredInAll((await this.folders.walk([folder])).roots),
      );
    }
    if (userHome) {
      const components = parseRoots(await this.textOf(userHome, 'etc/components'));
      for (const folder of [
        userHome,
        ...components.flatMap((path) => expandPath(environment, userHome, path) ?? []),
      ])
        sessions.push(await this.listedFrom(folder));
    }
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
