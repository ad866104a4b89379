import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCommand } from '../../../server/src/isabelle/names/declarations';
import { productionOf, templateParts } from '../../../server/src/isabelle/outer/mixfix';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../../server/src/isabelle/outer/theory';

const read = (text) => readCommand(Theory.parse(text, builtinSymbols).command(0));

// A part of a command is marked by `.`, and a name that only its proof sees by `~`.
test.each([
  ['lemma a [simp]: "A" and b: "B"', 'fact a, fact b'],
  ['lemma "A"', ''],
  ['lemma [simp]: "A" (is "?l = _")', '~variable ?l'],
  ['private lemma %important \\<^marker>‹tag x› (in l) "a b": ‹A›', 'fact a b'],
  [
    'theorem t: fixes x y :: nat assumes h: "A" shows c: "B"',
    'fact t, ~variable x, ~variable y, ~fact assms, ~fact h, .fact c',
  ],
  ['lemma t: obtains (one) x where "A" | "B"', 'fact t, ~fact that, ~fact one, ~variable x'],
  ['lemma t: "A" if h: "B" for x', 'fact t, ~fact that, ~fact h, ~variable x'],
  ['lemmas a [simp] = b[OF c] d(1) and e = f', 'fact a, fact e'],
  ['lemmas [simp] = b', ''],
  ['definition f :: "nat" where "f = 0"', 'constant f'],
  ['definition "f x = x + 1"', 'constant f'],
  ['definition [simp]: ‹(α⇩1 :: nat ⇒ nat) x ≡ x›', 'constant \\<alpha>\\<^sub>1'],
  ['definition "⋀x. f x = x"', 'constant f'],
  ['definition "f x=-x"', 'constant f'],
  ['datatype t = A for for: m', 'type t, .constructor A, .constant m'],
  ['definition "x + y = g x y"', ''],
  ['definition f where eq: "f = 0"', 'constant f, .fact eq'],
  ['abbreviation (input) f (infixl "+" 65) where "f ≡ g"', 'abbreviation f'],
  ['fun (sequential) f and g :: nat where a: "f 0 = 0" | "g = 0"', 'function f, function g, .fact a'],
  [
    'inductive p for r where a [intro]: "p" | b: "p" if "q"',
    'predicate p, ~variable r, .fact a, .fact b, ~fact that',
  ],
  ['inductive_cases e [elim]: "p x" and f: "q"', 'fact e, fact f'],
  ['axiomatization c :: nat where ax: "c = c"', 'constant c, .fact ax'],
  ['consts a :: nat ("A") b :: "nat"', 'constant a, constant b'],
  ['syntax (ASCII) "_a" :: nat ("A") "" :: nat ("_")', 'syntax _a'],
  [
    `datatype (plugins del: size) (elems: 'a, dead 'b) t = is_A: A ("∅") | B (left: 'a) "'b list" (infix "#" 5) for map: m and u = C`,
    '.constant elems, type t, .constant is_A, .constructor A, .constructor B, .field left, .constant m, type u, .constructor C',
  ],
  [`record 'a r = "'a s" + x :: nat y :: 'a ("Y")`, 'type r, .field x, .field y'],
  [
    `typedef (overloaded) ('a::ord) t = "{x. P x}" morphisms out into`,
    'type t, .constant out, .constant into',
  ],
  [`type_synonym ('a, 'b) t = "'a ⇒ 'b" (infixr "⇀" 0)`, 'type t'],
  ['lift_definition f :: "t" is g', 'constant f'],
  [
    'locale l = p?: k f + m for f (infixl "*" 70) + fixes e assumes a: "A" and "B" defines "d ≡ e" begin',
    'locale l, .parameter f, .parameter e, .fact a, .parameter d, .fact d_def',
  ],
  ['class c = ord + fixes z :: "\'a" assumes a: "A"', 'class c, .parameter z, .fact a'],
  ['global_interpretation i: l f defines g = i.h', '.constant g'],
  ['named_theorems a "text" and b', 'fact a, fact b'],
  ['method_setup m = ‹›', 'method m'],
  ['bundle b begin', 'bundle b'],
  ['obtain x y :: nat where a: "A" and 2: "B"', 'variable x, variable y, fact a, fact 2'],
  ['case (Cons x _ xs)', 'case Cons, variable x, variable xs'],
  ['let ?f = "g" and "?a + ?b" = c', 'variable ?f, variable ?a, variable ?b'],
  ['note * = this', 'fact *'],
])('%s', (text, expected) => {
  const names = read(text).declarations.map(
    ({ kind, name, part, inner }) => `${inner ? '~' : part ? '.' : ''}${kind} ${name}`,
  );
  expect(names.join(', ')).toBe(expected);
});

