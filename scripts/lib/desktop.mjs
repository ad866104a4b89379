import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const LAUNCHERS = ['code', 'code-insiders', 'codium'];

/** The editor that THY_EDITOR asks for: 'desktop', 'code-server', or undefined for whichever can be had. */
export function requestedEditor() {
  const value = process.env.THY_EDITOR || undefined;
  if ([undefined, 'desktop', 'code-server'].includes(value)) return value;
  throw new Error(`THY_EDITOR must be "desktop" or "code-server", not "${value}".`);
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The first of `names` found in a folder on PATH or among `extraFolders`. */
export function findProgram(names, extraFolders = []) {
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), ...extraFolders];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The `code` command of an installed desktop VS Code. */
export function findLauncher() {
  const bundle = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin';
  const { LOCALAPPDATA, ProgramFiles } = process.env;
  const windowsRoots = [LOCALAPPDATA && join(LOCALAPPDATA, 'Programs'), ProgramFiles].filter(Boolean);
  const launcher = findProgram(
    process.platform === 'win32' ? LAUNCHERS.map((name) => `${name}.cmd`) : LAUNCHERS,
    [
      join('/', bundle),
      join(homedir(), bundle),
      ...windowsRoots.map((folder) => join(folder, 'Microsoft VS Code/bin')),
    ],
  );
  // In a remote window's terminal, `code` only forwards to that window and cannot load an extension.
  return launcher?.includes('remote-cli') ? undefined : launcher;
}

/** The Electron program behind the launcher, which, unlike the launcher, waits for the tests. */
export function findElectron() {
  const launcher = findLauncher();
  if (!launcher) return undefined;
  const install = dirname(dirname(realpathSync(launcher)));
  const programs = [...LAUNCHERS, 'Code.exe', '../../MacOS/Code', '../../MacOS/Electron'];
  return programs.map((name) => join(install, name)).find(existsSync);
}
