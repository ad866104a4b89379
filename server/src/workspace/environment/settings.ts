import { describeUnknownCode, isProblemCode, LEVELS, type Severities } from '../../isabelle/text/severities';
import type { Host } from '../files/host';
import { fileUri, isAbsolutePath, joinUri } from '../files/uris';

/** The `thy.*` settings that the server reads. */
export interface Settings {
  readonly isabelleHome: string;
  readonly symbolFiles: readonly string[];
  readonly sessionDirectories: readonly string[];
  readonly abbreviations: Readonly<Record<string, string>>;
  /** For `$NAME` in paths, before the environment's. */
  readonly variables: Readonly<Record<string, string>>;
  /** An empty `logic` leaves the choice to the theory's ROOT file. */
  readonly prover: { readonly enabled: boolean; readonly logic: string; readonly options: readonly string[] };
  readonly severities: Severities;
  /** What was wrong with the entries of `severities` that were left out. */
  readonly mistakes: readonly string[];
}

/** Takes whatever a client sent; a value of the wrong type counts as unset. */
export function readSettings(sent: unknown): Settings {
  const record = (value: unknown): Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : {};
  const isString = (value: unknown): value is string => typeof value === 'string';
  const strings = (value: unknown): string[] => [value].flat().filter(isString).filter(Boolean);
  const { isabelleHome, symbolFiles, sessionDirectories, abbreviations, variables, severities } =
    record(sent);
  const stringsByName = (value: unknown): Record<string, string> =>
    Object.fromEntries(
      Object.entries(record(value)).filter((entry): entry is [string, string] => isString(entry[1])),
    );
  const prover = record(record(sent).prover);
  const chosen = Object.entries(record(severities));
  return {
    isabelleHome: isString(isabelleHome) ? isabelleHome : '',
    symbolFiles: strings(symbolFiles),
    sessionDirectories: strings(sessionDirectories),
    abbreviations: stringsByName(abbreviations),
    variables: stringsByName(variables),
    prover: {
      enabled: prover.enabled === true,
      logic: isString(prover.logic) ? prover.logic.trim() : '',
      options: strings(prover.options),
    },
    severities: Object.fromEntries(chosen.filter((entry) => !severityMistake(entry))),
    mistakes: chosen.flatMap((entry) => severityMistake(entry) ?? []),
  };
}

function severityMistake([code, level]: [string, unknown]): string | undefined {
  if (!isProblemCode(code)) return describeUnknownCode(code);
  return LEVELS.some((each) => each === level) ? undefined : `"${code}" must be one of ${LEVELS.join(', ')}`;
}

/** Undefined for a relative path. On Windows, Isabelle spells `C:\afp` as `/cygdrive/c/afp`. */
export function absoluteUri(path: string, { system }: Host): string | undefined {
  if (!isAbsolutePath(path)) return undefined;
  const native =
    system === 'windows' ? path.replace(/^\/cygdrive\/([a-z])(\/|$)/i, '$1:/').replaceAll('\\', '/') : path;
  return joinUri(fileUri(native), '.');
}

/** Where a path from a setting may lead: `~` is the home directory, and a relative path is tried in each folder. */
export function settingUris(path: string, folders: readonly string[], host: Host): string[] {
  const absolute = absoluteUri(path, host);
  if (absolute) return [absolute];
  const portable = path.replaceAll('\\', '/');
  if (/^~(\/|$)/.test(portable))
    return host.homeDirectory ? [joinUri(host.homeDirectory, `.${portable.slice(1)}`)] : [];
  return folders.map((folder) => joinUri(folder, portable.replace(/^\$\{workspaceFolder\}/, '.')));
}
