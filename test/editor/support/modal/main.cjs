/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS */
const { commands, window, Range, Selection, ...vscode } = require('vscode');
const { ModalKeys } = require('./modal-keys.cjs');

const { Block, Line, LineThin } = vscode.TextEditorCursorStyle;
const STYLES = { normal: Block, insert: Line, visual: LineThin };
const keysByEditor = new WeakMap();
const offsets = ({ anchor, active }) => ({ anchor: anchor.character, head: active.character });

function keysOf(editor) {
  if (!keysByEditor.has(editor)) {
    const keys = new ModalKeys({
      text: () => editor.document.getText(),
      selection: () => offsets(editor.selection),
      select: ({ anchor, head }) => (editor.selection = new Selection(0, anchor, 0, head)),
      showMode: (mode) => (editor.options.cursorStyle = STYLES[mode]),
      type: (text) => commands.executeCommand('default:type', { text }),
      backspace: () => commands.executeCommand('deleteLeft'),
      replace: (start, end, text) => editor.edit((edit) => edit.replace(new Range(0, start, 0, end), text)),
    });
    keysByEditor.set(editor, keys);
  }
  return keysByEditor.get(editor);
}

function enqueue(task) {
  const keys = window.activeTextEditor && keysOf(window.activeTextEditor);
  keys?.enqueue(() => task(keys));
}

exports.activate = () => {
  commands.registerCommand('type', ({ text }) => enqueue((keys) => keys.press(text)));
  commands.registerCommand('vim.remap', (task) =>
    enqueue(async (keys) => {
      for (const key of task.after ?? []) await keys.press(key);
      for (const { command, args } of task.commands ?? []) await commands.executeCommand(command, args);
    }),
  );
  window.onDidChangeTextEditorSelection(({ textEditor, selections, kind }) =>
    keysOf(textEditor).selectionChanged(
      offsets(selections[0]),
      kind === vscode.TextEditorSelectionChangeKind.Command,
    ),
  );
};
