import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installExtension, startCodeServer, windowUrl, writeSettings } from './lib/code-server.mjs';
import { findLauncher, hasDisplay, requestedEditor } from './lib/desktop.mjs';
import { build, ensureDependencies, main, pack, root, run } from './lib/project.mjs';

const examples = join(root, 'examples');
const tour = join(examples, 'Tour.thy');

function openDesktop(launcher) {
  console.log(`Opening ${examples} with ${launcher}`);
  const shell = process.platform === 'win32';
  const [command, ...args] = [
    launcher,
    '--new-window',
    `--extensionDevelopmentPath=${resolve(root)}`,
    examples,
    tour,
  ].map((word) => (shell ? `"${word}"` : word));
  run(command, args, { shell });
}

async function serve() {
  const profile = mkdtempSync(join(tmpdir(), 'thy-start-'));
  try {
    installExtension(profile, pack(join(profile, 'extension.vsix')));
    writeSettings(profile, {
      'workbench.startupEditor': 'none',
      'workbench.secondarySideBar.defaultVisibility': 'hidden',
      'chat.disableAIFeatures': true,
      'files.autoSave': 'off',
      'git.openRepositoryInParentFolders': 'never',
    });
    const password = randomBytes(12).toString('hex');
    const server = await startCodeServer(profile, {
      args: ['--auth', 'password', '--disable-workspace-trust', examples],
      env: { PASSWORD: password },
    });
    let stopping = false;
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        stopping = true;
        server.stop();
      });
    }
    console.log(`\nOpen      ${windowUrl(server.url, examples, [['openFile', tour]])}`);
    console.log(`Password  ${password}\n\nCtrl+C stops the server.`);
    await server.exited;
    if (!stopping) throw new Error(`code-server stopped unexpectedly:\n${server.log()}`);
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

await main(async () => {
  const requested = requestedEditor();
  const launcher = requested !== 'code-server' && hasDisplay() ? findLauncher() : undefined;
  if (requested === 'desktop' && !launcher) {
    throw new Error('THY_EDITOR is "desktop", but there is no display or no `code` command on PATH.');
  }
  ensureDependencies();
  build();
  if (launcher) openDesktop(launcher);
  else await serve();
});
