import { describe, expect, test } from 'vitest';
import { explainAt } from '../../../server/src/isabelle/analysis/explain';
import { hoverAt } from '../../../server/src/isabelle/analysis/hover';
import { referenceAt } from '../../../server/src/isabelle/analysis/navigation/lookup';
import { typeAnnotations } from '../../../server/src/isabelle/analysis/types/annotation';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { decode } from '../../../server/src/isabelle/symbols/codec';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { finish } from '../../../server/src/isabelle/text/steps';
import { edited } from '../../support/names';
import { marked, typedStatements, typeErrorsIn, typingAt } from '../../support/types';
import { typeProblems } from '../../support/checks';

describe('type errors', () => {
  test.each([
    [
      'lemma "A ∧ 42 ∧ B"',
      '42',
      '`42` needs a type of class `numeral`, but is used at `bool`, which is not of that class.',
    ],
    ['lemma "A ∧ 1"', '1', 'class `one`'],
    ['lemma "xs + rev xs = xs"', '+', "class `plus`, but is used at `'a list`"],
    ['lemma "∀x. Suc x"', 'Suc x', '`Suc x` has type `nat`, but `bool` is expected.'],
    ['lemma "Suc 0"', 'Suc 0', 'but `bool` is expected of a formula.'],
    [
      'lemma "Suc n (m) = 0"',
      'Suc n (m)',
      '`Suc` is given too many arguments: after 1 it has type `nat`, so it cannot take `m`.',
    ],
    ['lemma "True x"', 'True x', 'a function is expected'],
    ['lemma "x # x = y"', 'x', 'No type can contain itself.'],
    ['lemma "Suc length = 0"', 'length', 'It is a constant of theory List, not a variable'],
    ['lemma "Suc (take 1) = 0"', 'take 1', 'It may lack an argument.'],
    ['fun f :: "\'a ⇒ \'b" where "f x = x"', 'x', "has type `'a`, but `'b` is expected"],
    ['lemma "(case n of 0 ⇒ True | Suc m ⇒ m)"', 'm', '`nat`'],
    ['lemma "x = x" proof - have "x = Suc 0" sorry', 'Suc 0', "but `'a` is expected"],
    ['locale l = fixes f assumes "f 0 = True" and "Suc (f 0) = 0"', 'f 0', '`bool`'],
    ['definition "c = Suc True" lemma "c = c" lemma "c x"', 'True', '`nat`'],
    ['lemma "x = Suc 0 ∧ x" proof - have "x" sorry', 'x', '`bool`'],
    ['lemma "Suc True = Suc False"', 'True', '`bool`'],
  ])('%s', (body, at, message) => {
    const problems = typeErrorsIn(body);
    expect(problems.map((problem) => problem.at)).toEqual([at]);
    expect(problems[0].message).toContain(message);
  });

  test('a coercion goes one way only', () => {
    expect(typeErrorsIn('lemma "Suc (sqrt 2) = 0"', 'Complex_Main').map(({ at }) => at)).toEqual(['sqrt 2']);
    expect(typeErrorsIn('lemma "sqrt [] = 0"', 'Complex_Main').map(({ at }) => at)).toEqual(['[]']);
  });

  test.each([
    'lemma "P x" by (rule_tac x = "Suc True" in exI)',
    'lemma "Suc True = (" oops',
    'inductive_cases a: "p (Suc x)" and b: "p (rev x)"',
    'record r = x :: nat instance r_ext :: (type) zero sorry lemma "x 0 = 0"',
    'lemma True proof - obtain n where "b = Suc n" sorry fix a assume "a = b" have "Suc a = 0" sorry',
    'consts c :: "\'a ⇒ \'a ⇒ bool" (infix "≐" 5) overloading c ≡ "c :: nat ⇒ nat ⇒ bool" begin definition "((x::nat) ≐ y) ≡ x = y" end lemma "x ∧ x"',
    'locale l = fixes k :: nat begin definition at (infixl "@" 65) where "at a b = a + b + k" end locale m = l j for j lemma (in m) "j @ j = j"',
    'instance bool :: numeral sorry lemma "A ∧ 42"',
    'fun f where "f (Inl x) = Suc x" | "f (Inr x) = length x"',
  ])('none in %s', (body) => expect(typeErrorsIn(body)).toEqual([]));

  test.each([
    ['length rev xs = n', ['length (rev xs) = n']],
    ['length rev (xs @ ys) = n', ['length (rev (xs @ ys)) = n']],
    ['take Suc n xs = []', ['take (Suc n) xs = []']],
    ['length xs @ ys = Suc n', ['length (xs @ ys) = Suc n']],
    ['length Suc n = 0', []],
  ])('brackets for %s', (term, mended) => expect(typeErrorsIn(`lemma "${term}"`)[0].mended).toEqual(mended));

  test('follow an edit of an earlier definition or step', () => {
    const { context } = marked('definition "c = Suc 0" lemma "x = c" proof - have "Suc x = c" sorry');
    const { text } = context.theory;
    expect(finish(typeProblems(context))).toEqual([]);
    expect(finish(typeProblems(edited(context, text.replace('Suc 0', 'True'))))).toHaveLength(1);
    expect(finish(typeProblems(edited(context, text.replace('x = c', 'x = [c]'))))).toHaveLength(1);
  });

  test('an edit leaves the types of other statements as they are', () => {
    const { context } = marked('lemma "x = Suc 0" proof - have "x = x" sorry qed lemma "True"');
    const [before, after] = [context, edited(context, context.theory.text.replace('True', 'False'))].map(
      (one) => [...typedStatements(one)].map(({ inference }) => inference),
    );
    expect(after.map((inference, at) => inference === before[at])).toEqual([true, true, false]);
  });
});

