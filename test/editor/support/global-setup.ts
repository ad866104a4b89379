import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { ensureBrowser } from '../../../scripts/lib/browser.mjs';
import { extensionsFolder, installExtension } from '../../../scripts/lib/code-server.mjs';
import { canRunCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { pack } from '../../../scripts/lib/project.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    installedExtensions: string;
  }
}

/** Packages and installs the extension once; each test file copies the installed folder. */
export default function setup(project: TestProject) {
  if (!canRunCodeServer()) return undefined;
  ensureBrowser();
  const profile = mkdtempSync(join(tmpdir(), 'thy-install-'));
  const remove = () => rmSync(profile, { recursive: true, force: true });
  try {
    installExtension(profile, pack(join(profile, 'extension.vsix')));
  } catch (error) {
    remove();
    throw error;
  }
  project.provide('installedExtensions', extensionsFolder(profile));
  return remove;
}