test.each([
  ['(infixl "+" 65)', [65, '+', 66], 65],
  ['(infixr ‹⊕⇩1› 65)', [66, '\\<oplus>\\<^sub>1', 65], 65],
  [`(infix "'/" 50)`, [51, '/', 51], 50],
  ['(binder "ALL " [5] 10)', ['ALL', 0, '.', 5], 10],
  ['("(2if _/ then _)" [0, 10] 10)', ['if', 0, 'then', 10], 10],
  ['(‹(‹indent=1 notation=‹mixfix x››[_,//_])›)', ['[', 0, ',', 0, ']'], 1000],
  [`("f'_'(_') a' b")`, ['f_(', 0, ')', 'a', 'b'], 1000],
  ['("_ ⊗ı _" [70, 71] 70)', [70, '\\<otimes>', 1000, 71], 70],
])('the grammar of %s', (annotation, items, priority) => {
  const [mixfix] = read(`consts c :: t ${annotation}`).annotations;
  expect(productionOf(mixfix, builtinSymbols)).toEqual({ items, priority });
});

test('the parts of a template have their places in the text', () => {
  const text = String.raw`notation (latex output) c ("(3\"_/ ⊕')")`;
  const [{ templateRange, mode }] = read(text).annotations;
  const parts = templateParts(text, templateRange, builtinSymbols);
  expect(mode).toBe('latex output');
  expect(parts.map((part) => [part.kind, text.slice(part.start, part.end), part.text])).toEqual([
    ['open', '(3', ''],
    ['delimiter', '\\"', '"'],
    ['argument', '_', ''],
    ['break', '/', ''],
    ['delimiter', "⊕')", '\\<oplus>)'],
  ]);
});

test('any soup of tokens is read, with every name inside its command', () => {
  const words = (
    'lemma definition abbreviation fun datatype record locale class sublocale notation syntax translations ' +
    'typedef obtain case let instance specification syntax_consts unbundle method private ( ) [ ] : :: = + | , ? % ' +
    `and where for if is in fixes assumes defines shows obtains infixl binder begin x y 1 'a ?x "f_x=(" "'" ‹_(› " ‹`
  ).split(' ');
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(soup, (tokens) => {
      const theory = Theory.parse(tokens.join(' '), builtinSymbols);
      for (let span = 0; span < theory.spans.count; span++) {
        const { text } = theory.command(span);
        const { declarations, annotations } = readCommand(theory.command(span));
        const parts = annotations.flatMap((found) =>
          templateParts(text, found.templateRange, builtinSymbols),
        );
        for (const { start, end } of [...declarations, ...annotations, ...parts])
          expect(0 <= start && start < end && end <= text.length).toBe(true);
      }
    }),
    { seed: 5, numRuns: 3000 },
  );
});

test.each([
  'theorem "a:3": assumes h: "A" shows "B"',
  'lemma %"tag" (in "l") "a b" [of "x"]: "A"',
  'lemma (in "l") "A"',
  'lemma a [THEN b]: shows c: "C"',
  'lemma a: fixes x :: "t" assumes h: "A" shows "B" and c: "C"',
])('the index has all that %s declares', (text) => {
  const command = Theory.parse(text, builtinSymbols).command(0);
  const { target, declarations } = readCommand(command);
  expect(readCommand(command, true)).toMatchObject({
    target,
    declarations: declarations.filter(({ inner }) => !inner),
  });
});
