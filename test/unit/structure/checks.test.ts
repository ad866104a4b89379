import { describe, expect, test } from 'vitest';
import { check, expectProblem, wrap } from '../../support/slips';

describe.each(['\n', '\r\n'])('with line break %j', (lineBreak) => {
  const eol = (text?: string) => text?.replaceAll('\n', lineBreak);

  test.each([
    [
      'lemma ⟪"⟫a = b\n  by simp\nlemma "c"\n  by simp',
      'unclosed-string',
      'lemma "a = b"\n  by simp\nlemma "c"\n  by simp',
    ],
    ['lemma a. b⟪"⟫\n  by simp\nlemma "c"\n  by simp', 'unclosed-string'],
    ['lemma ⟪"⟫a\n  by simp\ntext \\<open>\\emph{b}\\<close>\nlemma "c" ..', 'unclosed-string'],
    ['text ⟪\\<open>⟫a\nlemma "c" ..', 'unclosed-cartouche', 'text \\<open>a\\<close>\nlemma "c" ..'],
    ['lemma "c" .. \\<^marker>⟪‹⟫a', 'unclosed-cartouche'],
    ['text then, by a. end⟪\\<close>⟫', 'unopened-cartouche'],
    ['⟪(*⟫ a (* b *)\nlemma "c" ..', 'unclosed-comment'],
    ['⟪(*⟫ a\nlemma "c"\n  by (simp add: *)\nqed', 'unclosed-comment'],
    ['text ⟪{*⟫ a', 'unclosed-verbatim', 'text {* a *}'],
    ['lemma "a ⟪\\and⟫ b" by simp\nlemma "c" ..', 'bad-escape', 'lemma "a \\<and> b" by simp\nlemma "c" ..'],
    ['term "⟪\\n⟫ \\065 \\" \\\\"', 'bad-escape', 'term "\\\\n \\065 \\" \\\\"'],
    ['term "a ⟪\\<and⟫ b"', 'malformed-symbol', 'term "a \\<and> b"'],
    ['term \\<open>a⟪\\<close⟫', 'malformed-symbol', 'term \\<open>a\\<close>'],
    ['term "⟪\\<Longrigtharrow>⟫"', 'unknown-symbol', 'term "\\<Longrightarrow>"'],
    ['term "x⟪\\<sub>⟫1"', 'unknown-symbol', 'term "x\\<^sub>1"'],
    ['lemma caf⟪é⟫é: "a" ..', 'bad-character'],
    [
      'lemma "a"\n⟪proof⟫ (* c *)\nlemma "b" ..',
      'unbalanced-proof',
      'lemma "a"\nproof (* c *)\nqed\nlemma "b" ..',
    ],
    [
      'lemma "a"\nproof\n  have "b"\n  ⟪proof⟫\n    show "b" ..\n  show "a" ..\nqed',
      'unbalanced-proof',
      'lemma "a"\nproof\n  have "b"\n  proof\n    show "b" ..\n  qed\n  show "a" ..\nqed',
    ],
    ['lemma "a"\n⟪proof⟫\n  from b\n    this show "a" ..\nlemma "b" ..', 'unbalanced-proof'],
    ['lemma "a" proof qed ⟪qed⟫', 'unbalanced-proof', 'lemma "a" proof qed '],
    [
      '⟪lemma⟫ "a"\n  apply b\nlemma "c" ..',
      'unbalanced-proof',
      'lemma "a"\n  apply b\n  done\nlemma "c" ..',
    ],
    ['⟪lemma⟫ "a" using b\nlemma "c" ..', 'unbalanced-proof', 'lemma "a" using b\n  sorry\nlemma "c" ..'],
    ['lemma "a" proof ⟪have⟫ "b" show "a" .. qed', 'unbalanced-proof'],
    ['⟪lemma⟫ "a" fix x show "a" .. qed', 'unbalanced-proof'],
    ['lemma "a" proof ⟪{⟫ fix x show "a" .. qed', 'unbalanced-proof'],
    ['lemma "a" by b ⟪by⟫ c', 'unbalanced-proof'],
    ['⟪lemmma⟫ "a" by b', 'unknown-command', 'lemma "a" by b'],
    ['lemma "a" proof have ⟪fun⟫: "b" .. qed', 'command-as-name', 'lemma "a" proof have "fun": "b" .. qed'],
    ['context l ⟪begin⟫\ncontext m begin end', 'unbalanced-block'],
    ['locale l begin end ⟪end⟫\nlemma "a" ..', 'unbalanced-block', 'locale l begin end \nlemma "a" ..'],
    ['⟪notepad⟫\n  fix x\nend', 'unbalanced-block', 'notepad\nbegin\n  fix x\nend'],
    ['⟪locle⟫ l begin end', 'unknown-command', 'locale l begin end'],
    ['term a ⟪begin⟫ end', 'unbalanced-block'],
    ['term "⟪\\⟫\\<and> \\\\\\<or>"', 'bad-escape', 'term "\\<and> \\\\\\<or>"'],
    ['lemma "a" ⟪sorry⟫', 'sorry'],
    ['text ⟪{*⟫ a "b" *}', 'old-syntax', 'text \\<open> a "b" \\<close>'],
    ['text ⟪{*⟫ "\\<close>" \\a *}', 'old-syntax', 'text " \\"\\<close>\\" \\\\a "'],
    ['term a ⟪--⟫ "b \\"c\\""', 'old-syntax', 'term a \\<comment> \\<open>b "c"\\<close>'],
    ['term a ⟪--⟫{*b*}', 'old-syntax', 'term a \\<comment> \\<open>b\\<close>'],
  ])('%j', (body, code, fixed?) => expectProblem(eol(wrap(body)), code, eol(fixed && wrap(fixed))));

  test.each([
    ['theory ⟪B⟫ imports Main begin end', 'theory-name', 'theory A imports Main begin end'],
    ['theory "⟪S.A⟫" imports Main begin end', 'theory-name', 'theory A imports Main begin end'],
    [
      'theory A imports Main\n⟪lemma⟫ a: "b" ..\nend',
      'header',
      'theory A imports Main\nbegin\nlemma a: "b" ..\nend',
    ],
    ['theory A ⟪begin⟫ end', 'header'],
    ['theory A imports Main keywords "k" :: ⟪decl⟫ begin end', 'header'],
    ['⟪lemma⟫ "a" .. end', 'header'],
    [
      'theory A imports Main ⟪begin⟫\nterm a\n',
      'unbalanced-block',
      'theory A imports Main begin\nterm a\nend\n',
    ],
    ['theory A imports Main begin end ⟪end⟫', 'unbalanced-block'],
    [
      '⟪header⟫ "a"\ntheory A imports Main begin end',
      'old-syntax',
      'section "a"\ntheory A imports Main begin end',
    ],
    ['theory A ⟪--⟫ "a"\nimports Main begin end', 'old-syntax'],
  ])('%j', (text, code, fixed?) => expectProblem(eol(text), code, eol(fixed)));
});

