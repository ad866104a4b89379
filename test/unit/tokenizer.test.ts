import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contextAt } from '../../server/src/isabelle/outer/context';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { encode } from '../../server/src/isabelle/symbols/codec';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { content } from '../../server/src/isabelle/outer/token-content';
import { tokenize } from '../../server/src/isabelle/outer/tokenizer';
import { tokenKindNames } from '../../server/src/isabelle/outer/tokens';
import { trickyText } from '../support/arbitrary-text';

const parse = (text) => Theory.parse(text, builtinSymbols);
const listed = ({ tokens }) =>
  Array.from({ length: tokens.count }, (_, i) => `${tokenKindNames[tokens.kinds[i]]}:${tokens.source(i)}`);
const proper = (text) =>
  listed(parse(text))
    .filter((token) => !token.startsWith('space'))
    .join(' ');

test.each([
  ['lemma lemmas2 List.fun and', 'command:lemma ident:lemmas2 long_ident:List.fun keyword:and'],
  ["?x ?x.1 'a ?'a.2 ?", "var:?x var:?x.1 type_ident:'a type_var:?'a.2 keyword:?"],
  ['1 1.5 -1.5 -1 1.', 'nat:1 float:1.5 float:-1.5 sym_ident:- nat:1 nat:1 command:.'],
  ['== ==> ... ::=', 'keyword:== sym_ident:==> command:.. command:. keyword::: keyword:='],
  ['\\<alpha>\\<^sub>1x\\<^sup>2', 'ident:\\<alpha>\\<^sub>1x error:\\<^sup> nat:2'],
  [
    '\\<lambda>x \\<nat> \\<equiv> \\<proof>',
    'sym_ident:\\<lambda> ident:x sym_ident:\\<nat> keyword:\\<equiv> command:\\<proof>',
  ],
  ['α⇩1 ≡ ∧ ‹a\\<close> é', 'ident:α⇩1 keyword:≡ sym_ident:∧ cartouche:‹a\\<close> error:é'],
  ['"a\\"\\\\\\255\\<and>" `b`', 'string:"a\\"\\\\\\255\\<and>" alt_string:`b`'],
  ['"a\\an b" c "d\\n', 'string:"a\\an b" ident:c error:"d\\n'],
  [
    '(* (* " *) *) (*) a *) (**)',
    'informal_comment:(* (* " *) *) informal_comment:(*) a *) informal_comment:(**)',
  ],
  ['(* (*) *) a', 'error:(* (*) *) a'],
  ['‹‹(*"›› ‹a ‹b›', 'cartouche:‹‹(*"›› error:‹a ‹b›'],
  [
    '\\<comment>\n‹a› \\<^marker>‹b› \\<^term>‹c›',
    'formal_comment:\\<comment>\n‹a› formal_comment:\\<^marker>‹b› control:\\<^term>‹c›',
  ],
  ['\\<comment> a \\<^cancel> ‹b›', 'keyword:\\<comment> ident:a error:\\<^cancel> cartouche:‹b›'],
  ['text {* " *} {* a', 'command:text verbatim:{* " *} command:{ sym_ident:* ident:a'],
  ['\\<foo \\<> \\<close> \ud835', 'error:\\<foo error:\\<> error:\\<close> error:\ud835'],
  ['\ufefftheory', 'command:theory'],
])('%s', (text, expected) => expect(proper(text)).toBe(expected));

test.each([
  ['"a\\n"', 'error:"a error:\\ ident:n error:"'],
  ['"a\\256', 'error:"a error:\\ nat:256'],
  ['`a\\"', 'error:`a error:\\ error:"'],
  ['"\\255\\\\\\<and>\\""', 'string:"\\255\\\\\\<and>\\""'],
])('read strictly, %s', (text, expected) => {
  const tokens = tokenize(text, mainSyntax.keywords, builtinSymbols, { strict: true });
  expect(listed({ tokens }).join(' ')).toBe(expected);
});

test("the header's own keywords apply, and win ties", () => {
  const header = 'theory A imports B keywords "go" "a-b" :: thy_decl % "ML" and "\\<and>" begin ';
  expect(proper(`${header}go a-bc goal ∧`)).toBe(
    `${proper(header)} command:go command:a-b ident:c ident:goal keyword:∧`,
  );
});

