import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import type * as vscode from 'vscode';
import { root } from '../../../scripts/lib/project.mjs';
import type { Bridge } from './bridge';
import { writeFiles } from './sandbox';
import { View, type Target } from './view';
import { repeatUntil, waitFor } from './wait';

export interface RunningWindow {
  page: Page;
  bridge: Bridge;
  workspace: string;
  home: string;
  close(): Promise<void>;
}

/** Offsets into the buffer: a caret, or `[anchor, active]`. */
export type Selection = number | [number, number];

const ACTIVE_GROUP = '.editor-group-container.active';
const HOVER = '.monaco-hover:not(.hidden):visible';

/** A running VS Code. As a `View` it is the active text editor. */
export class Editor extends View {
  /** The settings that `configure` has changed. */
  readonly configured = new Set<string>();
  private running!: RunningWindow;
  private scratchCount = 0;
  private hasStarted = false;

  constructor() {
    super(() => this.page.locator(`${ACTIVE_GROUP} .monaco-editor[data-uri]`).first());
  }

  attach(running: RunningWindow) {
    this.running = running;
    return this;
  }

  get page() {
    return this.running.page;
  }

  get home() {
    return this.running.home;
  }

  /** The absolute path of a file in the workspace. */
  path(file = '') {
    return resolve(this.running.workspace, file);
  }

  async close() {
    await this.running?.close();
  }

  /** Runs `body` in the extension host. It sees no variable of the test; arguments and result travel as JSON. */
  evaluate<Args extends unknown[], Result>(
    body: (api: typeof vscode, ...args: Args) => Result,
    ...args: Args
  ) {
    return this.running.bridge.call(body.toString(), args) as Promise<Awaited<Result>>;
  }

  command<Result = unknown>(id: string, ...args: unknown[]) {
    return this.evaluate((api, id, args) => api.commands.executeCommand<Result>(id, ...args), id, args);
  }

  /** Waits until the window and the extension host have stopped answering each other's edits and selections. */
  settle(): Promise<void> {
    return this.evaluate(async ({ commands, window, workspace }) => {
      let quietTrips = 0;
      const listeners = [workspace.onDidChangeTextDocument, window.onDidChangeTextEditorSelection].map(
        (event) => event(() => (quietTrips = 0)),
      );
      while (quietTrips++ < 4) await commands.executeCommand('noop');
      for (const listener of listeners) listener.dispose();
    });
  }

  /** Opens a file and waits until it can be typed in. */
  async open(file: string) {
    await this.evaluate(async (api, path) => {
      await api.window.showTextDocument(api.Uri.file(path));
    }, this.path(file));
    await this.page.locator(`${ACTIVE_GROUP} .monaco-editor.focused`).waitFor();
    await this.awaitFirstStart();
  }

  /** The first Isabelle source starts the extension and then the server; keys that come earlier miss them. */
  private async awaitFirstStart() {
    if (this.hasStarted) return;
    const language = await this.evaluate(({ window }) => window.activeTextEditor?.document.languageId);
    if (!language?.startsWith('isabelle')) return;
    await waitFor(
      "the server's providers",
      () =>
        this.evaluate(({ commands, window }) =>
          commands.executeCommand(
            'vscode.provideDocumentSemanticTokensLegend',
            window.activeTextEditor!.document.uri,
          ),
        ),
      60_000,
    );
    this.hasStarted = true;
  }

  /** Opens a new file with this content and the caret at its end. Returns its name. */
  async openNew(content: string, file = `Scratch${++this.scratchCount}.thy`) {
    this.write(file, content);
    await this.open(file);
    await this.select(content.length);
    return file;
  }

