import * as vscode from 'vscode';
import type { Goals } from '../../../server/src/protocol';
import { loadPage } from '../webview-page';
import type { ServerLink } from '../server-link';
import { isTheory, type ProverLink } from './link';
import type { PageMessage, PanelView } from './messages';
import { describeState } from './status';
import { applySuggestion } from './suggestion';

const BODY = `<header><a id="place" href="#"></a><span id="behind" role="status"></span><button id="pin"></button></header>
<main class="document"><div id="goals"></div><p id="notice"></p><button id="start" hidden>Start Prover</button></main>`;

/** Shows the goals and the output at the caret, or at the place where it was pinned. */
export class GoalPanel {
  private place?: { readonly document: vscode.TextDocument; readonly offset: number };
  private goals?: Goals;
  /** Whether `goals` were kept from before, since the prover has nothing yet for the place. */
  private areKept = false;
  private isPinned = false;
  private margin = 60;
  private shown = '';

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: ServerLink,
    private readonly prover: ProverLink,
    extensionUri: vscode.Uri,
  ) {
    loadPage(panel.webview, extensionUri, 'goals', BODY);
    let { state } = prover.report;
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: PageMessage) => this.handle(message)),
      panel.onDidChangeViewState(() => this.follow()),
      server.on('thy/goals', ({ goals }) => this.take(goals)),
      prover.onDidChange(() => {
        if (state === (state = prover.report.state)) return this.render();
        this.goals = undefined;
        this.follow();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.moveTo(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.moveTo(textEditor)),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document !== this.place?.document) return;
        this.place = this.goals = undefined;
        this.isPinned = false;
        this.follow();
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      server.notify('thy/followGoals', {});
    });
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    this.moveTo(activeTextEditor ?? visibleTextEditors.find(({ document }) => isTheory(document)));
  }

  togglePin(): void {
    this.isPinned = !this.isPinned && this.place !== undefined;
    this.moveTo(this.editor);
    this.render();
  }

  private get editor(): vscode.TextEditor | undefined {
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    return editors.find((editor) => editor?.document === this.place?.document);
  }

  private moveTo(editor: vscode.TextEditor | undefined): void {
    if (this.isPinned || !editor || !isTheory(editor.document)) return;
    const { document, selection } = editor;
    if (document !== this.place?.document) this.goals = undefined;
    this.place = { document, offset: document.offsetAt(selection.active) };
    this.follow();
  }

  /** A pinned place moves with its text. */
  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.place?.document || contentChanges.length === 0) return;
    let { offset } = this.place;
    for (const { rangeOffset, rangeLength, text } of contentChanges)
      if (rangeOffset < offset) offset = Math.max(rangeOffset, offset - rangeLength) + text.length;
    this.place = { document, offset };
    this.follow();
  }

  private follow(): void {
    const { place, margin } = this;
    const position = this.panel.visible ? place?.document.positionAt(place.offset) : undefined;
    const at = position && {
      uri: place!.document.uri.toString(),
      position: { line: position.line, character: position.character },
      margin,
    };
    this.server.notify('thy/followGoals', { at });
    this.render();
  }

  private take(goals: Goals | undefined): void {
    if (goals && goals.uri !== this.place?.document.uri.toString()) return;
    // An empty panel at each key would flicker.
    this.areKept = Boolean(goals?.pending && goals.messages.length === 0 && this.goals);
    if (!this.areKept) this.goals = goals;
    this.render();
  }

  private render(): void {
    const { goals, place, prover, isPinned } = this;
    const { report } = prover;
    const verdict = place && prover.verdictOn(place.document);
    const isBehind =
      goals !== undefined && (this.areKept || goals.pending || goals.version !== place?.document.version);
    let notice: string | undefined;
    if (report.state !== 'running') notice = report.cause ?? `${capitalized(describeState(report))}.`;
    else if (verdict?.state === 'unchecked' && !goals) notice = `Not checked: ${verdict.text}.`;
    else if (!goals) notice = 'Put the caret in a theory to see its goals.';
    else if (goals.messages.length + goals.closedHtml.length === 0 && !isBehind) notice = 'No output.';
    const name = place?.document.uri.path.split('/').at(-1);
    const view: PanelView = {
      goals,
      place: goals && `${name}:${goals.line + 1}`,
      isBehind,
      isPinned,
      notice,
      offersStart: !prover.isOn,
    };
    const json = JSON.stringify(view);
    if (json !== this.shown) void this.panel.webview.postMessage(view);
    this.shown = json;
  }

  private async handle(message: PageMessage): Promise<void> {
    const { goals, place } = this;
    if (message.type === 'resize') {
      // Also the first message of a page that was loaded anew.
      this.margin = message.margin;
      this.shown = '';
      this.follow();
    } else if (message.type === 'pin') this.togglePin();
    else if (message.type === 'start') await this.prover.start();
    else if (!goals || !place) return;
    else if (message.type !== 'link') await this.open(place.document.uri, goals.line);
    else if (message.href.startsWith('file:')) {
      const uri = vscode.Uri.parse(message.href);
      await this.open(uri.with({ fragment: '' }), Math.max(0, Number(uri.fragment) - 1 || 0));
    } else {
      const suggestion = goals.suggestions[Number(/^#proof-(\d+)$/.exec(message.href)?.[1])];
      const editor =
        this.editor ?? (await vscode.window.showTextDocument(place.document, vscode.ViewColumn.One));
      if (suggestion) await applySuggestion(editor, goals.version, suggestion);
    }
  }

  private async open(uri: vscode.Uri, line: number): Promise<void> {
    const viewColumn = this.editor?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(uri, { viewColumn, selection: new vscode.Range(line, 0, line, 0) });
  }
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
