// The tokenizer and the codec, beside a loop that only reads the same characters.
import { readFileSync } from 'node:fs';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode, encode } from '../../server/src/isabelle/symbols/codec';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { tokenize } from '../../server/src/isabelle/outer/tokenizer';
import { largestTheory, percentile, type Result, tenfold, theoryPaths } from './measure';

const ROUNDS = 15;

function bareLoop(text: string) {
  let sum = 0;
  for (let offset = 0; offset < text.length; offset++) sum = (sum + text.charCodeAt(offset)) | 0;
  return sum;
}

// Reading a character makes V8 join the pieces of a string, which is part of the work.
const tokens = (text: string) => tokenize(text, mainSyntax.keywords, builtinSymbols).count;
const decoded = (text: string) => decode(text, builtinSymbols).charCodeAt(0);
const encoded = (text: string) => encode(text, builtinSymbols).charCodeAt(0);

/** Median times, of rounds that take turns so that both see the same machine. */
function race(...contenders: [(text: string) => number, string[]][]) {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    contenders.forEach(([work, texts], index) => {
      const start = performance.now();
      for (const text of texts) globalThis.sink = work(text);
      times[index].push(performance.now() - start);
    });
  }
  return times.map((each) => percentile(each, 0.5));
}

export function bench(corpus: string): Result[] {
  const flat = (text: string) => Buffer.from(text).toString();
  const texts = theoryPaths(corpus).map((path) => readFileSync(path, 'utf8'));
  const against = (name: string, work: typeof tokens, inputs: string[], target: string): Result => {
    const [time, loop] = race([work, inputs], [bareLoop, inputs]);
    const speed = (milliseconds: number) =>
      (inputs.reduce((sum, { length }) => sum + length, 0) / milliseconds / 1000).toFixed(0);
    return {
      name,
      value: `${(time / loop).toFixed(1)}× the loop (${speed(time)} against ${speed(loop)} M characters/s)`,
      target,
    };
  };
  const large = readFileSync(largestTheory(corpus), 'utf8');
  const [once, tenTimes] = race([tokens, [large]], [tokens, [flat(tenfold(large))]]);
  const [copy] = race([(text) => `${text.slice(0, 1000)} ${text.slice(1000)}`.charCodeAt(0), [large]]);
  return [
    { name: 'Baseline: insert one character into the large theory’s string', value: `${copy.toFixed(1)} ms` },
    against('Tokenize', tokens, texts, '5×'),
    against('Decode', decoded, texts, '3×'),
    against(
      'Encode decoded text',
      encoded,
      texts.map((text) => flat(decode(text, builtinSymbols))),
      '2×',
    ),
    {
      name: 'Tokenize the large theory, and ten times it',
      value: `${once.toFixed(1)} ms, ${tenTimes.toFixed(0)} ms`,
      target: 'linear',
    },
  ];
}
