import { createFont, woff2 } from 'fonteditor-core';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildFont } from '../../scripts/font.mjs';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';

const folder = mkdtempSync(join(tmpdir(), 'thy-font-'));
await buildFont(folder);
const bytes = readFileSync(join(folder, 'isabelle-thy.woff2'));
const notices = readFileSync(join(folder, 'NOTICES.txt'), 'utf8');
rmSync(folder, { recursive: true });

await woff2.init();
const font = createFont(bytes, { type: 'woff2' }).get();
const characters = builtinSymbols.entries.flatMap(({ glyph }) => glyph ?? []);
const glyphOf = (character: string) => font.glyf[font.cmap[character.codePointAt(0)!]];

test('the character map leads to an outline for every coded symbol', () => {
  expect(characters).toContain('∧');
  expect(characters.filter((character) => !glyphOf(character)?.contours?.length)).toEqual([]);
});

test('no glyph leaves its advance or the line', () => {
  const clipped = characters.filter((character) => {
    const { xMin, xMax, yMin, yMax, advanceWidth } = glyphOf(character);
    return xMin < 0 || xMax > advanceWidth || yMin < font.hhea.descent || yMax > font.hhea.ascent;
  });
  expect(clipped).toEqual([]);
});

test('glyphs are one to two cells wide: common ones one, long arrows two', () => {
  const cells = (character: string) => glyphOf(character).advanceWidth / glyphOf('α').advanceWidth;
  expect(characters.filter((character) => !(cells(character) >= 1 && cells(character) <= 2.1))).toEqual([]);
  expect(new Set([...'∀∃∧∨¬∈⊆→⇒λ‹›⟦⟧≡ℕ'].map(cells))).toEqual(new Set([1]));
  expect(new Set([...'⟶⟹⟷'].map(cells))).toEqual(new Set([2]));
});

test('the font is small, uses no reserved name and comes with its licences', () => {
  expect(bytes.length).toBeLessThan(150_000);
  const { fontFamily, fullName, postScriptName } = font.name;
  expect(`${fontFamily} ${fullName} ${postScriptName}`).not.toMatch(/bitstream|vera|arev|dejavu|noto/i);
  for (const holder of ['Bitstream', 'Tavmjong Bah', '2022 Google', '2013 Google'])
    expect(notices).toContain(holder);
});
