import { expect, test } from 'vitest';
import { nameRoleOf } from '../../../server/src/isabelle/inner/name-roles';
import { occurrencesIn } from '../../../server/src/isabelle/inner/occurrences';
import { Imports } from '../../../server/src/isabelle/names/imports';
import { summarize } from '../../../server/src/isabelle/names/summarize';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { contextOf, edited } from '../../support/names';
import { readAfter, readAll, show, statementsAt } from '../../support/terms';

const outcome = ({ failure, root }) => (failure ? `stops at ${failure.token.text}` : show(root));

const c = 'consts c :: "nat ⇒ nat ⇒ nat"';
const plus = '(infixl "+++" 60)';
const use = 'term "a +++ b"';
const bundle = `${c} bundle B begin notation c ${plus} end`;
const locale = `locale L = fixes f :: "'a ⇒ 'a ⇒ 'a" ${plus} begin definition d (infixl "***" 70) where "d = f" end`;
const STOPS = 'stops at +';

test.each([
  [`${c} ${plus} ${use}`, '(c $a $b)'],
  [`${c} ${plus} term "(+++)"`, 'c'],
  [`${c} notation (output) c ${plus} ${use}`, STOPS],
  [`${c} ${plus} notation (latex) c ${plus} ${use}`, '(c $a $b)'],
  [`${c} ${plus} no_notation c ${plus} ${use}`, STOPS],
  [`${c} ${plus} no_notation c (infixl "+++" 61) ${use}`, '(c $a $b)'],
  [`${c} ("(_ +++/ _)") no_notation c ("(_ +++/ _)") ${use}`, STOPS],
  [`${c} ("(_ +++/ _)") no_notation c ("(2_ +++/ _)") ${use}`, '(c $a $b)'],
  [`${c} ("(_ +++/ _)") no_notation c ("(_ +++ _)") ${use}`, '(c $a $b)'],
  ['no_notation relcomp (infixr "O" 75) term "f O"', '($f $O)'],
  [`${c} (‹_ \\<^foo>‹a_ (b)› _›) term ‹x \\<^foo>‹a_ (b)› y›`, '(c $x $y)'],
  [`consts q :: "(nat ⇒ bool) ⇒ bool" (binder "QQ " 10) term "QQ x y. x"`, '(q (λx (q (λy #x))))'],
  [`typedecl ('a, 'b) t (infixr "+++" 5) typ "nat +++ 'a"`, "(t nat 'a)"],
  [`consts j :: "nat ⇒ prop" ("⊢ _") prop "⊢ a ⟹ ⊢ b"`, '(imp (j $a) (j $b))'],
  [`definition e ${plus} where "a +++ b = a"`, '(Trueprop (eq (!e $a $b) $a))'],
  // Bundles
  [`${bundle} ${use}`, STOPS],
  [`${bundle} unbundle B ${use}`, '(c $a $b)'],
  [`${bundle} unbundle B unbundle no B ${use}`, STOPS],
  [`${bundle} bundle C begin unbundle B end context includes C begin ${use}`, '(c $a $b)'],
  [`${bundle} context includes B begin end ${use}`, STOPS],
  [`${bundle} context includes B begin no_notation c ${plus} ${use}`, STOPS],
  [`${bundle} lemma True proof - include B ${use}`, '(c $a $b)'],
  [`${bundle} lemma includes B shows "a +++ b"`, '(Trueprop (c $a $b))'],
  // Locales, classes and proofs
  [`${locale} ${use}`, STOPS],
  [`${locale} context L begin term "a +++ b *** a"`, '(!f $a (d $b $a))'],
  [`${locale} locale M = p: L begin term "a +++ b *** a"`, '(!f $a (d $b $a))'],
  [`${locale} locale M = L g for g begin ${use}`, STOPS],
  [`${locale} locale M = L f for f begin term "a *** b"`, '(d $a $b)'],
  [`${locale} locale M = L g for g ${plus} begin ${use}`, '(!g $a $b)'],
  [
    `${locale} locale M = L + fixes g locale N = M where g = 0 begin term "a +++ b *** a"`,
    '(!f $a (d $b $a))',
  ],
  [`${locale} locale M = L + fixes g locale N = M _ 0 begin term "a +++ b *** a"`, '(!f $a (d $b $a))'],
  [`${locale} locale M = L where f = "(+)" begin ${use}`, STOPS],
  [`locale N begin definition d ${plus} where "d = (+)" end interpretation N . ${use}`, '(d $a $b)'],
  [
    `locale N begin definition d (infixl "+" 65) where "d = (-)" end interpretation N . term "a + b"`,
    '{(d $a $b) | (plus $a $b)}',
  ],
  [
    `${locale} locale M = L g for g begin definition e ${plus} where "e = (+)" end interpretation M "(+)" . ${use}`,
    '(e $a $b)',
  ],
  [`class k = fixes f :: "'a ⇒ 'a ⇒ 'a" ${plus} ${use}`, '(f $a $b)'],
  [`lemma fixes f ${plus} shows True proof - ${use}`, '(!f $a $b)'],
  [`lemma True proof - fix f ${plus} ${use}`, '(!!f $a $b)'],
  [`lemma True proof - { fix f ${plus} } ${use}`, STOPS],
  [`${c} lemma True proof - write c ${plus} ${use}`, '(c $a $b)'],
  [
    `record 'a m = op :: "'a ⇒ 'a ⇒ 'a" (infixl "⊗ı" 70) locale S = fixes G (structure) and H (structure) begin term "a ⊗ b ⊗⇘H⇙ c"`,
    '(op !H (op !G $a $b) $c)',
  ],
  // Syntax and translations
  [
    'syntax "_all" :: "idt ⇒ logic ⇒ logic" ("EVERY _: _") translations "EVERY x: P" => "CONST All (λx. P)" term "EVERY n: n"',
    '(All (λn #n))',
  ],
  ['syntax "_ml" :: "idt ⇒ logic ⇒ logic" ("ML _: _" 10) term "ML n: n m"', '<#n (#n $m)>'],
  ['no_translations "[x]" == "x # []" term "[a]"', '<$a>'],
  ['translations "[x]" => "CONST Some x" "[x]" => "x" term "[a]"', '(Some $a)'],
  ['translations "CONST None" <= "[x]" "[x]" <= "CONST None" term "[a]"', '(Cons $a Nil)'],
  [
    `nonterminal n syntax "" :: "id ⇒ n" ("_") "_n" :: "n ⇒ logic" ("«_»") translations "«x»" => "CONST Some x" consts Some :: nat term "«a»"`,
    '(Some $a)',
  ],
  [
    'syntax "_t" :: type ("TT") translations (type) "TT" => (type) "nat list" typ "TT set"',
    '(set (list nat))',
  ],
  // Variables
  ['lemma obtains a where "a" | b where "a = b"', '(Trueprop (eq $a !b))'],
  ['lemma "P x" proof - fix x obtain y where "P x y"', '(Trueprop ($P !!x !!y))'],
])('%s', (body, expected) => expect(outcome(readAll(contextOf(body)).at(-1)!)).toBe(expected));

