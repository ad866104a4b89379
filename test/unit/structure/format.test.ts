import { expect, test } from 'vitest';
import { formatTheory } from '../../../server/src/isabelle/analysis/structure/format';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';

const formatted = (text: string, range?) =>
  applyReplacements(
    text,
    formatTheory(Theory.parse(text, builtinSymbols), { tabSize: 2, insertSpaces: true }, range),
  );
const theory = (body: string) => `theory A\n  imports Main\nbegin\n${body}end\n`;
const lemma = (margin: string, unit = '  ') =>
  ['lemma a', 'proof -', `${unit}have b`, `${unit}${unit}by c`, `${unit}show d ..`, 'qed']
    .map((line) => `${margin}${line}\n`)
    .join('');

test.each([
  ['indented locale bodies', `locale l\nbegin\n${lemma('  ').repeat(3)}end\n`],
  ['steps of four', lemma('', '    ').repeat(3)],
  ['flat proofs', 'lemma a\nby b\n'.repeat(3)],
  ['two styles, each in half of the file', 'lemma a\nby b\nlemma a\n  by b\n'.repeat(3)],
  ['aligned elements', 'lemma a: assumes b\n             and c\n           shows d\n  by e\n'],
  ['the depth of a script', 'lemma a\n  apply b\n    apply c\n   apply d\n  done\n'],
  ['blanks in strings and cartouches', 'text ‹a  \n b›\nlemma "a \n b"\n  by c\n'],
])('keeps %s', (_, body) => expect(formatted(theory(body))).toBe(theory(body)));

test("a stray lemma takes the file's style, not jEdit's", () => {
  const good = lemma('  ', '    ');
  const around = (last) => theory(`locale l\nbegin\n${good.repeat(10)}${last}end\n`);
  expect(formatted(around(lemma('', '')).replace('\nby c', '\n by c'))).toBe(around(good));
});

test.each([
  ['a term moves whole', '   lemma "a ∧\n          b"\n     by c\n', 'lemma "a ∧\n       b"\n  by c\n'],
  [
    'a term with no room stays',
    '   lemma "a ∧\n     b ∧\n c"\n     by c\n',
    'lemma "a ∧\n     b ∧\n c"\n  by c\n',
  ],
  ['a string literal stays', "  lemma \"a = ''b\n    c''\" oops\n", "lemma \"a = ''b\n    c''\" oops\n"],
  ['a nested cartouche stays', '  term ‹f ‹b\n    c››\n', 'term ‹f ‹b\n    c››\n'],
  ['ML and prose stay', '  ML ‹a\n    b›\n  text ‹a\n    b›\n', 'ML ‹a\n    b›\ntext ‹a\n    b›\n'],
  [
    'a script moves with its goal',
    '  lemma a\n    apply b\n     apply (c\n        d)\n    done\n',
    'lemma a\n  apply b\n   apply (c\n      d)\n  done\n',
  ],
  ['a comment goes with its command', '   (* c *)\n   term a\n', '(* c *)\nterm a\n'],
  ['trailing blanks go', 'term a \t\n  \n(* b  \n*) \r\n', 'term a\n\n(* b\n*)\r\n'],
])('%s', (_, body, expected) => expect(formatted(theory(body))).toBe(theory(expected)));

test('a range changes its own lines, and takes the rest of a term along', () => {
  const text = theory(' term a \n  term "b\n        c" \n   term d\n');
  const start = text.indexOf('  term "b');
  expect(formatted(text, { start, end: text.indexOf('        c') })).toBe(
    theory(' term a \nterm "b\n      c" \n   term d\n'),
  );
});
