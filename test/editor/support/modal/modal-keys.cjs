/**
 * The habits of VSCodeVim that matter to another extension, for a text of one line: keys wait in a queue, they
 * start from a private cursor, and a selection made by others reaches that cursor through the same queue.
 * Normal mode has h l $ i a x r u v, Visual mode h l d; ⎋ and ⌫ are Escape and Backspace.
 */
exports.ModalKeys = class {
  mode = 'normal';
  anchor = 0;
  cursor = 0;
  #editor;
  #queue = Promise.resolve();
  #acting = false;
  #replacing = false;
  #ownSelections = [];
  #history;

  /** `editor` has text(), selection(), select(), showMode(), and the asynchronous type(), backspace(), replace(). */
  constructor(editor) {
    this.#editor = editor;
    this.#history = [editor.text()];
  }

  enqueue(task) {
    this.#queue = this.#queue.then(task);
  }

  selectionChanged({ anchor, head }, byProgram) {
    const own = this.#ownSelections.findIndex((own) => own.anchor === anchor && own.head === head);
    if (own >= 0) this.#ownSelections.splice(0, own + 1);
    if (own >= 0 || this.#acting) return;
    this.enqueue(() => {
      if (this.mode === 'visual' && !byProgram) return;
      if (anchor !== head && byProgram) this.mode = 'visual';
      this.anchor = anchor;
      this.cursor = anchor < head ? head - 1 : head;
      this.#editor.showMode(this.mode);
    });
  }

  async press(key) {
    this.#acting = true;
    this.#noteUndoStep();
    await this.#act(key === '<Esc>' ? '⎋' : key);
    this.#noteUndoStep();
    this.#acting = false;
    const last = this.#editor.text().length - (this.mode === 'insert' ? 0 : 1);
    this.cursor = Math.max(0, Math.min(this.cursor, last));
    this.#draw();
  }

  async #act(key) {
    const editor = this.#editor;
    if (key === '⎋') {
      if (this.mode === 'insert') this.cursor--;
      this.mode = 'normal';
    } else if (this.mode === 'insert') {
      await (key === '⌫' ? editor.backspace() : editor.type(key));
      this.cursor = editor.selection().head;
    } else if (this.#replacing) {
      this.#replacing = false;
      await editor.replace(this.cursor, this.cursor + 1, key);
    } else if (key === 'h' || key === 'l') {
      this.cursor += key === 'h' ? -1 : 1;
    } else if (key === '$') {
      this.cursor = Infinity;
    } else if (key === 'i' || key === 'a') {
      this.mode = 'insert';
      if (key === 'a') this.cursor++;
    } else if (key === 'v') {
      this.mode = 'visual';
      this.anchor = this.cursor;
    } else if (key === 'x' || key === 'd') {
      const other = this.mode === 'visual' ? this.anchor : this.cursor;
      const end = Math.max(other, this.cursor) + 1;
      this.cursor = Math.min(other, this.cursor);
      this.mode = 'normal';
      await editor.replace(this.cursor, end, '');
    } else if (key === 'r') {
      this.#replacing = true;
    } else if (key === 'u' && this.#history.length > 1) {
      const [before, after] = [this.#history.pop(), this.#history.at(-1)];
      let [start, kept] = [0, 0];
      const shorter = Math.min(before.length, after.length);
      while (start < shorter && before[start] === after[start]) start++;
      while (start + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
      await editor.replace(start, before.length - kept, after.slice(start, after.length - kept));
      this.cursor = start;
    }
  }

  #noteUndoStep() {
    const text = this.#editor.text();
    if (this.mode !== 'insert' && text !== this.#history.at(-1)) this.#history.push(text);
  }

  #draw() {
    const { anchor, cursor } = this;
    const selection =
      this.mode !== 'visual'
        ? { anchor: cursor, head: cursor }
        : anchor <= cursor
          ? { anchor, head: cursor + 1 }
          : { anchor: anchor + 1, head: cursor };
    const shown = this.#editor.selection();
    if (shown.anchor !== selection.anchor || shown.head !== selection.head)
      this.#ownSelections.push(selection);
    this.#editor.select(selection);
    this.#editor.showMode(this.mode);
  }
};