test.each([
  [`${c} ${plus}`, `no_notation c ${plus}`, STOPS],
  [
    `${c} syntax "_c" :: "logic ⇒ logic ⇒ logic" ${plus} translations "a +++ b" => "CONST c a b"`,
    'no_translations "a +++ b" => "CONST c a b"',
    '<$a $b>',
  ],
])('what one import removes is back if another still has it: %s', (declaration, removal, without) => {
  const { imports } = contextOf('');
  const summary = (name: string, body: string) =>
    summarize(Theory.parse(`theory ${name} imports Main begin ${body}`, builtinSymbols), name, name).summary;
  const base = summary('Base', declaration);
  const [removing, keeping] = [summary('Removing', removal), summary('Keeping', '')];
  const after = (...parents: (typeof base)[]) =>
    readAfter(
      {
        ...contextOf(''),
        imports: new Imports(
          [...imports.summaries, base, ...parents],
          new Map(parents.map((one) => [one, [base]])),
          true,
        ),
      },
      'a +++ b',
    );
  expect([after(removing), after(removing, keeping), after(keeping, removing)].map(outcome)).toEqual([
    without,
    '(c $a $b)',
    '(c $a $b)',
  ]);
});

test.each([
  ['fun f where "f x = rev x" | "f y = y" for y', 'f:free x:bound rev:const x:bound f:free y:bound y:bound'],
  ['inductive p for r where "r x ⟹ p r x"', 'r:free x:bound p:free r:free x:bound'],
  ['translations "λx. P" <= "P"', 'x:free P:free P:free'],
  ['axiomatization c where "c x"', 'c:free x:free'],
  [`lemma "(λx::'a::ord list. x) = ?y"`, "x:bound 'a:tfree ord:class list:type x:bound ?y:var"],
])('roles in %s', (body, expected) => {
  const context = contextOf(body);
  const { text } = context.theory.command(1);
  const roles = statementsAt(context, 1).flatMap((statement) =>
    statement.parts
      .flatMap(({ read }) => occurrencesIn(read.root, read.tree))
      .flatMap((one) =>
        nameRoleOf(one, statement) ? `${text.slice(one.start, one.end)}:${nameRoleOf(one, statement)}` : [],
      ),
  );
  expect(roles.join(' ')).toBe(expected);
});

test('another logic has its own application and judgment', () => {
  const context = contextOf(
    `setup Pure_Thy.old_appl_syntax_setup typedecl o typedecl i judgment Holds :: "o ⇒ prop" ("_" 5)
     axiomatization mem :: "[i, i] ⇒ o" (infixl "∈" 50) and Ex :: "(i ⇒ o) ⇒ o" (binder "∃" 10)
     prop "∃x. f(x, y) ∈ x" prop "f x" prop "2 ∈ x"`,
    'Pure',
  );
  expect(readAll(context).slice(-3).map(outcome)).toEqual([
    '(Holds (Ex (λx (mem ($f #x $y) #x))))',
    'stops at x',
    'stops at 2',
  ]);
});

test('terms are read again only if something in sight has changed', () => {
  const before = contextOf(`${c} lemma "P" by simp lemma "k = c" by simp end`);
  const after = (from: string, to: string) =>
    statementsAt(edited(before, before.theory.text.replace(from, to)), 4);
  const [original] = statementsAt(before, 4);
  expect(after('"P" by simp', '"Q" by auto')[0]).toBe(original);
  const [renamed] = after('consts c', 'consts k');
  expect(show(renamed.parts[0].read.root)).toBe('(Trueprop (eq k $c))');
  expect(renamed.parts[0].read.tree).toBe(original.parts[0].read.tree);
  expect(outcome(after('nat" lemma', 'nat" ("k _ _") lemma')[0].parts[0].read)).toBe('stops at =');
});
