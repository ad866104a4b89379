import { expect, test } from 'vitest';
import { differsByRelease, exportedArities } from '../../../server/src/isabelle/names/library-export';
import { isTranslatedByMl, openingOf, provenanceOf } from '../../../server/src/isabelle/names/openness';
import { resolve } from '../../../server/src/isabelle/names/resolve';
import { scopeAtEnd, scopeOfSpan } from '../../../server/src/isabelle/names/theory-in-context';
import { contextOf } from '../../support/names';

const after = (body: string, base?) => scopeAtEnd(contextOf(body, base));

test.each([
  ['', 'constant', 'c', ''],
  ['ML ‹val x = 1›', 'constant', 'c', ''],
  ['ML ‹(* Sign.add_consts "c" *) val s = "Sign.x"›', 'constant', 'c', ''],
  ['ML_val ‹Sign.add_consts "c"›', 'constant', 'c', ''],
  ['ML ‹val t = Symtab.empty›', 'constant', 'c', 'ml unnamed'],
  ['ML ‹open Sign›', 'constant', 'c', 'ml unnamed'],
  ['setup ‹f (* "c" *)›', 'constant', 'c', 'ml unnamed'],
  ['setup ‹f "c"›', 'constant', 'c', 'ml named'],
  ['setup ‹f \\<^binding>‹my_c››', 'fact', 'my_c_def', 'ml named'],
  ['setup ‹f "_ +++/ _"›', 'syntax', '+++', 'ml named'],
  ['ML_file ‹a.ML›', 'type', 't', 'ml unread'],
  ['code_pred p .', 'constant', 'p_i_o', 'command named'],
  ['code_pred p .', 'constant', 'q_i_o', ''],
  ['', 'constant', 'enumerate', 'release named'],
  ['', 'syntax', 'choose', 'release named'],
  ['', 'fact', 'nowhere', 'release unnamed'],
] as const)('after %s, the %s %s: %s', (body, space, name, expected) => {
  const opening = openingOf(after(body), space, name);
  expect(opening ? `${opening.reason} ${opening.evidence}` : '').toBe(expected);
});

test('ML opens nothing before itself', () =>
  expect(
    openingOf(scopeOfSpan(contextOf('consts a :: nat setup ‹f "c"›'), 1), 'constant', 'c'),
  ).toBeUndefined());

test('a parse translation tells which constants it rewrites', () => {
  const scope = after('parse_translation ‹[(\\<^syntax_const>‹_a›, f), (@{syntax_const "_b"}, g)]›');
  expect(['_a', '_b', '_c'].map((name) => isTranslatedByMl(scope, name))).toEqual([true, true, false]);
});

test.each([
  ['constant', 'rev', 'source'],
  ['constant', 'enumerate', 'assumed'],
  ['constant', 'Rep_option', 'prover'],
  ['method', 'simp', 'prover'],
  ['attribute', 'symmetric', 'prover'],
  ['fact', 'old.prod.exhaust', 'prover'],
  ['method', 'argo', undefined],
  ['constant', 'less_nat_inst', undefined],
] as const)('the %s %s is from: %s', (space, name, expected) => {
  const scope = name === 'argo' ? after('', 'Pure') : after('');
  const entry = resolve(scope, space, name).at(0)?.entry;
  expect(entry && provenanceOf(scope, entry)).toBe(expected);
});

test('the export has the arities that ML proves, and the differences are of names only', () => {
  expect(exportedArities('List.list')).toContainEqual({ class: 'HOL.equal', argumentSorts: [['HOL.type']] });
  expect(['wfp', 'rev'].map((name) => differsByRelease('constant', name))).toEqual([true, false]);
});
