import type { FileKind, FileSystem } from './host';
import { Pacer } from '../tasks/pacer';
import type { FileKeys } from './keys';
import { joinUri } from './uris';
import { type FolderAccess, walkFolders } from './walk';

/** Ends a loop of symbolic links where they cannot be resolved. */
const MAX_DEPTH = 24;

export interface Tree {
  readonly theories: readonly string[];
  /** The folders that hold a ROOT file. */
  readonly roots: readonly string[];
}

/** Folder listings, each read once. */
export class Folders {
  private readonly listings = new Map<string, Promise<ReadonlyMap<string, FileKind>>>();

  constructor(
    private readonly files: FileSystem,
    private readonly keys: FileKeys,
  ) {}

  list(folder: string): Promise<ReadonlyMap<string, FileKind>> {
    const key = this.keys.ofFolder(folder);
    if (!this.listings.has(key)) this.listings.set(key, this.read(folder));
    return this.listings.get(key)!;
  }

  private async read(folder: string): Promise<ReadonlyMap<string, FileKind>> {
    return new Map((await this.files.list(folder)).map(({ name, kind }) => [name, kind]));
  }

  wasListed(folder: string): boolean {
    return this.listings.has(this.keys.ofFolder(folder));
  }

  /** Whether a folder that was listed holds other theories or ROOT files by now. */
  async hasChanged(folder: string): Promise<boolean> {
    if (!this.wasListed(folder)) return false;
    const sources = (listing: ReadonlyMap<string, FileKind>): string =>
      [...listing.keys()]
        .filter((name) => /\.thy$|^ROOTS?$/.test(name))
        .sort()
        .join('/');
    return sources(await this.list(folder)) !== sources(await this.read(folder));
  }

  async fileIn(folder: string, name: string): Promise<string | undefined> {
    return (await this.list(folder)).get(name) === 'file' ? joinUri(folder, name) : undefined;
  }

  async walk(tops: readonly string[]): Promise<Tree> {
    const pacer = new Pacer();
    const tree = { theories: [] as string[], roots: [] as string[] };
    const access: FolderAccess = {
      list: (folder) => this.list(folder),
      join: joinUri,
      real: async (folder, depth) => {
        await pacer.pause();
        return depth > MAX_DEPTH ? undefined : this.files.realUri(folder);
      },
    };
    for await (const { folder, files } of walkFolders(tops, access)) {
      if (files.includes('ROOT')) tree.roots.push(folder);
      for (const name of files) if (name.endsWith('.thy')) tree.theories.push(joinUri(folder, name));
    }
    return tree;
  }
}
