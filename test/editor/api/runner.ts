import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import { cacheFolder } from '../../../scripts/lib/cache.mjs';
import { extensionsFolder, startCodeServer, windowUrl } from '../../../scripts/lib/code-server.mjs';
import { findElectron, hasDisplay, requestedEditor } from '../../../scripts/lib/desktop.mjs';
import { canRunCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { loader, root } from '../../../scripts/lib/project.mjs';
import { createSandbox } from '../support/sandbox';
import { waitFor } from '../support/wait';
import type { CaseResult } from './suite';

type Sandbox = ReturnType<typeof createSandbox>;

const SUITE_TIMEOUT_MS = 600_000;
const extensionPath = resolve(root);
// Inside the extension's folder, so that VS Code hands the suite the extension's own API object.
const suitePath = join(root, 'test-results/api-suite.cjs');

/** A desktop VS Code, or the reason why there is none. */
async function findDesktop(): Promise<{ program?: string; reason?: string }> {
  if (requestedEditor() === 'code-server') return { reason: 'THY_EDITOR asks for it' };
  if (!hasDisplay()) return { reason: 'there is no display' };
  const program = findElectron();
  if (program) return { program };
  const isOffline = process.env.THY_OFFLINE || (process.env.CI && requestedEditor() !== 'desktop');
  if (isOffline) return { reason: 'none is installed and downloads are off' };
  try {
    return { program: await downloadAndUnzipVSCode({ cachePath: join(cacheFolder(), 'desktop') }) };
  } catch (error) {
    return { reason: `the download failed: ${error}` };
  }
}

async function runOnDesktop(program: string, { workspace, profile, env }: Sandbox) {
  await runTests({
    vscodeExecutablePath: program,
    extensionDevelopmentPath: extensionPath,
    extensionTestsPath: suitePath,
    // With another HOME, macOS asks for a keychain and X11 loses its authority file.
    extensionTestsEnv: { ...env, HOME: process.env.HOME, ELECTRON_RUN_AS_NODE: undefined },
    launchArgs: [
      workspace,
      `--user-data-dir=${join(profile, 'data')}`,
      `--extensions-dir=${extensionsFolder(profile)}`,
    ],
  });
}

async function runOnCodeServer({ workspace, profile, env }: Sandbox, report: string) {
  const server = await startCodeServer(profile, {
    args: ['--auth', 'none', '--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'],
    env,
  });
  let browser;
  try {
    browser = await launchBrowser();
    const page = await browser.newPage();
    const payload = [
      ['extensionDevelopmentPath', extensionPath],
      ['extensionTestsPath', suitePath],
    ];
    // The workbench calls this when the suite has ended, also if it could not be loaded.
    let ended = false;
    let log = '';
    await page.exposeFunction('codeAutomationExit', () => (ended = true));
    await page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => (log += `${args}\n`));
    await page.goto(windowUrl(server.url, workspace, payload), { timeout: 120_000 });
    await waitFor('the API suite', () => ended || existsSync(report), SUITE_TIMEOUT_MS);
    if (!existsSync(report)) throw new Error(`The API suite ended without a report:\n${log}`);
  } finally {
    await browser?.close();
    await server.stop();
  }
}

/** Without results if there is no editor to run in; `editor` then says why. */
export async function runApiSuite(): Promise<{ editor: string; results?: CaseResult[] }> {
  const { program, reason } = await findDesktop();
  if (!program && requestedEditor() === 'desktop') throw new Error(`No desktop VS Code: ${reason}.`);
  if (!program && !canRunCodeServer()) return { editor: `no desktop VS Code: ${reason}` };
  const editor = program ? '@vscode/test-electron' : 'code-server';
  process.stdout.write(`API suite: running through ${editor} (${program ?? reason})\n`);

  await build({
    entryPoints: [join(import.meta.dirname, 'suite.ts')],
    outfile: suitePath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    loader,
  });
  const sandbox = createSandbox();
  try {
    const report = join(sandbox.folder, 'report.json');
    Object.assign(sandbox.env, { THY_API_REPORT: report });
    await (program ? runOnDesktop(program, sandbox) : runOnCodeServer(sandbox, report));
    return { editor, results: JSON.parse(readFileSync(report, 'utf8')) };
  } finally {
    sandbox.remove();
  }
}
