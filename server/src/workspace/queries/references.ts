import {
  affordable,
  hitsIn,
  occurrenceAt,
  type Search,
  searchFor,
} from '../../isabelle/analysis/navigation/occurrences';
import { referenceAt } from '../../isabelle/analysis/navigation/lookup';
import type { FileLocation, Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import type { TheoryNode } from '../theories/theory-node';

/** More would take an editor longer to list than anyone waits. */
export const MAX_REFERENCES = 20_000;

/** The uses in one theory, and how many of the theories have been searched. */
export interface SearchStep {
  readonly locations: readonly FileLocation[];
  readonly done: number;
  readonly total: number;
}

export function searchAt(
  snapshot: Snapshot,
  document: Document,
  offset: number,
): (Search & { readonly declaration?: FileLocation }) | undefined {
  const context = snapshot.contextOf(document);
  const reference = context && referenceAt(context, offset);
  const search = reference && searchFor(reference);
  if (!search) return undefined;
  const { binding, variable } = search.entity;
  const declaration = binding
    ? snapshot.locationOf(binding.entry, reference.view)
    : variable.binder && snapshot.locationIn(context.summary.theory.id, variable.binder);
  return { ...search, declaration };
}

/** The asking document comes first, and does not wait for the index. */
export async function* usesOf(
  snapshot: Snapshot,
  document: Document,
  search: Search,
): AsyncGenerator<SearchStep> {
  const asking = snapshot.nodeOf(document)!;
  let room = MAX_REFERENCES;
  async function searched(theory: TheoryNode): Promise<FileLocation[]> {
    const locations = (await snapshot.isolated(theory, () => usesIn(snapshot, theory, search, room))) ?? [];
    room -= locations.length;
    return locations;
  }
  yield { locations: await searched(asking), done: 0, total: 1 };
  if (search.range || !search.entity.binding) return;

  await snapshot.indexUpToDate();
  const home = snapshot.theory(search.entity.binding.entry.theory.id);
  const others = (home ? snapshot.descendantsOf(home) : snapshot.theories()).filter(
    ({ key }) => key !== asking.key,
  );
  for (const [index, theory] of others.entries()) {
    if (room <= 0) return;
    yield { locations: await searched(theory), done: index + 1, total: others.length };
  }
}

async function usesIn(
  snapshot: Snapshot,
  { key }: TheoryNode,
  search: Search,
  limit: number,
): Promise<FileLocation[]> {
  await snapshot.pause();
  const read = await snapshot.textOf(key);
  const hits = read ? hitsIn(read.source, search) : [];
  const context = hits.length > 0 ? read?.context() : undefined;
  const found: FileLocation[] = [];
  if (!context) return found;
  let reached = 0;
  for (const hit of affordable(context.theory, hits)) {
    await snapshot.pause();
    if (found.length >= limit) break;
    const use = hit < reached ? undefined : occurrenceAt(context, hit, search);
    const location = use && !use.isDeclaration && snapshot.locationIn(key, use);
    if (location) found.push(location);
    reached = use?.end ?? reached;
  }
  return found;
}
