import { fileUri, isAbsolutePath, joinUri, baseName } from '../files/uris';
import type { Environment } from '../environment/environment';
import { settingUris } from '../environment/settings';

export function sessionDirectories({ configuration, host }: Environment): string[] {
  return configuration.settings.sessionDirectories.flatMap((path) =>
    settingUris(path, configuration.folders, host),
  );
}

/** Where an Isabelle path leads from a folder; undefined if a variable in it has no known value. */
export function expandPath(environment: Environment, folder: string, path: string): string | undefined {
  try {
    return expand(environment, folder, path);
  } catch {
    // Not every string can be a URI.
    return undefined;
  }
}

function expand(environment: Environment, folder: string, path: string): string | undefined {
  let base = folder;
  let segments: string[] = [];
  if (isAbsolutePath(path)) return joinUri(fileUri(path), '.');
  for (const segment of path.split('/')) {
    const variable =
      segment === '~~' ? 'ISABELLE_HOME' : segment === '~' ? 'USER_HOME' : /^\$(.+)/.exec(segment)?.[1];
    const value = variable && valueOf(environment, variable);
    if (!variable) segments.push(segment);
    else if (!value) return undefined;
    else if (!/^[a-z][\w+.-]+:/i.test(value)) segments.push(value);
    else [base, segments] = [value, []];
  }
  return joinUri(base, segments.filter(Boolean).join('/') || '.');
}

/** A URI, or a relative path. */
function valueOf(environment: Environment, variable: string): string | undefined {
  const { installation, host } = environment;
  if (variable === 'ISABELLE_HOME') return installation.home;
  if (variable === 'ISABELLE_HOME_USER') return installation.userHome;
  if (variable === 'USER_HOME') return host.homeDirectory;
  const value = Object.hasOwn(host.variables, variable) ? host.variables[variable] : undefined;
  if (value) return isAbsolutePath(value) ? fileUri(value) : value;
  // The AFP sets this for itself, in a shell script.
  const afp = variable === 'AFP' ? sessionDirectories(environment)[0] : undefined;
  return afp && (baseName(afp) === 'thys' ? afp : joinUri(afp, 'thys'));
}
