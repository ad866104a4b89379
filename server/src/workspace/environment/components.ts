import { parseRoots } from '../../isabelle/outer/root/parse';
import type { Host } from '../files/host';
import { readSource } from '../files/source';
import { joinUri } from '../files/uris';
import { absoluteUri } from './settings';

/** Ends a loop of symbolic links. Isabelle comes with about fifty. */
const MAX_COMPONENTS = 500;

const WORD = String.raw`[ \t]+((?:"[^"\n]*"|'[^'\n]*'|[^\s"';#])+)`;
/** `init_component FOLDER`, or `init_components BASE CATALOG` for the folders that a file lists. */
const INIT_COMPONENT = new RegExp(`^[ \\t]*init_component(?:s${WORD})?${WORD}`, 'gm');

/** The folders that `etc/components` and the calls in `etc/settings` lead to from the two homes. */
export async function findComponents(
  host: Host,
  home: string | undefined,
  userHome: string | undefined,
): Promise<string[]> {
  const found = new Set([userHome, home].filter((folder) => folder !== undefined));
  for (const folder of found) {
    const read = async (uri: string | undefined): Promise<string> =>
      (uri && (await readSource(host.backgroundFiles ?? host.files, uri))) ?? '';
    const folders = new Map([
      ['COMPONENT', folder],
      ['ISABELLE_HOME', home],
      ['ISABELLE_HOME_USER', userHome],
      ['USER_HOME', host.homeDirectory],
      ['HOME', host.homeDirectory],
    ]);
    const paths = parseRoots(await read(joinUri(folder, 'etc/components')));
    for (const match of (await read(joinUri(folder, 'etc/settings'))).matchAll(INIT_COMPONENT)) {
      const [base, path] = match.slice(1).map((word) => word?.replace(/["']/g, ''));
      if (base === undefined) paths.push(path);
      else
        for (const line of parseRoots(await read(locate(host, folders, path))))
          paths.push(line.startsWith('/') ? line : `${base}/${line}`);
    }
    for (const path of paths) {
      const uri = locate(host, folders, path);
      if (uri && found.size < MAX_COMPONENTS) found.add(uri);
    }
  }
  return [...found].filter((folder) => folder !== home);
}

/** Knows a variable only at the start of a path: the script is not run. */
function locate(
  host: Host,
  folders: ReadonlyMap<string, string | undefined>,
  path: string,
): string | undefined {
  const shell = path
    .replace(/^\$\{(\w+):-(.*?)\}/, (_, name, fallback) =>
      (folders.get(name) ?? host.variables[name]) ? `\${${name}}` : fallback,
    )
    .replace(/^~~(?=\/|$)/, '$ISABELLE_HOME')
    .replace(/^~(?=\/|$)/, '$HOME');
  const [, variable, rest] = /^(?:\$\{?(\w+)\}?)?(.*)$/s.exec(shell)!;
  if (/[$`]/.test(rest)) return undefined;
  if (!variable) return absoluteUri(rest, host) ?? joinUri(folders.get('COMPONENT')!, rest);
  const base = folders.get(variable) ?? absoluteUri(String(host.variables[variable] ?? ''), host);
  return base && joinUri(base, `.${rest}`);
}
