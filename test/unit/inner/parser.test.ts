import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAst } from '../../../server/src/isabelle/inner/ast';
import { MAX_DEPTH, MAX_LENGTH, MAX_TOKENS } from '../../../server/src/isabelle/inner/bounds';
import { grammarOf, GrammarPool } from '../../../server/src/isabelle/inner/grammar';
import { lex } from '../../../server/src/isabelle/inner/lexer';
import { childrenOf, occurrencesIn } from '../../../server/src/isabelle/inner/occurrences';
import { parse, recover } from '../../../server/src/isabelle/inner/parser';
import { isChain, type Production } from '../../../server/src/isabelle/inner/production';
import { astsOf } from '../../../server/src/isabelle/inner/read';
import { astOf } from '../../../server/src/isabelle/inner/tree-to-ast';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { contextOf } from '../../support/names';
import { readAfter, show } from '../../support/terms';

const categories = fc.constantFrom('logic', 'type', 'prop');
const argument = fc.record({ category: categories, priority: fc.nat(2) });
const delimiter = fc.constantFrom('+', '*');
const production: fc.Arbitrary<Production> = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      head: fc.constantFrom('f', 'g'),
      category: categories,
      priority: fc.nat(2),
      items: fc.array(fc.oneof(argument, delimiter), { maxLength: 3 }),
    }),
  },
  fc.record({ head: fc.constant(''), category: categories, priority: fc.nat(2), items: fc.tuple(argument) }),
);

/** The definition of a priority grammar, as a fixed point over all spans. */
function derives(productions: Production[], words: string[]): boolean {
  const best = new Map<string, number>();
  const priorityOf = (category: string, from: number, to: number) =>
    best.get(`${category} ${from} ${to}`) ?? -1;
  const fits = ([first, ...rest]: Production['items'], from: number, to: number): boolean => {
    if (first === undefined) return from === to;
    if (typeof first === 'string') return from < to && words[from] === first && fits(rest, from + 1, to);
    for (let middle = from; middle <= to; middle++)
      if (priorityOf(first.category, from, middle) >= first.priority && fits(rest, middle, to)) return true;
    return false;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const each of productions)
      for (let from = 0; from <= words.length; from++)
        for (let to = from; to <= words.length; to++) {
          const priority = isChain(each)
            ? priorityOf((each.items[0] as { category: string }).category, from, to)
            : fits(each.items, from, to)
              ? each.priority
              : -1;
          if (priority <= priorityOf(each.category, from, to)) continue;
          best.set(`${each.category} ${from} ${to}`, priority);
          changed = true;
        }
  }
  return priorityOf('logic', 0, words.length) >= 0;
}

test('accepts just what a grammar derives, be it cyclic, ambiguous or full of empty productions', () => {
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.array(production, { minLength: 3, maxLength: 10 }),
      fc.array(delimiter, { maxLength: 4 }),
      (productions, words) => {
        const grammar = grammarOf(productions);
        const text = words.join(' ');
        const tokens = lex({ text, start: 0, end: text.length, symbols: builtinSymbols }, grammar);
        const { tree, stop } = parse(grammar, 'logic', tokens);
        const parses = tree !== undefined;
        if (stop !== undefined)
          expect(recover(grammar, 'logic', tokens, stop).failure.token).toBe(tokens[stop]);
        expect(parses).toBe(derives(productions, words));
        if (parses) expect(formatAst(astOf(tree))).toMatch(/[fg]/);
        accepted += Number(parses);
      },
    ),
    { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
  expect(accepted).toBeGreaterThan(25);
});