  /** Closes all editors, discarding their changes, and all notifications. */
  async reset() {
    await this.press('Escape');
    await this.evaluate(async ({ commands, window }) => {
      const tabCount = () => window.tabGroups.all.flatMap((group) => group.tabs).length;
      for (let left = tabCount(); left > 0; left--) {
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      await commands.executeCommand('workbench.action.closeAllGroups');
      await commands.executeCommand('notifications.clearAll');
    });
  }

  /** `start` is another way to begin the reload than the browser's. */
  async reload(start?: () => Promise<unknown>) {
    const loaded = this.page.waitForEvent('load', { timeout: 60_000 });
    await start?.();
    this.running.bridge.disconnect();
    this.hasStarted = false;
    await (start ? loaded : Promise.all([loaded, this.page.reload()]));
    await this.running.bridge.connected();
  }

  /** Real keys. Characters that are not on a US keyboard arrive as from an input method. */
  type(text: string, delay = 0) {
    return this.page.keyboard.type(text, { delay });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async paste(text: string) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press('ControlOrMeta+V');
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Presses the save key and waits until the document is clean. */
  async save() {
    await this.press('ControlOrMeta+S');
    // A round trip through the window, so that the extension host has heard of every earlier key.
    await this.command('setContext', 'test.saving', true);
    await waitFor('the save', () =>
      this.evaluate(({ window }) => !window.activeTextEditor!.document.isDirty),
    );
  }

  /** The active buffer. It lags behind keys, so assert with `expect.poll`. */
  text() {
    return this.evaluate(({ window }) => window.activeTextEditor?.document.getText());
  }

  /** Each selection as `[anchor, active]` offsets. */
  selections() {
    return this.evaluate(({ window }) => {
      const { document, selections } = window.activeTextEditor!;
      return selections.map(({ anchor, active }) => [document.offsetAt(anchor), document.offsetAt(active)]);
    });
  }

  async select(...selections: Selection[]) {
    await this.evaluate(async (api, selections) => {
      const editor = api.window.activeTextEditor!;
      editor.selections = selections.map((selection) => {
        const [anchor, active = anchor] = [selection]
          .flat()
          .map((offset) => editor.document.positionAt(offset));
        return new api.Selection(anchor, active);
      });
      editor.revealRange(editor.selection);
      await api.commands.executeCommand('setContext', 'test.selected', true);
    }, selections);
  }

  bytes(file: string) {
    return readFileSync(this.path(file));
  }

  disk(file: string) {
    return this.bytes(file).toString();
  }

  write(file: string, content: string | Uint8Array) {
    writeFiles(this.path(), { [file]: content });
  }

  /** Changes a user setting; without a value, removes it. */
  async configure(key: string, value?: unknown) {
    this.configured.add(key);
    await this.evaluate(
      (api, change) => api.workspace.getConfiguration().update(change.key, change.value, true),
      { key, value },
    );
  }

  async theme(kind: keyof typeof THEMES) {
    const [name, className] = THEMES[kind];
    // While VS Code applies one theme, it may write that back over the next.
    await repeatUntil(
      `the theme ${name}`,
      () => this.configure('workbench.colorTheme', name),
      () => this.page.locator(`.monaco-workbench.${className}`).count(),
    );
  }

  /** Another text editor, such as `.editor.original .monaco-editor` or `.peekview-widget .monaco-editor`. */
  view(selector: string | Locator) {
    return new View(() => (typeof selector === 'string' ? this.page.locator(selector) : selector).first());
  }

  /** The editor of the group at this position, from 0. */
  group(index: number) {
    return this.view(
      this.page.locator('.editor-group-container').nth(index).locator('.monaco-editor[data-uri]'),
    );
  }

  /** The rendered rows of the completion popup, best first; none while it is closed. */
  suggestions() {
    return this.page.locator('.suggest-widget.visible:not(.message) .monaco-list-row').evaluateAll((rows) =>
      rows
        .sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)
        .map((row) => ({
          label: row.querySelector('.label-name')?.textContent ?? '',
          detail: row.querySelector('.signature-label')?.textContent ?? '',
          description: row.querySelector('.details-label')?.textContent ?? '',
          focused: row.classList.contains('focused'),
        })),
    );
  }

  /** The rows for the text as it is now: until the server answers, the popup shows those for an earlier key. */
  async currentSuggestions() {
    // One request may be under way, and its answer starts one more. The server answers a hover after each.
    for (let request = 0; request < 2; request++) {
      await this.settle();
      await this.evaluate(async ({ commands, window }) => {
        const { document, selection } = window.activeTextEditor!;
        await commands.executeCommand('vscode.executeHoverProvider', document.uri, selection.active);
      });
    }
    await this.settle();
    return this.suggestions();
  }

  /** The text of the open hover; empty if there is none. */
  async hoverText() {
    return (await this.page.locator(HOVER).allInnerTexts()).join('\n').trim();
  }

  /** Rests the mouse on visible text, again if need be, and returns the hover that appears. */
  hover(text: string, target?: Target) {
    const settled = async () => {
      const shown = await this.hoverText();
      return shown === 'Loading...' ? '' : shown;
    };
    const rest = async () => {
      await this.page.mouse.move(0, 0);
      await this.page.locator(HOVER).first().waitFor({ state: 'hidden' });
      const { x, y } = await this.point(text, target);
      await this.page.mouse.move(x, y);
    };
    return repeatUntil(`a hover on "${text}"`, rest, settled);
  }

  /**
   * Presses a key that asks for code actions until it has had its effect, since VS Code's own search for the light
   * bulb may cancel that of the key. The bulb is no sign: in a reused editor it can stay away.
   */
  async askForActions(key: string, hasAnswer: () => Promise<unknown>) {
    await repeatUntil(`an answer to ${key}`, () => this.press(key), hasAnswer);
  }

  /** Opens the quick fixes at the caret, or the note that there are none. */
  openQuickFixes() {
    const answer = this.page.locator('.action-widget:visible, .monaco-editor-overlaymessage:visible');
    return this.askForActions('ControlOrMeta+.', () => answer.count());
  }

  notifications() {
    return this.page.locator('.notification-list-item-message:visible').allInnerTexts();
  }

  async statusBar() {
    return (await this.page.locator('.statusbar-item').allInnerTexts()).map((text) => text.trim());
  }

  /** The rendered rows of the open picker. */
  quickPicks() {
    return this.page.locator('.quick-input-widget:visible .monaco-list-row').allInnerTexts();
  }

  /** Saves test-results/NAME.png and returns its path. */
  async screenshot(name: string) {
    const path = join(root, 'test-results', `${name}.png`);
    await this.page.screenshot({ path });
    return path;
  }
}

const THEMES = {
  light: ['Light Modern', 'vs'],
  dark: ['Dark Modern', 'vs-dark'],
  highContrast: ['Default High Contrast', 'hc-black'],
  highContrastLight: ['Default High Contrast Light', 'hc-light'],
} as const;
