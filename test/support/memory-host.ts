import type { Host } from '../../server/src/workspace/files/host';
import { fileUri, isWithin } from '../../server/src/workspace/files/uris';

/** A host whose files are the given texts, by absolute path. Tests change them through `contents`. */
export function memoryHost(initial: Record<string, string | Uint8Array> = {}, variables = {}) {
  const contents = new Map(Object.entries(initial).map(([path, text]) => [fileUri(path), text]));
  const bytes = (uri) => {
    const content = contents.get(uri);
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
  const stat = async (uri) => {
    if (contents.has(uri)) return { kind: 'file' as const, size: bytes(uri).length };
    return [...contents.keys()].some((file) => isWithin(uri, file))
      ? { kind: 'directory' as const, size: 0 }
      : undefined;
  };
  const host: Host = {
    variables,
    homeDirectory: fileUri('/home/me'),
    windows: false,
    files: {
      stat,
      realUri: async (uri) => ((await stat(uri)) ? uri : undefined),
      read: async (uri) => bytes(uri) ?? Promise.reject(new Error('no such file')),
      async list(uri) {
        const below = [...contents.keys()].filter((file) => file !== uri && isWithin(uri, file));
        const paths = below.map((file) => file.slice(uri.length).split('/').filter(Boolean));
        const kinds = new Map(
          paths.map((path) => [path[0], path.length > 1 ? 'directory' : 'file'] as const),
        );
        return [...kinds].map(([name, kind]) => ({ name: decodeURIComponent(name), kind }));
      },
    },
  };
  return { ...host, contents };
}
