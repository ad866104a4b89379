import type { FileKind, FileSystem } from './host';
import { Pacer } from '../tasks/pacer';
import type { FileKeys } from './keys';
import { joinUri } from './uris';

/** Ends a loop of symbolic links where they cannot be resolved. */
const MAX_DEPTH = 24;

export interface Tree {
  readonly theories: readonly string[];
  /** The folders that hold a ROOT file. */
  readonly roots: readonly string[];
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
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

  /** Visits each real folder once, and under its own name if a link leads to it as well. */
  async walk(tops: readonly string[]): Promise<Tree> {
    const pacer = new Pacer();
    const tree = { theories: [] as string[], roots: [] as string[] };
    const seen = new Set<string>();
    const direct: { folder: string; real?: string; depth: number }[] = [];
    const linked: typeof direct = [];
    for (const folder of tops.toReversed())
      direct.push({ folder, real: await this.files.realUri(folder), depth: 0 });
    for (let next; (next = direct.pop() ?? linked.pop());) {
      const { folder, real, depth } = next;
      if (!real || seen.has(real)) continue;
      seen.add(real);
      for (const [name, kind] of await this.list(folder)) {
        if (kind === 'file' && name === 'ROOT') tree.roots.push(folder);
        else if (kind === 'file' && name.endsWith('.thy')) tree.theories.push(joinUri(folder, name));
        else if (kind === 'directory' && depth < MAX_DEPTH && !isSkippedFolder(name)) {
          const child = joinUri(folder, name);
          const target = await this.files.realUri(child);
          (target === joinUri(real, name) ? direct : linked).push({
            folder: child,
            real: target,
            depth: depth + 1,
          });
        }
        await pacer.pause();
      }
    }
    return tree;
  }
}
