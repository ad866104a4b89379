import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Command } from '../../../server/src/isabelle/outer/command';
import { expectedAt, parseCommand } from '../../../server/src/isabelle/outer/grammar';
import {
  type Branch,
  forEachLeaf,
  leafAt,
  type SyntaxNode,
} from '../../../server/src/isabelle/outer/grammar/tree';
import {
  builtinDeclarations,
  extendSyntax,
  mainSyntax,
  syntaxOf,
} from '../../../server/src/isabelle/outer/syntax';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';

const own = [
  { name: 'my_lemma', kind: 'thy_goal' },
  { name: 'declare_thing', kind: 'thy_decl' },
  { name: 'run', kind: 'thy_decl', tags: ['ML'] },
];
const eisbach = builtinDeclarations((theory) => theory === 'HOL-Eisbach.Eisbach').keywords;
const syntax = extendSyntax(mainSyntax, { keywords: [...eisbach, ...own], abbrevs: [] });
const commandOf = (text: string): Command => Theory.parse(text, builtinSymbols, syntax).command(0);

/** `branch(leaf:text …)`, without keywords. */
function show(command: Command, nodes: readonly SyntaxNode[]): string {
  const shown = (node: SyntaxNode) =>
    node.children
      ? `${node.kind}(${show(command, node.children)})`
      : `${node.kind}:${command.text.slice(node.start, node.end)}`;
  return nodes
    .filter(({ kind }) => kind !== 'keyword')
    .map(shown)
    .join(' ');
}

test.each([
  [
    'private lemma %t (in l) a [simp]: "A"',
    'name:t target(locale:l) label(binding:a attributes(attributeCall(attribute:simp))) shows(clause(proposition:A))',
  ],
  [
    'lemma fixes x y :: t assumes h: "A" (is "?P") obtains (c) z where "B"',
    'fixes(variables(binding:x binding:y type:t)) assumes(clause(label(binding:h) proposition:A patterns(pattern:?P))) obtains(obtainCase(binding:c fixes(variables(binding:z)) clause(proposition:B)))',
  ],
  [
    'have "A" if "B" for x',
    'shows(clause(proposition:A)) if(clause(proposition:B)) for(variables(binding:x))',
  ],
  [
    'fun f (infixl "+" 65) where "A" | b: "B" for x',
    'constants(variables(binding:f mixfix(template:+ number:65))) equation(clause(proposition:A)) equation(clause(label(binding:b) proposition:B) for(variables(binding:x)))',
  ],
  ['definition "c = 1"', 'equation(clause(proposition:c = 1))'],
  [
    'datatype (plugins del: size) (s: \'a) t = d: C (sel: u) v ("T")',
    "options(unknown:plugins unknown:del unknown:size) typeSpecification(typeHead(typeParameter(binding:s typeVariable:'a) binding:t) constructor(discriminator(binding:d) binding:C argument(binding:sel type:u) argument(type:v) mixfix(template:T)))",
  ],
  [
    'sublocale a < q?: b _ "t" + c where x = y',
    'target(locale:a) instance(qualifier(binding:q) locale:b term:t) instance(locale:c instantiation(variableName:x term:y))',
  ],
  ['translations (type) "a" <= "b"', 'translation(name:type astPattern:a astPattern:b)'],
  ['let ?a and "?b" = t', 'letBinding(pattern:?a pattern:?b term:t)'],
  [
    "using a(1-2)[OF _ b, of t, where 'a = u and x = v] `P`",
    "factReference(fact:a selection(number:1 number:2) attributes(attributeCall(attribute:OF factReference(fact:b)) attributeCall(attribute:of term:t) attributeCall(attribute:where instantiation(typeVariable:'a type:u) instantiation(variableName:x term:v)))) factReference(literalFact:P)",
  ],
  ['by simp auto', 'methodCall(method:simp) methodCall(method:auto)'],
  [
    'by (auto simp add: a intro!: b)+',
    'methods(methodCall(method:auto factReference(fact:a) factReference(fact:b)))',
  ],
  [
    'by (induct x \\<equiv> t arbitrary: y rule: r)',
    'methods(methodCall(method:induct inductionTerm(binding:x term:t) term:y factReference(fact:r)))',
  ],
  [
    'apply (rule_tac x = "t" in r, subgoal_tac "P")',
    'methods(methodCall(method:rule_tac instantiation(variableName:x term:t) factReference(fact:r)) methodCall(method:subgoal_tac proposition:P))',
  ],
  [
    'by (use a in \\<open>tactic "m"\\<close>)',
    'methods(methodCall(method:use factReference(fact:a) methods(methodCall(method:tactic ml:m))))',
  ],
  ['method_setup m = "code" "what"', 'binding:m ml:code verbatim:what'],
  [
    'method m uses a = rule a',
    'binding:m factParameters(binding:a) methodCall(method:rule factReference(fact:a))',
  ],
  ['text {* a *} -- "b"', 'prose: a  prose:b'],
  ['my_lemma a: "A"', 'label(binding:a) shows(clause(proposition:A))'],
  [
    'declare_thing c :: t with_rule a: "A"',
    'constants(variables(binding:c type:t)) unknown:with_rule clause(label(binding:a) proposition:A)',
  ],
  ['run "code"', 'ml:code'],
  // Half-typed.
  [
    'fun f :: t "A" "B',
    'constants(variables(binding:f type:t)) equation(clause(proposition:A)) equation(clause(proposition:B))',
  ],
  [
    'by (simp add: a[OF b',
    'methods(methodCall(method:simp factReference(fact:a attributes(attributeCall(attribute:OF factReference(fact:b))))))',
  ],
])('the tree of %s', (text, expected) => {
  const command = commandOf(text);
  expect(show(command, parseCommand(command).children)).toBe(expected);
});

