// Reads what a rename may touch: the theories that import the declaration, and the ML files that they load.
import { Refusal, type Source } from '../../isabelle/analysis/navigation/rename/sources';
import type { Subject } from '../../isabelle/analysis/navigation/rename/subject';
import { summarize } from '../../isabelle/names/summarize';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import { parseCommand } from '../../isabelle/outer/grammar';
import { child, textOf } from '../../isabelle/outer/grammar/tree';
import { Theory } from '../../isabelle/outer/theory';
import { CLOSE, OPEN } from '../../isabelle/symbols/classes';
import { readSource } from '../files/source';
import { baseName, parentUri } from '../files/uris';
import { expandPath } from '../sessions/paths';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';

export interface FileText {
  /** As the client spells it. */
  readonly uri: string;
  readonly text: string;
}

export interface FileSource extends Source {
  readonly file: FileText;
  /** Where the file's text starts in the source's. */
  readonly margin: number;
}

/** As the editor has it, or else the disk. */
export async function fileText(snapshot: Snapshot, uri: string): Promise<FileText | undefined> {
  const document = snapshot.document(uri);
  const text = document?.text ?? (await readSource(snapshot.environment.files, uri));
  return text === undefined ? undefined : { uri: document?.clientUri ?? uri, text };
}

export async function theorySource(snapshot: Snapshot, { key, name }: TheoryNode): Promise<FileSource> {
  await snapshot.pause();
  const read = await snapshot.textOf(key);
  const summary = snapshot.summaryOf(key);
  if (!read || !summary) throw new Refusal(`The theory ${name} cannot be read, or has just changed.`);
  const text = read.source.toString();
  let context: TheoryInContext | undefined;
  const file = { uri: snapshot.uriOf(key)!, text };
  return { text, summary, file, margin: 0, context: () => (context ??= read.context()!) };
}

const ML_HEADER = `theory ML imports Pure begin ML ${OPEN}`;

/** Each is read as the only command of a theory that imports the one that loads it. */
export async function mlSources(
  snapshot: Snapshot,
  loader: FileSource,
  subject: Subject,
  gaps: string[],
): Promise<FileSource[]> {
  if (!loader.text.includes('ML_file')) return [];
  const { theory, imports, summary } = loader.context();
  const isHome = summary.theory === subject.context.summary.theory;
  const found: FileSource[] = [];
  for (let span = isHome ? theory.spans.indexAt(subject.start) : 0; span < theory.spans.count; span++) {
    const isLoad = theory.spans.command(span)?.name.startsWith('ML_file');
    const leaf = isLoad && child(parseCommand(theory.command(span)), 'path');
    if (!leaf) continue;
    const path = textOf(theory.command(span), leaf);
    const uri = expandPath(snapshot.environment, parentUri(loader.file.uri), path);
    const file = uri && (await fileText(snapshot, uri));
    if (!file) gaps.push(`${path}, which ${summary.theory.name} loads, cannot be read.`);
    if (!file) continue;
    const text = ML_HEADER + file.text + CLOSE;
    const wrapped = Theory.parse(text, theory.symbols, theory.syntax);
    const summarized = summarize(wrapped, baseName(uri), snapshot.environment.keys.ofFile(uri));
    let context: TheoryInContext | undefined;
    found.push({
      text,
      file,
      summary: summarized.summary,
      margin: ML_HEADER.length,
      context: () => (context ??= { ...summarized, theory: wrapped, imports: imports.above(summary) }),
    });
  }
  return found;
}
