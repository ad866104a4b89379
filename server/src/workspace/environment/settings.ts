import type { Host } from '../files/host';
import { fileUri, isAbsolutePath, joinUri } from '../files/uris';

/** The `thy.*` settings that the server reads. */
export interface Settings {
  readonly isabelleHome: string;
  readonly symbolFiles: readonly string[];
  readonly sessionDirectories: readonly string[];
  readonly abbreviations: Readonly<Record<string, string>>;
}

/** Takes whatever a client sent; a value of the wrong type counts as unset. */
export function readSettings(sent: unknown): Settings {
  const record = (value: unknown): Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : {};
  const isString = (value: unknown): value is string => typeof value === 'string';
  const strings = (value: unknown): string[] => [value].flat().filter(isString).filter(Boolean);
  const { isabelleHome, symbolFiles, sessionDirectories, abbreviations } = record(sent);
  return {
    isabelleHome: isString(isabelleHome) ? isabelleHome : '',
    symbolFiles: strings(symbolFiles),
    sessionDirectories: strings(sessionDirectories),
    abbreviations: Object.fromEntries(
      Object.entries(record(abbreviations)).filter((entry): entry is [string, string] => isString(entry[1])),
    ),
  };
}

/** Where a path from a setting may lead: `~` is the home directory, and a relative path is tried in each folder. */
export function settingUris(path: string, folders: readonly string[], host: Host): string[] {
  if (isAbsolutePath(path)) return [joinUri(fileUri(path), '.')];
  const portable = path.replaceAll('\\', '/');
  if (/^~(\/|$)/.test(portable))
    return host.homeDirectory ? [joinUri(host.homeDirectory, `.${portable.slice(1)}`)] : [];
  return folders.map((folder) => joinUri(folder, portable.replace(/^\$\{workspaceFolder\}/, '.')));
}
