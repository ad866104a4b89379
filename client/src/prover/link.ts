import * as vscode from 'vscode';
import type { ProverReport, Verdict } from '../../../server/src/protocol';
import { THEORY_LANGUAGE } from '../languages';
import type { ServerLink } from '../server-link';
import { isEnabledByUser, offerProver, onConsentChange } from './consent';
import { runsProver } from './other-prover';

const UNKNOWN: ProverReport = { state: 'off', isInstalled: false, verdicts: [] };

export function isTheory(document: vscode.TextDocument | undefined): document is vscode.TextDocument {
  return document?.languageId === THEORY_LANGUAGE;
}

/** Decides when the server's prover runs, and keeps its last report. */
export class ProverLink implements vscode.Disposable {
  report = UNKNOWN;
  private readonly emitter = new vscode.EventEmitter<void>();
  readonly onDidChange = this.emitter.event;
  /** The theory that was active last, also while a panel has the focus. */
  theory?: vscode.TextDocument;
  private isWanted: boolean;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: ServerLink,
    private readonly context: vscode.ExtensionContext,
  ) {
    this.isWanted = isEnabledByUser() && !this.rival;
    const notice = (): void => {
      const document = vscode.window.activeTextEditor?.document;
      if (isTheory(document)) this.theory = document;
      this.offer();
    };
    notice();
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(notice),
      server.on('thy/prover', (report) => this.take(report)),
      server.onDidChangeRunning(() => this.take(UNKNOWN)),
      onConsentChange(() =>
        isEnabledByUser() ? this.isOn || this.rival || this.turn(true) : this.turn(false),
      ),
    );
  }

  get isOn(): boolean {
    return this.report.state !== 'off' && this.report.state !== 'failed';
  }

  /** Never that of an earlier version. */
  verdictOn(document: vscode.TextDocument): Verdict | undefined {
    const verdict = this.report.verdicts.find(({ uri }) => uri === document.uri.toString());
    return verdict && verdict.version !== document.version
      ? { state: 'checking', text: 'checking' }
      : verdict;
  }

  /** For the user's own command. It also restarts. */
  async start(): Promise<void> {
    const { rival } = this;
    if (rival && !this.isOn) {
      const question = `The extension ${rival} runs a prover of its own. A second one would take as much memory again.`;
      if (!(await vscode.window.showWarningMessage(question, 'Start Anyway'))) return;
    }
    this.turn(true);
  }

  stop(): void {
    this.turn(false);
  }

  async chooseLogic(): Promise<void> {
    const { theory } = this;
    const names = (theory && (await this.server.request('thy/logics', { uri: theory.uri.toString() }))) ?? [];
    const items = [
      { label: 'Automatic', description: "the parent of the theory's session, or HOL", name: undefined },
      ...names.map((name) => ({
        label: name,
        description: name === this.report.logic ? 'in use' : '',
        name,
      })),
    ];
    const chosen = await vscode.window.showQuickPick(items, {
      placeHolder: 'The session whose heap image the prover starts from',
    });
    const target = vscode.ConfigurationTarget[vscode.workspace.workspaceFolders ? 'Workspace' : 'Global'];
    if (chosen) await vscode.workspace.getConfiguration('thy').update('prover.logic', chosen.name, target);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private get rival(): string | undefined {
    return vscode.extensions.all.find(
      ({ id, packageJSON }) => id !== this.context.extension.id && runsProver(packageJSON),
    )?.id;
  }

  private turn(on: boolean): void {
    this.isWanted = on;
    if (on) this.server.notify('thy/startProver', { uri: this.theory?.uri.toString() });
    else this.server.notify('thy/stopProver', {});
  }

  private take(report: ProverReport): void {
    const isFirst = this.report === UNKNOWN && report !== UNKNOWN;
    this.report = report;
    if (isFirst && this.isWanted && vscode.workspace.isTrusted) this.turn(true);
    this.offer();
    this.emitter.fire();
  }

  private offer(): void {
    if (this.report.isInstalled && !this.isWanted && this.theory && !isEnabledByUser() && !this.rival)
      void offerProver(this.context.globalState, () => this.turn(true));
  }
}
