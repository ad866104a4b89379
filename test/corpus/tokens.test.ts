import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode, encode } from '../../server/src/isabelle/symbols/codec';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { tokenKindNames } from '../../server/src/isabelle/outer/tokens';
import { corpusFolder, corpusTheories } from '../support/corpus';

const theories = corpusTheories();
const kindsOf = ({ tokens }) => tokens.kinds.subarray(0, tokens.count).join();
const pathsWhere = (fails) => theories.filter(fails).map(({ path }) => path);

test("every theory has the tokens of Isabelle's own scanner", () => {
  const listing = gunzipSync(readFileSync(join(corpusFolder, 'expected-tokens.txt.gz'))).toString();
  const expected = new Map(
    listing
      .split('#file\t')
      .slice(1)
      .map((part) => [part.slice(0, part.indexOf('\n')), part.slice(part.indexOf('\n') + 1)]),
  );
  expect(theories.length).toBe(expected.size);
  const differs = ({ path, text }) => {
    const { tokens } = Theory.parse(text, builtinSymbols);
    let actual = '';
    for (let i = 0; i < tokens.count; i++)
      actual += `${tokenKindNames[tokens.kinds[i]]}\t${tokens.end(i) - tokens.start(i)}\n`;
    return actual !== expected.get(path);
  };
  expect(pathsWhere(differs)).toEqual([]);
});

test('every header is read', () => {
  expect(pathsWhere(({ text }) => Theory.parse(text, builtinSymbols).header.error)).toEqual([]);
});

test('decoded theories have tokens of the same kinds', () => {
  const kinds = (text) => kindsOf(Theory.parse(text, builtinSymbols));
  expect(pathsWhere(({ text }) => kinds(decode(text, builtinSymbols)) !== kinds(text))).toEqual([]);
});

test('decoding then encoding gives back every theory that holds no literal glyph', () => {
  const changed = pathsWhere(({ text }) => encode(decode(text, builtinSymbols), builtinSymbols) !== text);
  expect(changed).toEqual(['putnam/putnam_2023_a6.thy']);
});
