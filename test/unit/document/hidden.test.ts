import { describe, expect, test } from 'vitest';
import { bodyOf, brokenLinks, rootTex, session, siteWith, textOf, theory } from '../../support/documents';

const shown = (site: Map<string, string>, page = 'T.html') =>
  textOf(bodyOf(site.get(page)!)).replace(/^theory \w+ imports Main begin ?| ?end$/g, '');
const leaks = (site: Map<string, string>) =>
  [...site].flatMap(([name, text]) => (/secret/i.test(name + text) ? name : []));

/** No file of the site may have the word "secret". */
function check(text: string, expected: string, { options = '', files = {} } = {}) {
  test(`${text} ${options} ${JSON.stringify(files)}`, async () => {
    const site = await siteWith(session(text, files, `${options && `options [${options}]`} theories T`));
    expect([shown(site), leaks(site), brokenLinks(site)]).toEqual([expected, [], []]);
  });
}
const preamble = (latex: string) => ({ files: { 'root.tex': rootTex(latex) } });

describe('comments', () => {
  check('lemma a: "A" (* secret *) by simp', 'lemma a: "A" by simp');
  check('lemma a: "A" (*<*)\nby (*<*) secret (*>*)\ntext ‹secret› (*>*)\nterm x', 'lemma a: "A" term x');
  check('(*<*)definition "secret = 1"\nsection ‹Secret›\nconsts c :: nat(*>*)\nterm c', 'term c');
  check('text ‹a % secret @{term secret}\n b \\begin{comment}secret\\end{comment} $c % secret\n$›', 'a b c');
  check('section ‹A % secret\n› text ‹\\begin{tikz}% secret\n\\end{tikz}›', '1 A \\begin{tikz}\\end{tikz}');
  check('text ‹\\def\\a{\\a}\\a % secret\n\\iffalse secret\\fi›', '\\def\\a{\\a}\\a …');
});

describe('what LaTeX skips', () => {
  check('text ‹a \\iffalse \\ifx\\a\\b\\fi secret \\else b\\fi›', 'a b');
  check('text_raw ‹\\iffalse›\nlemma secret: "A" sorry\ntext_raw ‹\\fi›\nterm x', 'term x');
  check('text_raw ‹\\begin{comment}›\nterm secret\ntext_raw ‹\\end{comment}›\nterm x', 'term x');
  check('text ‹\\verb|\\iffalse| ‹\\iffalse››\nterm x', '\\iffalse \\iffalse term x');
  check(
    'text ‹\\begin{answer}secret\\end{answer}\\begin{hint}a\\end{hint}›',
    'a',
    preamble('\\excludecomment{answer}\\excludecomment{hint}\\includecomment{hint}'),
  );
  check(
    'text ‹\\ifanswers secret\\else a\\fi \\ifhints b\\fi›',
    'a b',
    preamble('\\newif\\ifanswers\\newif\\ifhints\\hintstrue'),
  );
  check(
    'text_raw ‹\\ifanswers›\nterm secret\ntext_raw ‹\\fi›\nterm x',
    'term x',
    preamble('\\newif\\ifanswers'),
  );
  check(
    'text ‹\\ifdefined\\all secret\\fi\\ifdefined\\some a\\fi› text_raw ‹\\ifdefined\\all› term secret text_raw ‹\\fi› term %b x',
    'a term x',
    preamble('\\def\\some{}\\ifdefined\\some\\else\\isadroptag{b}\\fi'),
  );
  check(
    'text ‹\\newcommand{\\hide}{\\iffalse}\\newenvironment{a}{\\begin{comment}}{\\end{comment}}› term x',
    'term x',
  );
  check(
    'text ‹\\ifthenelse{\\boolean{a}}{secret}{a} \\iftoggle{b}{b}{secret}›',
    'a b',
    preamble('\\newboolean{a}\\setboolean{a}{false}\\newtoggle{b}\\toggletrue{b}'),
  );
  test('by the macros of an earlier theory', async () => {
    const site = await siteWith({
      ...session('text ‹a\\answer{secret}\\begin{hint}secret\\end{hint}›', {}, 'theories U T'),
      'U.thy': theory('text_raw ‹\\newcommand{\\answer}[1]{}\\excludecomment{hint}›', 'U'),
    });
    expect([shown(site), leaks(site)]).toEqual(['a', []]);
  });
  check('text %invisible ‹\\includegraphics{secret}›', '', { files: { 'secret.png': 'PNG' } });
});

