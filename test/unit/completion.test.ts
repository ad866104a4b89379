import { describe, expect, test } from 'vitest';
import { hoverAt } from '../../server/src/isabelle/analysis/hover';
import { offeredAt } from '../support/measure-completion';
import { contextOf } from '../support/names';

const offered = async (body: string) => (await offeredAt(contextOf(body))).map(({ text }) => text);
const GOAL = 'lemma "rev (xs @ ys) = rev ys @ rev xs"';

describe('after a goal', () => {
  test.each([
    ['by au', 'auto'],
    ['apply (fastf', 'fastforce'],
    ['proof (inductio', 'induction'],
    ['by (simp ad', 'add:'],
    ['by (auto simp', 'simp:'],
    ['by (simp add: fun', 'fun_eq_iff'],
    ['by (auto simp ad', 'add:'],
    ['by (simp, auto spl', 'split:'],
    ['proof (induction xs arb', 'arbitrary:'],
    ['using refl[symm', 'symmetric'],
    ['using refl[wher', 'where'],
    ['proof (induction xs rule: rev_i', 'rev_induct'],
    ['proof - have "?th', '?thesis'],
  ])('%s offers %s first', async (typed, first) =>
    expect((await offered(`${GOAL} ${typed}`))[0]).toBe(first),
  );

  test.each([
    ['proof (induction ', ['xs', 'ys']],
    ['proof (induction xs arbitrary: y', ['ys']],
    ['proof (induction xs) case Nil show ?case proof (cases y', ['ys']],
  ])('%s offers the variables of the goal', async (typed, variables) => {
    expect((await offered(`${GOAL} ${typed}`)).filter((text) => !text.endsWith(':'))).toEqual(variables);
  });

  test.each([
    ['proof (induction xs rule: rev', 'rev_append'],
    ['by (simp rev', 'rev_append'],
    ['by (blast ad', 'add:'],
    ['using le', 'lemma'],
    ['by (simp add: ass', 'assume'],
    ['by ap', 'apply'],
    ['proof (induct xs) case (Cons x xs) thm Cons.', 'Cons.IH'],
    ['proof (cases xs) case Nil thm Ni', 'Nil.prems'],
  ])('%s does not offer %s', async (typed, unwanted) => {
    expect(await offered(`${GOAL} ${typed}`)).not.toContain(unwanted);
  });

  test('? offers the variables in sight', async () => {
    expect(await offered(`${GOAL} proof - let ?l = xs show ?`)).toEqual(
      expect.arrayContaining(['?l', '?thesis']),
    );
  });

  test('a command may follow a fact', async () =>
    expect(await offered(`${GOAL} using refl unf`)).toContain('unfolding'));

  test("matches inside names, and ranks by the goal's constants", async () => {
    expect((await offered(`${GOAL} by (simp add: assoc`)).slice(0, 5)).toContain('append_assoc');
    expect((await offered('lemma "(a::nat) + b = b + a" by (simp add: add')).slice(0, 10)).toContain(
      'add.commute',
    );
  });
});

test('the definition of a constant in the goal comes before its namesakes', async () => {
  const constants = ['weight', 'weird', 'weigh'].map((name) => `definition "${name} = True"`).join(' ');
  expect((await offered(`${constants} lemma "weird" unfolding wei`))[0]).toBe('weird_def');
});

test("a hover explains the library's methods and attributes, and not a namesake", async () => {
  async function hover(body: string, word: string) {
    const context = contextOf(body);
    const { theory } = context;
    const nothing = async () => undefined;
    const request = { theory, abbreviations: {}, commandOf: nothing, lineOf: () => 0, withFacts: nothing };
    const offset = theory.text.lastIndexOf(word) + 1;
    return (await hoverAt({ ...request, offset, withImports: async () => context }))?.content.plain;
  }
  expect(await hover('lemma "a" by blast', 'blast')).toContain('no rewriting');
  expect(await hover('thm refl[symmetric]', 'symmetric')).toContain('Swaps the sides');
  expect(await hover('method_setup blast = ‹x› lemma "a" by blast', 'blast')).not.toContain('no rewriting');
});
