import type { FileSystem } from './host';
import { baseName, joinUri, parentUri } from './uris';

interface Folder {
  readonly key: string;
  readonly ignoresCase: boolean;
}

/**
 * Gives all URIs of one file the same key: through linked folders, composed or decomposed, and in any case where the
 * disk ignores case. That is asked of each folder, since one machine can have disks of both kinds.
 * Keys nest as URIs do, so `isWithin` applies to them; they are not for reading files.
 */
export class FileKeys {
  /** Only folders that existed. They stay, so that a deleted file still has its key. */
  private readonly folders = new Map<string, Folder>();

  constructor(private readonly files: Pick<FileSystem, 'identify'>) {}

  /** A link to a file is a file of its own: a theory's name and imports go by where the link is. */
  ofFile(uri: string): string {
    const slash = uri.lastIndexOf('/');
    if (!uri.startsWith('file:')) return uri;
    const { key, ignoresCase } = this.folders.get(uri.slice(0, slash)) ?? this.folder(parentUri(uri));
    const name = decodeURIComponent(uri.slice(slash + 1)).normalize();
    return `${key}/${ignoresCase ? name.toLowerCase() : name}`;
  }

  ofFolder(uri: string): string {
    return uri.startsWith('file:') ? this.folder(uri).key : uri;
  }

  /** Whether one of the folders is the given one, under any spelling. */
  holds(folders: readonly string[], folder: string): boolean {
    const key = this.ofFolder(folder);
    return folders.some((each) => this.ofFolder(each) === key);
  }

  /** Editors compose accents, also for disks that find a decomposed name only as it is. */
  folderOnDisk(uri: string): string {
    if (!/%[C-F]/.test(uri) || this.files.identify?.(uri)) return uri;
    const parent = parentUri(uri);
    if (parent === uri) return uri;
    const spellings = [baseName(uri), baseName(uri).normalize('NFD')];
    const above = this.folderOnDisk(parent);
    return spellings.map((name) => joinUri(above, name)).find((each) => this.files.identify?.(each)) ?? uri;
  }

  private folder(uri: string): Folder {
    const known = this.folders.get(uri);
    if (known) return known;
    const found = this.files.identify?.(this.folderOnDisk(uri));
    const folder = this.describe(found?.real ?? uri, found?.id);
    if (found || !this.files.identify) this.folders.set(uri, folder);
    return folder;
  }

  private describe(uri: string, id: string | undefined): Folder {
    const parent = parentUri(uri);
    if (parent === uri) {
      // A drive or a network share, unless it is `/`.
      const ignoresCase = uri !== 'file:///';
      return { key: uri.toLowerCase().replace(/\/$/, ''), ignoresCase };
    }
    const above = this.folder(parent);
    const idOf = (name: string): string | undefined => this.files.identify?.(joinUri(parent, name))?.id;
    const name = baseName(uri);
    const otherCase = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
    const ignoresCase = id && otherCase !== name ? idOf(otherCase) === id : above.ignoresCase;
    const composed = name.normalize();
    const spelling = composed === name || (idOf(composed) ?? id) === id ? composed : name;
    return { key: `${above.key}/${ignoresCase ? spelling.toLowerCase() : spelling}`, ignoresCase };
  }
}