test.each([
  'unbundle no a and b',
  'unbundle a b',
  'adhoc_overloading c \\<rightleftharpoons> a b and d == e',
  'adhoc_overloading c a b',
  'simproc_setup passive s ("a" | "b") = "m" identifier f',
  'locale l = a + b opening c + fixes x',
  'class c = opening b + assumes "a"',
  'subgoal a [simp] premises b for \\<dots> x _',
  'code_reserved (SML) a',
  'code_reserved SML a',
  'apply (m[1], (n; o)[2] | p ?x "y" [a = 1, (b, c)])?',
  'declare [[a = 1, b add: c]] d [e del, f!]',
  'ML_file "a";',
])('some release since 2021 accepts %s', (text) => {
  expect(parseCommand(commandOf(text))).toMatchObject({ known: true, error: undefined });
});

test("a theory's own command has no error", () => {
  expect(parseCommand(commandOf('my_lemma ) ::'))).toMatchObject({ known: false, error: undefined });
});

test("another logic's namesake of a command of HOL has no error", () => {
  const pure = syntaxOf(builtinDeclarations((theory) => /^(Thy_Header|Pure)$/.test(theory)));
  const other = extendSyntax(pure, { keywords: [{ name: 'datatype', kind: 'thy_defn' }], abbrevs: [] });
  const command = Theory.parse('datatype "t" <= "u" = C', builtinSymbols, other).command(0);
  expect(parseCommand(command)).toMatchObject({ known: false, error: undefined });
});

test.each([
  ['by (simp add: |)', 'fact'],
  ['by (induct x arbitrary: |)', 'term'],
  ['using a [|]', 'attribute'],
  ['fix x :: |', 'type'],
  ['apply (rule a, |)', 'method'],
])('in %s the first thing expected is a %s', (marked, kind) => {
  const kinds = expectedAt(commandOf(marked.replace('|', '')), marked.indexOf('|')).map((each) => each.kind);
  expect(kinds.filter((each) => each !== 'keyword' && each !== 'literalFact')[0]).toBe(kind);
});

test('a caret between a name and punctuation belongs to the name', () => {
  const tree = parseCommand(commandOf('by (rule a)'));
  expect([4, 10].map((offset) => leafAt(tree, offset).leaf.kind)).toEqual(['method', 'fact']);
});

test.each([
  ['by ', '(', ')'],
  ['by (simp ', '(', ')'],
  ['using a', '[OF a', ']'],
  ['by (', 'all \\<open>', '\\<close>'],
])('%s nested by %s deeper than the stack is no error', (head, opening, closing) => {
  const tail = head.includes('(') ? ')' : '';
  const command = commandOf(`${head}${opening.repeat(20_000)} a${closing.repeat(20_000)}${tail}`);
  expect(parseCommand(command).error).toBeUndefined();
});

test('any command has a tree whose leaves are its tokens, in order and within their branches', () => {
  const keywords = syntax.keywords.all.map(({ name }) => name);
  const isCommand = (_: string, id: number) => syntax.keywords.commandFlags[id] === 1;
  const word = fc.oneof(
    fc.constantFrom(...'( ) [ ] : :: = | , and where for if is + -'.split(' ')),
    fc.constantFrom('a', 'OF', 'of', 'induct', 'use', '"b"', "'c", '?d', '1', '_', '`e`'),
    fc.constantFrom(
      ...keywords.filter((name, id) => !isCommand(name, id) && !/private|qualified/.test(name)),
    ),
  );
  const within = ({ start, end, children }: Branch): boolean =>
    children.every((node) => start <= node.start && node.end <= end && (!node.children || within(node)));
  const property = fc.property(
    fc.constantFrom(...keywords.filter(isCommand)),
    fc.array(word, { maxLength: 12 }),
    (head, words) => {
      const command = commandOf([head, ...words].join(' '));
      const tree = parseCommand(command);
      const leaves: string[] = [];
      forEachLeaf(tree, ({ start, end }) => leaves.push(command.text.slice(start, end)));
      expect(leaves).toEqual([head, ...words].map((each) => each.replace(/["`]/g, '')));
      expect(within(tree)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
