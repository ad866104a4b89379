import { readFile } from 'node:fs/promises';
import { URI } from 'vscode-uri';
import type { FileKind, Host } from '../../server/src/workspace/files/host';
import { fileUri } from '../../server/src/workspace/files/uris';

/** How a simulated machine names files. */
export interface Platform {
  readonly name: string;
  readonly system: Host['system'];
  /** Where a test's path, such as `/project/A.thy`, lies on this machine. */
  readonly path: (path: string) => string;
  /** The spelling in which the disk keeps a name. */
  readonly stored: (name: string) => string;
  /** Names with the same folding are one file. */
  readonly folded: (name: string) => string;
}

const same = (text: string) => text;
const lowerCase = (text: string) => text.toLowerCase();
const onWindows = (name: string, root: string): Platform => ({
  name,
  system: 'windows',
  path: (path) => root + path,
  stored: same,
  folded: lowerCase,
});

export const linux: Platform = { name: 'Linux', system: 'other', path: same, stored: same, folded: same };
export const windows = onWindows('Windows', 'C:/Users/Me');
/** `/project` is a whole drive. */
export const driveRoot: Platform = {
  ...onWindows('a drive root', ''),
  path: (path) => (/^\/project(\/|$)/.test(path) ? `P:/${path.slice('/project/'.length)}` : `C:${path}`),
};
export const networkShare = onWindows('a UNC path', '//Server/Share');
/** HFS+: names are kept decomposed, and found in any case and normal form. */
export const macOS: Platform = {
  name: 'macOS',
  system: 'macos',
  path: (path) => `/Users/Zoë${path}`,
  stored: (name) => name.normalize('NFD'),
  folded: (name) => name.normalize('NFD').toLowerCase(),
};
export const platforms = [linux, windows, driveRoot, networkShare, macOS];

interface Entry {
  readonly names: readonly string[];
  readonly content?: string | Uint8Array;
  readonly modified: number;
  /** By folded name. */
  readonly children: Map<string, Entry>;
}

/**
 * A host whose files are the given texts, by their full paths on the platform (`C:/x`, `//server/share/x`).
 * Tests change them through `contents`, by URI.
 */
export function memoryHost(
  initial: Record<string, string | Uint8Array> = {},
  variables = {},
  platform: Platform = linux,
) {
  let clock = 0;
  const root: Entry = { names: [], modified: 0, children: new Map() };
  const namesOf = (uri: string) => {
    const { scheme, authority, path } = URI.parse(uri);
    return [`${scheme}://${authority}`, ...path.split('/').filter(Boolean)];
  };
  const entryAt = (names: readonly string[]) =>
    names.reduce<Entry | undefined>((entry, name) => entry?.children.get(platform.folded(name)), root);
  const find = (uri: string) => entryAt(namesOf(uri));
  const kindOf = ({ content }: Entry): FileKind => (content === undefined ? 'directory' : 'file');
  const bytesOf = (entry?: Entry) =>
    typeof entry?.content === 'string' ? new TextEncoder().encode(entry.content) : entry?.content;
  const uriOf = (entry?: Entry) =>
    entry &&
    URI.parse(entry.names[0])
      .with({ path: `/${entry.names.slice(1).join('/')}` })
      .toString();

  const contents = {
    get: (uri: string) => find(uri)?.content,
    set(uri: string, content: string | Uint8Array) {
      namesOf(uri).reduce((parent, name, index, { length }) => {
        const known = parent.children.get(platform.folded(name));
        const names = known?.names ?? [...parent.names, platform.stored(name)];
        const created = { names, modified: ++clock, children: new Map() };
        const entry = index === length - 1 ? { ...created, content } : (known ?? created);
        parent.children.set(platform.folded(name), entry);
        return entry;
      }, root);
    },
    /** Folders that are left empty go too. */
    delete(uri: string) {
      for (const names = namesOf(uri); names.length > 0;) {
        const name = platform.folded(names.pop());
        const siblings = entryAt(names)?.children;
        if (!siblings?.delete(name) || siblings.size > 0) return;
      }
    },
  };
  for (const [path, content] of Object.entries(initial)) contents.set(fileUri(path), content);

  const files = {
    async stat(uri) {
      const entry = find(uri);
      return entry && { kind: kindOf(entry), size: bytesOf(entry)?.length ?? 0, modified: entry.modified };
    },
    realUri: async (uri) => uriOf(find(uri)),
    identify(uri) {
      const real = uriOf(find(uri));
      return real && { real, id: real };
    },
    read: async (uri) => bytesOf(find(uri)) ?? Promise.reject(new Error('no such file')),
    list: async (uri) =>
      [...(find(uri)?.children.values() ?? [])].map((entry) => ({
        name: entry.names.at(-1),
        kind: kindOf(entry),
      })),
  };
  const host: Host = {
    variables,
    homeDirectory: fileUri(platform.path('/home/me')),
    system: platform.system,
    readStatements: () => readFile(new URL('../../symbols/statements.gz', import.meta.url)),
    files,
  };
  return { ...host, contents };
}