test.each([
  ['"a\\"\\065∧"', 'a"A\\<and>'],
  ['\\<comment> ‹a›', 'a'],
  ['\\<open>a', 'a'],
  ['{*a*}', 'a'],
])('the content of %s', (text, expected) => expect(content(parse(text).tokens, 0)).toBe(expected));

test('a header whose combinations would fill the memory is cut short, and says so', () => {
  const many = '"a" '.repeat(5000);
  const { header } = parse(`theory A imports B abbrevs ${many} = ${many} begin`);
  expect([header.abbrevs.length, header.error.message]).toEqual([
    25_000,
    expect.stringContaining('the rest are ignored'),
  ]);
});

describe('on any text', () => {
  const run = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });

  test('tokens tile it', () =>
    run(
      fc.property(fc.oneof(trickyText(), fc.string({ unit: 'binary' })), (text) => {
        const { tokens } = parse(text);
        const sources = Array.from({ length: tokens.count }, (_, i) => tokens.source(i));
        expect([sources.join(''), sources.includes('')]).toEqual([text, false]);
      }),
    ));

  test('a literal glyph is read like its symbol', () =>
    run(
      fc.property(trickyText(), (text) => {
        // Encoding a glyph after a backslash would make an escaped backslash.
        fc.pre(!/\\[^ -~]/.test(text));
        expect(listed(parse(text)).map((token) => encode(token, builtinSymbols))).toEqual(
          listed(parse(encode(text, builtinSymbols))),
        );
      }),
    ));

  test('updating gives the tokens of a fresh parse', () =>
    run(
      fc.property(trickyText(80), fc.array(fc.tuple(fc.nat(), fc.nat(6), trickyText(2))), (text, edits) => {
        let theory = parse(text);
        for (const [place, removed, inserted] of edits) {
          const start = place % (text.length + 1);
          text = text.slice(0, start) + inserted + text.slice(start + removed);
          theory = theory.update(text, builtinSymbols);
          expect(listed(theory)).toEqual(listed(parse(text)));
        }
      }),
    ));

  test('every caret has a context that holds it', () =>
    run(
      fc.property(trickyText(12), (text) => {
        const theory = parse(text);
        for (let caret = 0; caret <= text.length; caret++) {
          const { start, end } = contextAt(theory, caret);
          expect(start <= caret && caret <= end).toBe(true);
        }
      }),
    ));
});

test.each([
  ['lemma ⌶', 'outer'],
  ['lemma "a"⌶', 'outer'],
  ['lemma "a⌶', 'inner'],
  ['lemma "a \\an⌶"', 'inner'],
  ['lemma ‹a ― ‹⌶››', 'prose'],
  ['(* ⌶ *)', 'comment'],
  ['― ‹⌶›', 'prose'],
  ['by simp -- "⌶"', 'prose'],
  ['section %tag "⌶"', 'prose'],
  ['text {* @{thm ⌶} *}', 'antiquotation'],
  ['text ‹@{term "⌶"}›', 'inner'],
  ['text ‹@{term "a"}⌶›', 'prose'],
  ['text ‹‹⌶››', 'inner'],
  ['text ‹\\<^emph>‹⌶››', 'prose'],
  ['text ‹\\<^url>‹⌶››', 'verbatim'],
  ['text ‹\\<^ML>‹⌶››', 'ml'],
  ['\\<^latex>‹⌶›', 'verbatim'],
  ['ML ‹"\\"" ⌶›', 'ml'],
  ['ML ‹(* ⌶ *)›', 'ml-text'],
  ['ML ‹\\<^term>‹⌶››', 'inner'],
  ['parse_translation ‹⌶›', 'ml'],
  ['simproc_setup s ("⌶") = ‹f›', 'inner'],
  ['simproc_setup s ("x") = ‹⌶›', 'ml'],
  ['by (tactic ‹⌶›)', 'ml'],
  ['theory A imports "⌶" begin', 'verbatim'],
  ['theory A imports B keywords "go" :: thy_decl % "ML" begin go ‹⌶›', 'ml'],
])('%s is in %s', (marked, language) => {
  expect(contextAt(parse(marked.replace('⌶', '')), marked.indexOf('⌶')).language).toBe(language);
});
