import * as vscode from 'vscode';
import type { ProverReport, Verdict } from '../../../server/src/protocol';
import { withoutMarkup } from '../language-status';
import { isTheory, type ProverLink } from './link';

const MENU = 'thy.proverMenu';

const ICONS: Record<Verdict['state'], string> = {
  checking: 'sync~spin',
  checked: 'pass',
  unfinished: 'warning',
  failed: 'error',
  unchecked: 'circle-slash',
};

/** What is said of a prover that does not run. */
export function describeState({ state, logic = 'Isabelle' }: ProverReport): string {
  if (state === 'starting' || state === 'building') return `${state} ${logic}`;
  return state === 'failed' ? 'the prover failed' : 'proofs not checked';
}

function textOf(report: ProverReport, verdict: Verdict = { state: 'checking', text: 'checking' }): string {
  const { state, logic, megabytes } = report;
  if (state !== 'running')
    return `$(${state === 'off' ? 'play' : state === 'failed' ? 'error' : 'sync~spin'}) ${withoutMarkup(describeState(report))}`;
  const memory = megabytes ? ` · ${Math.max(0.1, megabytes / 1000).toFixed(1)} GB` : '';
  return `$(${ICONS[verdict.state]}) ${withoutMarkup(`${verdict.text} · ${logic}${memory}`)}`;
}

/** The verdict on the active theory in the status bar, and a menu behind it. */
export function proverStatus(prover: ProverLink): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('thy.prover', vscode.StatusBarAlignment.Left);
  item.name = 'Isabelle Prover';
  item.command = MENU;
  function update(): void {
    const { report } = prover;
    const document = vscode.window.activeTextEditor?.document ?? prover.theory;
    if (!isTheory(document) || document.isClosed || (!report.isInstalled && report.state === 'off'))
      return item.hide();
    const text = textOf(report, prover.verdictOn(document));
    const tooltip = report.cause ?? report.release ?? 'Check proofs with your Isabelle';
    // Each assignment is a message to the window, and this runs at every key.
    if (item.text !== text) item.text = text;
    if (item.tooltip !== tooltip) item.tooltip = tooltip;
    item.show();
  }
  async function showMenu(): Promise<void> {
    const commands = prover.isOn
      ? {
          'Show Goals': 'thy.showGoals',
          'Restart Prover': 'thy.restartProver',
          'Stop Prover': 'thy.stopProver',
        }
      : { 'Start Prover': 'thy.startProver' };
    const items = Object.entries({ ...commands, 'Choose Logic…': 'thy.chooseLogic' });
    const chosen = await vscode.window.showQuickPick(items.map(([label, command]) => ({ label, command })));
    if (chosen) await vscode.commands.executeCommand(chosen.command!);
  }
  return vscode.Disposable.from(
    item,
    prover.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidCloseTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(() => prover.isOn && update()),
    vscode.commands.registerCommand(MENU, showMenu),
  );
}
