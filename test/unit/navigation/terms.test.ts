import { expect, test } from 'vitest';
import { highlightsAt } from '../../../server/src/isabelle/analysis/navigation/highlights';
import { selectionsAt } from '../../../server/src/isabelle/analysis/navigation/selections';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf } from '../../support/names';

const HEADER = contextOf('').theory.text.length;

test.each([
  'lemma "∀x. P x ⟹ Q «⌶x»" by (cases «x»)',
  'lemma "∀«x». P «⌶x» ⟹ Q x" by (cases x)',
  'lemma "P «⌶x»" proof - { fix x have "Q x" sorry } have "R «x»" sorry qed lemma "P x" sorry',
  'locale l = assumes "P «⌶x» «x»" and "Q x"',
  'inductive p where "p «⌶x»" if "q «x»" | "p x"',
  `lemma "(x :: «⌶'a») = (y :: «'a» list)" sorry typ "'a"`,
  'lemma "«∀»x∈A. «⌶Ball» B P ∧ (∀x. Q x)" sorry',
  'lemma "a «⌶-» b = - c «-» «(-)» d e" sorry',
  `lemma "«List.rev» («⌶rev» '' List.rev '') = (λrev. «List.rev» rev)" sorry`,
  'lemma "«⌶0» + 10 = «0»" sorry',
])('highlights in %s', (marked) => {
  const body = marked.replace(/[«»]/g, '');
  const context = contextOf(body.replace('⌶', ''));
  const { text } = context.theory;
  const found = finish(highlightsAt(context, HEADER + body.indexOf('⌶')));
  const marks = found.map(({ start, end }) => ({ start, end, text: `«${text.slice(start, end)}»` }));
  expect(applyReplacements(text, marks).slice(HEADER)).toBe(marked.replace('⌶', ''));
});

test.each([
  ['a ∧ ⌶b ∨ c ⟶ d', 'b | a ∧ b | a ∧ b ∨ c'],
  ['f a ⌶b c + d', 'b | f a b c'],
  ['x # [a, ⌶b + 1, c]', 'b | b + 1 | a, b + 1, c | [a, b + 1, c]'],
  ['P ∧ (∀x y. Q ⌶x)', 'x | Q x | ∀x y. Q x | (∀x y. Q x)'],
  ['case x of None ⇒ ⌶a | Some b ⇒ b', 'a | None ⇒ a | None ⇒ a | Some b ⇒ b'],
  [`x :: ⌶nat list ⇒ bool`, 'nat | nat list | nat list ⇒ bool'],
])('the selection in %s grows by subterms', (term, expected) => {
  const context = contextOf(`term "${term.replace('⌶', '')}"`);
  const { theory } = context;
  const chain = selectionsAt(theory, HEADER + 'term "'.length + term.indexOf('⌶'), context);
  const texts = chain.map(({ start, end }) => theory.text.slice(start, end));
  expect(texts.slice(0, texts.indexOf(term.replace('⌶', ''))).join(' | ')).toBe(expected);
});
