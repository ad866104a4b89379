// The folder that `html` writes to. A list in it says what we wrote, so that no other file is ever replaced.
import { createHash } from 'node:crypto';
import { appendFileSync, lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from './walk';

const LIST_FILE = '.isabelle-thy-site';
const LIST_HEAD = '# Written by isabelle-thy html, which replaces only the files listed here.\n';
const LIST_LINE = /^([0-9a-f]{64}) ([^/\\\r\n]+)$/gm;

const digestOf = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');
const entryAt = (path: string): ReturnType<typeof lstatSync> => lstatSync(path, { throwIfNoEntry: false });

export class SiteFolder {
  /** The files of an earlier run that are still as it left them. */
  private readonly ours = new Set<string>();
  private written = '';

  /** Throws if one of the names belongs to another file. Else it removes our earlier pages that are not named. */
  constructor(
    private readonly folder: string,
    names: readonly string[],
  ) {
    if (entryAt(folder) && !isFolder(folder)) throw new Error(`${folder}: is not a folder`);
    const listPath = join(folder, LIST_FILE);
    const list = entryAt(listPath)?.isFile() ? readFileSync(listPath, 'utf8').replaceAll('\r\n', '\n') : '';
    if (list.startsWith(LIST_HEAD)) this.ours.add(LIST_FILE);
    for (const [, digest, name] of list.matchAll(LIST_LINE)) {
      const path = join(folder, name);
      if (entryAt(path)?.isFile() && digestOf(readFileSync(path)) === digest) this.ours.add(name);
    }
    const wanted = new Set(names);
    const stale = [...this.ours].filter((name) => name !== LIST_FILE && !wanted.has(name));
    // On a disk that ignores case, a stale page may answer to a new page's name.
    const staleIds = new Set(stale.map((name) => entryAt(join(folder, name))!.ino));
    const taken = [...names, LIST_FILE].filter((name) => {
      const entry = entryAt(join(folder, name));
      return entry && !this.ours.has(name) && !staleIds.has(entry.ino);
    });
    if (taken.length > 0) {
      const others = taken.length > 1 ? ` (and ${taken.length - 1} more)` : '';
      throw new Error(
        `${join(folder, taken[0])}${others}: was not written by this command, or has been changed since. ` +
          'Move it away or choose another --out; nothing was written',
      );
    }
    mkdirSync(folder, { recursive: true });
    for (const name of stale) rmSync(join(folder, name));
    if (!this.ours.delete(LIST_FILE)) writeFileSync(listPath, LIST_HEAD, { flag: 'wx' });
  }

  write(name: string, content: string | Uint8Array): void {
    const path = join(this.folder, name);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const line = `${digestOf(bytes)} ${name}\n`;
    // Listed first, so that a run that is cut short does not block the next.
    appendFileSync(join(this.folder, LIST_FILE), line);
    if (this.ours.delete(name)) rmSync(path);
    writeFileSync(path, bytes, { flag: 'wx' });
    this.written += line;
  }

  finish(): void {
    writeFileSync(join(this.folder, LIST_FILE), LIST_HEAD + this.written);
  }
}