test('prose that lost its opening and holds a quote is one problem', () => {
  expect(check(wrap('text then, by "a. end\\<close>'))).toHaveLength(1);
});

test('an empty file can be filled with a theory', () => {
  expectProblem('⟪⟫', 'header', 'theory A\n  imports Main\nbegin\n\nend\n');
});

test('separate mistakes are all reported, also after a bad escape', () => {
  const body = 'term "\\q"\nlemma "a"\nproof\nlemma "\\w" .. qed\nlemma "b';
  expect(
    check(wrap(body))
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['bad-escape', 'bad-escape', 'unbalanced-proof', 'unbalanced-proof', 'unclosed-string']);
});

test.each([
  'lemma "a" proof - have "b" proof oops',
  'lemma "a" apply b subgoal by c subgoal proof qed done',
  'notepad begin { fix x } next have "a" .. end',
  'locale l = fixes x\ncontext l begin private lemma "a" .. end',
  'lemma "a" proof from b guess x .. qed',
  'term "\\<widget> \\<ra> \\<^term>\\<open>a\\<close>" (* \\<forrall> *)',
  'consts a :: t ("\\<oplus2>") term "\\<oplus2>"',
  'lemma "a" by (simp add: *)',
])('no problem in %j', (body) => expect(check(wrap(body))).toEqual([]));

test("a theory's own command may take a proof or none, whatever its kind", () => {
  const keywords = 'Main keywords "goal" :: thy_goal and "decl" :: thy_decl';
  const problems = (body: string) => check(wrap(body).replace('Main', keywords)).map(({ code }) => code);
  expect(problems('goal a\ngoal b by c\ndecl d .\ndecl e proof qed\ngoal f')).toEqual([]);
  expect(problems('goal a apply b')).toEqual(['unbalanced-proof']);
});

describe('with imports that may bring commands', () => {
  test.each([
    'my_lemma a: "b" by c',
    'private my_lemma a: "b" apply c done',
    'lemma "a" proof - then my_have "b" proof qed my_show "a" by c qed',
    'lemma "a" my_by b',
    'lemma "a"\nmy_proof\n  fix x\nqed',
    'lemma "a"\nproof\n  fix x\nmy_qed',
    'my_block b begin lemma "a" .. end',
    'lemma "a" proof have fun: "b" using fun .. qed',
  ])('no problem in %j', (body) => {
    expect(check(wrap(body).replace('Main', 'Absent'), false)).toEqual([]);
    expect(check(wrap(body))).not.toEqual([]);
  });

  test.each([
    'lemma a: "b"\n⟪proof⟫ -\n  my_have "c" by d\nlemma "e" ..',
    'my_lemma a: "b" by c\nlemma "a" by b\n⟪qed⟫',
    '⟪lemma⟫ a: "b"\n  apply (c d)',
  ])('%j', (body) => expectProblem(wrap(body), 'unbalanced-proof', undefined, false));
});

test('a heading may be the word "header"', () => expect(check(`section header\n${wrap('')}`)).toEqual([]));
