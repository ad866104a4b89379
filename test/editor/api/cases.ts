import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { waitFor } from '../support/wait';

/** Writes a file into the suite's temporary workspace and shows it. */
async function open(name: string, text: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return vscode.window.showTextDocument(uri);
}

export const cases: Record<string, () => Promise<void>> = {
  async 'activates for a theory'() {
    const { document } = await open('Start.thy', 'theory Start imports Main begin end\n');
    assert.equal(document.languageId, 'isabelle');
    const extension = vscode.extensions.getExtension('isabelle-thy.isabelle-thy');
    await waitFor('activation', () => extension?.isActive);
  },
};
