import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCached } from './cache.mjs';
import { findProgram } from './desktop.mjs';
import { npm, run } from './project.mjs';

const VERSION = '4.139.1';
const NODE_VERSION = '24';
const INSTALL = ['install', '--ignore-scripts', '--omit=dev', '--engine-strict=false', '--loglevel=error'];

export function canRunCodeServer() {
  return process.platform !== 'win32';
}

/** Returns the command line that starts code-server, installing it on first use. */
export function ensureCodeServer() {
  if (!canRunCodeServer()) {
    throw new Error('code-server does not run on Windows. Install VS Code, or use WSL.');
  }
  const home = ensureCached(`code-server-${VERSION}`, installCodeServer);
  return [ensureNode(), join(home, 'node_modules/code-server/out/node/entry.js')];
}

function installCodeServer(folder) {
  installPackage(folder, 'code-server', VERSION);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  npm(INSTALL, vscode);
  npm(INSTALL, join(vscode, 'extensions'));
}

/** The Node that code-server needs. Node's makers publish none on npm, so that copy is the last resort. */
function ensureNode() {
  if (process.versions.node.startsWith(`${NODE_VERSION}.`)) return process.execPath;
  const micromamba = findProgram(['micromamba']);
  return micromamba ? ensureCondaForgeNode(micromamba) : ensureNpmNode();
}

function ensureCondaForgeNode(micromamba) {
  const home = ensureCached(`node-${NODE_VERSION}-conda-forge`, (folder) => {
    const downloads = join(folder, 'downloads');
    run(micromamba, [
      ...['create', '--yes', '--quiet', '--root-prefix', downloads, '--prefix', join(folder, 'node')],
      ...['--override-channels', '--channel', 'conda-forge', `nodejs=${NODE_VERSION}`],
    ]);
    rmSync(downloads, { recursive: true, force: true });
  });
  return join(home, 'node/bin/node');
}

function ensureNpmNode() {
  const target = `${process.platform}-${process.arch}`;
  const name = target === 'darwin-arm64' ? `node-bin-${target}` : `node-${target}`;
  const home = ensureCached(`node-${NODE_VERSION}-npm`, (folder) =>
    installPackage(folder, name, NODE_VERSION),
  );
  return join(home, 'node_modules', name, 'bin/node');
}

function installPackage(folder, name, version) {
  const dependencies = { [name]: version };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  npm(INSTALL, folder);
}
