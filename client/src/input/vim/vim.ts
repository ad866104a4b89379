import type { Selection } from '../selection';

/** `normal` includes the waits for an operator's motion and for a command line. */
export type Mode = 'normal' | 'insert' | 'replace' | 'visual';

/** While it lasts Vim handles no key. */
export interface Turn {
  /** Has Vim handle these keys ahead of the user's, where that is possible. Once in a turn. */
  press(keys: readonly string[]): Promise<void>;
  end(): void;
}

/** All that the engine asks of Vim. A call resolves after the events that came before it or from it. */
export interface VimPort {
  /** Resolves when Vim has handled the keys that it has now. */
  takeTurn(): Promise<Turn>;
  /** Changes the selection as a key would, which Vim ignores in Visual mode. */
  selectByKey(selection: Selection): Promise<void>;
  /** Calls `note` between the events of the keys that Vim has now and those of later ones. */
  mark(note: () => void): void;
}
