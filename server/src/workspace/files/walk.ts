import type { FileKind } from './host';

/** How a walk reaches folders, which may be named by URI or by path. */
export interface FolderAccess {
  /** With links resolved; undefined for a folder that is not to be entered. */
  real(folder: string, depth: number): Promise<string | undefined>;
  list(folder: string): Promise<Iterable<readonly [name: string, kind: FileKind]>>;
  join(folder: string, name: string): string;
}

export function isSkipped(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/**
 * Gives each folder in and below `tops` with the names of its files. Hidden entries and `node_modules` are left out.
 * Links are followed, into each folder once, and last, so that a folder goes by its own name where it has one.
 */
export async function* walkFolders(
  tops: readonly string[],
  access: FolderAccess,
): AsyncGenerator<{ folder: string; files: string[] }> {
  const seen = new Set<string>();
  const direct: { folder: string; real?: string; depth: number }[] = [];
  const linked: typeof direct = [];
  for (const folder of tops.toReversed())
    direct.push({ folder, real: await access.real(folder, 0), depth: 0 });
  for (let next; (next = direct.pop() ?? linked.shift());) {
    const { folder, real, depth } = next;
    if (!real || seen.has(real)) continue;
    seen.add(real);
    const files: string[] = [];
    for (const [name, kind] of await access.list(folder)) {
      if (isSkipped(name)) continue;
      if (kind === 'file') files.push(name);
      else {
        const child = access.join(folder, name);
        const target = await access.real(child, depth + 1);
        (target === access.join(real, name) ? direct : linked).push({
          folder: child,
          real: target,
          depth: depth + 1,
        });
      }
    }
    yield { folder, files };
  }
}
