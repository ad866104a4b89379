import { expect, test } from 'vitest';
import { fixesOf } from '../../../server/src/isabelle/analysis/fixes';
import { summarize } from '../../../server/src/isabelle/names/summarize';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { decode, encode } from '../../../server/src/isabelle/symbols/codec';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf } from '../../support/names';
import { innerSyntaxProblems, typeProblems } from '../../support/checks';

function problemOf(body: string, id = 'A') {
  const base = contextOf(encode(body, builtinSymbols));
  const context = { ...base, ...summarize(base.theory, 'A', id) };
  const [problem] = finish(innerSyntaxProblems(context));
  const fixes = finish(fixesOf(problem));
  const mended = fixes.map(({ edits }) =>
    decode(applyReplacements(context.theory.text, edits), builtinSymbols),
  );
  return {
    message: problem.message,
    mended: mended.map((text) => /.*‹(.*)›/.exec(text)[1]),
    sure: fixes.some(({ sure }) => sure),
  };
}

test.each([
  ['a -> b', 'a ⟶ b'],
  ['a ⇒ b', 'a ⟶ b'],
  ['a <-> b', 'a ⟷ b'],
  ['a ⇔ b', 'a ⟷ b'],
  ['a && b || c', 'a ∧ b ∨ c'],
  ['a \\leq b \\land c', 'a ≤ b ∧ c'],
  ['a \\in A', 'a ∈ A'],
  ['A = ∅', 'A = {}'],
  ['a\u00a0= b', 'a = b'],
  ['a\u200b = b', 'a = b'],
  ['x² = y', 'x⇧2 = y'],
  ['∀x, P x', '∀x. P x'],
  ['∀x.P x = y', '∀x. P x = y'],
  ['P ∧ ∀x. Q x ⟹ R', 'P ∧ (∀x. Q x) ⟹ R'],
  ['(y = if a then b else c) ∧ d', '(y = (if a then b else c)) ∧ d'],
  ['a ≤ f (b + 1) < c', 'a ≤ f (b + 1) ∧ f (b + 1) < c'],
  ['f (g [a, b', 'f (g [a, b])'],
  ['f [a) = b', 'f [a] = b'],
  ['a ∧ ∧ b', 'a ∧ b'],
  ['map (op = x) xs = ys ∧ fold (op +) = z', 'map (op = x) xs = ys ∧ fold (+) = z'],
  ['∀o. o = p', "∀o'. o' = p"],
])('%s is mended to %s', (term, expected) => expect(problemOf(`lemma ‹${term}›`).mended[0]).toBe(expected));

test.each([
  ['rev (rev xs = xs', ['rev (rev xs) = xs'], true],
  ['rev rev xs) = xs', ['rev (rev xs) = xs'], true],
  ['length (xs @ ys = length xs + length ys', ['length (xs @ ys) = length xs + length ys'], true],
  ['map f [a, b = [f a, f b]', ['map f [a, b] = [f a, f b]'], true],
  ['a; b⟧ ⟹ c', ['⟦a; b⟧ ⟹ c'], true],
  ['Suc n) = m', ['(Suc n) = m', 'Suc n = m'], true],
  ['Suc n = m ⟹ Sucn + 1) = m', ['Suc n = m ⟹ Suc(n + 1) = m'], false],
  ['i + j # stk = [Suc 0]', ['(i + j) # stk = [Suc 0]'], true],
  ['Suc (True = 0', [], false],
])('the brackets of %s', (term, expected, isSure) => {
  const { mended, sure } = problemOf(`lemma ‹${term}›`);
  expect([isSure ? mended : mended.slice(0, 1), sure]).toEqual([expected, isSure]);
});

test('brackets mend a clash of types, but not surely', () => {
  const len = 'fun len :: "nat list ⇒ nat" where "len [] = 0" | "len x#xs = Suc (len xs)"';
  const context = contextOf(encode(len, builtinSymbols));
  const [fix] = finish(fixesOf(finish(typeProblems(context))[0]));
  expect(fix).toMatchObject({ title: 'Put brackets around x#xs', sure: false });
});

test('of several readings the likeliest comes first, and none is sure', () => {
  const { mended, sure } = problemOf('lemma ‹(a + b * c = a * c + b * (c :: nat)›');
  expect([mended[0], mended.length > 1, sure]).toEqual(['(a + b) * c = a * c + b * (c :: nat)', true, false]);
});

test('a repair is typed with what the proof has fixed', () => {
  const { mended, sure } = problemOf('lemma "P (x::nat) ∧ f x = x" proof - have ‹P (f x ∧ P x›');
  expect([mended, sure]).toEqual([['P (f x) ∧ P x'], true]);
});

test.each([
  ['a \\leq b', true],
  ['a\u00a0= b', true],
  ['a ∧ ∧ b', false],
  ['a ⋅ b = c', false],
  ['a < b < c', false],
])('whether the fix of %s is sure', (term, sure) => expect(problemOf(`lemma ‹${term}›`).sure).toBe(sure));

test('a name that the command declares is not renamed in one term alone', () => {
  const { message, mended } = problemOf('definition O where ‹O = 0›');
  expect(message).toContain('`O` cannot be a name');
  expect(mended).toEqual([]);
});

test('no cause is made up', () => {
  expect(problemOf('lemma ‹if a then b›')).toEqual({
    message: 'The term ends too early: expected `else`.',
    mended: [],
    sure: false,
  });
});

test('with the built-in table, what only some releases reject is no error', () => {
  const problems = (term) => finish(innerSyntaxProblems(contextOf(encode(`term ‹${term}›`, builtinSymbols))));
  expect(problems('f x(a ↦ b)')).toEqual([]);
  expect(problems('m(a ↦ b)(c ↦ d)')).toEqual([]);
  expect(problems('a ↦ b')).toHaveLength(1);
});

test.each([
  ['n = fst (p ! k)(l ↦ g (l, l))', 'n = (fst (p ! k))(l ↦ g (l, l))'],
  ['P (f x (a ↦ b))', 'P ((f x) (a ↦ b))'],
  ['m(xs [↦] ys)(a ↦ b)(c ↦ d) = n', '((m(xs [↦] ys))(a ↦ b))(c ↦ d) = n'],
])("with Isabelle's sources, %s is mended to %s", (term, expected) => {
  const { message, mended } = problemOf(`term ‹${term}›`, '/Isabelle/src/HOL/HOL.thy');
  expect(message).toContain('Since Isabelle2023');
  expect(mended[0]).toBe(expected);
});

test('an old comment in a term is a warning, and becomes a formal one', () => {
  const context = contextOf('term "a + (* why *) b"');
  const [problem] = finish(innerSyntaxProblems(context));
  const { code, severity } = problem;
  const fixes = finish(fixesOf(problem));
  expect([code, severity]).toEqual(['old-syntax', 'warning']);
  expect(decode(applyReplacements(context.theory.text, fixes[0].edits), builtinSymbols)).toContain(
    'a + ― ‹ why › b',
  );
});
