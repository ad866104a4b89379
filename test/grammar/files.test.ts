import { expect, test } from 'vitest';
import { syntaxFiles } from '../../syntaxes/src';
import { readSyntaxFile } from '../support/textmate';

test.each(Object.entries(syntaxFiles))('%s is current (node scripts/syntaxes.mjs)', (name, content) => {
  expect(readSyntaxFile(name)).toEqual(content);
});

test.each([
  ["f' x''", ["f'", "x''"]],
  ['List.map_def', ['List', 'map_def']],
  ['\\<alpha>\\<^sub>1 x\\<^sub>\\<AA>', ['\\<alpha>\\<^sub>1', 'x\\<^sub>\\<AA>']],
  ['a\\<and>b\\<^sup>2', ['a', '\\<and>', 'b', '\\<^sup>', '2']],
  ['\\<lambda>x λy', ['\\<lambda>', 'x', 'y']],
  ['𝒜⇩1 Gödel', ['𝒜⇩1', 'Gödel']],
])('the words of %s', (text, expected) => {
  const { pattern, flags } = readSyntaxFile('isabelle.language-configuration.json').wordPattern;
  expect(text.match(new RegExp(pattern, `${flags}g`))).toEqual(expected);
});
