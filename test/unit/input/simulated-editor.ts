import { ChangeSet, MapMode, Text } from '@codemirror/state';
import { InputEngine } from '../../../client/src/input/engine';
import type { EditorEvent, EditorPort } from '../../../client/src/input/events';
import { mapSelections } from '../../../client/src/input/selection';
import { contextAt } from '../../../server/src/isabelle/outer/context';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { abbreviationsFor } from '../../../server/src/isabelle/analysis/typing/abbreviations';

const PAIRS = { '(': ')', '[': ']', '{': '}' };
const MOVES = { '←': [-1, false], '→': [1, false], '⇐': [-1, true], '⇒': [1, true] };

/**
 * An editor that knows nothing of symbols, joined to an engine by two queues that a test drains when it likes.
 * Keys are characters, or ⌫ ⌦ ← →, or ⇐ ⇒ for the arrows with Shift. ⌶ marks the carets.
 * ⇤ deletes a word, ↶ and ↷ undo and redo one edit, ⇄ replaces all `n`, ⊕ is Ctrl+D, and ⊛ is our stand-in for Change All Occurrences.
 */
export class SimulatedEditor {
  text: Text;
  selections: { anchor: number; head: number }[];
  rejectedEdits = 0;
  private version = 0;
  private autoClose: boolean;
  private seenVersion = 0;
  private autoClosed: number[] = [];
  private readonly steps = { undo: [], redo: [] };
  protected toEngine: (() => void)[] = [];
  private toEditor: (() => void)[] = [];
  protected engine: InputEngine;
  protected readonly port: EditorPort;

  constructor(marked: string, { autoClose = true, abbreviations = {}, ...overrides } = {}) {
    const pieces = marked.split('⌶');
    this.text = Text.of(pieces.join('').split('\n'));
    this.selections = pieces.slice(1).map((_, index) => caret(pieces.slice(0, index + 1).join('').length));
    this.autoClose = autoClose;
    const expansion = (text) => {
      const theory = Theory.parse(text.toString(), builtinSymbols);
      return {
        abbreviations: abbreviationsFor(builtinSymbols, theory.syntax.abbrevs, abbreviations),
        expandSigns: true,
        expandNames: true,
        languageAt: (offset) => contextAt(theory, offset).language,
        ...overrides,
      };
    };
    this.port = {
      applyFix: (fix) => {
        const version = this.seenVersion;
        return this.call(() => {
          if (version !== this.version) return (this.rejectedEdits++, 'stale');
          // Like VS Code, and unlike the engine, leave a caret in place when text is inserted at it.
          this.change(
            fix,
            this.selections.map(({ anchor, head }) => ({
              anchor: fix.mapPos(anchor, -1),
              head: fix.mapPos(head, -1),
            })),
            'unknown',
          );
          return 'applied';
        });
      },
      select: (selections) =>
        this.call(() =>
          this.select(
            selections.map((selection) => this.clamped(selection)),
            'program',
          ),
        ),
      rules: () => ({
        symbols: builtinSymbols,
        atomic: true,
        encodeLiterals: true,
        expansion,
        ...overrides,
      }),
      run: (command) =>
        this.call(() => void ((command === 'undo' || command === 'redo') && this.travel(command))),
      settled: () => undefined,
    };
    this.engine = new InputEngine(this.port, { text: this.text, selections: this.selections });
  }

  /** The text with ⌶ at each caret and ⟪ ⟫ around each selection. */
  get marked() {
    const marks = this.selections.flatMap(({ anchor, head }) =>
      anchor === head
        ? [{ from: head, insert: '⌶' }]
        : [
            { from: Math.min(anchor, head), insert: '⟪' },
            { from: Math.max(anchor, head), insert: '⟫' },
          ],
    );
    return ChangeSet.of(marks, this.text.length).apply(this.text).toString();
  }

