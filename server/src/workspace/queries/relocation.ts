// Where files and theories will be once some files or folders have moved, and how they are then named.
import { isLibraryGlobal, splitImport } from '../../isabelle/outer/library';
import { isAbsolutePath, isWithin, parentUri, theoryName } from '../files/uris';
import { relativePath } from '../sessions/importer';
import { expandPath, hasVariable } from '../sessions/paths';
import type { IsabelleSession } from '../sessions/session';
import type { Snapshot } from '../snapshot';

/** Of a file or a folder, by normalized URIs. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export class Relocation {
  constructor(
    private readonly snapshot: Snapshot,
    readonly all: readonly Move[],
  ) {}

  of(uri: string): string {
    const move = this.all.find(({ from }) => isWithin(from, uri));
    return move ? move.to + uri.slice(move.from.length) : uri;
  }

  moves(uri: string): boolean {
    return this.of(uri) !== uri;
  }

  /** A path that was read from `folder`, for reading it from `after`. One that does not depend on those stays. */
  pathAfter(folder: string, path: string, after = this.of(folder)): string {
    const { environment } = this.snapshot;
    const target =
      hasVariable(path) || isAbsolutePath(path) ? undefined : expandPath(environment, folder, path);
    if (!target || expandPath(environment, after, path) === this.of(target)) return path;
    return relativePath(after, this.of(target)) || '.';
  }

  /** A theory joins the session of its new folder. If that has none, or its own folder moves along, it stays in its own. */
  async sessionAfter(theory: string): Promise<IsabelleSession | undefined> {
    const { catalog } = this.snapshot;
    const [before, after] = [parentUri(theory), parentUri(this.of(theory))];
    const own = await catalog.sessionOf(before);
    return this.of(before) === after ? own : ((await catalog.sessionOf(after)) ?? own);
  }

  /** How the theory that was `written` is named from a folder, by a theory or ROOT entry of `session`. */
  async nameAfter(
    written: string,
    theory: string,
    folder: string,
    session: IsabelleSession | undefined,
  ): Promise<string> {
    const { session: qualifier, hasDirectory } = splitImport(written);
    const [owner, name] = [await this.sessionAfter(theory), theoryName(this.of(theory))];
    const isGlobal = isLibraryGlobal(written) || owner?.globals.has(written);
    if (isGlobal || (!this.moves(theory) && (qualifier || hasVariable(written) || isAbsolutePath(written))))
      return written;
    const isOwn = owner !== undefined && owner.name === session?.name;
    if (owner && (isOwn ? qualifier === owner.name : session || qualifier)) return `${owner.name}.${name}`;
    const path = isOwn && !hasDirectory ? '' : relativePath(folder, parentUri(this.of(theory)));
    return path ? `${path}/${name}` : name;
  }
}
