import { describe, expect, test } from 'vitest';
import { scopeAtEnd } from '../../../server/src/isabelle/names/theory-in-context';
import { TheoremPicker } from '../../../server/src/workspace/queries/theorem-picks';
import { openTheory } from '../../support/facts';
import { hitsOf } from '../../support/prover-facts';

const files = {
  '/project/A.thy': 'theory A imports Main begin lemma imported: "rev (rev xs @ ys) = rev ys @ xs" sorry end',
  '/project/sub/B.thy': 'theory B imports Main begin lemma aside: "rev (rev xs @ []) = xs" sorry end',
};
const BODY = `
  lemma own: "rev (rev xs @ [x]) = x # xs" sorry
  locale l = fixes zs :: "nat list" assumes mirrored: "rev zs = zs" begin
  lemma assumes here: "rev (rev us @ zs) = []" shows False
    (*caret*) sorry
  end`;
const theory = openTheory(BODY, 'A', files);

async function namesFor(query: string) {
  const { snapshot, context } = await theory;
  const hits = await hitsOf({ snapshot, scope: scopeAtEnd(context), symbols: context.theory.symbols }, query);
  return hits.map(({ name }) => name).sort();
}

describe('find_theorems', () => {
  test.each([
    ['"rev (rev _ @ _)"', ['A.imported', 'T.own']],
    ['"rev (rev _ @ _)" -name: T.', ['A.imported']],
    ['"rev (rev _ @ _)" - Cons', ['A.imported']],
    ['"rev ?a = ?a" name: T.*mirr', ['T.l.mirrored']],
    ['simp: "rev (rev _)"', ['List.rev_rev_ident']],
    ['(with_dups) ‹card (_ ∪ _) ≤ _›', ['Finite_Set.card_Un_le']],
    ['"∀x∈set _. ¬ _ x" name: filter_F', ['List.filter_False']],
    ['"(_::int) * numeral _" name: T.', []],
  ])('%s', async (query, names) => expect(await namesFor(query)).toEqual(names));

  test('types restrict a pattern', async () => {
    expect(await namesFor('"?a + ?b = ?b + ?a"')).toContain('Groups.ab_semigroup_add_class.add.commute');
    expect(await namesFor('"(?a::nat) + ?b = ?b + ?a"')).toEqual([]);
  });

  test.each([
    ['intro', /running prover/],
    ['"rev 1 1"', /no term here/],
    ['name:', /must follow name:/],
    ['', /Give a constant/],
    ['x'.repeat(3000), /at most 2000/],
  ])('refuses %.20s', (query, message) => expect(namesFor(query)).rejects.toThrow(message));
});

describe('the picker', () => {
  async function pickerFor(query: string) {
    const { snapshot, context, text, document } = await theory;
    const picker = new TheoremPicker(snapshot, context, text.indexOf('(*caret*) sorry') + 12, [query]);
    return { inSight: () => picker.inSight(), elsewhere: () => picker.elsewhere(snapshot.nodeOf(document)) };
  }

  test('takes a pattern without quotes, whose variables match anything', async () => {
    const { picks } = await (await pickerFor('rev (rev a @ b)')).inSight();
    expect(picks.map(({ name }) => name)).toEqual(expect.arrayContaining(['here', 'imported', 'own']));
    expect(picks.find(({ name }) => name === 'imported').location.uri).toBe('file:///project/A.thy');
  });

  test('takes words of a name, and gives the form that a fact has in its locale', async () => {
    const { picks } = await (await pickerFor('mirrored')).inSight();
    expect(picks.map(({ name, statement }) => [name, statement])).toEqual([
      ['mirrored', 'rev zs = zs'],
      ['l.mirrored', 'l ?zs \\<Longrightarrow> rev ?zs = ?zs'],
    ]);
  });

  test('offers the import of a theory, and of Complex_Main', async () => {
    const imports = async (query: string) =>
      (await (await pickerFor(query)).elsewhere()).picks.map(({ name, importing }) => name + importing.text);
    expect(await imports('rev (rev _ @ _)')).toEqual(['aside "sub/B"']);
    expect(await imports('sqrt (_ * _) = _ * _')).toEqual(['real_sqrt_mult Complex_Main']);
  });
});
