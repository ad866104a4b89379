// What the input engine adds to a key and to Replace All, in the corpus's largest theory.
import { readFileSync } from 'node:fs';
import { ChangeSet, Text } from '@codemirror/state';
import { Draft } from '../../client/src/input/draft';
import { caretAt } from '../../client/src/input/selection';
import { type InputRules, Typist } from '../../client/src/input/typist';
import { Abbreviations } from '../../server/src/isabelle/analysis/typing/abbreviations';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { builtinSymbols as symbols } from '../../server/src/isabelle/symbols/builtin';
import { largestTheory, type Result, spread } from './measure';

const KEYS = ' have "f x = g y" using assms by simp';
const abbreviations = new Abbreviations(symbols, mainSyntax.abbrevs);
const rulesOf = (atomic: boolean): InputRules => ({
  symbols,
  atomic,
  encodeLiterals: true,
  expansion: () => ({ abbreviations, expandSigns: true, expandNames: true, languageAt: () => 'inner' }),
});

/** The least of five, in milliseconds of processor time. */
function cost(work: () => unknown) {
  const once = () => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  return Math.min(...Array.from({ length: 5 }, once));
}

export function bench(corpus: string): Result[] {
  const source = readFileSync(largestTheory(corpus), 'utf8');
  const text = Text.of(source.split('\n'));
  const after = (pattern: RegExp) =>
    [...source.matchAll(pattern)].map((match) => match.index + match[0].length);

  const places = spread(after(/\\<\w+>/g), 100);
  const perKey = (rules: InputRules) =>
    cost(() => {
      for (const place of places) {
        const typist = new Typist();
        let draft = Draft.of({ text, selections: [caretAt(place)] });
        for (const [index, insert] of [...KEYS].entries())
          draft = typist.edited(
            draft,
            ChangeSet.of({ from: place + index, insert }, text.length + index),
            rules,
          );
      }
    }) /
    (places.length * KEYS.length);
  const [guarded, raw] = [true, false, true, false].map((atomic) => perKey(rulesOf(atomic))).slice(2);

  const [few, many] = [1900, 19_000].map((count) => {
    const edits = spread(after(/n/g), count).map((to) => ({ from: to - 1, to, insert: 'm' }));
    const changes = ChangeSet.of(edits, text.length);
    return cost(() =>
      new Typist().edited(Draft.of({ text, selections: [caretAt(0)] }), changes, rulesOf(true)),
    );
  });
  return [
    {
      name: 'Reading a key after a symbol',
      value: `${(guarded * 1000).toFixed(0)} µs against ${(raw * 1000).toFixed(0)} µs with no symbol guarded`,
      target: '100 µs',
    },
    {
      name: 'Correcting Replace All, with 1,900 and 19,000 matches',
      value: `${few.toFixed(0)} ms; ${many.toFixed(0)} ms`,
    },
  ];
}
