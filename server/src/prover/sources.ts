// The files that the prover must be given for the open theories. Isabelle would load imports by itself, but would then
// not say when their proofs are finished.
import { Theory } from '../isabelle/outer/theory';
import { TokenKind } from '../isabelle/outer/tokens';
import { type FileStat, isSameStat } from '../workspace/files/host';
import { readSource } from '../workspace/files/source';
import { parentUri } from '../workspace/files/uris';
import type { Catalog } from '../workspace/sessions/catalog';
import { ImportResolver } from '../workspace/sessions/imports';
import type { IsabelleSession } from '../workspace/sessions/session';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import { loadedMlFiles, ML_FILE, type Need, spansOfKind } from './loaded-files';
import { type Heap, proverUri } from './logic';

const OPENING = /^("|`|\(\*|\\<open>|‹|\\<\^\w+>\\<open>|\\<comment>)/;

export interface Source {
  /** Every URI here is a `proverUri`. */
  readonly uri: string;
  readonly isTheory: boolean;
  readonly text: string;
  /** The text, without a last command that leaves a delimiter open. */
  readonly checkable: string;
  readonly needs: readonly Need[];
  readonly session?: IsabelleSession;
  readonly headerEnd: number;
  /** Isabelle reports nothing if the last `end` is missing. */
  readonly isEnded: boolean;
}

export interface Plan {
  /** Each comes after those that it needs. Of the heap, only those that may have changed. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly uris: ReadonlyMap<Document, string>;
}

export function isCheckable({ kind, uri, declined }: Document): boolean {
  return kind === 'theory' && !declined && uri.startsWith('file:') && uri.endsWith('.thy');
}

export class Sources {
  private known = new Map<string, { catalog: Catalog; origin: Theory | FileStat; source: Source }>();

  constructor(private readonly heap: Heap) {}

  async plan(snapshot: Snapshot, documents: readonly Document[]): Promise<Plan> {
    const { environment } = snapshot;
    const uris = new Map<Document, string>();
    for (const document of documents)
      if (document.uri.startsWith('file:')) uris.set(document, await proverUri(environment, document.uri));
    const open = new Map([...uris].map(([document, uri]) => [uri, document]));
    const sources = new Map<string, Source>();
    const seen = new Set<string>();
    const add = async (uri: string): Promise<void> => {
      if (seen.has(uri) || (this.heap.has(uri) && this.heap.get(uri) === undefined)) return;
      seen.add(uri);
      const source = await this.sourceOf(snapshot, uri, open.get(uri));
      for (const need of source?.needs ?? []) if (need.uri) await add(need.uri);
      if (source) sources.set(uri, source);
    };
    for (const [document, uri] of uris) if (isCheckable(document)) await add(uri);
    return { sources, uris };
  }

  private async sourceOf(snapshot: Snapshot, uri: string, document?: Document): Promise<Source | undefined> {
    const { catalog, environment } = snapshot;
    const origin = document ? document.theory : await environment.files.stat(uri);
    if (!origin) return undefined;
    const known = this.known.get(uri);
    if (known?.catalog === catalog && isSameOrigin(known.origin, origin)) return known.source;
    const text = origin instanceof Theory ? origin.text : await readSource(environment.files, uri);
    if (text === undefined) return undefined;
    await snapshot.pause();
    const source = ML_FILE.test(uri)
      ? { uri, isTheory: false, text, checkable: text, needs: [], headerEnd: 0, isEnded: true }
      : await theorySource(
          snapshot,
          uri,
          origin instanceof Theory ? origin : Theory.parse(text, environment.symbols),
        );
    this.known.set(uri, { catalog, origin, source });
    return source;
  }
}

function isSameOrigin(a: Theory | FileStat, b: Theory | FileStat): boolean {
  return a instanceof Theory || b instanceof Theory ? a === b : isSameStat(a, b);
}

async function theorySource(
  { catalog, environment }: Snapshot,
  uri: string,
  theory: Theory,
): Promise<Source> {
  const { header, spans, text } = theory;
  const folder = parentUri(uri);
  const resolver = new ImportResolver(environment, catalog);
  const session = await catalog.sessionOf(folder);
  const needs: Need[] = [];
  const need = async ({ name, start, end }: Need, found: string | undefined): Promise<unknown> =>
    needs.push({ name, start, end, uri: found && (await proverUri(environment, found)) });
  for (const imported of header.imports)
    if (imported.name !== 'Pure')
      await need(imported, (await resolver.resolve(imported.name, folder, session)).uri);
  for (const file of loadedMlFiles(environment, folder, theory)) await need(file, file.uri);
  const checkable = text.slice(0, unclosedFrom(theory));
  const isEnded =
    checkable === text && spansOfKind(theory, 'thy_end').length >= Math.max(1, spans.begins.length);
  return { uri, isTheory: true, text, checkable, needs, session, headerEnd: header.end, isEnded };
}

/** The start of the command whose last token runs to the end of the text for want of its closing delimiter. */
function unclosedFrom(theory: Theory): number {
  const { length } = theory.source;
  const { tokens, start } = theory.passageAt(Math.max(0, length - 1));
  const last = tokens.count - 1;
  if (tokens.kind(last) !== TokenKind.Error || !OPENING.test(tokens.source(last))) return length;
  return theory.spans.start(Math.max(0, theory.spans.indexAt(start + tokens.start(last))));
}
