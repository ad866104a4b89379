import { beforeAll, expect, test } from 'vitest';
import { corpusTheories } from '../support/corpus';
import { regionMismatch } from '../support/grammar-regions';
import { loadGrammar, splitEscapes, unpairedBrackets } from '../support/textmate';

const mismatches: object[] = [];
const split: string[] = [];
const redBrackets: string[] = [];
let theoryCount = 0;

beforeAll(async () => {
  const tokenize = await loadGrammar('isabelle');
  for (const { path, text } of corpusTheories()) {
    const pieces = tokenize(text);
    const mismatch = regionMismatch(text, pieces);
    if (mismatch) mismatches.push({ path, ...mismatch });
    split.push(...splitEscapes(text, pieces).map((escape) => `${path}: ${escape}`));
    const [offset] = unpairedBrackets(pieces);
    if (offset !== undefined) redBrackets.push(`${path}:${text.slice(0, offset).split('\n').length}`);
    theoryCount++;
  }
});

test('comments, strings and cartouches are where the tokenizer finds them', () => {
  expect(theoryCount).toBeGreaterThan(0);
  expect(mismatches).toEqual([]);
});

test('no escape is split across scopes', () => expect(split).toEqual([]));

test('no bracket shows as unpaired', () => expect(redBrackets).toEqual([]));
