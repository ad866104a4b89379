// What the prose of a session's theories brings to its document: labels, macros and `\bibitem`s.
import { type LatexDefinitions, latexDefinitions } from '../../isabelle/analysis/document/checks';
import { perObject } from '../../isabelle/text/memo';
import type { FileSystem } from '../files/host';
import { readSource } from '../files/source';
import type { Snapshot } from '../snapshot';
import { FileCache } from './file-cache';
import type { SessionDocument } from './session-document';

export interface ProseFacts extends LatexDefinitions {
  /** The plain labels, with their offsets. */
  readonly places: readonly [key: string, offset: number][];
}

/** A search of the whole text, which is much cheaper than finding its prose first, and errs towards silence. */
export function proseFactsOf(text: string): ProseFacts {
  const places = [...text.matchAll(/\\label\s*\{([^{}]*)\}/g)].map(({ 1: key, index }): [string, number] => [
    key.trim(),
    index,
  ]);
  // Copied, so that the names do not keep the text alive.
  return structuredClone({ ...latexDefinitions(text), places });
}

async function readFacts(files: FileSystem, uri: string): Promise<ProseFacts> {
  return proseFactsOf((await readSource(files, uri)) ?? '');
}

const cacheOf = perObject<SessionDocument, FileCache<ProseFacts>>(() => new FileCache(readFacts));

/** By URI, for the session's theories but one, as they are on disk. */
export async function proseOfOthers(
  snapshot: Snapshot,
  document: SessionDocument,
  except: string,
): Promise<Map<string, ProseFacts>> {
  const { files, keys } = snapshot.environment;
  const found = new Map<string, ProseFacts>();
  for (const uri of await document.theories()) {
    const facts =
      keys.ofFile(uri) === keys.ofFile(except) ? undefined : await cacheOf(document).get(files, uri);
    if (facts) found.set(uri, facts);
    await snapshot.pause();
  }
  return found;
}
