import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode, encode } from '../../server/src/isabelle/symbols/codec';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { regionMismatch } from '../support/grammar-regions';
import { loadGrammar, scopeOf, splitEscapes, unpairedBrackets, visibleBrackets } from '../support/textmate';

const tokenize = await loadGrammar('isabelle');
/** Cases are written with glyphs, and hold for glyphs and for escapes. */
const spellings = [encode, decode].map((convert) => (text: string) => convert(text, builtinSymbols));

describe('scopes', () => {
  test.each([
    ['lemma foo: "P"', 'lemma', 'keyword.other.command.theory'],
    ['lemma α⇩1: "P"', 'α⇩1', 'entity.name.function'],
    ['lemma assumes "P"', 'assumes', 'storage.modifier'],
    ["datatype ('a, 'b) tree = Leaf", 'tree', 'entity.name.type'],
    ["datatype 'a tree = Leaf", "'a", 'entity.name.type.parameter'],
    ['theory T imports Main begin', 'begin', 'keyword.other.command.theory'],
    ['have "P" by simp', 'by', 'keyword.control.proof'],
    ['show ?thesis ..', '..', 'keyword.control.proof'],
    ['show ?thesis ..', '?thesis', 'variable.other.schematic'],
    ['assume "P"', 'assume', 'keyword.control.assumption'],
    ['apply auto done', 'done', 'support.function.script'],
    ['lemma "P" sorry', 'sorry', 'invalid.unimplemented'],
    ['lemma "P" oops', 'oops', 'invalid.unimplemented'],
    ['using lemmas2', 'lemmas2', ''],
    ['using List.fun', 'List.fun', ''],
    ['using fun.simps', 'fun.simps', ''],
    ["using by' by⇩1 αby", "by' by⇩1 αby", ''],
    ['using a ∧ b ∈ c', 'a ∧ b ∈ c', ''],
    ['(* a (* b *) c *) lemma', ' c ', 'comment.block'],
    ['(* a (* b *) c *) lemma', 'lemma', 'keyword.other.command.theory'],
    ['(*) lemma', 'lemma', 'comment.block'],
    ['term "(*)" lemma', 'lemma', 'keyword.other.command.theory'],
    ['term "a \\" b"', '\\"', 'constant.character.escape'],
    ['term "a \\n b"', '\\', 'invalid.illegal.escape'],
    ['term ‹a ‹b› c› lemma', ' c', 'string.quoted.other.cartouche'],
    ['term "x ― ‹why› + y"', '― ‹why›', 'comment.block.formal'],
    ['fix x ―\n ‹why› and y', 'why', 'comment.block.formal'],
    ['fix x ― ‹why› and y', 'and', 'storage.modifier'],
    ['section ‹Lists›', 'Lists', 'markup.heading'],
    ['section✐‹tag x› %a\n "Lists"', 'Lists', 'markup.heading'],
    ['text (in group) ‹by it›', 'by it', 'comment.block.documentation'],
    ['text {* by it *} lemma', 'by it', 'comment.block.documentation'],
    ['text ‹a› term ‹b›', 'b', 'string.quoted.other.cartouche'],
    ['text ‹∗‹very› ❙‹much››', 'very', 'markup.italic'],
    ['text ‹see @{thm "}" foo} here›', '@{thm', 'keyword.other.antiquotation'],
    ['text ‹see @{thm "}" foo} here›', ' foo', 'string.interpolated.antiquotation'],
    ['text ‹see @{thm "}" foo} here›', ' here', 'comment.block.documentation'],
    ['text ‹see \\<^term>‹x››', '\\<^term>', 'keyword.other.antiquotation'],
    ['text ‹half @{thm "a› lemma', 'lemma', 'keyword.other.command.theory'],
    ['ML ‹fn x => 42›', 'fn', 'keyword.other.ml'],
    ['ML_val {* fn x => 42 *}', '42', 'constant.numeric.ml'],
    ['ML ‹a ∧ b›', '∧', 'meta.embedded.block.ml'],
    ['ML ‹(* open› lemma', 'lemma', 'keyword.other.command.theory'],
    ['method_setup m = ‹fn x› ‹let it›', 'fn', 'keyword.other.ml'],
    ['method_setup m = ‹fn x› ‹let it›', 'let it', 'string.quoted.other.cartouche'],
    ['simproc_setup s ("a" | "b") =\n ‹fn x›', 'fn', 'keyword.other.ml'],
    ['method_setup m\nlemma', 'lemma', 'keyword.other.command.theory'],
    ['by (tactic ‹fn x›)', 'fn', 'keyword.other.ml'],
  ])('%j: %s is %j', (source, part, expected) => {
    for (const spell of spellings) expect(scopeOf(tokenize, spell(source), spell(part))).toBe(expected);
  });

  test("every word of Main's keywords has a colour", () => {
    const plain = mainSyntax.keywords.all.filter(
      ({ name }) => /^\w/.test(name) && !scopeOf(tokenize, name, name),
    );
    expect(plain.map(({ name }) => name).filter((name) => name !== 'options')).toEqual([]);
  });
});

