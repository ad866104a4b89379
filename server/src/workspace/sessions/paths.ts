import { fileUri, isAbsolutePath, joinUri, baseName } from '../uris';
import type { Workspace } from '../workspace';
import { settingUris } from '../settings';

export function sessionDirectories({ configuration, host }: Workspace): string[] {
  return configuration.settings.sessionDirectories.flatMap((path) =>
    settingUris(path, configuration.folders, host),
  );
}

/** Where an Isabelle path leads from a folder; undefined if a variable in it has no known value. */
export function expandPath(workspace: Workspace, folder: string, path: string): string | undefined {
  try {
    return expand(workspace, folder, path);
  } catch {
    // Not every string can be a URI.
    return undefined;
  }
}

function expand(workspace: Workspace, folder: string, path: string): string | undefined {
  let base = folder;
  let segments: string[] = [];
  if (isAbsolutePath(path)) return joinUri(fileUri(path), '.');
  for (const segment of path.split('/')) {
    const variable =
      segment === '~~' ? 'ISABELLE_HOME' : segment === '~' ? 'USER_HOME' : /^\$(.+)/.exec(segment)?.[1];
    const value = variable && valueOf(workspace, variable);
    if (!variable) segments.push(segment);
    else if (!value) return undefined;
    else if (!/^[a-z][\w+.-]+:/i.test(value)) segments.push(value);
    else [base, segments] = [value, []];
  }
  return joinUri(base, segments.filter(Boolean).join('/') || '.');
}

/** A URI, or a relative path. */
function valueOf(workspace: Workspace, variable: string): string | undefined {
  const { installation, host } = workspace;
  if (variable === 'ISABELLE_HOME') return installation.home;
  if (variable === 'ISABELLE_HOME_USER') return installation.userHome;
  if (variable === 'USER_HOME') return host.homeDirectory;
  const value = Object.hasOwn(host.variables, variable) ? host.variables[variable] : undefined;
  if (value) return isAbsolutePath(value) ? fileUri(value) : value;
  // The AFP sets this for itself, in a shell script.
  const afp = variable === 'AFP' ? sessionDirectories(workspace)[0] : undefined;
  return afp && (baseName(afp) === 'thys' ? afp : joinUri(afp, 'thys'));
}
