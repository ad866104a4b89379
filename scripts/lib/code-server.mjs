import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCodeServer } from './install-code-server.mjs';
import { manifest, run } from './project.mjs';

const START_TIMEOUT_MS = 120_000;

/** Ends the whole process group when the server exits or our end of its stdin closes, even if we are killed. */
const SUPERVISOR = '("$@"; kill -KILL 0) & read _; kill -KILL 0';

/** Inherited from a terminal, these would redirect code-server to another port, password or window. */
const FOREIGN_VARIABLE = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

export const extensionsFolder = (profile) => join(profile, 'extensions');

const MACHINE_SETTINGS = [manifest.contributes.configuration]
  .flat()
  .flatMap(({ properties }) => Object.entries(properties))
  .flatMap(([key, { scope }]) => (scope?.startsWith('machine') ? [key] : []));

/** A remote window heeds a machine's setting in the user's file only by the luck of its start. */
export function writeSettings(profile, settings) {
  for (const owner of ['User', 'Machine']) {
    const own = Object.entries(settings).filter(
      ([key]) => MACHINE_SETTINGS.includes(key) === (owner === 'Machine'),
    );
    if (own.length === 0) continue;
    mkdirSync(join(profile, 'data', owner), { recursive: true });
    writeFileSync(
      join(profile, 'data', owner, 'settings.json'),
      JSON.stringify(Object.fromEntries(own), null, 2),
    );
  }
}

/** Keeps the server away from the user's own code-server configuration and from the network. */
function commandLine(profile, extraEnv = {}) {
  mkdirSync(profile, { recursive: true });
  const config = join(profile, 'config.yaml');
  writeFileSync(config, 'cert: false\n');
  const inherited = Object.entries(process.env).filter(([name]) => !FOREIGN_VARIABLE.test(name));
  return {
    argv: [
      ...ensureCodeServer(),
      ...['--config', config, '--user-data-dir', join(profile, 'data')],
      ...['--extensions-dir', extensionsFolder(profile)],
      ...['--disable-telemetry', '--disable-update-check', '--disable-proxy'],
    ],
    env: { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', ...extraEnv },
  };
}

export function installExtension(profile, vsix) {
  const { argv, env } = commandLine(profile);
  run(argv[0], [...argv.slice(1), '--force', '--install-extension', vsix], { env, stdio: 'pipe' });
}

/**
 * Starts code-server on a free loopback port, with all its state in the folder `profile`.
 * @param {string} profile
 * @param {{ args?: string[], env?: Record<string, string | undefined> }} options
 */
export async function startCodeServer(profile, { args = [], env: extraEnv } = {}) {
  const { argv, env } = commandLine(profile, extraEnv);
  const child = spawn('sh', ['-c', SUPERVISOR, 'sh', ...argv, '--bind-addr', '127.0.0.1:0', ...args], {
    env,
    detached: true,
  });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.stdin.destroy();
    await exited;
  };
  let log = '';
  const timer = setTimeout(stop, START_TIMEOUT_MS);
  const url = await new Promise((resolve, reject) => {
    const collect = (chunk) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    exited.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  }).finally(() => clearTimeout(timer));
  return { url, exited, stop, log: () => log };
}

/**
 * The address of a window on `folder` (or on none), with a payload such as `[['openFile', path]]`.
 * @param {string} url
 * @param {string | undefined} folder
 * @param {string[][]} paths
 */
export function windowUrl(url, folder, paths = []) {
  const remote = (path) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
  const query = [folder ? `folder=${encodeURIComponent(folder)}` : 'ew=true'];
  const payload = paths.map(([key, path]) => [key, remote(path)]);
  if (payload.length > 0) query.push(`payload=${encodeURIComponent(JSON.stringify(payload))}`);
  return `${url}/?${query.join('&')}`;
}
