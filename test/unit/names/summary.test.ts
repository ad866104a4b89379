import { expect, test } from 'vitest';
import { resolve } from '../../../server/src/isabelle/names/resolve';
import { scopeAtEnd } from '../../../server/src/isabelle/names/theory-in-context';
import { contextOf } from '../../support/names';

const a = { name: "'a" };
const equations = (...list: string[]) => ({ form: 'equations', equations: list });

test.each([
  ['definition c :: nat where "c = 0"', { type: 'nat', definition: undefined }],
  ['definition "c x =\n  x"', { type: undefined, definition: equations('c x = x') }],
  ['definition c :: "_ ⇒ nat" where "c x = 0"', { definition: equations('c x = 0') }],
  ['fun c and d where "c 0 = d" | a: ‹d = 1›', { definition: equations('c 0 = d', 'd = 1') }],
  [
    'inductive c for r :: nat where "c r" if "p"',
    { definition: { ...equations('c r', 'p'), fixes: [{ name: 'r', type: 'nat' }] } },
  ],
  ['context fixes c assumes "c = 0" begin', { kind: 'parameter', definition: equations('c = 0') }],
  ['locale c = fixes x assumes "x = 0"', { definition: { form: 'locale', assumptions: ['x = 0'] } }],
  ['global_interpretation l defines c = f', { definition: equations('c \\<equiv> (f)') }],
  [
    `datatype 'a t = c "'a ⇒ 'a" nat`,
    { type: "('a \\<Rightarrow> 'a) \\<Rightarrow> nat \\<Rightarrow> 'a t" },
  ],
  ['nonterminal b and c', { kind: 'nonterminal' }],
  [`typedecl 'a c`, { definition: { form: 'abstract', parameters: [a] } }],
  [`type_synonym 'a c = "'a list"`, { definition: { form: 'synonym', parameters: [a], type: "'a list" } }],
  [
    `datatype (plugins del: size) (s: 'a :: ord, dead 'b) c = n: N | C (h: 'a) nat for map: m`,
    {
      definition: {
        form: 'datatype',
        parameters: [
          { name: "'a", sort: 'ord', setFunction: 's' },
          { name: "'b", dead: true },
        ],
        constructors: [
          { name: 'N', discriminator: 'n', arguments: [] },
          { name: 'C', arguments: [{ type: "'a", selector: 'h' }, { type: 'nat' }] },
        ],
        functions: { map: 'm' },
      },
    },
  ],
  [
    `record 'a c = p + x :: 'a`,
    { definition: { form: 'record', parent: 'p', fields: [{ name: 'x', type: "'a" }] } },
  ],
  ['typedef c = "{0}" morphisms r b', { definition: { form: 'typedef', set: '{0}', rep: 'r', abs: 'b' } }],
  ['quotient_type c = nat / partial: e', { definition: { form: 'quotient', type: 'nat' } }],
  [
    'free_constructors c for "0" | s: Suc pred',
    {
      definition: {
        constructors: [{ name: '0' }, { name: 'Suc', discriminator: 's', arguments: [{ selector: 'pred' }] }],
      },
    },
  ],
])('the entry of %s', (body, expected) =>
  expect(contextOf(body, 'Pure').summary.entries.find(({ name }) => name === 'c')).toMatchObject(expected),
);

test.each([
  ['syntax "" :: "a ⇒ b" ("_")', 'rules', [{ subject: '', isSyntax: true, type: 'a \\<Rightarrow> b' }]],
  ['no_syntax "_a" :: b ("A")', 'rules', [{ subject: '_a', isSyntax: true, type: 'b', removes: true }]],
  ['locale l = fixes G (structure)', 'rules', [{ subject: 'G', mixfix: { form: 'structure' } }]],
  [
    'translations (type) "a" ↽ (type) "b" "c" => ‹d›',
    'translations',
    [
      { left: { root: 'type', pattern: 'a' }, parses: false, prints: true },
      { right: { pattern: 'd' }, parses: true, prints: false, removes: false },
    ],
  ],
  ['bundle b begin no_translations "a" == "b"', 'translations', [{ removes: true, region: { bundle: 'b' } }]],
  [
    'sublocale a < p: b _ "f x" + c where x = y',
    'links',
    [{ prefix: 'p', arguments: [undefined, 'f x'], isImport: false }, { named: [['x', 'y']] }],
  ],
  [
    'syntax_consts "_a" == c d',
    'directives',
    [{ kind: 'syntax-dependency', syntax: '_a', subjects: ['c', 'd'] }],
  ],
  [
    'declare [[coercion_enabled, coercion "f", coercion_delete g, coercion_map map]]',
    'directives',
    [{ enabled: true }, { kind: 'coercion', term: 'f' }, { removes: true }, { kind: 'coercion-map' }],
  ],
  [
    'adhoc_overloading c ⇌ f "g x"',
    'directives',
    [{ kind: 'overloading', constant: 'c', variants: ['f', 'g x'] }],
  ],
  [
    'instantiation t :: (a, "{b, c}") d begin',
    'directives',
    [{ type: 't', argumentSorts: ['a', '{b, c}'], sort: 'd' }],
  ],
  ['context notes [[inductive_internals]] begin', 'directives', [{ kind: 'internals' }]],
  ['instance a < b', 'directives', [{ kind: 'subclass', subclass: 'a', superclass: 'b' }]],
  [
    'ML ‹1› setup ‹f "a" (* "b" *)› ML_file ‹c.ML›',
    'directives',
    [{ kind: 'ml', source: 'text', words: ['a'] }, { source: 'file' }],
  ],
] as const)('the items of %s', (body, list, expected) =>
  expect(contextOf(body, 'Pure').summary[list]).toMatchObject(expected),
);

test.each([
  ['Main', 'constant', 'rev', 'List', "'a list \\<Rightarrow> 'a list"],
  ['Main', 'constant', 'plus', 'Groups', "'a \\<Rightarrow> 'a \\<Rightarrow> 'a"],
  ['Main', 'constant', 'fst', 'Product_Type', undefined],
  ['Main', 'constant', 'Pure.imp', 'Pure', 'prop \\<Rightarrow> prop \\<Rightarrow> prop'],
  ['Main', 'constant', 'imp', undefined, undefined],
  ['Main', 'constant', 'sqrt', undefined, undefined],
  ['Main', 'fact', 'add.commute', 'Groups', undefined],
  ['Main', 'fact', 'list.induct', 'List', undefined],
  ['Main', 'fact', 'thin_rl', 'Pure', undefined],
  ['Main', 'fact', 'sum.rel_map', 'Basic_BNFs', undefined],
  ['Main', 'locale', 'linorder', 'Orderings', undefined],
  ['Complex_Main', 'constant', 'sqrt', 'NthRoot', 'real \\<Rightarrow> real'],
] as const)('in the built-in %s, the %s %s is from %s', (part, space, name, theory, type) => {
  const entry = resolve(scopeAtEnd(contextOf('', part)), space, name)[0]?.entry;
  expect([entry?.theory.name, entry?.type]).toEqual([theory, type]);
});
