// Finds the file of an imported theory, by Isabelle's rules.
import {
  isLibraryGlobal,
  isLibrarySession,
  isOtherLogic,
  libraryTheory,
  splitImport,
} from '../../isabelle/outer/library';
import { baseName, displayPath, isWithin, joinUri, parentUri } from '../files/uris';
import type { Environment } from '../environment/environment';
import type { Catalog, IsabelleSession } from './catalog';
import { expandPath } from './paths';

export interface Resolution {
  readonly uri?: string;
  /** For a theory that is not there: the part of Isabelle's library that it surely builds on. */
  readonly standIn?: string;
  /** Set when it is certain that Isabelle will not find the theory either: where it is not. */
  readonly missingFrom?: string;
  /** The importer is in no session, so it is not built: it may be a scratch copy. */
  readonly sessionless?: boolean;
  /** The names of the theories that are there instead. */
  readonly neighbours?: readonly string[];
}

export class ImportResolver {
  constructor(
    private readonly environment: Environment,
    private readonly catalog: Catalog,
  ) {}

  /** `session` is the importer's. */
  async resolve(name: string, folder: string, session: IsabelleSession | undefined): Promise<Resolution> {
    const { session: qualifier, base, hasDirectory } = splitImport(name);
    if (name.endsWith('.thy')) return { uri: (await this.resolve(name.slice(0, -4), folder, session)).uri };
    if (qualifier !== undefined) {
      const named = qualifier === session?.name ? session : await this.catalog.named(folder, qualifier);
      return named ? this.inSession(named, base) : {};
    }
    if (hasDirectory) return this.byPath(name, folder, session);
    if (isLibraryGlobal(name))
      return { uri: (await this.global(name, folder)) ?? (await this.inFolders([folder], name)) };
    const folders = [folder, ...(session?.directories ?? [])];
    const uri = (await this.inFolders(folders, name)) ?? (await this.global(name, folder));
    if (uri) return { uri };
    const neighbours = await this.theoriesIn(folders);
    if (!session)
      return neighbours.length > 0 ? { neighbours, missingFrom: 'this folder', sessionless: true } : {};
    const certain = (await this.knowsAllGlobals(session, folder)) && !(await this.catalog.isPartial(session));
    return {
      neighbours,
      missingFrom: certain && this.canSee(folders) ? `the session ${session.name}` : undefined,
    };
  }

  /** Like `resolve`, with a stand-in for what is absent. */
  async resolveOrAssume(
    name: string,
    folder: string,
    session: IsabelleSession | undefined,
  ): Promise<Resolution> {
    const found = await this.resolve(name, folder, session);
    const { foundation } = libraryTheory(name);
    const withinMain = session?.name === 'HOL' || session?.name === 'Pure';
    if (found.uri || withinMain || foundation === 'Pure' || foundation === name || isOtherLogic(name))
      return found;
    return { ...found, standIn: await this.global(foundation, folder) };
  }

  async theoriesIn(folders: readonly string[]): Promise<string[]> {
    const listings = await Promise.all(
      [...new Set(folders)].map((folder) => this.catalog.folders.list(folder)),
    );
    const files = listings.flatMap((listing) => [...listing.keys()]);
    return files.filter((file) => file.endsWith('.thy')).map((file) => file.slice(0, -4));
  }

  private async inSession(session: IsabelleSession, base: string): Promise<Resolution> {
    const uri = await this.inFolders(session.directories, base);
    if (uri || !this.canSee(session.directories) || (await this.catalog.isPartial(session))) return { uri };
    return {
      missingFrom: `the session ${session.name}`,
      neighbours: await this.theoriesIn(session.directories),
    };
  }

  private async byPath(
    path: string,
    folder: string,
    session: IsabelleSession | undefined,
  ): Promise<Resolution> {
    const { base } = splitImport(path);
    const file = expandPath(this.environment, folder, `${path}.thy`);
    const there = file ? [parentUri(file)] : [];
    const uri = await this.inFolders([...there, ...(session?.directories ?? [])], base);
    // A variable may have another value for Isabelle, and `~~` may be another release.
    if (uri || !file || /(^|\/)[~$]/.test(path) || !this.canSee(there)) return { uri };
    if (session && (await this.catalog.isPartial(session))) return {};
    return {
      missingFrom: displayPath(there[0]),
      sessionless: !session,
      neighbours: await this.theoriesIn(there),
    };
  }

  private async global(name: string, folder: string): Promise<string | undefined> {
    const session = await this.catalog.find(folder, isLibraryGlobal(name), ({ globals }) =>
      globals.has(name),
    );
    const { home } = this.environment.installation;
    // Isabelle's sources may have been copied without their ROOT files.
    if (!session)
      return home && isLibraryGlobal(name)
        ? this.inFolders(
            ['src/HOL', 'src/Pure'].map((path) => joinUri(home, path)),
            name,
          )
        : undefined;
    const file = expandPath(this.environment, session.directories[0], session.globals.get(name)!);
    return this.inFolders([...session.directories, ...(file ? [parentUri(file)] : [])], name);
  }

  private async inFolders(folders: readonly string[], base: string): Promise<string | undefined> {
    for (const folder of folders) {
      const uri = await this.catalog.folders.fileIn(folder, `${base}.thy`);
      if (uri) return uri;
    }
    return undefined;
  }

  /** An unknown session that this one builds on might declare the name `(global)`. */
  private async knowsAllGlobals(session: IsabelleSession, folder: string): Promise<boolean> {
    const required = new Set(session.requires);
    for (const name of required) {
      if (isLibrarySession(name)) continue;
      const found = await this.catalog.named(folder, name);
      if (!found) return false;
      for (const further of found.requires) required.add(further);
    }
    return true;
  }

  /** In an untrusted workspace, what lies outside looks absent. */
  private canSee(folders: readonly string[]): boolean {
    const { trusted, folders: open } = this.environment.configuration;
    return trusted || folders.every((folder) => open.some((top) => isWithin(top, folder)));
  }
}

export function theoryName(uri: string): string {
  return baseName(uri).replace(/\.thy$/, '');
}
