import { expect, test } from 'vitest';
import { formatAst } from '../../../server/src/isabelle/inner/ast';
import { occurrencesIn } from '../../../server/src/isabelle/inner/occurrences';
import { astsOf } from '../../../server/src/isabelle/inner/read';
import { contextOf } from '../../support/names';
import { readAfter, readAll, show } from '../../support/terms';

const main = contextOf('record point = px :: nat py :: nat', 'Complex_Main');

test.each([
  ['a ∧ b ∨ c ⟶ d', '(implies (disj (conj $a $b) $c) $d)'],
  ['a \\<and> b & c', '(conj $a (conj $b $c))'],
  ['a - b - - c', '(minus (minus $a $b) (uminus $c))'],
  ['f (g x) y', '($f ($g $x) $y)'],
  ['(f x) y', '(($f $x) $y)'],
  ['∀x. P x ⟹ Q x', '(imp (Trueprop (All (λx ($P #x)))) (Trueprop ($Q $x)))'],
  ['⟦A; B⟧ ⟹ PROP C', '(imp (Trueprop $A) (imp (Trueprop $B) ($C :: prop)))'],
  ['⋀x y. x ≡ y', '(all (λx (all (λy (eq #x #y)))))'],
  ['λ(x::nat) _ rev. rev x', '(λx::nat (λ_ (λrev (#rev #x))))'],
  ['λ(a, b). a', '(case_prod (λa (λb #a)))'],
  ['∀x∈x. x', '(Ball $x (λx #x))'],
  ['∃n<m. P n', '(Ex (λn (conj (less #n $m) ($P #n))))'],
  ['let a = a; b = a in b', '(Let $a (λa (Let #a (λb #b))))'],
  ['[a, b] @ List.rev ?xs', '(append (Cons $a (Cons $b Nil)) (rev ?xs))'],
  ['(+) 0 1', '(plus zero one)'],
  ['10 + 0x1F + 1.5', '(plus (plus numeral:10 numeral:0x1F) float:1.5)'],
  ["f ''a'b'' CHR ''a'' STR ''''", "($f string:''a'b'' char:''a'' stringLiteral:'''')"],
  ['case xs of [] ⇒ y | y # _ ⇒ y', '(case $xs [Nil $y] [(Cons #y _) #y])'],
  ['λNone ⇒ a | Some (a, b) ⇒ a', '(λ_ (case #_ [None $a] [(Some (Pair #a #b)) #a]))'],
  ['{f x | x. P x}', '(Collect (λ_ (Ex (λx (conj (eq #_ ($f #x)) ($P #x))))))'],
  ['[x. Some x ← x, x]', '(concat (map (λ__ (case #__ [(Some #x) (If #x (Cons #x Nil) Nil)])) $x))'],
  ['⦇px = a, … = m⦈', '⦇px $a $m⦈'],
  ['r⦇px := a, py := b⦈', '(py_update (λ_ $b) (px_update (λ_ $a) $r))'],
  ['f(a := b)', '(fun_upd $f $a $b)'],
  ["TYPE('a) ≡ …", "(eq (type :: (itself 'a)) ?dddot)"],
  ['a ― ‹why› + b', '(plus $a $b)'],
  ['x⇩1 + No.such', '(plus $x⇩1 such?)'],
  [
    'case a of A ⇒ case b of B ⇒ c | D ⇒ e',
    '{(case $a [#A (case $b [#B $c] [#D $e])]) | (case $a [#A (case $b [#B $c])] [#D $e])}',
  ],
])('term %s', (text, expected) => {
  const { root, failure } = readAfter(main, text);
  expect([show(root), failure]).toEqual([expected, undefined]);
});

test.each([
  ['type', "'a list ⇒ nat × _ ⇒ ?'b", "(fun (list 'a) (fun (prod nat _) ?'b))"],
  ['type', "['a::{ord, plus}, (nat, int) map] ⇒ nope", "(fun 'a::{ord plus} (fun (map nat int) nope?))"],
  ['type', "⦇px :: nat, … :: 'a⦈", "⦇px nat 'a⦈"],
  ['sort', '{finite, order}', '{finite order}'],
  ['proposition', 'a', '(Trueprop $a)'],
] as const)('%s %s', (category, text, expected) =>
  expect(show(readAfter(main, text, category).root)).toBe(expected),
);

test.each([
  ['∀x. P x ∧', '', '(All (λx (conj ($P #x) <>)))'],
  ['rev (rev xs = xs', '', '(rev (eq (rev $xs) $xs))'],
  ['λx. x + + y', '+', '(λx (plus (plus #x <>) $y))'],
  ['∃x. x → x)', '\\<rightarrow>', '(Ex (λx (#x #x)))'],
  ['λy. if y then', '', '(λy (If #y <> <>))'],
  ['let x = a', '', '(Let $a (λx <>))'],
  ['∀x', '', '(All (λx <>))'],
  ['case a of Some x', '', '(case $a [(Some #x) <>])'],
  ['', '', '<>'],
  [`x ${') '.repeat(20)} rev`, ')', '<$x rev>'],
])('half-typed: %s', (text, stop, expected) => {
  const { root, failure } = readAfter(main, text);
  expect([failure?.token.text, show(root)]).toEqual([stop, expected]);
});

test('the ASTs before and after translations', () => {
  const { parsed, translated } = astsOf(readAfter(main, '∀x∈A. [x] = y'))!;
  expect(formatAst(parsed)).toBe('("_Ball" x A ("eq" ("_list" x) y))');
  expect(formatAst(translated!)).toBe('("Ball" A ("_abs" x ("eq" ("Cons" x "Nil") y)))');
});

test.each([
  ['∀x∈A. x ≤ y', '∀:Ball x:#x ∈:Ball A:$A .:Ball x:#x ≤:less_eq y:$y'],
  [
    "(f(a := 2)) :: 'a::ord ⇒ nat",
    "(: f:$f (:fun_upd a:$a :=:fun_upd 2:numeral:2 ):fun_upd ): ::: 'a:'a::{ord} ::: ord:ord ⇒:fun nat:nat",
  ],
  ['[a, b]', '[:Cons a:$a ,: b:$b ]:Cons'],
])('what the tokens of %s stand for', (text, expected) => {
  const { root, tree } = readAfter(main, text);
  const shown = occurrencesIn(root, tree).map(
    ({ start, end, node }) => `${text.slice(start, end)}:${node ? show(node) : ''}`,
  );
  expect(shown.join(' ')).toBe(expected);
});

test('escapes of the outer string are resolved, and ranges stay those of the source', () => {
  const context = contextOf(String.raw`term "''\\'\"'' \064 xs"`);
  const [{ root, tokens }] = readAll(context);
  expect(show(root)).toBe(String.raw`(append string:''\'"'' $xs)`);
  expect(tokens.map(({ start, end }) => end - start)).toEqual([9, 4, 2, 0]);
});
