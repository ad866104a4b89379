// Finds Isabelle, the user's folder for it, and the components that are registered there.
import type { FileSystem, Host } from '../files/host';
import { readSource } from '../files/source';
import { baseName, fileUri, isAbsolutePath, joinUri, parentUri } from '../files/uris';
import { within } from '../tasks/deadline';
import { findComponents } from './components';
import { settingUris } from './settings';

export interface Installation {
  /** `$ISABELLE_HOME` */
  readonly home?: string;
  readonly foundBy?: 'setting' | 'ISABELLE_HOME' | 'PATH' | 'search';
  /** Such as `Isabelle2025-2`. A clone of the repository has none. */
  readonly release?: string;
  /** `$ISABELLE_HOME_USER` */
  readonly userHome?: string;
  /** Folders that may hold more sessions. */
  readonly components: readonly string[];
}

export const NO_INSTALLATION: Installation = { components: [] };

/** How long the search waits for one place, such as a drive that is out of reach. */
const PATIENCE_MS = 5000;
/** The home within the signed application on macOS. */
const IN_BUNDLE = 'Contents/Resources';

/** `configured` are the places that the `isabelleHome` setting names. */
export async function findInstallation(host: Host, configured: readonly string[]): Promise<Installation> {
  const fromVariable = (name: string): string[] => settingUris(host.variables[name] ?? '', [], host);
  const ways = [
    ['setting', () => given(host.files, configured)],
    ['ISABELLE_HOME', () => given(host.files, fromVariable('ISABELLE_HOME'))],
    ['PATH', () => onPath(host)],
    ['search', () => inUsualFolders(host)],
  ] as const;
  let found: Pick<Installation, 'home' | 'foundBy' | 'release'> = {};
  for (const [foundBy, find] of ways) {
    const home = await find();
    if (!home) continue;
    found = { home, foundBy, release: await releaseOf(host.files, home) };
    break;
  }
  const userHome = fromVariable('ISABELLE_HOME_USER')[0] ?? (await findUserHome(host, found));
  return { ...found, userHome, components: await findComponents(host, found.home, userHome) };
}

/** What the user names is taken even if it holds only some sources. */
async function given(files: FileSystem, uris: readonly string[]): Promise<string | undefined> {
  for (const uri of uris)
    if ((await files.stat(uri))?.kind === 'directory') return (await homeIn(files, uri)) ?? uri;
  return undefined;
}

async function homeIn(files: FileSystem, folder: string): Promise<string | undefined> {
  for (const home of [folder, joinUri(folder, IN_BUNDLE)])
    if (await files.stat(joinUri(home, 'etc/symbols'))) return home;
  return undefined;
}

async function onPath(host: Host): Promise<string | undefined> {
  const files = host.backgroundFiles ?? host.files;
  const path = host.variables.PATH ?? host.variables.Path ?? '';
  const folders = path.split(host.system === 'windows' ? ';' : ':').filter(isAbsolutePath);
  return firstOf(folders, async (folder) => {
    const tool = await files.realUri(joinUri(fileUri(folder), 'isabelle'));
    return tool && homeIn(files, parentUri(parentUri(tool)));
  });
}

async function inUsualFolders(host: Host): Promise<string | undefined> {
  const { homeDirectory } = host;
  if (!homeDirectory) return undefined;
  const files = host.backgroundFiles ?? host.files;
  // macOS asks the user for permission as soon as a program looks at the desktop.
  const personal = ['.', 'Applications', ...(host.system === 'macos' ? [] : ['Desktop', 'OneDrive/Desktop'])];
  const system =
    host.system === 'windows'
      ? ['C:/', 'C:/Program Files']
      : ['/Applications', '/opt', '/usr/local', '/usr/share'];
  const folders = [...personal.map((folder) => joinUri(homeDirectory, folder)), ...system.map(fileUri)];
  return firstOf(await releasesIn(files, folders), async (folder) => {
    // Unpacking on Windows may give a folder within one of the same name.
    return (await homeIn(files, folder)) ?? homeIn(files, joinUri(folder, baseName(folder)));
  });
}

async function releaseOf(files: FileSystem, home: string): Promise<string | undefined> {
  const identifier = (await readSource(files, joinUri(home, 'etc/ISABELLE_IDENTIFIER')))?.trim();
  if (identifier && /^\w[\w.-]*$/.test(identifier)) return identifier;
  // Older releases have no such file, but keep their name unless they are a clone.
  if (await files.stat(joinUri(home, '.hg'))) return undefined;
  return /^Isabelle\d{4}(-\w+)*/.exec(baseName(home))?.[0];
}

async function findUserHome(
  { homeDirectory, files }: Host,
  { home, release }: Pick<Installation, 'home' | 'release'>,
): Promise<string | undefined> {
  if (!homeDirectory) return undefined;
  const bundled = home?.endsWith(`.app/${IN_BUNDLE}`);
  const base = joinUri(homeDirectory, bundled ? 'Library/Application Support/Isabelle' : '.isabelle');
  if (release) return joinUri(base, release);
  if (home && (await homeIn(files, home))) return base;
  // With no installation to go by, the newest.
  return (await releasesIn(files, [base]))[0] ?? base;
}

/** Newest first. */
async function releasesIn(files: FileSystem, folders: readonly string[]): Promise<string[]> {
  const listings = await Promise.all(folders.map((folder) => within(PATIENCE_MS, files.list(folder))));
  return listings
    .flatMap((entries = [], index) =>
      entries
        .filter(({ name, kind }) => kind === 'directory' && /^isabelle(\d{4}|_\d|(\.app)?$)/i.test(name))
        .map(({ name }) => joinUri(folders[index], name)),
    )
    .sort((a, b) => age(a) - age(b));
}

/** `Isabelle2025-RC3` is older than `Isabelle2025`, and that than `Isabelle2025-2-RC1`. */
function age(uri: string): number {
  const [, year = 0, update = 0, candidate = 99] =
    /^isabelle(\d{4})(?:-(\d+))?(?:-RC(\d+))?/i.exec(baseName(uri)) ?? [];
  return -((Number(year) * 100 + Number(update)) * 100 + Number(candidate));
}

async function firstOf(
  places: readonly string[],
  look: (place: string) => Promise<string | undefined>,
): Promise<string | undefined> {
  for (const place of places) {
    const found = await within(PATIENCE_MS, look(place));
    if (found) return found;
  }
  return undefined;
}
