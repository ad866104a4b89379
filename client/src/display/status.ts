import * as vscode from 'vscode';
import { holdsEscapes, onDidClassify } from '../documents';
import type { Neighbours } from '../neighbours';
import { onSettingsChange, settings, updateSetting } from '../settings';

const TOGGLE = 'thy.toggleGlyphs';

/** The command and the status-bar item that switch between glyphs and raw text. */
export function glyphSwitch(neighbours: Neighbours): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('thy.glyphs', vscode.StatusBarAlignment.Right, 100);
  item.name = 'Isabelle Glyphs';
  item.command = TOGGLE;
  const update = (): void => {
    const { showGlyphs } = settings();
    item.text = showGlyphs ? '∀ Glyphs' : '\\<forall> Raw';
    item.tooltip = showGlyphs
      ? 'Show Isabelle symbols as they are stored'
      : 'Show Isabelle symbols as glyphs';
    const document = vscode.window.activeTextEditor?.document;
    if (document && holdsEscapes(document) && !neighbours.drawGlyphs) item.show();
    else item.hide();
  };
  update();
  return vscode.Disposable.from(
    item,
    vscode.commands.registerCommand(TOGGLE, () => updateSetting('showGlyphs', !settings().showGlyphs)),
    vscode.window.onDidChangeActiveTextEditor(update),
    onDidClassify(update),
    onSettingsChange(update),
    neighbours.onDidChange(update),
  );
}
