import { definedAt } from '../../isabelle/analysis/navigation/lookup';
import { originOf } from '../../isabelle/analysis/navigation/occurrences';
import type { Viewpoint } from '../../isabelle/analysis/navigation/reference';
import type { Item } from '../../isabelle/names/summary';
import type { TextRange } from '../../isabelle/text/ranges';
import { LineIndex } from '../../isabelle/text/line-index';
import { readSource } from '../files/source';
import type { FileLocation, Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { fileLinksOf } from './file-links';

const MAX_INDENTATION = 200;

export interface Jump {
  /** The name or notation that was asked about. */
  readonly origin: TextRange;
  readonly locations: FileLocation[];
}

export async function definitionAt(
  snapshot: Snapshot,
  document: Document,
  offset: number,
): Promise<Jump | undefined> {
  return declarationsAt(snapshot, document, offset) ?? fileAt(snapshot, document, offset);
}

/** The command that declares an item, with enough text before it to show its indentation. */
export async function declaringCommand(
  snapshot: Snapshot,
  item: Item,
  view: Viewpoint,
): Promise<(TextRange & { readonly text: string }) | undefined> {
  const found = await snapshot.textOf(item.theory.id);
  const command = snapshot.commandRangeOf(item, view);
  if (!found || !command) return undefined;
  const from = Math.max(0, command.start - MAX_INDENTATION);
  return {
    text: found.source.slice(from, command.end),
    start: command.start - from,
    end: command.end - from,
  };
}

function declarationsAt(snapshot: Snapshot, document: Document, offset: number): Jump | undefined {
  const context = snapshot.contextOf(document);
  const reference = context && definedAt(context, offset);
  if (!reference) return undefined;
  const { targets, notations = [], view } = reference;
  const origin = originOf(reference);
  const variable = origin && snapshot.locationIn(context.summary.theory.id, origin);
  if (variable) return { origin: reference, locations: [variable] };
  const declared = targets.flatMap(({ entry }) => snapshot.locationOf(entry, view) ?? []);
  // With the constant out of reach, its notation is the next best place.
  const locations =
    declared.length > 0
      ? declared
      : notations.flatMap(({ rule }) => (rule && snapshot.locationOf(rule, view)) ?? []);
  return locations.length > 0 ? { origin: reference, locations } : undefined;
}

async function fileAt(snapshot: Snapshot, document: Document, offset: number): Promise<Jump | undefined> {
  const origin = fileLinksOf(snapshot, document).find(({ start, end }) => start <= offset && offset <= end);
  const target = await origin?.target();
  if (!origin || !target) return undefined;
  const { uri, range = { start: 0, end: 0 } } = target;
  const lines =
    snapshot.document(uri) ??
    new LineIndex(range.end > 0 ? ((await readSource(snapshot.environment.files, uri)) ?? '') : '');
  return { origin, locations: [{ uri, range: lines.rangeOf(range) }] };
}
