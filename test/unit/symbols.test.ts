import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { builtinSymbolFile, builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode, encode, encodingReplacements } from '../../server/src/isabelle/symbols/codec';
import { drawingsOf } from '../../server/src/isabelle/symbols/display';
import { describeSymbolFileProblem, readSymbolFiles } from '../../server/src/isabelle/symbols/file';
import { latexNames } from '../../server/src/isabelle/symbols/latex';
import { readable, stored } from '../../server/src/isabelle/symbols/readable';
import { restyle } from '../../server/src/isabelle/symbols/restyle';
import { symbolEnd, symbolStart } from '../../server/src/isabelle/symbols/scan';
import { searchSymbols } from '../../server/src/isabelle/symbols/search';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { Abbreviations } from '../../server/src/isabelle/analysis/typing/abbreviations';
import { expansionAtEnd } from '../../server/src/isabelle/analysis/typing/expansion';
import { searchTextsOf } from '../../server/src/isabelle/analysis/typing/search-texts';
import { trickyText } from '../support/arbitrary-text';

const forAny = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 1000 });

test('the built-in table has 513 symbols, 439 with a glyph, and no bad line', () => {
  const { table, problems } = readSymbolFiles([builtinSymbolFile]);
  expect([table.entries.length, table.entries.filter(({ glyph }) => glyph).length, problems]).toEqual([
    513,
    439,
    [],
  ]);
});

describe('encoding', () => {
  test.each([
    ['\\<A> \\<and> x\\<^sub>1', '𝒜 ∧ x⇩1'],
    ['\\\\<and>', '\\∧'],
    ['\\<foo> \\<^term> \\<and \\<> \\<\\<or>', '\\<foo> \\<^term> \\<and \\<> \\<∨'],
    ['\ufeffé漢\u00a0\u0007\r\n\ud835', '\ufeffé漢\u00a0\u0007\r\n\ud835'],
  ])('%s is %s', (encoded, decoded) => {
    expect([decode(encoded, builtinSymbols), encode(decoded, builtinSymbols)]).toEqual([decoded, encoded]);
  });

  test('gives what its replacements give, also on long texts', () =>
    fc.assert(
      fc.property(trickyText(), (piece) => {
        const text = `${piece}x`.repeat(3000);
        expect(
          encode(text, builtinSymbols) ===
            applyReplacements(text, encodingReplacements(text, builtinSymbols)),
        ).toBe(true);
      }),
      { seed: 1, numRuns: 60 },
    ));

  test('encodes every glyph, and leaves every other character alone', () => {
    const all = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code));
    const text = all.filter((character) => !/\p{Surrogate}|\ufffd/u.test(character)).join('');
    const expected = [...text].map((each) => builtinSymbols.ofCodePoint(each.codePointAt(0))?.symbol ?? each);
    expect(encode(text, builtinSymbols) === expected.join('')).toBe(true);
    expect(encode('\ufeff∧\ufffd\u{10ffff}', builtinSymbols)).toBe('\ufeff\\<and>\ufffd\u{10ffff}');
  });

  test('is idempotent, and undoes decoding', () =>
    forAny(fc.oneof(trickyText(), fc.string({ unit: 'binary' })), (text) => {
      const encoded = encode(text, builtinSymbols);
      expect(encode(encoded, builtinSymbols)).toBe(encoded);
      expect(encode(decode(encoded, builtinSymbols), builtinSymbols)).toBe(encoded);
    }));
});

test('scanning backwards finds the symbols that scanning forwards does', () =>
  forAny(trickyText(), (text) => {
    for (let start = 0; start < text.length; start = symbolEnd(text, start)) {
      for (let offset = start; offset < symbolEnd(text, start); offset++)
        expect(symbolStart(text, offset)).toBe(start);
    }
  }));

describe('symbol files', () => {
  function read(text) {
    const { table, problems } = readSymbolFiles([builtinSymbolFile, { name: 'own', text }]);
    return { table, problems: problems.map(describeSymbolFileProblem) };
  }

  test('all keys are read, whatever the line ends', () => {
    const { table, problems } = read(
      '\ufeff# note\r\n\r\n\\<xX>\tcode: 9731 group: a group: b␣c abbrev: *o* argument: cartouche new: 1\r',
    );
    expect(table.get('\\<xX>')).toMatchObject({
      glyph: '☃',
      groups: ['a', 'b c'],
      abbrevs: ['*o*'],
      argument: 'cartouche',
    });
    expect(problems).toEqual([]);
  });

  test('the last declaration replaces the whole entry, so codes can be swapped', () => {
    const { table, problems } = read('\\<and> code: 0x2228\n\\<or> code: 0x2227');
    expect(table.get('\\<and>')).toMatchObject({ glyph: '∨', abbrevs: [], groups: ['unsorted'] });
    expect([encode('∧', table), problems]).toEqual(['\\<or>', []]);
  });

  test.each([
    ['\\<and> code: 0x2228', '\\<and> has the same code as \\<or>'],
    ['and code: 0x2603', 'expected a symbol such as \\<name>, found "and"'],
    ['\\<and> code 5', 'expected "key: value", found "code"'],
    ['\\<and> code:', '"code:" lacks a value'],
    ['\\<and> code: 65', 'the code "65" is ASCII; it must be at least 128'],
    ['\\<and> code: 0xd800', 'the code "0xd800" is not a Unicode character'],
    ['\\<and> code: U+2603', 'the code "U+2603" is not a decimal or 0x number'],
    ['\\<and> argument: two', 'the argument must be cartouche, space_cartouche or none, not "two"'],
  ])('%s is reported and skipped', (line, message) => {
    const { table, problems } = read(`\n${line}\n\\<xX> code: 0x2603`);
    expect([problems, decode('\\<and>\\<or>\\<xX>', table)]).toEqual([[`own:2: ${message}`], '∧∨☃']);
  });

  test('any file gives a table that encodes what it decodes', () => {
    const words = fc.constantFrom(
      ...'\\<a> \\<b> \\<open> \\< code: 0x2603 0x2227 0x1d49c 1e999 99999999999 abbrev: # __proto__'.split(
        ' ',
      ),
      '\n',
      '\n',
    );
    forAny(fc.array(words, { maxLength: 20, size: 'max' }), (file) => {
      const { table } = read(file.join(' '));
      const all = table.entries.map(({ symbol }) => symbol).join('');
      expect(encode(decode(all, table), table)).toBe(all);
    });
  });
});

