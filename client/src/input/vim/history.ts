// Vim keeps its own undo history, in which a command and our fix for it are separate steps.
import type { Text } from '@codemirror/state';
import type { Draft } from '../draft';
import { remember, sameText } from '../undo';

/** Edits and the one fix that completed them. */
interface Correction {
  readonly before: Text;
  /** The texts in between, which may hold half an escape. */
  readonly unfinished: readonly Text[];
  readonly after: Text;
}

/** What a text that an edit has just brought back turns out to be. */
export type Revisit =
  | { readonly kind: 'finished' }
  /** It awaits its fix. */
  | { readonly kind: 'pending'; readonly draft: Draft }
  /** Between a command and its fix, on the way to `target`. The same command given again looks like redo. */
  | { readonly kind: 'undo' | 'redo'; readonly target: Text };

/** Recognises undo and redo by the texts that they bring back, since they arrive as ordinary edits. */
export class History {
  private readonly finished: Text[];
  private readonly corrections: Correction[] = [];
  private unfinished: Text[] = [];
  /** The drafts of those unfinished texts that undo can bring back. */
  private pending: Draft[] = [];
  /** The last text that needed no fix. */
  private base: Text;

  constructor(text: Text) {
    this.finished = [(this.base = text)];
  }

  /** Notes the draft after a key in Insert mode. */
  typed(draft: Draft): void {
    if (!draft.fix.empty) remember(this.unfinished, draft.actual.text);
  }

  /** Notes the draft after a command. */
  operated(draft: Draft): void {
    this.typed(draft);
    if (!draft.fix.empty) remember(this.pending, draft);
  }

  /** Notes a text that needs no fix, between two of Vim's commands. */
  rested(text: Text): void {
    const { base: before, unfinished } = this;
    if (unfinished.length > 0) remember(this.corrections, { before, unfinished, after: text });
    if (text !== before) remember(this.finished, text);
    this.restored(text);
  }

  /** Notes that undo or redo has reached a text that needs no fix. */
  restored(text: Text): void {
    this.base = text;
    this.unfinished = [];
    this.pending = [];
  }

  recognise(text: Text): Revisit | undefined {
    if (this.finished.some((other) => sameText(text, other))) return { kind: 'finished' };
    const draft = this.pending.find(({ actual }) => sameText(text, actual.text));
    if (draft) return { kind: 'pending', draft };
    const passed = this.corrections.filter(({ unfinished }) =>
      unfinished.some((other) => sameText(text, other)),
    );
    const undone = passed.findLast(({ after }) => sameText(after, this.base));
    if (undone) return { kind: 'undo', target: undone.before };
    const redone = passed.findLast(({ before }) => sameText(before, this.base));
    return redone && { kind: 'redo', target: redone.after };
  }
}
