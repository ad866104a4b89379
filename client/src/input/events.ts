// What passes between an input engine and its editor.
import type { ChangeSet } from '@codemirror/state';
import type { CursorTravel } from './jumps';
import type { Selection } from './selection';
import type { InputRules } from './typist';
import type { Travel } from './undo';

/** All that the engine asks of an editor. A call resolves after the events that it caused, and all earlier ones. */
export interface EditorPort {
  /** `stale`: the text changed first, and nothing was done. `refused`: the text must be left as it is. */
  applyFix(fix: ChangeSet, ownUndoStep: boolean): Promise<'applied' | 'stale' | 'refused'>;
  select(selections: readonly Selection[]): Promise<void>;
  run(command: Travel | CursorTravel | 'noop'): Promise<void>;
  rules(): InputRules;
  /** The editor shows what is wanted. */
  settled(): void;
}

export interface EditEvent {
  readonly type: 'edit';
  readonly changes: ChangeSet;
  /** False for undo, redo and edits that another engine looks after. */
  readonly byUser: boolean;
  /** Absent if another engine looks after it. */
  readonly travel?: Travel;
}

export interface SelectionEvent {
  readonly type: 'selection';
  readonly selections: readonly Selection[];
  readonly cause: 'keyboard' | 'mouse' | 'program' | 'unknown';
}

/** Ctrl+D or Change All Occurrences, which the editor has left to us. */
export interface OccurrencesEvent {
  readonly type: 'occurrences';
  readonly which: 'next' | 'all';
}

export type EditorEvent = EditEvent | SelectionEvent | OccurrencesEvent;