describe('hover', () => {
  test.each([
    ['term "Suc 0 ▸+ n"', { subject: 'plus', type: 'nat ⇒ nat ⇒ nat', general: "'a::plus ⇒ 'a ⇒ 'a" }],
    ['term "▸Suc"', { subject: 'Suc', type: 'nat ⇒ nat', general: undefined }],
    ['lemma "rev (xs @ [True]▸) = ys"', { subject: 'xs @ [True]', type: 'bool list' }],
    ['lemma "▸(A ∧ B)"', { subject: 'A ∧ B', type: 'bool' }],
    ['text ‹@{term "▸rev [()]"}›', { subject: 'rev', type: 'unit list ⇒ unit list' }],
    ['locale l = fixes ▸z assumes "z = Suc 0"', { subject: 'z', type: 'nat' }],
  ])('%s', (body, expected) => expect(typingAt(body)).toMatchObject(expected));

  test.each([
    ['term "A ▸∪ B"', "union :: 'a set ⇒ 'a set ⇒ 'a set\n\n---"],
    ['lemma "length ▸rev xs = 0"', "rev :: 'a list ⇒ 'a list\n\nThat is its general type"],
    ['lemma "▸rev (Missing.c # [[]]) = y"', 'rev :: ? list list ⇒ ? list list\n\nIn general'],
  ])('%s shows a type once', async (body, expected) => {
    const { context, offset } = marked(body);
    const { content } = await hoverAt({
      theory: context.theory,
      offset,
      abbreviations: {},
      withImports: async () => context,
      commandOf: async () => undefined,
      lineOf: () => undefined,
    });
    expect(content.plain).toContain(expected);
    expect(content.plain.match(/ :: /g)).toHaveLength(1);
  });

  test.each(['term "x :: ▸nat"', 'lemma ▸a: "x"', 'term "f▸ x"'])('nothing at %s', (body) =>
    expect(typingAt(body)).toBeUndefined(),
  );
});

test('the parse that has a type decides definitions and explanations', () => {
  const declarations =
    'consts a :: "nat ⇒ nat ⇒ nat" (infixl "⊕" 65) b :: "bool ⇒ bool ⇒ bool" (infixl "⊕" 65)';
  for (const [operand, name, type] of [
    ['True', 'b', 'bool'],
    ['Suc 0', 'a', 'nat'],
  ]) {
    const { context, offset } = marked(`${declarations} term "x ▸⊕ ${operand}"`);
    expect(referenceAt(context, offset).targets.map((target) => target.name)).toEqual([name]);
    expect(explainAt(context, { start: offset, end: offset })).toMatchObject({
      ast: expect.stringMatching(`^\\("${name}" x`),
      type,
    });
  }
});

describe('writing the inferred type', () => {
  test.each([
    ['definition ▸"d x = x + x"', 'definition d :: "\'a::plus ⇒ \'a" where "d x = x + x"'],
    ['fun ▸f (infixl "⊕" 65) where "x ⊕ y = Suc y"', 'fun f :: "\'a ⇒ nat ⇒ nat" (infixl "⊕" 65) where'],
    ['definition (in ord) d_def: ▸"d x = max x x"', 'definition (in ord) d :: "\'a ⇒ \'a" where d_def:'],
    ['definition ▸d :: nat where "d = 0"', undefined],
    ['definition ▸"d = Missing.c"', undefined],
    ['definition ▸"d = Suc True"', undefined],
  ])('%s', (body, expected) => {
    const { context, offset } = marked(body);
    const results = typeAnnotations(context, offset).map(({ edits }) =>
      decode(applyReplacements(context.theory.text, edits), builtinSymbols),
    );
    expect(results).toEqual(expected ? [expect.stringContaining(expected)] : []);
  });
});

describe('bounds', () => {
  const doubling = (count: number) =>
    Array.from({ length: count }, (_, n) => `definition "f${n + 1} x = f${n} (f${n} x)"`).join(' ');

  test('a type that doubles its exponent with each definition becomes unknown', () => {
    const body = `definition "f0 x = (x, x)" ${doubling(40)}`;
    expect(typingAt(`${body} term ▸f1`).type).toBe("'a ⇒ ('a × 'a) × 'a × 'a");
    expect(typingAt(`${body} term ▸f5`).type).toContain('?');
    expect(typingAt(`${body} term ▸f40`).type).toContain('?');
    expect(typeErrorsIn(body)).toEqual([]);
  });

  test('so does one that doubles within a term, or by synonyms', () => {
    const nested = `${'d ('.repeat(80)}x${')'.repeat(80)}`;
    const term = `definition "d x = (x, x)" lemma "▸y = ${nested}"`;
    expect([undefined, '?']).toContain(typingAt(term)?.type);
    expect(typeErrorsIn(term)).toEqual([]);
    const synonyms = Array.from({ length: 60 }, (_, n) => `type_synonym t${n + 1} = "t${n} × t${n}"`);
    const { type } = typingAt(`type_synonym t0 = nat ${synonyms.join(' ')} term "▸x :: t60"`);
    expect(type).toContain('?');
    expect(type.length).toBeLessThan(20_000);
  });

  test('a long chain of definitions does not overflow the stack', () => {
    const chain = Array.from({ length: 1500 }, (_, n) => `definition "c${n + 1} = c${n}"`);
    expect(typingAt(`definition "c0 = True" ${chain.join(' ')} term ▸c1500`).type).toBe('bool');
  });

  test('what refers to itself is unknown', () => {
    expect(typingAt('type_synonym t = "t list" term "▸x :: t"').type).toBe('? list');
    expect(typingAt('locale a = a + fixes x sublocale a ⊆ a x sorry term (in a) "▸Suc"').type).toBe(
      'nat ⇒ nat',
    );
  });
});
