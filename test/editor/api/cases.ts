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

  async 'registers every command that it declares'() {
    const { packageJSON } = vscode.extensions.getExtension('isabelle-thy.isabelle-thy')!;
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  },

  async 'hovers and completes symbols, also after a restart of the server'() {
    const { document } = await open('Symbols.thy', 'term "\\<or> \\an"');
    const at = (command, character) =>
      vscode.commands.executeCommand(command, document.uri, new vscode.Position(0, character));
    for (let round = 0; round < 2; round++) {
      const hover = await waitFor('a hover', async () => (await at('vscode.executeHoverProvider', 7))[0]);
      assert.match(hover.contents[0].value, /∨.*U\+2228/);
      const { items } = await at('vscode.executeCompletionItemProvider', 15);
      assert.equal(items[0].insertText, '\\<and>');
      await vscode.commands.executeCommand('thy.restartServer');
    }
  },

  async 'encodes on save a document that no editor shows'() {
    const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'Hidden.thy');
    await vscode.workspace.fs.writeFile(uri, Buffer.from(''));
    const document = await vscode.workspace.openTextDocument(uri);
    const edit = new vscode.WorkspaceEdit();
    edit.insert(uri, new vscode.Position(0, 0), '𝒜 ∧ é');
    await vscode.workspace.applyEdit(edit);
    await document.save();
    assert.equal(Buffer.from(await vscode.workspace.fs.readFile(uri)).toString(), '\\<A> \\<and> é');
  },
};
