import * as vscode from 'vscode';
import { updateSetting } from '../settings';

export const CHOOSE_ISABELLE = 'thy.chooseIsabelleHome';
export const CHOOSE_SESSIONS = 'thy.addSessionDirectory';

export function chooseFolderCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand(CHOOSE_ISABELLE, async () => {
      const home = await choose(
        'Isabelle’s folder',
        ['.', 'Contents/Resources'],
        ['etc/symbols', 'src/Pure'],
      );
      if (home) await updateSetting('isabelleHome', home);
    }),
    vscode.commands.registerCommand(CHOOSE_SESSIONS, async () => {
      const folder = await choose(
        'the AFP’s folder, or another with sessions',
        ['.', 'thys'],
        ['ROOTS', 'ROOT'],
      );
      const known = vscode.workspace.getConfiguration('thy').get<string[]>('sessionDirectories') ?? [];
      if (folder && !known.includes(folder)) await updateSetting('sessionDirectories', [...known, folder]);
    }),
  );
}

/** The first of `places` within the chosen folder that holds one of the `signs`. */
async function choose(what: string, places: string[], signs: string[]): Promise<string | undefined> {
  const [chosen] =
    (await vscode.window.showOpenDialog({
      title: `Choose ${what}`,
      canSelectFolders: true,
      canSelectFiles: false,
    })) ?? [];
  if (!chosen) return undefined;
  for (const folder of places.map((place) => vscode.Uri.joinPath(chosen, place)))
    for (const sign of signs) if (await exists(vscode.Uri.joinPath(folder, sign))) return folder.fsPath;
  void vscode.window.showErrorMessage(`That is not ${what}: it has no ${signs.join(' or ')}.`);
  return undefined;
}

function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
