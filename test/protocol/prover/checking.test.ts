import { join } from 'node:path';
import { expect, test } from 'vitest';
import { unescapeHtml, withoutTags } from '../../../server/src/isabelle/document/html';
import { writeFiles } from '../../support/prover/installation';
import { failingAfter, LOOP, proving, theory, withEachProver } from './support';

const CHECKED = 'all proofs checked';
const plain = (html: string) => unescapeHtml(withoutTags(html));
const textOf = (goals) =>
  goals.messages.flatMap(({ parts }) => parts.map(({ html }) => plain(html))).join('\n');

// A real prover takes long to start, so each test asks one prover many things.
withEachProver((home) => {
  test('gives each version of a text its own verdict, progress and problems', async () => {
    const { open, eventually, status } = await proving({ home });
    const a = await open(
      'A.thy',
      theory('A', '(* 😀 *)\nlemma one: "True \\<and> True"\n  by simp').replaceAll('\n', '\r\n'),
    );
    await eventually(a.verdict).toBe(CHECKED);
    expect(await a.progress()).toEqual(['0-5 done']);
    await eventually(() => status().megabytes).toBeGreaterThan(10);

    await a.replace('True"', 'False"');
    expect(await a.progress()).toEqual(['0-1 done', '2-5 waiting']);
    await eventually(a.verdict).toBe('1 error');
    await eventually(a.problems).toEqual([
      expect.stringMatching(/^3 prover-error: Failed to finish proof:\ngoal/),
    ]);
    await eventually(a.progress).toEqual(['0-2 done', '3-3 failed', '4-5 done']);
    expect((await a.diagnostics())[0].severity).toBe(1);

    await a.replace('by simp', 'sorry');
    await eventually(a.verdict).toBe('1 sorry');
    expect(await a.progress()).toEqual(['0-2 done', '3-3 sorry', '4-5 done']);

    await a.replace('sorry', `${LOOP} oops`);
    await eventually(a.progress).toEqual(['0-2 done', '3-3 running', '4-5 waiting']);
    expect(a.verdict()).toBe('checking');
    await a.replace(`${LOOP} oops`, 'by simp');
    await a.replace('False', 'True');
    await eventually(a.verdict).toBe(CHECKED);

    // An edit that moves nothing, of which Isabelle by itself says nothing.
    await a.replace('😀', '😁');
    await eventually(a.verdict).toBe(CHECKED);
    await a.replace('end', '(* end');
    await eventually(a.verdict).toBe('no end');
    await a.replace('(* end', 'declare conjI [intro!]\r\nterm "True \\<and>"\r\nend');
    // The slip that both of us find is listed once, as ours.
    await eventually(a.verdict).toBe('1 error');
    await eventually(a.problems).toEqual([
      expect.stringMatching(/^4 prover-warning: Ignoring duplicate.*\n.*∧/),
      expect.stringMatching(/^5 inner-syntax/),
    ]);
    expect(
      a
        .verdicts()
        .filter(({ state }) => state === 'checked')
        .map(({ version }) => version),
    ).toSatisfy((versions) => versions.every((version) => [1, 6, 7].includes(version)));
  });

  test('says "checked" of no false version among 200 fast edits', async () => {
    const { open, eventually } = await proving({ home });
    const a = await open('A.thy', theory('A', 'lemma "True " by simp'));
    await eventually(a.verdict).toBe(CHECKED);
    // The even versions are false. Both texts are equally long.
    for (let edit = 0; edit < 200; edit++) {
      await (edit % 2 === 0 ? a.replace('True ', 'False') : a.replace('False', 'True '));
      if (edit % 13 === 0) await new Promise((resolve) => setTimeout(resolve, edit % 140));
    }
    await eventually(a.verdict).toBe(CHECKED);
    const wrong = a
      .verdicts()
      .filter(({ state, version }) => state === (version % 2 === 0 ? 'checked' : 'failed'));
    expect(wrong).toEqual([]);
    await eventually(a.problems).toEqual([]);
  });

  test('includes the imports, open or on disk, and survives a close and a rename in mid-check', async () => {
    const { open, eventually, folder } = await proving({
      home,
      files: { 'B.thy': theory('B', `lemma late: "True" ${failingAfter(1)}`) },
    });
    const a = await open('A.thy', theory('A', 'thm late', 'B'));
    // A is through long before the forked proof in B fails.
    await eventually(a.verdict).toBe('1 error in B.thy');
    expect(a.verdicts().filter(({ state }) => state === 'checked')).toEqual([]);
    await eventually(a.problems).toEqual([
      expect.stringMatching(/^0 prover-error: B.thy fails at line 2: Failed/),
    ]);

    const good = theory('B', 'lemma late: "True" by simp');
    writeFiles(folder, { 'B.thy': good });
    await eventually(a.verdict).toBe(CHECKED);
    const b = await open('B.thy', good);
    await b.replace('late', 'early');
    await eventually(a.verdict).toBe('1 error');
    // Where both report an error, ours is shown.
    await eventually(a.problems).toEqual(['1 unknown-fact: There is no fact late.']);
    await b.replace('by simp', `${LOOP} oops`);
    await eventually(a.verdict).toBe('checking B.thy');
    await b.close();
    await eventually(a.verdict).toBe(CHECKED);

    await a.replace('thm late', `lemma "True" ${LOOP} oops`);
    await eventually(a.progress).toContain('1-1 running');
    await a.close();
    const c = await open('C.thy', theory('C', 'thm late', 'B Nope'));
    await eventually(c.verdict).toBe('1 error');
    await c.replace(' Nope', '');
    await eventually(c.verdict).toBe(CHECKED);
    const main = await open(join('..', 'Scratch.txt'), theory('Scratch', ''));
    await eventually(main.verdict).toBe('not saved as a .thy file');
  });

  test('shows goals, suggests and finds proofs, and knows what ML declared', async () => {
    const { open, eventually, client, sent } = await proving({ home });
    const body = [
      'lemma "rev (rev xs) = xs"\n  apply (induction xs)\n  apply (simp)\n  apply simp\n  done',
      'lemma "rev [] = []"\n  try0\n  sorry',
      'lemma "rev xs = xs" sorry',
      'consts mine :: bool\nlemma "mine" oops',
      'ML \\<open>writeln "<img src=x>"\\<close>',
      'setup \\<open>Global_Theory.add_thms [((@{binding made}, @{thm refl}), [])] #> snd\\<close>\nthm made',
    ];
    const a = await open('A.thy', theory('A', body.join('\n')));
    await eventually(a.verdict).toBe('2 sorry');

    const changes = (goals) => [
      goals.messages[0].parts.flatMap(({ goal }) => goal ?? []),
      goals.closedHtml.map((html) => plain(html).trim()),
    ];
    const split = await a.goalsAt('apply (induction');
    await eventually(() => changes(split())).toEqual([['made', 'made'], ['1. rev (rev xs) = xs']]);
    expect(textOf(split())).toContain('1. rev (rev []) = []');
    expect(JSON.stringify(split())).toMatch(/<a href=\\"file:[^"]*List.thy#\d+\\">rev<\/a>/);
    const step = await a.goalsAt('apply (simp)');
    await eventually(() => changes(step())).toEqual([['kept'], ['1. rev (rev []) = []']]);
    const narrow = await a.goalsAt('apply (induction', 24);
    expect(
      Math.max(
        ...textOf(narrow())
          .split('\n')
          .map(({ length }) => length),
      ),
    ).toBeLessThanOrEqual(26);
    const own = await a.goalsAt('lemma "mine');
    expect(JSON.stringify(own())).toContain(`${a.uri}#${a.positionOf('consts').line + 1}`);
    const value = await a.goalsAt('ML');
    expect(value().messages[0].parts[0].html).toContain('&lt;img');

    const [suggestion] = (await a.goalsAt('try0'))().suggestions;
    expect(a.applied([suggestion])).toMatch(/"rev \[\] = \[\]"\n {2}by \w+\nlemma/);
    const position = a.positionOf('try0');
    const actions = await a.request('codeAction', {
      range: { start: position, end: position },
      context: { diagnostics: [], triggerKind: 2 },
    });
    expect(a.applied(actions[0].edit.changes[a.uri])).toBe(a.applied([suggestion]));

    const find = (part: string) =>
      client.sendRequest('thy/findProof', { uri: a.uri, position: a.positionOf(part) });
    expect((await find('lemma "rev xs')).counterexample).toMatch(/counterexample:\s+xs = \[a/);
    await eventually(a.verdict).toBe('2 sorry');
    const search = find('sorry\nlemma');
    await eventually(() => sent('thy/proofsFound').at(-1)?.suggestions.length).toBeGreaterThan(0);
    await client.sendNotification('thy/cancelSearch', {});
    expect(a.applied([(await search).suggestions[0]])).toMatch(/try0\n {2}by \w+\nlemma/);
    expect((await find('done')).refusal).toMatch(/on a sorry/);
    await eventually(a.verdict).toBe('2 sorry');

    const at = { position: a.positionOf('made') };
    await eventually(async () => (await a.request('hover', at))?.contents.value).toContain('made');
    expect((await a.request('definition', at))[0].range.start.line).toBe(a.positionOf('setup').line);
  });
});
