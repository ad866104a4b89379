// One preview panel: it keeps its page up to date with a theory, and in step with that theory's editor.
import * as vscode from 'vscode';
import { switchesHtml } from '../../../server/src/isabelle/document/switches';
import type { ServerLink } from '../server-link';
import { editLine, followLink } from './editor-actions';
import type { FromPage, ToPage } from './messages';
import { loadPage } from '../webview-page';

const BODY = `${switchesHtml(true)}
<main class="document"><p id="notice" class="notice"></p><div id="blocks"></div><div id="end-matter"></div></main>`;

/** After this pause in typing, all blocks are composed again: an edit may change what names mean elsewhere. */
const SETTLE_MS = 500;
const RETRY_MS = 250;
/** For so long after the page has scrolled the editor, the editor does not scroll the page. */
const ECHO_MS = 300;

export class Preview {
  private known: string[] = [];
  /** Counts the pages and theories shown, so that a late answer for an earlier one is dropped. */
  private showing = 0;
  private isReady = false;
  private isAsking = false;
  private isOutdated = false;
  private needsPlace = true;
  private topLine = 0;
  private scrolledEditorAt = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners: vscode.Disposable;

  constructor(
    readonly panel: vscode.WebviewPanel,
    public document: vscode.TextDocument,
    private readonly server: ServerLink,
    extensionUri: vscode.Uri,
  ) {
    this.listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      panel.onDidChangeViewState(() => (this.isReady &&= panel.visible)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) void this.update();
      }),
      vscode.workspace.onDidSaveTextDocument(() => this.later(() => this.settle(), SETTLE_MS)),
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document.uri.toString() === this.document.uri.toString()) this.show(document);
      }),
      // The server checks a theory again when its imports or its session have changed.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.document.uri.toString()))
          this.later(() => this.settle(), SETTLE_MS);
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor, visibleRanges }) => {
        if (textEditor.document === this.document && visibleRanges.length > 0)
          this.editorScrolled(visibleRanges[0].start.line);
      }),
    );
    panel.onDidDispose(() => {
      this.isReady = false;
      clearTimeout(this.timer);
      this.listeners.dispose();
    });
    this.begin();
    loadPage(panel.webview, extensionUri, 'preview', BODY);
  }

  show(document: vscode.TextDocument): void {
    if (document === this.document) return;
    this.document = document;
    this.begin();
    void this.update();
  }

  private get editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(({ document }) => document === this.document);
  }

  private begin(): void {
    this.showing++;
    this.needsPlace = true;
    this.topLine = this.editors[0]?.visibleRanges[0]?.start.line ?? 0;
    this.panel.title = `Preview ${this.document.uri.path.split('/').at(-1)}`;
  }

  private receive(message: FromPage): void {
    if (message.kind === 'ready') {
      this.showing++;
      this.known = [];
      this.isReady = this.needsPlace = true;
      void this.update();
    } else if (message.kind === 'scrolled') {
      this.topLine = message.line;
      this.scrolledEditorAt = Date.now();
      const top = new vscode.Range(message.line, 0, message.line, 0);
      for (const editor of this.editors) editor.revealRange(top, vscode.TextEditorRevealType.AtTop);
    } else if (message.kind === 'edit') void editLine(this.document, message.line, this.panel);
    else if (message.kind === 'follow')
      void followLink(this.document, message, this.panel, (line) => this.post({ kind: 'reveal', line }));
  }

  private editorScrolled(line: number): void {
    if (line === this.topLine || Date.now() - this.scrolledEditorAt < ECHO_MS) return;
    this.topLine = line;
    this.post({ kind: 'scroll', line });
  }

  /** One request at a time; the edits that come meanwhile share the next. */
  private async update(): Promise<void> {
    this.isOutdated = true;
    if (this.isAsking) return;
    this.isAsking = true;
    let isShown = false;
    while (this.isOutdated) {
      this.isOutdated = false;
      isShown = await this.refresh(true);
    }
    this.isAsking = false;
    if (isShown) this.later(() => this.settle(), SETTLE_MS);
    else this.later(() => this.update(), RETRY_MS);
  }

  private async settle(): Promise<void> {
    if (!(await this.refresh(false))) await this.update();
  }

  /** False if it is worth asking again: the server is still starting, or an edit has overtaken the request. */
  private async refresh(quick: boolean): Promise<boolean> {
    const { document, showing, known } = this;
    if (this.isReady && document.isClosed && this.needsPlace) await this.reopen();
    if (!this.isReady || document.isClosed) return true;
    const uri = document.uri.toString();
    const { version } = document;
    const wasRunning = this.server.isRunning;
    const manuscript = await this.server.request('thy/manuscript', { uri, known, quick });
    // What it leaves out must be what the page has.
    if (showing !== this.showing || known !== this.known) return false;
    if (!manuscript) {
      if (version !== document.version) return false;
      const hasFailed = wasRunning && this.server.isRunning;
      const text =
        manuscript === null
          ? 'This file cannot be shown: it is too large, or is not text.'
          : hasFailed
            ? 'The preview has failed. The output of Isabelle Theories says why.'
            : 'Waiting for the language server…';
      this.post({ kind: 'notice', text });
      return hasFailed;
    }
    this.known = [manuscript.sessionId, ...manuscript.blocks.map(({ id }) => id)];
    this.post({ kind: 'show', uri, manuscript, line: this.needsPlace ? this.topLine : undefined });
    this.needsPlace = false;
    return true;
  }

  /** The server knows open documents only. Opening it again brings us back to `show`. */
  private async reopen(): Promise<void> {
    const { uri, isUntitled } = this.document;
    const opened = !isUntitled && (await vscode.workspace.openTextDocument(uri).then(Boolean, () => false));
    if (!opened)
      this.post({ kind: 'notice', text: 'This theory has been closed, and cannot be opened again.' });
  }

  private later(task: () => Promise<void>, delay: number): void {
    clearTimeout(this.timer);
    if (this.isReady) this.timer = setTimeout(() => void task(), delay);
  }

  private post(message: ToPage): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}
