import { describe, expect, test } from 'vitest';
import { encode } from '../../../server/src/isabelle/symbols/codec';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { finish } from '../../../server/src/isabelle/text/steps';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { projectWith, theory } from '../../support/documents';
import { antiquotationProblems } from '../../support/checks';

const source = (body: string, imports?: string) =>
  encode(theory(`definition max_load :: nat where "max_load = 8"\n${body}`, 'T', imports), builtinSymbols);

async function problemsIn(text: string) {
  const { workspace } = await projectWith({ 'T.thy': text });
  const document = workspace.openDocument(fileUri('/project/T.thy'), 'isabelle', 1, text);
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  return finish(antiquotationProblems(snapshot.contextOf(document)!));
}

/** Each finding as its code and its text. */
function check(body: string, expected: string[] = [], imports?: string) {
  test(body, async () => {
    const text = source(body, imports);
    expect(
      (await problemsIn(text)).map(({ code, start, end }) => `${code} ${text.slice(start, end)}`),
    ).toEqual(expected);
  });
}

describe('names', () => {
  check('text ‹@{const max_lod} \\<^const>‹max_load› @{const [source] "List.rev"}›', [
    'unknown-constant max_lod',
  ]);
  check('text ‹@{thm [display] (concl) max_load_def[symmetric] max_lod_def(1)}›', [
    'unknown-fact max_lod_def',
  ]);
  check('section ‹\\<^emph>‹@{typ "nat lst"}› @{type nta} @{type list}›', [
    'unknown-type lst',
    'unknown-type nta',
  ]);
  check('text ‹@{class linordr} @{locale monoid} @{class order}›', ['unknown-class linordr']);
  check('(*<*)text ‹% @{const later}\n›(*>*) consts later :: nat', ['unknown-constant later']);
  check('locale l = fixes a :: nat assumes small: "a < 1" text (in l) ‹@{thm small} @{term "Suc a"}›');
  check(
    'lemma assumes a: "P" shows "P" proof - fix n :: nat txt ‹@{thm a assms} @{term ?thesis} @{term "n @ []"}› oops',
    ['type-error n'],
  );
  check('lemmas alias = refl ― ‹@{thm alias}›\nconsts c :: nat ― ‹@{const c} @{const max_lod}›', [
    'unknown-constant max_lod',
  ]);
  check('text ‹@{const nowhere} @{term "a ⊞ b"} @{own a}›', [], 'Missing');
});

describe('terms', () => {
  check(
    'locale l = fixes a :: nat begin definition "R = a" end interpretation one: l 1 . interpretation l 1 . text ‹@{term "P ∧ R"}›',
  );
  check('lemma fixes s :: nat shows P sorry ― ‹@{term "s 0"}›\nlemma fixes s :: nat shows P sorry');
  check('text ‹@{term "max_load @ []"} \\<^prop>‹Suc True = 0› @{term_type ‹rev xs›}›', [
    'type-error max_load',
    'type-error True',
  ]);
  check('text ‹@{term "a + "} @{lemma "0 = (0::nat)" by simp} @{term end} @{text "a + "} ‹a + ››', [
    'inner-syntax +',
  ]);
});

describe('antiquotations', () => {
  check(
    'text ‹@{trem x} @{ML_type int} @{cite a} \\<^item> \\<^bold>‹a› \\<^latex>‹\\<^sub>› ‹x\\<^sub>1››',
    ['unknown-antiquotation trem'],
  );
  check('setup ‹Document_Output.antiquotation_raw \\<^binding>‹own› a b› text ‹@{own}›');
  test('a script in prose is an error, which its fix mends', async () => {
    const text = source('section ‹Bounds on α\\<^sub>1\\<^sup>2, again›');
    const [problem, ...others] = await problemsIn(text);
    expect([problem.severity, others]).toEqual(['error', []]);
    expect(applyReplacements(text, problem.fixes![0].edits)).toBe(
      source('section ‹Bounds on ‹α\\<^sub>1\\<^sup>2›, again›'),
    );
  });
});
