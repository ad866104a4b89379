const isMac = process.platform === 'darwin';

/** VS Code's default keys, where they differ by more than Playwright's `ControlOrMeta` covers. */
export const KEY = {
  wordRight: isMac ? 'Alt+ArrowRight' : 'Control+ArrowRight',
  deleteWordLeft: isMac ? 'Alt+Backspace' : 'Control+Backspace',
  fold: isMac ? 'Meta+Alt+BracketLeft' : 'Control+Shift+BracketLeft',
  unfold: isMac ? 'Meta+Alt+BracketRight' : 'Control+Shift+BracketRight',
};
