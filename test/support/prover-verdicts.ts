// Compares our findings and our types with those of the real Isabelle.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { fullTypeAt } from '../../server/src/isabelle/analysis/types/type-at';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { FactLoader } from '../../server/src/workspace/fact-loader';
import { fileUri } from '../../server/src/workspace/files/uris';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { Workspace } from '../../server/src/workspace/workspace';
import { corpusFolder } from './corpus';
import { completeTheories, placeOf } from './measure-terms';

const folder = join(corpusFolder, '../prover/2024');
export const proverHome = join(folder, 'Isabelle');

const linesOf = (file: string) => gunzipSync(readFileSync(file)).toString().split('\n').filter(Boolean);

/** Each single edit that Isabelle judged, with the errors and warnings that we give on its command. */
export async function* judgedSlips(isabelleHome: string | undefined, prelude = '') {
  const workspace = new Workspace({ ...nodeHost, variables: {}, homeDirectory: undefined });
  await workspace.configure({ folders: [], settings: readSettings({ isabelleHome }), trusted: true });
  for (const line of linesOf(join(folder, 'slips.jsonl.gz'))) {
    const slip = JSON.parse(line);
    const text = slip.text.replace(/\bbegin\b/, `begin ${prelude}`);
    const document = workspace.openDocument(fileUri(join(folder, 'T.thy')), 'isabelle', 1, text);
    await workspace.snapshot().importsLoaded();
    const reports = (await problemsOf(workspace.snapshot(), document)).filter(
      ({ start, severity, code }) =>
        /error|warning/.test(severity) &&
        !/sorry|unbalanced-(block|proof)/.test(code) &&
        document.positionAt(start).line + 1 >= slip.lines[0],
    );
    workspace.closeDocument(document.uri);
    yield { ...slip, reports };
  }
}

/** Without sorts and blanks, and with its type variables numbered, since Isabelle may invent other names. */
function canonical(type: string): string {
  const names: string[] = [];
  return type
    .replace(/::(\{.*?\}|[\w.]+)|\s/g, '')
    .replace(
      /\??'[\w']+(\\<\^sub>\w)*/g,
      (name) => `'${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`,
    );
}

/** Each variable and constant that Isabelle gave a type, with ours. */
export async function* hoverTypes() {
  const theories = join(folder, 'theories');
  for await (const [path, context, snapshot] of completeTheories(theories, proverHome)) {
    const loader = new FactLoader(snapshot);
    const file = join(theories, path.replace(/thy$/, 'types.tsv.gz'));
    for (const row of existsSync(file) ? linesOf(file) : []) {
      const [offset, length, expected] = row.split('\t');
      const found = (await fullTypeAt(context, Number(offset), (compute) => loader.run(compute)))?.type;
      const isEqual = found !== undefined && canonical(found) === canonical(expected);
      yield {
        place: placeOf(path, context, Number(offset)),
        text: context.theory.text.substr(Number(offset), Number(length)),
        expected,
        found,
        verdict: isEqual ? 'equal' : found === undefined || found.includes('?') ? 'unknown' : 'wrong',
      };
    }
  }
}
