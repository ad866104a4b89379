// Compares our statements with those that the real Isabelle prints.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readQuery } from '../../server/src/isabelle/analysis/facts/query';
import { statementsOfFact } from '../../server/src/isabelle/analysis/facts/statements';
import { scopeAtEnd } from '../../server/src/isabelle/names/theory-in-context';
import { grouped } from '../../server/src/isabelle/text/grouped';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { FactLoader } from '../../server/src/workspace/fact-loader';
import { TheoremSearch } from '../../server/src/workspace/queries/theorem-search';
import { Workspace } from '../../server/src/workspace/workspace';
import { corpusFolder } from './corpus';

const folder = join(corpusFolder, '../prover/2024');
const linesOf = (file: string) => gunzipSync(readFileSync(file)).toString().split('\n').filter(Boolean);

export const withoutBlanks = (statements) => statements.map((text) => text.replace(/\s/g, '')).join('\n');

async function workspaceWith(isabelleHome?: string) {
  const workspace = new Workspace({ ...nodeHost, variables: {}, homeDirectory: undefined });
  await workspace.configure({ folders: [], settings: readSettings({ isabelleHome }), trusted: true });
  return workspace;
}

async function opened(workspace, path: string, text: string) {
  const document = workspace.openDocument(fileUri(path), 'isabelle', 1, text);
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  const context = snapshot.contextOf(document);
  return { document, snapshot, scope: scopeAtEnd(context), symbols: context.theory.symbols };
}

/** The end of an empty theory on Complex_Main. */
export async function atComplexMain() {
  return opened(await workspaceWith(), join(folder, 'T.thy'), 'theory T imports Complex_Main begin end');
}

/** Each fact of the AFP's theories, with the prover's statements and ours. */
export async function* theoryFacts(isabelleHome?: string, only = /./) {
  const workspace = await workspaceWith(isabelleHome);
  const files = readdirSync(join(folder, 'theories'), { recursive: true, encoding: 'utf8' });
  for (const file of files.filter((name) => name.endsWith('.thy') && only.test(name)).sort()) {
    const path = join(folder, 'theories', file);
    const { document, snapshot, scope } = await opened(workspace, path, readFileSync(path, 'utf8'));
    const loader = new FactLoader(snapshot);
    for (const line of linesOf(path.replace(/thy$/, 'facts.jsonl.gz'))) {
      const fact = JSON.parse(line);
      yield { ...fact, ours: await loader.run((facts) => statementsOfFact(facts, scope, fact.name)) };
    }
    workspace.closeDocument(document.uri);
  }
}

/** Every so many of the library's facts, each statement on one line. */
export async function* libraryFacts(step = 1) {
  const { snapshot, scope } = await atComplexMain();
  const all = grouped(
    linesOf(join(folder, 'library/facts.tsv.gz')).map((line) => line.split('\t')),
    ([name]) => name,
  );
  const facts = await new FactLoader(snapshot).run((loaded) => loaded);
  for (const [name, rows] of [...all].filter((_, at) => at % step === 0))
    yield {
      name,
      statements: rows.map((row) => row[2]),
      ours: statementsOfFact(facts, scope, name, { margin: Infinity, brackets: true }),
    };
}

export function searchQueries() {
  const lines = readFileSync(join(folder, 'library/find-theorems.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => line.split('\t')).map(([query, names]) => ({ query, names: names.split(' ') }));
}

export async function hitsOf({ snapshot, scope, symbols }, text: string) {
  const search = new TheoremSearch(snapshot, scope);
  const query = await search.loader.run((facts) => readQuery(facts, scope, text, symbols));
  if ('refusal' in query) throw new Error(query.refusal);
  return search.hits(query.criteria);
}
