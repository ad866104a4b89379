// The navigation tests run once for each simulated machine. They write paths as on Linux, and these functions place them.
import { inject } from 'vitest';
import { URI } from 'vscode-uri';
import { fileUri } from '../../server/src/workspace/files/uris';
import { linux, memoryHost, platforms } from './memory-host';

export const platform = platforms.find(({ name }) => name === inject('platform')) ?? linux;

export const uriOf = (path: string) => fileUri(platform.path(path));

/** The inverse of `uriOf`. */
export function pathOf(uri: string) {
  const plain = (each: string) => URI.parse(each).toString(true).normalize().replace(/\/$/, '');
  const top = ['/project', '/'].find((folder) => `${plain(uri)}/`.startsWith(`${plain(uriOf(folder))}/`));
  return top ? top.replace(/\/$/, '') + plain(uri).slice(plain(uriOf(top)).length) : uri;
}

/** Places every absolute path among the values of settings or variables. */
export function placed<T>(values: T): T {
  const place = (_, value) =>
    typeof value === 'string' && value.startsWith('/') ? platform.path(value) : value;
  return values && JSON.parse(JSON.stringify(values), place);
}

export function hostWith(files: Record<string, string | Uint8Array> = {}, variables = {}) {
  const entries = Object.entries(files).map(([path, content]) => [platform.path(path), content]);
  return memoryHost(Object.fromEntries(entries), placed(variables), platform);
}
