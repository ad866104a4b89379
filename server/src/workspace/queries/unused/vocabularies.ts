// The vocabularies of the workspace's theories, with those of the files that they load.
import { addWords, type Vocabulary, vocabularyOf } from '../../../isabelle/analysis/unused/vocabulary';
import { encode } from '../../../isabelle/symbols/codec';
import { readSource } from '../../files/source';
import { parentUri } from '../../files/uris';
import { expandPath } from '../../sessions/paths';
import type { Snapshot } from '../../snapshot';
import type { TheoryNode } from '../../theories/theory-node';
import { loadedPaths } from '../file-links';

interface Reading {
  readonly vocabulary: Vocabulary;
  readonly paths: readonly string[];
}

/** By the text of an open theory, and by the summary of any other, which lives as long as its file is unchanged. */
const readings = new WeakMap<object, Reading>();

async function readingOf(snapshot: Snapshot, { key, uri }: TheoryNode): Promise<Reading | undefined> {
  const version = snapshot.document(snapshot.uriOf(key) ?? uri)?.theory ?? snapshot.summaryOf(key);
  if (version && !readings.has(version)) {
    const context = (await snapshot.textOf(key))?.context();
    if (!context) return undefined;
    const vocabulary = await snapshot.run(vocabularyOf(context.theory, context.summary.theory));
    readings.set(version, { vocabulary, paths: loadedPaths(context.theory).map(({ name }) => name) });
  }
  return version && readings.get(version);
}

export async function actsUnnamed(snapshot: Snapshot, theory: TheoryNode): Promise<boolean> {
  return (await readingOf(snapshot, theory))?.vocabulary.actsUnnamed ?? true;
}

/** Of a theory and all that import it. Undefined if one of their files cannot be read, since that may use anything. */
export async function vocabulariesFrom(
  snapshot: Snapshot,
  root: TheoryNode,
): Promise<Vocabulary[] | undefined> {
  const { environment } = snapshot;
  const { files, symbols } = environment;
  const loaded = new Set<string>();
  const vocabularies = [{ words: loaded, factWords: loaded, actsUnnamed: true }];
  for (const theory of snapshot.descendantsOf(root)) {
    const reading = await readingOf(snapshot, theory);
    if (!reading) return undefined;
    vocabularies.push(reading.vocabulary);
    for (const path of reading.paths) {
      const uri = expandPath(environment, parentUri(theory.uri), path);
      const text = uri && (snapshot.document(uri)?.text ?? (await readSource(files, uri)));
      if (text === undefined) return undefined;
      addWords(encode(text, symbols), symbols, loaded);
      await snapshot.pause();
    }
  }
  return vocabularies;
}
