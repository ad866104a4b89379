// The folder that `html` writes to. A list in it says what we wrote, so that no other file is ever replaced.
// New files wait in a folder of their own until all are whole, and are then moved into place.
import { createHash } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { SEARCH_INDEX_FILE } from '../../isabelle/document/site/search-index';
import { createLike } from './replace-file';
import { causeOf } from './terminal';
import { isFolder } from './walk';

const LIST_FILE = '.isabelle-thy-site';
const LIST_HEAD = '# Written by isabelle-thy html, which replaces only the files listed here.\n';
const LIST_LINE = /^([0-9a-f]{64}) ([^/\\\r\n]+)$/gm;
const WAITING_FOLDER = '.isabelle-thy-site.tmp';

const digestOf = (content: Uint8Array): string => createHash('sha256').update(content).digest('hex');
const entryAt = (path: string): Stats | undefined => lstatSync(path, { throwIfNoEntry: false });
/** On a disk that ignores case, a file answers to several names. */
const identityOf = (name: string, { ino }: Stats): string => `${ino} ${name.toLowerCase()}`;

export class SiteFolder {
  /** The files of an earlier run that are still as it left them, with their digests. */
  private readonly ours = new Map<string, string>();
  /** Those and the list, by `identityOf`. */
  private readonly identities = new Set<string>();
  private readonly written = new Map<string, string>();
  private readonly waiting: string;
  private readonly isOurFolder: boolean;

  /** Throws if one of the names belongs to another file. */
  constructor(
    private readonly folder: string,
    names: readonly string[],
  ) {
    if (entryAt(folder) && !isFolder(folder)) throw new Error(`${folder}: is not a folder`);
    this.isOurFolder = !entryAt(folder);
    this.readList();
    this.refuseForeign([...names, LIST_FILE]);
    this.waiting = join(folder, WAITING_FOLDER);
    try {
      rmSync(this.waiting, { recursive: true, force: true });
      mkdirSync(this.waiting, { recursive: true });
    } catch (error) {
      throw new Error(`${folder}: ${causeOf(error)}`, { cause: error });
    }
  }

  /** Changes nothing yet. */
  write(name: string, content: string | Uint8Array): void {
    this.refuseForeign([name]);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    this.written.set(name, digestOf(bytes));
    if (this.isNew(name)) this.prepare(name, bytes, name);
  }

  /** It has no pause, so no signal handler runs within it. */
  commit(): void {
    const { folder, waiting, ours, written } = this;
    const list = (files: Iterable<[string, string]>): Buffer =>
      Buffer.from(LIST_HEAD + Array.from(files, ([name, digest]) => `${digest} ${name}\n`).join(''));
    // While files move, the list has both versions, so that not even a crash blocks the next run.
    const [during, after] = [`${LIST_FILE}.during`, `${LIST_FILE}.after`];
    this.prepare(LIST_FILE, list([...ours, ...written]), during);
    this.prepare(LIST_FILE, list(written), after);
    renameSync(join(waiting, during), join(folder, LIST_FILE));
    for (const name of ours.keys()) if (!written.has(name)) rmSync(join(folder, name), { force: true });
    for (const name of written.keys())
      if (this.isNew(name)) renameSync(join(waiting, name), join(folder, name));
    renameSync(join(waiting, after), join(folder, LIST_FILE));
    rmSync(waiting, { recursive: true });
  }

  /** Leaves the disk as it was before the run. */
  discard(): void {
    rmSync(this.waiting, { recursive: true, force: true });
    if (this.isOurFolder && isFolder(this.folder) && readdirSync(this.folder).length === 0)
      rmdirSync(this.folder);
  }

  private isNew(name: string): boolean {
    return this.written.get(name) !== this.ours.get(name);
  }

  private prepare(name: string, bytes: Uint8Array, waitingName: string): void {
    const path = join(this.folder, name);
    try {
      createLike(entryAt(path), join(this.waiting, waitingName), bytes);
    } catch (error) {
      throw new Error(`${path}: ${causeOf(error)}; nothing was changed`, { cause: error });
    }
  }

  private readList(): void {
    const listPath = join(this.folder, LIST_FILE);
    const list = entryAt(listPath)?.isFile() ? readFileSync(listPath, 'utf8').replaceAll('\r\n', '\n') : '';
    if (list.startsWith(LIST_HEAD)) this.identities.add(identityOf(LIST_FILE, entryAt(listPath)!));
    const lines = [...list.matchAll(LIST_LINE)];
    for (const [at, [, listed, name]] of lines.entries()) {
      const entry = entryAt(join(this.folder, name));
      if (!entry?.isFile()) continue;
      const bytes = readFileSync(join(this.folder, name));
      const digest = digestOf(bytes);
      // Version 0.1.0 listed each file and then wrote it in place, the search index last: so this is its stump.
      const isStump = at === lines.length - 1 && name !== SEARCH_INDEX_FILE;
      // Git may have checked the site out with CR LF.
      const withPlainBreaks = (): Buffer => Buffer.from(bytes.toString().replaceAll('\r\n', '\n'));
      if (digest !== listed && bytes.length > 0 && !isStump && digestOf(withPlainBreaks()) !== listed)
        continue;
      this.ours.set(name, digest);
      this.identities.add(identityOf(name, entry));
    }
  }

  private refuseForeign(names: readonly string[]): void {
    const taken = names.filter((name) => {
      const entry = entryAt(join(this.folder, name));
      return entry && !this.identities.has(identityOf(name, entry));
    });
    if (taken.length === 0) return;
    const others = taken.length > 1 ? ` (and ${taken.length - 1} more)` : '';
    throw new Error(
      `${join(this.folder, taken[0])}${others}: was not written by this command, or has been changed since. ` +
        'Move it away or choose another --out; nothing was written',
    );
  }
}
