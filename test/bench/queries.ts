// The queries of the command line, each in a new process, on the entry of the corpus that is nearest to 30 theories.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { percentile, type Result, theoryPaths } from './measure';

const RUNS = 3;

export function bench(corpus: string): Result[] {
  const cwd = join(corpus, 'afp/thys/Category3');
  const lines = readFileSync(join(cwd, 'Category.thy'), 'utf8').split('\n');
  const at = (command: string, name: string) => {
    const line = lines.findIndex((text) => new RegExp(`${command} ${name}\\b`).test(text));
    return `Category.thy:${line + 1}:${lines[line].indexOf(` ${name}`) + 2}`;
  };
  const [fact, constant] = [at('lemma', 'comp_assoc'), at('definition', 'cod')];
  const queries = [
    ['`hover`', 'hover', constant],
    ['`references` to a fact', 'references', fact],
    ['`references` to a constant', 'references', constant],
    ['`rename` of a fact', 'rename', fact, 'renamed'],
  ];
  return queries.map(([label, ...args]) => {
    let answer;
    const times = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      const words = [resolve('dist/cli.js'), ...args, '--json', '--project', '.'];
      answer = JSON.parse(
        execFileSync(process.execPath, words, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 }),
      );
      return performance.now() - start;
    });
    const places = answer.references ?? answer.edits;
    return {
      name: `Cold ${label}${places ? `, ${places.length} places,` : ''} in ${theoryPaths(cwd).length} theories, median of ${RUNS}`,
      value: `${(percentile(times, 0.5) / 1000).toFixed(2)} s`,
      target: '1 s',
    };
  });
}
