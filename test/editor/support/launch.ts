import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { inject } from 'vitest';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import {
  extensionsFolder,
  installExtension,
  startCodeServer,
  windowUrl,
} from '../../../scripts/lib/code-server.mjs';
import { Bridge } from './bridge';
import { Editor, type RunningWindow } from './editor';
import { addExtension, createSandbox, type InlineExtension, type SandboxOptions } from './sandbox';

export interface EditorOptions extends SandboxOptions {
  /** More extensions: folders, or made up on the spot. */
  extensions?: (string | InlineExtension)[];
  /** More extensions, as paths of .vsix files. */
  packages?: string[];
  /** What the window takes the system for, which decides its key bindings. Default: the real one. */
  userAgent?: string;
  /** Open the workspace in Restricted Mode. */
  untrusted?: boolean;
  /** Open an empty window; `files` are still written, and can be opened one by one. */
  noFolder?: boolean;
  /** Leave our extension out, for a baseline. */
  withoutExtension?: boolean;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
}

export const VIEWPORT = { width: 1280, height: 800 };
/** For tests of many keys: a browser with no GPU pays for each pixel of each frame. */
export const SMALL_VIEWPORT = { width: 760, height: 440 };

/** Playwright is sent a copy of each message to the extension host, and has no public way to turn that off. */
function stopReportingTraffic(page: Page) {
  return page['_connection'].toImpl(page).delegate._mainFrameSession._client.send('Network.disable');
}

/** Without a `browser`, the window gets its own. */
export async function startWindow(options: EditorOptions, browser?: Browser): Promise<RunningWindow> {
  const cleanups: (() => unknown)[] = [];
  const close = async () => {
    while (cleanups.length > 0) await cleanups.pop()!();
  };
  try {
    const { folder, workspace, home, profile, env, remove } = createSandbox(options);
    cleanups.push(remove);

    const extensions = extensionsFolder(profile);
    for (const vsix of options.packages ?? []) installExtension(profile, vsix);
    if (!options.withoutExtension) cpSync(inject('installedExtensions'), extensions, { recursive: true });
    // Without this list VS Code adopts every extension that it finds in the folder.
    rmSync(join(extensions, 'extensions.json'), { force: true });
    [join(import.meta.dirname, 'companion'), ...(options.extensions ?? [])].forEach((extension, index) =>
      addExtension(join(extensions, `extra-${index}`), extension),
    );

    const bridge = new Bridge(join(folder, 'companion.sock'));
    cleanups.push(() => bridge.close());
    const server = await startCodeServer(profile, {
      args: ['--auth', 'none', ...(options.untrusted ? [] : ['--disable-workspace-trust'])],
      env: { ...env, THY_COMPANION_SOCKET: bridge.path },
    });
    cleanups.push(server.stop);
    if (!browser) {
      const own = (browser = await launchBrowser());
      cleanups.push(() => own.close());
    }

    const page = await browser.newPage({
      viewport: options.viewport ?? VIEWPORT,
      deviceScaleFactor: options.deviceScaleFactor,
      userAgent: options.userAgent,
      permissions: ['clipboard-read', 'clipboard-write'],
      // On loopback, compressing the workbench only costs time.
      extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
    });
    cleanups.push(() => page.close());
    await page.goto(windowUrl(server.url, options.noFolder ? undefined : workspace), { timeout: 120_000 });
    await stopReportingTraffic(page);
    await bridge.connected();
    return { page, bridge, workspace, home, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Starts a VS Code with the installed .vsix. The caller closes it. */
export async function launchEditor(options: EditorOptions = {}) {
  return new Editor().attach(await startWindow(options));
}
