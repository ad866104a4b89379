import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from './desktop.mjs';
import { root, run } from './project.mjs';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'Google Chrome', 'microsoft-edge'];
const MAC_FOLDER = '/Applications/Google Chrome.app/Contents/MacOS';

function findBrowser() {
  const playwrights = chromium.executablePath();
  return (
    process.env.THY_BROWSER ||
    findProgram(PROGRAMS, [MAC_FOLDER]) ||
    (existsSync(playwrights) ? playwrights : undefined)
  );
}

/** Returns the path of a Chromium, installing one if there is none. */
export function ensureBrowser() {
  if (!findBrowser()) {
    console.log('No Chromium found; installing one.');
    try {
      if (process.getuid?.() === 0 && findProgram(['apt-get'])) {
        const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
        run('apt-get', ['update', '-qq']);
        run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], {
          env,
        });
      } else {
        run(process.execPath, [join(root, 'node_modules/playwright-core/cli.js'), 'install', 'chromium']);
      }
    } catch (cause) {
      throw new Error('Editor tests need Chromium or Chrome: install one, or set THY_BROWSER to its path.', {
        cause,
      });
    }
  }
  return findBrowser();
}

/** A headless browser that reaches loopback only. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: ensureBrowser(),
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-gpu'],
  });
}
