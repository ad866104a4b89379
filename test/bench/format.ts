// Formatting the corpus, in this process and from the command line, beside tokenizing it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { formatTheory } from '../../server/src/isabelle/analysis/structure/format';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { tokenize } from '../../server/src/isabelle/outer/tokenizer';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { largestTheory, percentile, type Result, tenfold, theoryPaths } from './measure';

const ROUNDS = 5;

function median(work: () => unknown): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return percentile(times, 0.5);
}

const format = (text: string) =>
  formatTheory(Theory.parse(text, builtinSymbols), { tabSize: 2, insertSpaces: true });
const cli = (...args: string[]) =>
  median(() => spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'ignore' }));

export function bench(corpus: string): Result[] {
  const texts = theoryPaths(corpus).map((path) => readFileSync(path, 'utf8'));
  const against = (name: string, time: number, base: number, what: string): Result => ({
    name,
    value: `${time.toFixed(0)} ms, ${(time / base).toFixed(1)}× ${what}`,
    target: '10×',
  });
  const tokenizing = median(() =>
    texts.forEach((text) => tokenize(text, mainSyntax.keywords, builtinSymbols)),
  );
  const checking = cli('format', '--check', corpus);
  const large = readFileSync(largestTheory(corpus), 'utf8');
  const larger = Buffer.from(tenfold(large)).toString();
  return [
    against(
      'Parse and format the corpus',
      median(() => texts.forEach(format)),
      tokenizing,
      'tokenizing',
    ),
    against('`format --check` on it, cold', checking, tokenizing, 'tokenizing in a warm process'),
    against('The same', checking, cli('tokens', corpus), '`tokens`'),
    {
      name: 'Format the large theory, and ten times it',
      value: `${median(() => format(large)).toFixed(0)} ms, ${median(() => format(larger)).toFixed(0)} ms`,
      target: 'linear',
    },
  ];
}
