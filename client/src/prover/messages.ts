// Between the goal panel and its page.
import type { Goals } from '../../../server/src/protocol';

export const GOALS_VIEW_TYPE = 'thy.goals';

export interface PanelView {
  readonly goals?: Goals;
  /** The file and line that they are for. */
  readonly place?: string;
  /** They are for an earlier text, or more may come. */
  readonly isBehind: boolean;
  readonly isPinned: boolean;
  /** In place of goals. */
  readonly notice?: string;
  readonly offersStart: boolean;
}

export type PageMessage =
  /** How many characters fit on a line. */
  | { readonly type: 'resize'; readonly margin: number }
  | { readonly type: 'pin' | 'start' | 'reveal' }
  | { readonly type: 'link'; readonly href: string };
