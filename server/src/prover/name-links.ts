// Isabelle's output has links only for names from the heap image. We link the others ourselves.
import { viewpointAt } from '../isabelle/analysis/navigation/reference';
import { resolve } from '../isabelle/names/resolve';
import { encode } from '../isabelle/symbols/codec';
import { memoized } from '../isabelle/text/memo';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';

const SPACES = ['constant', 'type', 'fact'] as const;

/** Gives a printed name a `file:` URI and a line from 1, if it has one meaning at that offset. */
export function nameLinks(
  snapshot: Snapshot,
  document: Document,
  offset: number,
): (name: string) => string | undefined {
  const context = snapshot.contextOf(document);
  if (!context) return () => undefined;
  const view = viewpointAt(context, offset);
  return memoized((printed) => {
    const name = encode(printed, context.theory.symbols).replace(/^local\./, '');
    const meanings = SPACES.flatMap((space) => resolve(view.scope, space, name));
    const location = meanings.length === 1 ? snapshot.locationOf(meanings[0].entry, view) : undefined;
    return location?.uri.startsWith('file:') ? `${location.uri}#${location.range.start.line + 1}` : undefined;
  });
}
