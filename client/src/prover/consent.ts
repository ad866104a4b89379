// Theories run ML, so only the user may turn the prover on.
import * as vscode from 'vscode';

const SETTING = 'thy.prover.enabled';
const OFFERED = 'offeredProver';

/** The merged value will not do: a workspace can reach it through `"thy.prover": {…}`, whatever its scope says. */
export function isEnabledByUser(): boolean {
  return vscode.workspace.getConfiguration().inspect(SETTING)?.globalValue === true;
}

export function onConsentChange(listener: () => void): vscode.Disposable {
  let enabled = isEnabledByUser();
  return vscode.workspace.onDidChangeConfiguration(() => {
    if (enabled !== (enabled = isEnabledByUser())) listener();
  });
}

/** Asks once for each user. "Always" turns the setting on. */
export async function offerProver(storage: vscode.Memento, start: () => void): Promise<void> {
  if (storage.get(OFFERED)) return;
  void storage.update(OFFERED, true);
  const answer = await vscode.window.showInformationMessage(
    'Check proofs and show goals with your Isabelle? It runs the ML code in your theories, and takes 1.5 GB of memory or more.',
    'Always',
    'This Time',
    'No',
  );
  if (answer === 'This Time') start();
  if (answer === 'Always')
    await vscode.workspace.getConfiguration().update(SETTING, true, vscode.ConfigurationTarget.Global);
  if (answer && answer !== 'No') await vscode.commands.executeCommand('thy.showGoals');
}
