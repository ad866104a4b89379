// Starting a VS Code takes longer than most files' tests, so a worker hands its window from one file to the next.
import { existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeEach, test } from 'vitest';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import { Editor, type RunningWindow } from './editor';
import { type EditorOptions, startWindow, VIEWPORT } from './launch';
import { QUIET_SETTINGS, writeFiles } from './sandbox';
import { waitFor } from './wait';

interface Options extends EditorOptions {
  /** For tests of how a window starts, or that leave more behind than open editors and settings. */
  ownWindow?: boolean;
}

/** What can be given to a window that is already running. */
const LATE_OPTIONS = ['files', 'settings', 'viewport'];

let spare: RunningWindow | undefined;

// eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
const worker = test.extend('browser', { scope: 'worker' }, async ({}, { onCleanup }) => {
  const browser = await launchBrowser();
  onCleanup(async () => {
    await spare?.close();
    await browser.close();
  });
  return browser;
});

/** The file watcher never sees a folder that is made before it watches the one above. */
function awaitWatcher(editor: Editor, folder: string) {
  return editor.evaluate(
    async ({ workspace }, probe) => {
      const { rmSync, writeFileSync } = process.getBuiltinModule('fs');
      const watcher = workspace.createFileSystemWatcher('**/probe');
      let isSeen = false;
      for (const event of [watcher.onDidCreate, watcher.onDidChange])
        event(({ path }) => (isSeen ||= path === probe));
      for (let tick = 0; !isSeen; tick++) {
        if (tick % 20 === 0) writeFileSync(probe, '');
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      watcher.dispose();
      rmSync(probe);
    },
    join(folder, 'probe'),
  );
}

/** The files get a folder of their own, since VS Code remembers carets and undo steps by path. */
async function moveIn(editor: Editor, window: RunningWindow, options: Options) {
  await awaitWatcher(editor.attach(window), window.workspace);
  editor.attach({ ...window, workspace: mkdtempSync(join(window.workspace, 'files-')) });
  for (const file of Object.keys(options.files ?? {})) {
    let folder = editor.path();
    for (const name of file.split('/').slice(0, -1)) {
      const below = join(folder, name);
      if (!existsSync(below)) await awaitWatcher(editor, folder).then(() => mkdirSync(below));
      folder = below;
    }
  }
  writeFiles(editor.path(), options.files);
  await window.page.setViewportSize(options.viewport ?? VIEWPORT);
  for (const [key, value] of Object.entries(options.settings ?? {})) await editor.configure(key, value);
  await editor.command('thy.restartServer');
}

/** Puts the window back as it was found. */
async function moveOut(editor: Editor) {
  await editor.reset();
  for (const key of editor.configured) await editor.configure(key, QUIET_SETTINGS[key]);
  await editor.command('workbench.action.closePanel');
  await editor.page.mouse.move(0, 0);
  // A file that an extension opened stays open for minutes, unless VS Code itself deletes it.
  await editor.evaluate(({ Uri, workspace, WorkspaceEdit }, folder) => {
    const edit = new WorkspaceEdit();
    edit.deleteFile(Uri.file(folder), { recursive: true });
    return workspace.applyEdit(edit);
  }, editor.path());
  await waitFor('the files to close', () =>
    editor.evaluate(
      ({ workspace }, folder) => workspace.textDocuments.every(({ uri }) => !uri.path.startsWith(folder)),
      editor.path(),
    ),
  );
}

/** A VS Code for the surrounding file or `describe`. A failed test leaves a screenshot. */
export function useEditor(options: Options = {}) {
  const editor = new Editor();
  const shares = Object.keys(options).every((key) => LATE_OPTIONS.includes(key));
  let window: RunningWindow | undefined;
  let hasFailed = false;
  worker.beforeAll(async ({ browser }) => {
    if (shares) {
      [window, spare] = [spare ?? (await startWindow({}, browser)), undefined];
      await moveIn(editor, window, options);
    } else {
      editor.attach((window = await startWindow(options, browser)));
    }
    // The explorer would draw itself again for each new file.
    await editor.command('workbench.action.closeSidebar');
  });
  beforeEach(({ task, onTestFailed }) => {
    onTestFailed(async () => {
      hasFailed = true;
      const name = `${basename(task.file.name, '.test.ts')} ${task.name}`.replace(/\W+/g, '-');
      await editor.screenshot(`failed-${name.slice(0, 120)}`);
    });
  });
  afterAll(async () => {
    // A window that is not clean in time makes way for a new one.
    const isClean = () =>
      Promise.race([
        moveOut(editor).then(
          () => true,
          () => false,
        ),
        pause(10_000, false, { ref: false }),
      ]);
    if (window && shares && !hasFailed && (await isClean())) spare = window;
    else await window?.close();
  });
  return editor;
}