describe('brackets', () => {
  test.each([
    ['term "f {..<n} (*)"', '{}()'],
    ['term ‹f (x\n  y)›', '()'],
    ['notation f ("]_, _]")', '()'],
    ["notation f (‹(‹indent=2›_ '( _)›)", '()'],
    [`term "f ''('' (x\n y)"`, '()'],
    ['text ‹a) or b) @{term "(x"}›', ''],
    ['text {* a) *} (* b) *)', ''],
    ['ML ‹f (")", (* ] *) @{term x})›', '()'],
  ])('%j pairs %j', (source, expected) => {
    for (const spell of spellings) {
      const pieces = tokenize(spell(source));
      expect(
        visibleBrackets(pieces)
          .map(({ bracket }) => bracket)
          .join(''),
      ).toBe(expected);
      expect(unpairedBrackets(pieces)).toEqual([]);
    }
  });

  test('a missing bracket in outer syntax shows', () => {
    expect(unpairedBrackets(tokenize('by (simp'))).toEqual([3]);
  });
});

test('any content stays inside its quotation, and no escape is split', () => {
  const fragment = fc.constantFrom(
    ...[
      '(',
      ')',
      ']',
      '{',
      '}',
      '@{',
      ' ',
      '\n',
      'fn',
      'lemma',
      "''",
      '―',
      '∧',
      '∈',
      '∘',
      '⇩',
      '\\<^term>',
      '1',
    ],
  );
  const run = (...extra: fc.Arbitrary<string>[]) =>
    fc.array(fc.oneof(fragment, ...extra), { maxLength: 6 }).map((parts) => parts.join(''));
  const loose = fc.constantFrom('"', '(* ', ' *)', '`', '\\ ', '\\"', '∗', '▩');
  const cartouche = (content: fc.Arbitrary<string>) => content.map((text) => `‹${text}›`);
  const quotation = fc.oneof(
    cartouche(run(loose, cartouche(run(loose, cartouche(run(loose)))))),
    run(fc.constantFrom('‹', '›', '(*', '\\"')).map((text) => `"${text}"`),
    run(loose, fc.constantFrom('‹', '›')).map((text) => `{* ${text.replaceAll('∗', '')} *}`),
    run(fc.constantFrom('‹', '"', '(* x *)')).map((text) => `(* ${text} *)`),
  );
  const command = fc.constantFrom(
    'text',
    'section',
    'ML',
    'term',
    'method_setup m =',
    'by (tactic',
    '--',
    '―',
  );
  fc.assert(
    fc.property(command, quotation, fc.constantFrom(...spellings), (head, body, spell) => {
      fc.pre(head !== '―' || body.startsWith('‹'));
      const source = spell(`${head} ${body} lemma "P"`);
      const pieces = tokenize(source);
      expect(regionMismatch(source, pieces)).toBeUndefined();
      expect(splitEscapes(source, pieces)).toEqual([]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