describe('drawing', () => {
  const drawn = (text) =>
    drawingsOf(text, builtinSymbols).map(
      ({ start, end, glyph, style }) => `${glyph ?? text.slice(start, end)}${style ? `:${style}` : ''}`,
    );

  test.each([
    ['a \\<and> \\<foo> \\<or', ['∧']],
    ['x\\<^sub>12', ['', '1:sub']],
    ['x\\<^sup>\\<alpha>\\<^bold>𝒜', ['', 'α:sup', '', '𝒜:bold']],
    ['\\<^sub>\\<^sup>1', ['⇩', '', '1:sup']],
    [
      '\\<^sub> \\<^sub>" \\<^bold>\\<open> \\<^sub>\\<comment> \\<^sub>\r\n',
      ['⇩', '⇩', '❙', '‹', '⇩', '―', '⇩'],
    ],
    ['\\<^bsub>a\\<in>\\<^bsup>b\\<^esup>\\<^esub>c', ['⇘', 'a:sub', '∈:sub', '⇗', 'b:sup', '⇖', '⇙']],
    ['\\<^bsub>a\nb\\<^esub>', ['⇘', '⇙']],
    ['\\<^term>\\<^unheard_of>', ['term:control', 'unheard_of:control']],
  ])('%s', (text, expected) => expect(drawn(text)).toEqual(expected));

  test('pieces are in order and never overlap', () =>
    forAny(trickyText(), (text) => {
      const bounds = drawingsOf(text, builtinSymbols).flatMap(({ start, end }) => [start, end]);
      expect([0, ...bounds, text.length]).toEqual([0, ...bounds, text.length].sort((a, b) => a - b));
    }));
});

test.each([
  ['a \\<^sup>b"', '\\<^sub>', '\\<^sub>a \\<^sub>b"'],
  ['\\<^bsub>a\\<^esub>\\<^bold>b\\<^bold>\\<open>c\\<close>', undefined, 'ab\\<^bold>\\<open>c\\<close>'],
])('restyling %s with %s', (text, control, expected) =>
  expect(restyle(text, control, builtinSymbols)).toBe(expected),
);

test.each([
  ['∧', '\\<and>'],
  ['/\\', '\\<and>'],
  ['\\an', '\\<and>'],
  ['And', '\\<And>'],
  ['\\<^sub>', '\\<^sub>'],
  ['greek', '\\<lambda>'],
  ['wedge', '\\<and>'],
  ['\\leq', '\\<le>'],
  ['implies', '\\<Longrightarrow>'],
  ['infty', '\\<infinity>'],
])('searching for %s finds %s first', (query, symbol) =>
  expect(searchSymbols(builtinSymbols, query)[0].symbol).toBe(symbol),
);

test("LaTeX's names are given to symbols that exist", () =>
  expect([...latexNames.keys()].filter((name) => !builtinSymbols.get(`\\<${name}>`))).toEqual([]));

test.each([
  ['\\<alpha>\\<^sub>1\\<^sub>\\<beta> f\\<^sup>T', 'α₁ᵦ fᵀ'],
  ['x\\<^sub>A r\\<^sup>*', 'x⇩A r⇧*'],
])('%s reads %s, and back', (text, shown) => {
  expect(readable(text, builtinSymbols)).toBe(shown);
  expect(stored(shown, builtinSymbols)).toBe(text);
});

test('a block reads as a subscript only if all of it can', () =>
  expect(readable('a\\<^bsub>i+1\\<^esub> b\\<^bsub>iG\\<^esub>', builtinSymbols)).toBe('aᵢ₊₁ b⇘iG⇙'));

describe("Main's abbreviations", () => {
  const abbreviations = new Abbreviations(builtinSymbols, mainSyntax.abbrevs);

  test('exactly those of jEdit are replaced at once', () => {
    const rules = {
      abbreviations,
      expandSigns: true,
      expandNames: false,
      languageAt: () => 'inner' as const,
    };
    const immediate = [...abbreviations.all.keys()].filter((typed) => expansionAtEnd(typed, rules));
    const expected =
      '-> --> => ==> <--> |-> |--> ~> (| |) [| |] {| |} /\\ \\/ !! ?? ~? -| <= >= ~: )= [= ]= ~= .= <*> >>= =_( =_) =^( =^) ?<';
    expect(immediate.sort()).toEqual(expected.split(' ').sort());
  });

  test.each([
    ['a/\\b ∨ \\in', ['a\\<and>b \\<or> \\<in>', 'a\\<and>b \\<or> \\in', 'a/\\b \\<or> \\in']],
    ['f == x', ['f \\<equiv> x', 'f \\<rightleftharpoons> x', 'f == x']],
    ['plain', ['plain']],
    ['x₁', ['x\\<^sub>1', 'x₁']],
  ])('the search query %s', (query, texts) => expect(searchTextsOf(query, abbreviations)).toEqual(texts));
});
