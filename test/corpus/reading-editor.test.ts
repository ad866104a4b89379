import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { useEditor } from '../editor/support';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { corpusFolder, corpusTheories } from '../support/corpus';

const theories = corpusTheories();
const editor = useEditor();
const longestLine = (text) => text.split('\n').reduce((longest, { length }) => Math.max(longest, length), 0);
const most = (measure) => theories.reduce((a, b) => (measure(b.text) > measure(a.text) ? b : a));

test.each([
  ['the largest', most((text) => text.length)],
  ['the one with the longest line', most(longestLine)],
  ['the one with the most CRLF', most((text) => text.split('\r\n').length)],
])('%s is drawn, and a glyph typed into it is the only change on disk', async (_, { path, text }) => {
  const file = basename(path);
  editor.write(file, readFileSync(`${corpusFolder}/${path}`));
  await editor.open(file);
  const place = text.indexOf('\\<', text.length >> 1);
  await editor.select(place);
  await editor.type('𝒜 ∧ é');
  await editor.cells('𝒜 ∧ é');
  const drawable = (line) =>
    (line.match(/\\<\^?\w+>/g) ?? []).filter((symbol) => builtinSymbols.get(symbol)?.glyph);
  await expect.poll(async () => (await editor.lines()).flatMap(drawable)).toEqual([]);
  await editor.save();
  expect(editor.disk(file) === `${text.slice(0, place)}\\<A> \\<and> é${text.slice(place)}`).toBe(true);
});
