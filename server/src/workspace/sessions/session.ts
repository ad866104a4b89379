import { splitImport } from '../../isabelle/outer/library';
import type { SessionEntry } from '../../isabelle/outer/root/parse';
import { detach } from '../../isabelle/text/detach';
import type { TextRange } from '../../isabelle/text/ranges';
import type { Environment } from '../environment/environment';
import { parentUri } from '../files/uris';
import { extendPattern, type PathPattern, uriOfPattern } from './paths';

export interface IsabelleSession {
  readonly name: string;
  /** Its ROOT file, and its name in there. */
  readonly root: string;
  readonly nameRange: TextRange;
  /** What its paths start from; the folder of the ROOT file if a variable hides that. */
  readonly directory: string;
  /** Where its theories lie, as far as that is known. */
  readonly directories: readonly string[];
  /** Its further directories, which hold a variable with no known value. */
  readonly patterns: readonly PathPattern[];
  /** The parent, and those after `sessions`. */
  readonly requires: readonly string[];
  /** As the ROOT file names them. */
  readonly theories: readonly string[];
  /** Its `(global)` theories, by base name. */
  readonly globals: ReadonlyMap<string, string>;
}

export function sessionOfEntry(environment: Environment, root: string, entry: SessionEntry): IsabelleSession {
  const folder = parentUri(root);
  const own = extendPattern(environment, { base: folder, segments: [] }, entry.directory?.name ?? '.');
  const all = [own, ...entry.directories.map(({ name }) => extendPattern(environment, own, detach(name)))];
  const globals = entry.theories.filter(({ global }) => global).map(({ name }) => detach(name));
  return {
    name: detach(entry.name.name),
    root,
    nameRange: { start: entry.name.start, end: entry.name.end },
    directory: uriOfPattern(own) ?? folder,
    directories: all.flatMap((pattern) => uriOfPattern(pattern) ?? []),
    patterns: all.filter(({ segments }) => segments.includes(undefined)),
    requires: [entry.parent ?? [], entry.sessions].flat().map(({ name }) => detach(name)),
    theories: entry.theories.map(({ name }) => detach(name)),
    globals: new Map(globals.map((name) => [splitImport(name).base, name])),
  };
}
