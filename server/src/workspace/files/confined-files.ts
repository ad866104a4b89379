import type { FileSystem } from './host';
import { isWithin } from './uris';

/** A view of `files` in which nothing outside `roots` exists, wherever `..` or a symbolic link leads. */
export function confinedFiles(files: FileSystem, roots: readonly string[]): FileSystem {
  const realRoots = Promise.all(roots.map((root) => files.realUri(root)));
  const realUri = async (uri: string): Promise<string | undefined> => {
    const real = await files.realUri(uri);
    const root = real && (await realRoots).find((candidate) => candidate && isWithin(candidate, real));
    return root && !(await files.crossesLink?.(root, real)) ? real : undefined;
  };
  return {
    realUri,
    list: async (uri) => ((await realUri(uri)) ? files.list(uri) : []),
    stat: async (uri) => ((await realUri(uri)) ? files.stat(uri) : undefined),
    read: async (uri) => {
      if (!(await realUri(uri))) throw new Error('missing, or outside the untrusted workspace');
      return files.read(uri);
    },
  };
}
