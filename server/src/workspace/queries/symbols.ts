import type { Entry, Summary } from '../../isabelle/names/summary';
import { encode } from '../../isabelle/symbols/codec';
import { isWithin } from '../files/uris';
import type { Snapshot } from '../snapshot';
import { searchNames } from '../theories/search';

const MAX_SYMBOLS = 200;

/** The declarations whose names fit the query. Of equally good ones, those of the workspace folders come first. */
export function entriesNamed(snapshot: Snapshot, query: string): Entry[] {
  const { configuration, keys, symbols } = snapshot.environment;
  const folders = configuration.folders.map((uri) => keys.ofFolder(uri));
  const [own, others]: Summary[][] = [[], []];
  for (const summary of snapshot.summaries())
    (folders.some((folder) => isWithin(folder, summary.theory.id)) ? own : others).push(summary);
  return searchNames(own.concat(others), encode(query, symbols), MAX_SYMBOLS);
}