  press(key: string) {
    if (key in MOVES) return this.move(...MOVES[key]);
    if (key === '↶' || key === '↷') return this.travel(key === '↶' ? 'undo' : 'redo');
    if (key === '⇄') return this.replaceAll('n', 'mm');
    if (key === '⊕') return this.addNextMatch();
    if (key === '⊛')
      return void this.toEngine.push(() => this.receive({ type: 'occurrences', which: 'all' }));
    const overtypes = this.selections.every(
      ({ anchor, head }) => anchor === head && this.autoClosed.includes(head) && this.at(head) === key,
    );
    const closes =
      this.autoClose &&
      key in PAIRS &&
      this.selections.every(({ head }) => /^[\s)\]}"]?$/.test(this.at(head)));
    const edits = this.selections.map(({ anchor, head }) => {
      const [from, to] = [Math.min(anchor, head), Math.max(anchor, head)];
      if (key === '⌫') return { from: from < to ? from : this.step(from, -1), to, insert: '' };
      if (key === '⇤')
        return {
          from: from < to ? from : this.text.sliceString(0, to).search(/(\w+|[^\w ]+)? *$/),
          to,
          insert: '',
        };
      if (key === '⌦') return { from, to: from < to ? to : this.step(to, 1), insert: '' };
      return { from, to: overtypes ? to + 1 : to, insert: closes ? key + PAIRS[key] : key };
    });
    const changes = ChangeSet.of(edits, this.text.length);
    const carets = edits.map(({ to }) => changes.mapPos(to, 1) - (closes ? 1 : 0));
    if (!changes.empty) this.change(changes, carets.map(caret), 'keyboard');
    if (closes) this.autoClosed.push(...carets);
  }

  /** Any other edit, such as a paste, an accepted suggestion or an undo. */
  replace(from: number, to: number, insert: string, byUser = true) {
    const changes = ChangeSet.of({ from, to, insert }, this.text.length);
    this.change(
      changes,
      this.selections.map(({ head }) => caret(changes.mapPos(head, 1))),
      'unknown',
      byUser,
    );
  }

  /** Like VS Code, reports only a change of line or column. */
  select(selections, cause, textBefore = this.text) {
    const isSame = placesOf(selections, this.text) === placesOf(this.selections, textBefore);
    this.selections = selections;
    if (isSame) return;
    this.toEngine.push(() => this.receive({ type: 'selection', selections, cause }));
  }

  /** Delivers one message, if there is one. */
  async deliver(side: 'engine' | 'editor') {
    (side === 'engine' ? this.toEngine : this.toEditor).shift()?.();
    for (let turn = 0; turn < 25; turn++) await undefined;
  }

  async settle() {
    for (let rounds = 0; this.toEngine.length + this.toEditor.length > 0; rounds++) {
      if (rounds > 10_000) throw new Error('The engine never settles.');
      await this.deliver('engine');
      await this.deliver('editor');
    }
    return this.marked;
  }

  async typeSlowly(keys: Iterable<string>) {
    for (const key of keys) {
      this.press(key);
      await this.settle();
    }
    return this.marked;
  }

  /** Has the editor do something, and resolves when its answer is back. */
  protected call<Result>(act: () => Result): Promise<Result> {
    return new Promise((resolve) =>
      this.toEditor.push(() => {
        const result = act();
        this.toEngine.push(() => resolve(result));
      }),
    );
  }

  protected receive(event: EditorEvent): void {
    this.engine.handle(event);
  }

  protected clamped({ anchor, head }) {
    return { anchor: Math.min(anchor, this.text.length), head: Math.min(head, this.text.length) };
  }

  private at(offset: number) {
    return this.text.sliceString(offset, offset + 1);
  }

  private step(offset: number, direction: number) {
    const next = Math.max(0, Math.min(this.text.length, offset + direction));
    return /[\udc00-\udfff]/.test(this.at(next)) ? next + direction : next;
  }

  private move(direction: number, extend: boolean) {
    const moved = this.selections.map(({ anchor, head }) => {
      if (extend) return { anchor, head: this.step(head, direction) };
      return caret(
        anchor === head ? this.step(head, direction) : (direction < 0 ? Math.min : Math.max)(anchor, head),
      );
    });
    this.select(moved, 'keyboard');
  }

  private replaceAll(sought: string, insert: string) {
    const matches = [...this.text.toString().matchAll(new RegExp(sought, 'g'))];
    const edits = matches.map(({ index }) => ({ from: index, to: index + sought.length, insert }));
    const changes = ChangeSet.of(edits, this.text.length);
    if (!changes.empty) this.change(changes, mapSelections(this.selections, changes), 'unknown');
  }

  private addNextMatch() {
    const { anchor, head } = this.selections.at(-1);
    const next = this.text.toString().indexOf(this.text.sliceString(anchor, head), head);
    if (next >= 0) this.select([...this.selections, { anchor: next, head: next + head - anchor }], 'program');
  }

  private travel(travel: 'undo' | 'redo') {
    const step = this.steps[travel].pop();
    if (step) this.change(step.changes, step.selections, 'unknown', false, travel);
  }

  private change(changes: ChangeSet, selections, cause, byUser = true, travel?: 'undo' | 'redo') {
    if (!travel) this.steps.redo = [];
    this.steps[travel === 'undo' ? 'redo' : 'undo'].push({
      changes: changes.invert(this.text),
      selections: this.selections,
    });
    const version = ++this.version;
    const textBefore = this.text;
    this.text = changes.apply(this.text);
    this.autoClosed = this.autoClosed.flatMap(
      (offset) => changes.mapPos(offset, 1, MapMode.TrackAfter) ?? [],
    );
    this.toEngine.push(() => {
      this.seenVersion = version;
      this.receive({ type: 'edit', changes, byUser, travel });
    });
    this.select(selections, cause, textBefore);
  }
}

function placesOf(selections, text: Text) {
  const place = (offset: number) => {
    const { number, from } = text.lineAt(Math.min(offset, text.length));
    return [number, offset - from];
  };
  return JSON.stringify(selections.map(({ anchor, head }) => [place(anchor), place(head)]));
}

function caret(offset: number) {
  return { anchor: offset, head: offset };
}
