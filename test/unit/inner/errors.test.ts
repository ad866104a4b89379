import { expect, test } from 'vitest';
import { Imports } from '../../../server/src/isabelle/names/imports';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { encode } from '../../../server/src/isabelle/symbols/codec';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf } from '../../support/names';
import { innerSyntaxProblems } from '../../support/checks';

const reports = (context) =>
  finish(innerSyntaxProblems(context)).map(({ start, end, message }) => [
    context.theory.text.slice(start, end),
    message,
  ]);

test.each([
  ['lemma "rev (rev xs = xs"', '(', 'This `(` is never closed: a `)` is missing.'],
  ['lemma "a ∧ ∧ b"', '∧', 'Unexpected `∧`: expected a term. It stands twice.'],
  ['lemma "a ∧"', '∧', 'The term ends too early: expected a term.'],
  ['lemma "f a) = b"', ')', 'This `)` closes nothing: a `(` is missing.'],
  ['lemma "if a then b"', 'b', 'The term ends too early: expected `else`.'],
  ['lemma "∀. P"', '.', 'Unexpected `.`: expected a variable.'],
  ['lemma "a ⋅ b = c"', '⋅', expect.not.stringContaining('LaTeX')],
  ['consts h :: "nat ⇒ bool" ("⦃_⦄") lemma "⦃n"', '⦃', expect.stringContaining('never closed')],
  ['lemma "a ⊑ b"', '⊑', 'No notation in force here has the symbol `⊑`.'],
  ['lemma "a ⊕ b"', '⊕', 'No notation in force here has the symbol `⊕`.'],
  [`lemma "s = ''a"`, "''a", 'This literal is not closed, or holds a backslash that is not allowed.'],
  ['consts c :: "nat ⇒"', '⇒', 'The type ends too early: expected a type.'],
  ['lemmas l = refl [of "a +"]', '+', 'The term ends too early: expected a term.'],
  ['translations "[x" => "x"', '[', expect.stringContaining('never closed')],
  ['ML_file "a.ML" lemma "a ∧ ∧ b"', '∧', 'Unexpected `∧`: expected a term. It stands twice.'],
  ['ML_file "a.ML" lemma "f (a"', '(', expect.stringContaining('never closed')],
  ['ML ‹val x = 1› lemma "a ⊕ b"', '⊕', expect.any(String)],
])('%s', (body, token, message) => expect(reports(contextOf(body))).toEqual([[token, message]]));

test.each([
  ['ambiguity', 'lemma "case a of A ⇒ case b of B ⇒ c | D ⇒ e"'],
  ['a locale of Main', 'lemma (in pred_on) "a ⊑ b"'],
  ['a locale of Main, interpreted here', 'lemma True proof - interpret pred_on A P . have "a ⊑ b"'],
  ['notation from ML', 'ML_file "a.ML" lemma "a ⊕ b"'],
  ['an unknown method', 'lemma True by (foo "a +" ‹b +›)'],
  ['a bad escape, which has its own report', 'lemma "P \\an"'],
  ['an unclosed string', 'lemma "a ∧ '],
  ['a statement without quotes', 'lemma a + b'],
])('silent on %s', (_, body) => expect(reports(contextOf(body))).toEqual([]));

test('a backslash as a delimiter does not split an escape', () =>
  expect(reports(contextOf('consts d :: "nat ⇒ nat ⇒ nat" (infix ‹\\› 70) term ‹α \\ β›'))).toEqual([]));

test('silent if an import is missing', () => {
  const context = contextOf('lemma "a ⊕ (b"');
  expect(reports({ ...context, imports: new Imports(context.imports.summaries, new Map(), false) })).toEqual(
    [],
  );
});

test.each([
  ['ML ‹(* no syntax here *)›', 'a ⊕ b', ['error']],
  ['ML ‹val x = 1›', 'a +', ['error']],
  ['ML_file "a.ML"', 'f (a', ['warning']],
  ['setup ‹Sign.add_syntax Syntax.mode_default [("_x", dummyT, Mixfix.mixfix "_ ⊕ _")]›', 'a ⊕ b', []],
  ['setup ‹Sign.add_syntax Syntax.mode_default [("_x", dummyT, Mixfix.mixfix "_ ⊕ _")]›', 'a +', ['warning']],
])('after %s, %s gets %j', (ml, term, severities) => {
  const context = contextOf(encode(`${ml} lemma "${term}"`, builtinSymbols));
  expect(finish(innerSyntaxProblems(context)).map(({ severity }) => severity)).toEqual(severities);
});

test('a synonym may stand for the nonterminals of a syntax constant', () => {
  const body = `nonterminal seq type_synonym pair = "[seq, seq] => prop"
    syntax "_one" :: "logic => seq" ("$_") "_pair" :: pair ("_ |- _" 5)
    lemma "$a |- $b" lemma "$a |- b"`;
  expect(reports(contextOf(body)).map(([token]) => token)).toEqual(['b']);
});

test('notation that one branch adds is in force neither before it nor beside it', () => {
  const infix = (name: string) => `consts ${name} :: "nat => nat => nat" (infixl "+${name}+" 65)`;
  const body = `${infix('a')} term "1 +a+ 1" context fixes f (infixl "\\<oplus>" 65) begin term "1 \\<oplus> 1" end
    term "1 \\<otimes> 1" consts b :: "nat => nat => nat" (infixl "\\<otimes>" 65) term "1 \\<otimes> 1" term "2 \\<oplus> 2"`;
  expect(reports(contextOf(body)).map(([token]) => token)).toEqual(['\\<otimes>', '\\<oplus>']);
});

test("a type named like one of Pure's nonterminals leaves earlier syntax as it is", () =>
  expect(
    reports(contextOf(`syntax "_dim" :: "type => nat" ("DIM'(_')") typedecl type term "DIM('a)"`)),
  ).toEqual([]));
