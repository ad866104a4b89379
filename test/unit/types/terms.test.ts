import { describe, expect, test } from 'vitest';
import { destCase } from '../../../server/src/isabelle/logic/case';
import { stripComb, type Term } from '../../../server/src/isabelle/logic/term';
import type { LibraryPart } from '../../../server/src/isabelle/names/builtin';
import { resolve } from '../../../server/src/isabelle/names/resolve';
import { scopeAtEnd } from '../../../server/src/isabelle/names/theory-in-context';
import { signatureAt } from '../../../server/src/isabelle/semantics';
import { marked, typedStatements } from '../../support/types';

function shown(term: Term): string {
  const cases = destCase(term);
  if (cases)
    return `(case ${shown(cases.subject)}${cases.clauses.map(({ pattern, body }) => ` | ${shown(pattern)} => ${shown(body)}`).join('')})`;
  const { head, args } = stripComb(term);
  if (args.length > 0) return `(${[head, ...args].map(shown).join(' ')})`;
  if (term.kind === 'Abs') return `(%${term.name}. ${shown(term.body)})`;
  return term.kind === 'Bound' ? `#${term.index}` : term.kind === 'Literal' ? term.text : (term.name ?? '?');
}

/** The formula of the last statement. */
function formulaOf(body: string, base?: LibraryPart) {
  const { context } = marked(body, base);
  const { statement, inference, command } = [...typedStatements(context)].at(-1);
  const term = stripComb(inference.termOf(statement.parts.at(-1).read.root)).args[0];
  const sourceOf = (part: Term) =>
    command.text.slice(inference.sourceOf(part).start, inference.sourceOf(part).end);
  return { term, sourceOf };
}

describe('typed terms', () => {
  test.each([
    ['lemma "∀x. x # xs = []"', '(HOL.All (%x. (HOL.eq (List.list.Cons #0 xs) List.list.Nil)))'],
    ['lemma "max a 2 ≤ b"', '(Orderings.ord_class.less_eq (Orderings.ord_class.max a 2) b)'],
    [
      'lemma "case n of 0 ⇒ a | Suc m ⇒ P m"',
      '(case n | Groups.zero_class.zero => a | (Nat.Suc #0) => (P #0))',
    ],
    ['record r = x :: bool lemma "x ⦇x = b⦈"', '(A.r.x (A.r.r_ext b Product_Type.Unity))'],
    ['locale l = fixes k :: nat begin definition "c = (k = k)" lemma c', 'A.l.c'],
  ])('%s', (body, expected) => expect(shown(formulaOf(body).term)).toBe(expected));

  test('hold their coercions', () =>
    expect(shown(formulaOf('lemma "P (sqrt (Suc n))"', 'Complex_Main').term)).toMatch(
      /^\(P \(NthRoot.sqrt \(\S*(real|of_nat) \(Nat.Suc n\)\)\)\)$/,
    ));

  test('have their positions apart', () => {
    const { term, sourceOf } = formulaOf('lemma "rev (xs @ ys) = zs"');
    expect(stripComb(term).args.map(sourceOf)).toEqual(['rev (xs @ ys)', 'zs']);
  });
});

test('the signature has constants, constructors, classes and arities', () => {
  const scope = scopeAtEnd(marked('datatype t = A | B t').context);
  const signature = signatureAt(scope);
  const [[t], [nat], [list]] = ['t', 'nat', 'list'].map((name) => resolve(scope, 'type', name));
  const [[ord], [linorder]] = ['ord', 'linorder'].map((name) => resolve(scope, 'locale', name));
  expect(signature.constant('Cons').name).toBe('List.list.Cons');
  expect(signature.constructorsOf(t.entry).map(({ name }) => name)).toEqual(['A.t.A', 'A.t.B']);
  expect(signature.constructorsOf(nat.entry).map(({ name }) => name)).toEqual([
    'Groups.zero_class.zero',
    'Nat.Suc',
  ]);
  expect([
    signature.isSubclass(linorder.entry, ord.entry),
    signature.isSubclass(ord.entry, linorder.entry),
  ]).toEqual([true, false]);
  expect([signature.arityOf(nat.entry, ord.entry), signature.arityOf(list.entry, ord.entry)]).toEqual([
    [],
    undefined,
  ]);
});
