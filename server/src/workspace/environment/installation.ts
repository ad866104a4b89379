import type { Host } from '../files/host';
import { settingUris } from './settings';
import { baseName, fileUri, isAbsolutePath, joinUri, parentUri } from '../files/uris';

export interface Installation {
  /** `$ISABELLE_HOME` */
  readonly home?: string;
  /** `$ISABELLE_HOME_USER` */
  readonly userHome?: string;
}

/** `configured` are the places that the `isabelleHome` setting names. */
export async function findInstallation(host: Host, configured: readonly string[]): Promise<Installation> {
  const fromVariable = (name: string): string[] => settingUris(host.variables[name] ?? '', [], host);
  const home =
    (await firstDirectory(host, [...configured, ...fromVariable('ISABELLE_HOME')])) ??
    (await onPath(host)) ??
    (await inUsualFolders(host));
  return { home, userHome: fromVariable('ISABELLE_HOME_USER')[0] ?? (await findUserHome(host, home)) };
}

async function firstDirectory(host: Host, uris: readonly string[]): Promise<string | undefined> {
  for (const uri of uris) if ((await host.files.stat(uri))?.kind === 'directory') return uri;
  return undefined;
}

async function isHome(host: Host, uri: string): Promise<boolean> {
  return (await host.files.stat(joinUri(uri, 'etc/symbols'))) !== undefined;
}

async function onPath(host: Host): Promise<string | undefined> {
  const path = host.variables.PATH ?? host.variables.Path ?? '';
  for (const folder of path.split(host.windows ? ';' : ':').filter(isAbsolutePath)) {
    const tool = await host.files.realUri(joinUri(fileUri(folder), 'isabelle'));
    const home = tool && parentUri(parentUri(tool));
    if (home && (await isHome(host, home))) return home;
  }
  return undefined;
}

async function inUsualFolders(host: Host): Promise<string | undefined> {
  const { homeDirectory } = host;
  if (!homeDirectory) return undefined;
  const system = host.windows
    ? ['C:/', 'C:/Program Files']
    : ['/Applications', '/opt', '/usr/local', '/usr/share'];
  const personal = ['.', 'Applications', 'Desktop'].map((folder) => joinUri(homeDirectory, folder));
  for (const home of await releasesIn(host, [...personal, ...system.map(fileUri)])) {
    if (await isHome(host, home)) return home;
  }
  return undefined;
}

/** The directory named after the release. With no release to go by, the newest. */
async function findUserHome(host: Host, home: string | undefined): Promise<string | undefined> {
  if (!host.homeDirectory) return undefined;
  const base = joinUri(host.homeDirectory, '.isabelle');
  const release = home && /^Isabelle\d{4}(-\w+)*/.exec(baseName(home))?.[0];
  return release ? joinUri(base, release) : ((await releasesIn(host, [base]))[0] ?? base);
}

/** Newest first. */
async function releasesIn(host: Host, folders: readonly string[]): Promise<string[]> {
  const listings = await Promise.all(folders.map((folder) => host.files.list(folder)));
  const version = (uri: string): string => baseName(uri).replace(/^isabelle|\.app$/gi, '');
  return listings
    .flatMap((entries, index) =>
      entries
        .filter(({ name, kind }) => kind === 'directory' && /^isabelle(\d{4}|$)/i.test(name))
        .map(({ name }) => joinUri(folders[index], name)),
    )
    .sort((a, b) => Number(version(a) < version(b)) - Number(version(a) > version(b)));
}