describe('tags', () => {
  check('lemma %invisible secret: "A"\nproof -\n show "A" by simp\nqed ― ‹secret›\nterm x', 'term x');
  check('lemma "A"\nproof %invisible -\n txt ‹secret› show "A" by simp\nqed\nterm x', 'lemma "A" term x');
  check(
    'lemma "A"\napply simp apply %invisible secret\ndone\nterm %visible x',
    'lemma "A" apply simp term x',
  );
  check(
    'lemma "A" proof -\n have %invisible "secret" by simp\n show "A" by simp qed',
    'lemma "A" proof - show "A" by simp qed',
  );
  check('lemma \\<^marker>‹tag invisible› "secret"\nby simp', 'by simp');
  check('lemma \\<^marker>‹tag (proof) invisible› "A"\nby secret\ntext %invisible ‹secret›', '');
  check('lemma \\<^marker>‹title "a", tag(proof)invisible› "A"\nby secret', '');
  check('term %invisible %visible secret term %visible %invisible x', 'term x');
  check('notepad %invisible begin have secret sorry end\nterm x', 'term x');
  check(
    'lemma "A" proof - txt ‹secret› thm secret show "A" by simp qed\nML ‹secret›\ntext ‹a›',
    'lemma "A" a',
    preamble('\\isadroptag{proof}\\isadroptag{ML}'),
  );
  check(
    'lemma "A"\nproof -\n txt ‹secret›\n show "A" by secret\nqed\ntext %answer ‹secret›\nterm %answer secret',
    'lemma "A" ⟨proof⟩ ⟨answer⟩',
    preamble('\\isafoldtag{proof}\\isafoldtag{answer}'),
  );
  check(
    'term %a x text_raw ‹\\isadroptag{a}› term %a secret text_raw ‹\\isakeeptag{a}› term %a y',
    'term x term y',
  );
  check(
    'lemma secret: True ..\ntheorem kept: True ..\ntext ‹secret›\nsection Secret',
    '.. theorem kept: True ..',
    {
      options: 'document_tags = "theorem%important,%unimportant"',
      ...preamble('\\isadroptag{unimportant}\\isadroptag{document}'),
    },
  );
});

describe('variants', () => {
  const text = 'term %solution secret term %hint x';
  check(text, 'term x', { options: 'document_variants = "document=-solution"' });
  check(text, '⟨solution⟩ term x', { options: 'document_variants = "all:document=/solution,-hint,+hint"' });
  check(text, 'term x', {
    options: 'document_variants = "sheet:answers"',
    files: {
      'root.tex': rootTex('\\input{shared}'),
      'shared.tex': '\\ifanswers\\isakeeptag{solution}\\else\\isadroptag{solution}\\fi',
      'root_sheet.tex': '\\newif\\ifanswers\\input{root}',
      'root_answers.tex': '\\isakeeptag{solution}\\isadroptag{hint}\\title{Secret}',
    },
  });
  check(
    text,
    'term x',
    preamble(
      '\\isadroptag{solution}\\newcommand{\\all}{\\isakeeptag{solution}}\\ifdefined\\a\\isakeeptag{solution}\\fi',
    ),
  );
  check(
    'term %invisible x',
    'term x',
    preamble('\\isakeeptag{invisible}\\iffalse\\isadroptag{invisible}\\fi'),
  );
});

describe('theories', () => {
  const files = (clauses: string, body = '\\input{session}', latex = '') => ({
    ...session('term %a x', { 'root.tex': rootTex(latex, body) }, clauses),
    'U.thy': theory('lemma %a secret: "A" sorry', 'U'),
  });
  test.each([
    [files('theories T theories [document = false] U'), 'This theory is not part of the document.'],
    [files('theories T U', '\\section{U}\\input{T}'), 'This theory is not part of the document.'],
    [files('theories T U', '\\input{T}\\isadroptag{a}\\input{U}'), ''],
    [
      files('theories T U', '\\thy{T}', '\\newcommand{\\thy}[1]{\\input{#1}}'),
      'This theory is not part of the document.',
    ],
  ])('%#', async (project, expected) => {
    const site = await siteWith(project);
    expect([shown(site), shown(site, 'U.html'), leaks(site)]).toEqual(['term x', expected, []]);
    expect(leaks(await siteWith(project, true))).toEqual(['U.html', 'search-index.js']);
  });
  test('inherit a tag that an earlier one drops', async () => {
    const site = await siteWith({ ...files('theories T U'), 'T.thy': theory('text_raw ‹\\isadroptag{a}›') });
    expect(leaks(site)).toEqual([]);
  });
});

test('with hidden text, it is in the page behind a switch', async () => {
  const files = session('(* a *)\n(*<*)term b(*>*)\ntext %invisible ‹c›\ntext ‹% d\n›');
  expect(shown(await siteWith(files, true))).toBe('(* a *) (*<*)term b(*>*) c % d');
  expect((await siteWith(files, true)).get('T.html')).toContain('name="omitted"');
  expect((await siteWith(files)).get('T.html')).not.toContain('name="omitted"');
});
