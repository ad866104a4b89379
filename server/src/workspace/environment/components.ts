import { parseRoots } from '../../isabelle/outer/root/parse';
import type { Host } from '../files/host';
import { readSource } from '../files/source';
import { joinUri } from '../files/uris';
import { absoluteUri } from './settings';

/** Ends a loop of symbolic links. Isabelle comes with about fifty. */
const MAX_COMPONENTS = 500;

const INIT_COMPONENT = /^[ \t]*init_component[ \t]+(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"';#]+))/gm;

/** The folders that `etc/components` and `init_component` in `etc/settings` lead to from the two homes. */
export async function findComponents(
  host: Host,
  home: string | undefined,
  userHome: string | undefined,
): Promise<string[]> {
  const found = new Set([userHome, home].filter((folder) => folder !== undefined));
  for (const folder of found) {
    const read = async (name: string): Promise<string> =>
      (await readSource(host.backgroundFiles ?? host.files, joinUri(folder, 'etc', name))) ?? '';
    const folders = new Map([
      ['COMPONENT', folder],
      ['ISABELLE_HOME', home],
      ['ISABELLE_HOME_USER', userHome],
      ['USER_HOME', host.homeDirectory],
      ['HOME', host.homeDirectory],
    ]);
    const scripted = [...(await read('settings')).matchAll(INIT_COMPONENT)].map((match) =>
      match.slice(1).join(''),
    );
    for (const path of [...parseRoots(await read('components')), ...scripted]) {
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
  const shell = path.replace(/^~~(?=\/|$)/, '$ISABELLE_HOME').replace(/^~(?=\/|$)/, '$HOME');
  const [, variable, rest] = /^(?:\$\{?(\w+)\}?)?(.*)$/s.exec(shell)!;
  if (/[$`]/.test(rest)) return undefined;
  if (!variable) return absoluteUri(rest, host) ?? joinUri(folders.get('COMPONENT')!, rest);
  const base = folders.get(variable) ?? absoluteUri(String(host.variables[variable] ?? ''), host);
  return base && joinUri(base, `.${rest}`);
}
