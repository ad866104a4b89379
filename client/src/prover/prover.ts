import * as vscode from 'vscode';
import { editorCommand } from '../commands/editor-command';
import type { ServerLink } from '../server-link';
import { findProof } from './find-proof';
import { proofProgress } from './gutter';
import { ProverLink } from './link';
import { GOALS_VIEW_TYPE } from './messages';
import { GoalPanel } from './panel';
import { proverStatus } from './status';

/** The commands and views of the prover. Also restores the goal panel after a reload. */
export function startProverViews(
  server: ServerLink,
  context: vscode.ExtensionContext,
): vscode.Disposable & vscode.WebviewPanelSerializer {
  const prover = new ProverLink(server, context);
  let goals: GoalPanel | undefined;
  function adopt(panel: vscode.WebviewPanel): void {
    if (goals) return void panel.dispose();
    goals = new GoalPanel(panel, server, prover, context.extensionUri);
    panel.onDidDispose(() => (goals = undefined));
  }
  function showGoals(): void {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (goals) goals.panel.reveal(undefined, true);
    else
      adopt(vscode.window.createWebviewPanel(GOALS_VIEW_TYPE, 'Goals', beside, { enableFindWidget: true }));
  }
  const commands = {
    'thy.showGoals': showGoals,
    'thy.pinGoals': () => goals?.togglePin(),
    'thy.startProver': () => (prover.isOn ? undefined : prover.start()),
    'thy.restartProver': () => prover.start(),
    'thy.stopProver': () => prover.stop(),
    'thy.chooseLogic': () => prover.chooseLogic(),
  };
  const all = vscode.Disposable.from(
    prover,
    proverStatus(prover),
    proofProgress(server, prover),
    editorCommand('thy.findProof', async (editor) => void findProof(server, prover, editor)),
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );
  return { dispose: () => all.dispose(), deserializeWebviewPanel: async (panel) => adopt(panel) };
}
