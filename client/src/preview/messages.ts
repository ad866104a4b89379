// What the extension and the preview's page say to each other. Lines count from 0.
import type { PreviewLink } from '../../../server/src/isabelle/document/preview-links';
import type { Manuscript } from '../../../server/src/isabelle/document/manuscript';

export const PREVIEW_VIEW_TYPE = 'thy.preview';

export type ToPage =
  /** With `line`, it also scrolls there. */
  | { readonly kind: 'show'; readonly uri: string; readonly manuscript: Manuscript; readonly line?: number }
  | { readonly kind: 'scroll' | 'reveal'; readonly line: number }
  | { readonly kind: 'notice'; readonly text: string };

export type FromPage =
  /** The page is new, and knows nothing. */
  | { readonly kind: 'ready' }
  | { readonly kind: 'scrolled' | 'edit'; readonly line: number }
  | { readonly kind: 'follow'; readonly link: PreviewLink; readonly blockLine?: number };

/** VS Code keeps it while the page is hidden, and across a reload of the window. */
export interface PageState {
  uri?: string;
  readonly switches: { proofs?: boolean; omitted?: boolean };
}
