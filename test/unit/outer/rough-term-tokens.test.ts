import { expect, test } from 'vitest';
import { InnerKind, InnerScanner } from '../../../server/src/isabelle/outer/rough-term-tokens';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';

function lex(text: string, range = { start: 0, end: text.length }) {
  const tokens = [];
  for (const scanner = new InnerScanner(text, range, builtinSymbols); scanner.next();)
    tokens.push(`${InnerKind[scanner.kind]}:${text.slice(scanner.start, scanner.end)}`);
  return tokens.join(' ');
}

test.each([
  ["f x'' List.map \\<alpha>\\<^sub>1", "Ident:f Ident:x'' Ident:List.map Ident:\\<alpha>\\<^sub>1"],
  ["'a ?'b.1 x=?y.2", "TypeIdent:'a TypeVar:?'b.1 Ident:x Operator:= Var:?y.2"],
  [
    '0x1F 0b10 1.5 1..2',
    'Numeral:0x1F Numeral:0b10 Numeral:1.5 Numeral:1 Punctuation:. Punctuation:. Numeral:2',
  ],
  ["''a b'' '''' ''\\''' \"s\"", "Literal:''a b'' Literal:'''' Literal:''\\''' Literal:\"s\""],
  ["''a\nb''", "Punctuation:'' Ident:a Ident:b''"],
  ['(*) _', 'Punctuation:( Operator:* Punctuation:) Punctuation:_'],
  [
    '\\<lambda>x \\<le>\\<^sub>m R\\<^sup>*',
    'Operator:\\<lambda> Ident:x Operator:\\<le>\\<^sub>m Ident:R Operator:\\<^sup>*',
  ],
  [
    'α ∧ ‹a ‹b›› ― ‹c› \\<^cancel>‹d›',
    'Ident:α Operator:∧ Cartouche:‹a ‹b›› Comment:― ‹c› Comment:\\<^cancel>‹d›',
  ],
])('%s', (text, expected) => expect(lex(text)).toBe(expected));

test('no token leaves the range', () => {
  expect(lex('ab ‹cd›', { start: 1, end: 5 })).toBe('Ident:b Cartouche:‹c');
});
