import * as vscode from 'vscode';
import { roundTrip } from '../round-trip';

const refreshing = new WeakSet<vscode.TextEditor>();

/** Sticky scroll does not redraw its lines when their decorations change, but it does for a new style of line numbers. */
export async function refreshStickyScroll(editor: vscode.TextEditor): Promise<void> {
  // Until the window has answered, `options` may still report the passing style.
  while (refreshing.has(editor)) await roundTrip();
  if (!vscode.window.visibleTextEditors.includes(editor)) return;
  const { On, Relative } = vscode.TextEditorLineNumbersStyle;
  const { lineNumbers } = editor.options;
  refreshing.add(editor);
  editor.options = { lineNumbers: lineNumbers === On ? Relative : On };
  editor.options = { lineNumbers };
  await roundTrip();
  refreshing.delete(editor);
}
