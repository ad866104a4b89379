// Finds the file of an imported theory, by Isabelle's rules.
import { isLibraryGlobal, isOtherLogic, libraryTheory, splitImport } from '../../isabelle/outer/library';
import type { Environment } from '../environment/environment';
import { joinUri, parentUri } from '../files/uris';
import type { Catalog } from './catalog';
import { expandPath, extendPattern, type PathPattern, uriOfPattern } from './paths';
import type { IsabelleSession } from './session';

export interface Resolution {
  readonly uri?: string;
  /** The file is in a folder that would fit an unknown variable. Isabelle may take another one. */
  readonly guessed?: boolean;
  /** For a theory that is not there: the part of Isabelle's library that it surely builds on. */
  readonly standIn?: string;
}

/** Where a theory is looked for. */
export type SearchPath = Pick<IsabelleSession, 'directories' | 'patterns'>;

export class ImportResolver {
  constructor(
    readonly environment: Environment,
    readonly catalog: Catalog,
  ) {}

  /** `session` is the importer's. */
  async resolve(name: string, folder: string, session: IsabelleSession | undefined): Promise<Resolution> {
    if (name.endsWith('.thy')) return this.resolve(name.replace(/(\.thy)+$/, ''), folder, session);
    const { session: qualifier, base, hasDirectory } = splitImport(name);
    const library = isLibraryGlobal(name) ? await this.global(name, folder) : undefined;
    if (library) return { uri: library };
    const found = await this.along(await this.searchPath(name, folder, session), base, folder);
    if (found.uri || qualifier !== undefined || isLibraryGlobal(name)) return found;
    const distant = session ? undefined : await this.catalog.sessionOf(folder);
    if (distant) return this.resolve(name, folder, distant);
    return hasDirectory ? found : { uri: await this.global(name, folder) };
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
    return { standIn: await this.global(foundation, folder) };
  }

  /** Empty for a theory of an unknown session. */
  async searchPath(name: string, folder: string, session: IsabelleSession | undefined): Promise<SearchPath> {
    const { session: qualifier } = splitImport(name);
    if (qualifier !== undefined) {
      const named = qualifier === session?.name ? session : await this.catalog.named(folder, qualifier);
      return named ?? { directories: [], patterns: [] };
    }
    const written = name.slice(0, name.lastIndexOf('/') + 1);
    const pattern = extendPattern(this.environment, { base: folder, segments: [] }, written);
    const there = uriOfPattern(pattern);
    return {
      directories: [there ?? [], session?.directories ?? []].flat(),
      patterns: [there ? [] : pattern, session?.patterns ?? []].flat(),
    };
  }

  async theoriesIn(folders: readonly string[]): Promise<string[]> {
    const listings = await Promise.all(
      [...new Set(folders)].map((folder) => this.catalog.folders.list(folder)),
    );
    const files = listings.flatMap((listing) => [...listing.keys()]);
    return files.filter((file) => file.endsWith('.thy')).map((file) => file.slice(0, -4));
  }

  async inFolders(folders: readonly string[], base: string): Promise<string | undefined> {
    for (const folder of folders) {
      const uri = await this.catalog.folders.fileIn(folder, `${base}.thy`);
      if (uri) return uri;
    }
    return undefined;
  }

  private async along(path: SearchPath, base: string, importer: string): Promise<Resolution> {
    const uri = await this.inFolders(path.directories, base);
    if (uri) return { uri };
    const guess = await this.inFolders(await this.likelyFolders(path.patterns, importer), base);
    return guess ? { uri: guess, guessed: true } : {};
  }

  /** A theory in `proof/X64` is likely to mean `spec/X64` by `spec/$ARCH`. */
  private async likelyFolders(patterns: readonly PathPattern[], importer: string): Promise<string[]> {
    const fitting = await Promise.all(patterns.map((each) => this.catalog.fitting(each)));
    const names = new Set(importer.split('/'));
    const foreign = (folder: string): number => folder.split('/').filter((name) => !names.has(name)).length;
    return fitting.flat().sort((a, b) => foreign(a) - foreign(b));
  }

  private async global(name: string, folder: string): Promise<string | undefined> {
    const inLibrary = isLibraryGlobal(name);
    const session = await this.catalog.withGlobal(folder, name);
    if (session) {
      const file = expandPath(this.environment, session.directory, session.globals.get(name)!);
      return this.inFolders([...session.directories, ...(file ? [parentUri(file)] : [])], name);
    }
    // Isabelle's sources may have been copied without their ROOT files.
    const { home } = this.environment.installation;
    const sources = home && inLibrary ? ['src/HOL', 'src/Pure'].map((path) => joinUri(home, path)) : [];
    return this.inFolders(sources, name);
  }
}