test('a pool that extends another parses like one made at once, and leaves its base as it was', () => {
  const outcome = (grammar, text: string) => {
    const tokens = lex({ text, start: 0, end: text.length, symbols: builtinSymbols }, grammar);
    const { tree, stop } = parse(grammar, 'logic', tokens);
    return tree ? formatAst(astOf(tree)) : stop;
  };
  const some = fc.array(production, { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(some, some, fc.array(delimiter, { maxLength: 4 }), (first, added, words) => {
      const [text, all, base] = [words.join(' '), [...first, ...added], new GrammarPool(first)];
      expect(outcome(new GrammarPool(added, base).grammar(all), text)).toBe(outcome(grammarOf(all), text));
      expect(outcome(base.grammar(first), text)).toBe(outcome(grammarOf(first), text));
    }),
    { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
});

const size = (node): number => childrenOf(node).reduce((sum, child) => sum + size(child), 1);
const ambiguous = contextOf('consts f :: nat ("_ ⊕ _") g :: nat ("_ ⊕ _") h :: nat ("_ _")');

test('keeps every parse while they are few', () =>
  expect(show(readAfter(ambiguous, 'a ⊕ b').root)).toBe('{(f $a $b) | (g $a $b)}'));

test.each([8, 40, 400])('stays small with %i ambiguous operators', (count) => {
  const { root, tree, failure } = readAfter(ambiguous, `x${' ⊕ x'.repeat(count)}`);
  expect(failure).toBeUndefined();
  expect(size(root)).toBeLessThan(50_000);
  expect(occurrencesIn(root, tree).filter(({ node }) => node?.kind === 'free')).toHaveLength(count + 1);
});

const main = contextOf('');

test.each([
  ['parentheses', (count) => `${'('.repeat(count)}x${')'.repeat(count)}`],
  ['a list', (count) => `[${'x, '.repeat(count)}x]`],
  ['a sum', (count) => `${'x + '.repeat(count)}x`],
  ['binders', (count) => `∀${'x '.repeat(count)}. x`],
  ['cases', (count) => `${'(case x of x ⇒ '.repeat(count / 4)}x${')'.repeat(count / 4)}`],
  ['qualifiers', (count) => `[x. ${'x ← x, '.repeat(count / 4)}x]`],
  ['types', (count) => `x :: nat${' list'.repeat(count)}`],
])('%s beyond the bounds are opaque, and no error', (_, text) => {
  expect(readAfter(main, text(200)).root.kind).not.toBe('opaque');
  for (const count of [MAX_DEPTH - 20, MAX_DEPTH, 4000, MAX_TOKENS])
    expect(readAfter(main, text(count)).failure).toBeUndefined();
  expect(readAfter(main, text(4000)).root.kind).toBe('opaque');
});

test('a huge literal is opaque', () => {
  const { root, failure } = readAfter(main, `''${"a'".repeat(MAX_LENGTH)}a''`);
  expect([root.kind, failure]).toEqual(['opaque', undefined]);
});

const syntax = 'syntax "_a" :: "logic ⇒ logic" ("AA _") "_b" :: "logic ⇒ logic ⇒ logic" ("BB _ _")';

test.each([
  ['"_a x" => "_a x"'],
  ['"_a x" => "_b x x" "_b x y" => "_a y"'],
  ['"_a x" => "_a (_b x x)"'],
  ['"_a x" => "_b (_a x) (_a x)"'],
])('rules that never end leave the names: %s', (rules) => {
  const read = readAfter(`${syntax} translations ${rules}`, 'rev (AA y)');
  expect([astsOf(read)?.translated, show(read.root)]).toEqual([undefined, '<rev $y>']);
});

const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('x', 'y', '_a', '_idtdummy'),
    fc
      .tuple(
        fc.constantFrom('_a', '_b', '_abs', '_case_syntax', '_constrain', '_record', '_listcompr', 'x'),
        fc.array(tie('pattern'), { minLength: 1, maxLength: 3 }),
      )
      .map(([head, args]) => `(${head} ${args.join(' ')})`),
  ),
}));

test('any rules give a term of bounded size', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom('_a x', '_b x y', '_a (_b x y)', '_a', 'x y'), pattern), {
        minLength: 1,
        maxLength: 4,
      }),
      (rules) => {
        const body = `${syntax} translations ${rules.map(([left, right]) => `"${left}" => "${right}"`).join(' ')}`;
        const { root, failure } = readAfter(body, 'AA (BB u (AA v))');
        expect(failure).toBeUndefined();
        expect(size(root)).toBeLessThan(100_000);
      },
    ),
    { seed: 11, numRuns: 40 },
  ));

test('any tokens give occurrences in order, inside the text', () => {
  const words =
    `( ) [ ] { } , . | :: λ ∀ ∈ ⇒ = + - if then case of let in x y 'a ?z 1 2.5 '' ''a'' " ‹ › ― ⦇ ⦈ := _ \\ \\< é`.split(
      ' ',
    );
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...words), { maxLength: 14 }),
      fc.constantFrom('', ' '),
      fc.constantFrom('term', 'proposition', 'type', 'sort'),
      (parts, gap, category) => {
        const text = parts.join(gap);
        const { root, tree } = readAfter(main, text, category);
        const offsets = [
          0,
          ...occurrencesIn(root, tree).flatMap(({ start, end }) => [start, end]),
          text.length,
        ];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      },
    ),
    { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});
