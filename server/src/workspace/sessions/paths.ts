// Isabelle's paths, whose segments may be variables.
import type { Environment } from '../environment/environment';
import { absoluteUri, settingUris } from '../environment/settings';
import { baseName, joinUri, parentUri } from '../files/uris';

/** Bounds the folders tried for a path with unknown variables. */
const MAX_FITTING = 200;

/** A path with the known variables filled in. `undefined` stands for a variable with no known value. */
export interface PathPattern {
  readonly base: string;
  readonly segments: readonly (string | undefined)[];
}

export function sessionDirectories({ configuration, host }: Environment): string[] {
  return configuration.settings.sessionDirectories.flatMap((path) =>
    settingUris(path, configuration.folders, host),
  );
}

/** Where a path leads from a folder; undefined if a variable in it has no known value. */
export function expandPath(environment: Environment, folder: string, path: string): string | undefined {
  return uriOfPattern(extendPattern(environment, { base: folder, segments: [] }, path));
}

export function uriOfPattern({ base, segments }: PathPattern): string | undefined {
  return segments.includes(undefined) ? undefined : joinUri(base, segments.join('/') || '.');
}

export function extendPattern(environment: Environment, from: PathPattern, path: string): PathPattern {
  // No URI can hold a lone surrogate.
  if (/\p{Surrogate}/u.test(path)) return { base: from.base, segments: [undefined] };
  const [, head, rest] = /^(.*?)(?:(?:^|\/)((?:\$|~~?(?:\/|$)).*))?$/s.exec(path)!;
  const absolute = absoluteUri(head, environment.host);
  let { base, segments } = absolute ? { base: absolute, segments: [] } : from;
  for (const segment of (absolute ? (rest ?? '') : path).split('/').filter(Boolean)) {
    const variable =
      segment === '~~' ? 'ISABELLE_HOME' : segment === '~' ? 'USER_HOME' : /^\$(.+)/.exec(segment)?.[1];
    const value = variable ? valueOf(environment, variable) : segment;
    if (variable && value && /^[a-z][\w+.-]+:/i.test(value)) [base, segments] = [value, []];
    else segments = [...segments, value];
  }
  return { base, segments };
}

/** The folders that a pattern would name if each unknown variable were a short relative path. */
export async function fittingFolders(
  { base, segments }: PathPattern,
  subfolders: (folder: string) => Promise<readonly string[]>,
): Promise<string[]> {
  const below = async (folders: readonly string[]): Promise<string[]> =>
    (await Promise.all(folders.slice(0, MAX_FITTING).map(subfolders))).flat();
  let reached = [base];
  for (const segment of segments) {
    if (segment !== undefined) reached = reached.map((folder) => joinUri(folder, segment));
    else {
      const children = await below(reached);
      reached = [...children, ...(await below(children))].slice(0, MAX_FITTING);
    }
  }
  return reached;
}

/** A URI, or a relative path. */
function valueOf(environment: Environment, variable: string): string | undefined {
  const { installation, host, configuration } = environment;
  const own = (values: Readonly<Record<string, string | undefined>>): string | undefined =>
    Object.hasOwn(values, variable) ? values[variable] : undefined;
  if (variable === 'ISABELLE_HOME') return installation.home;
  if (variable === 'ISABELLE_HOME_USER') return installation.userHome;
  if (variable === 'USER_HOME') return host.homeDirectory;
  const value = own(configuration.settings.variables) || own(host.variables);
  if (value && /^(~(\/|$)|\$\{workspaceFolder\})/.test(value))
    return settingUris(value, configuration.folders, host)[0];
  if (value) return absoluteUri(value, host) ?? value;
  if (variable !== 'AFP' && variable !== 'AFP_BASE') return undefined;
  // The AFP sets these for itself, in a shell script.
  const [configured] = sessionDirectories(environment);
  const afp = configured ?? installation.components.find((folder) => baseName(folder) === 'thys');
  const base = afp && (baseName(afp) === 'thys' ? parentUri(afp) : afp);
  return base && (variable === 'AFP' ? joinUri(base, 'thys') : base);
}

/** A variable may have another value for Isabelle, and `~~` may be another release. */
export function hasVariable(path: string): boolean {
  return /(^|\/)[~$]/.test(path);
}
