// An editor has the whole workspace indexed, and `check` only a theory's imports. To say where an unknown name is
// declared, it looks at the theories beside the file.
import type { Problem } from '../../isabelle/text/problem';
import { readSource } from '../../workspace/files/source';
import { baseName, joinUri } from '../../workspace/files/uris';
import type { Snapshot } from '../../workspace/snapshot';
import type { Document } from '../../workspace/theories/document';

const UNKNOWN_NAME = /^unknown-(fact|constant|type|class|locale|method|attribute|bundle)$/;
const MAX_NEIGHBOURS = 20;

/** The texts, by URI, of those that have a name which the problems call unknown. */
export async function neighboursToAsk(
  snapshot: Snapshot,
  document: Document,
  problems: readonly Problem[],
): Promise<Map<string, string>> {
  const { files } = snapshot.environment;
  const names = problems
    .filter(({ code }) => UNKNOWN_NAME.test(code))
    .map(({ start, end }) => document.source.slice(start, end));
  const folder = names.length > 0 ? snapshot.folderOf(document) : undefined;
  const found = new Map<string, string>();
  for (const name of folder ? (await files.list(folder)).map((entry) => entry.name).sort() : []) {
    if (!name.endsWith('.thy') || name === baseName(document.uri)) continue;
    const uri = joinUri(folder!, name);
    const text = await readSource(files, uri);
    if (text && names.some((unknown) => text.includes(unknown))) found.set(uri, text);
    if (found.size === MAX_NEIGHBOURS) break;
  }
  return found;
}
