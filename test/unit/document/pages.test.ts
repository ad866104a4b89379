import { describe, expect, test } from 'vitest';
import { FileNames } from '../../../server/src/isabelle/document/site/file-names';
import {
  brokenLinks,
  elementsOfClass,
  rootTex,
  session,
  siteWith,
  textOf,
  theory,
  withoutClass,
} from '../../support/documents';

const body = (html: string) =>
  /<\/div>\n([^]*)<nav class="neighbours">/.exec(html.slice(html.indexOf('theory-name')))![1];
const page = async (text: string, files = {}) => body((await siteWith(session(text, files))).get('T.html')!);
const shown = (html: string) =>
  textOf(withoutClass(html, 'omitted')).replace(/^theory T imports Main begin ?| ?end$/g, '');

function check(text: string, expected: string, files = {}) {
  test(text, async () => expect(shown(await page(text, files))).toBe(expected));
}

describe('headings', () => {
  check('section ‹A› subsection ‹B›\nsubsection "C"\nsection D paragraph ‹E›', '1 A 1.1 B 1.2 C 2 D E');
  check('subsection ‹A›\nsubsubsection ‹B›', '1 A 1.1 B');
  check('(*<*)section ‹A›(*>*)\nsection ‹B›\ntext ‹\\appendix›\nsection ‹C›', '1 B A C');
  check('section ‹A›\nsubsection ‹B›', '1 A B', { 'root.tex': rootTex('\\setcounter{secnumdepth}{1}') });
  check(
    'section ‹A \\label{a}›\ntext ‹\\ref{a}, \\autoref{b}›\nsubsection ‹B› text ‹\\label{b}›',
    '1 A 1, Section 1.1 1.1 B',
  );
  test('of old theories', async () => {
    const site = await siteWith({
      'T.thy': `header {* A *}\n${theory('text {* \\emph{b} *}\nlemma x -- "c \\\\emph{d}"\n oops')}`,
    });
    expect(shown(body(site.get('T.html')!))).toBe('1 A theory T imports Main begin b lemma x c d oops');
  });
});

describe('what Isabelle leaves out', () => {
  check('lemma a: "A" (* no *) by simp', 'lemma a: "A" by simp');
  check('lemma a: "A" (*<*)\nby (*<*) simp (*>*)\ntext ‹no› (*>*)\nterm x', 'lemma a: "A" term x');
  check('lemma %invisible a: "A"\nproof -\n show "A" by simp\nqed\nterm x', 'term x');
  check('lemma "A"\nproof %invisible -\n txt ‹no› show "A" by simp\nqed\nterm x', 'lemma "A" term x');
  check('lemma "A"\napply simp apply %invisible auto\ndone\nterm %visible x', 'lemma "A" apply simp term x');
  check(
    'lemma "A" proof -\n have %invisible "B" by simp\n show "A" by simp qed',
    'lemma "A" proof - show "A" by simp qed',
  );
  check('lemma \\<^marker>‹tag invisible› "A"\nby simp', 'by simp');
  check('lemma \\<^marker>‹tag (proof) invisible› "A"\nby simp\ntext %invisible ‹no›', '');
  check('lemma "A" by simp\nML ‹1›', 'lemma "A"', {
    'root.tex': rootTex('\\isadroptag{proof}\\isadroptag{ML}'),
  });
  test('is in the page, for the switch', async () =>
    expect(textOf(await page('(* a *)\n(*<*)term b(*>*)\ntext %invisible ‹c›'))).toContain(
      '(* a *) (*<*)term b(*>*) c',
    ));
});

describe('formal text', () => {
  test('has marginal comments, also within terms', async () => {
    const html = await page('term "a \\<comment> ‹\\emph{b}› + c" \\<comment> ‹$d$›');
    expect(elementsOfClass(html, 'aside-comment').map(textOf)).toEqual(['b', 'd']);
    expect(html).toContain('<em>b</em>');
  });
  test("draws a session's own symbol by its macro", async () => {
    const files = { 'root.tex': rootTex('\\newcommand{\\isasymmyop}{\\isamath{\\boxtimes}}') };
    expect(shown(await page('term "a \\<myop> \\<other>"', files))).toBe('term "a ⊠ \\<other>"');
  });
  test('has the types of constants, written or not, and of the variables of statements', async () => {
    const html = await page('definition "c = True"\nlemma "\\<forall>y. c \\<and> x = Suc y" sorry');
    const typed = [...html.matchAll(/data-type="([^"]*)"[^>]*>(\w+)</g)].map(
      ([, type, name]) => `${name} :: ${type}`,
    );
    expect(typed).toEqual([
      'c :: bool',
      'True :: bool',
      'y :: nat',
      'c :: bool',
      'x :: nat',
      'Suc :: nat ⇒ nat',
      'y :: nat',
    ]);
  });
  check('text ‹@{typeof "Suc 0"}, @{term_type "[True]"}›', 'nat, [True] :: bool list');
  test('folds a proof under its first line', async () => {
    const html = await page(
      'lemma "A"\nproof -\n  txt ‹a›\n  show "A" by simp\nqed\ntext ‹b›\nlemma "B"\n  by simp',
    );
    expect(elementsOfClass(html, 'proof').map(textOf)).toEqual(['proof - a show "A" by simp qed']);
    expect(textOf(/<summary>.*<\/summary>/.exec(html)![0])).toBe('proof -');
  });
  test('is the same with CR LF', async () => {
    const text = 'section ‹A›\ntext ‹a\n\n\\<^item> b\n›\nlemma "A"\nproof -\n  show "A" by simp\nqed';
    const [unix, windows] = await Promise.all(
      [theory(text), theory(text).replaceAll('\n', '\r\n')].map((source) => siteWith({ 'T.thy': source })),
    );
    expect(windows.get('T.html')).toBe(unix.get('T.html'));
  });
});

describe('citations', () => {
  const bib = `@string{jar = "J. Automated Reasoning"}
@article{KN, author = {Klein, Gerwin and Tobias Nipkow}, title = {A {M}odel}, journal = jar,
  volume = 28, number = 4, pages = {1-9}, year = 2006, doi = {10.1/x_y}}
@book{broken, title = {never closed
@inproceedings{G, author = {Kurt G{\\"o}del}, title = "100% Sure", crossref = {P}}
@proceedings{P, title = {Proofs}, publisher = {Press}, year = 1931}`;
  const files = { 'root.bib': bib };
  const references =
    'References Gerwin Klein and Tobias Nipkow. A Model. J. Automated Reasoning, 28(4):1–9, 2006. doi:10.1/x_y';
  for (const [citation, text] of [
    ['\\cite{KN}', '[1]'],
    ['\\citet[p.~3]{kn}', 'Klein and Nipkow [1, p. 3]'],
    ['@{cite ‹\\S2› "KN"}', '[1, §2]'],
    ['\\<^cite>‹‹a› in KN using citet›', 'Klein and Nipkow [1, a]'],
  ])
    check(`text ‹${citation}›`, `${text} end ${references}`, files);
  check('text ‹\\cite{G}›', '[1] end References Kurt Gödel. 100% Sure. In Proofs, Press, 1931.', files);
  check('text ‹\\cite{x}›', '[1] end References By hand.', {
    'root.tex': rootTex(
      '',
      '\\input{session}\\begin{thebibliography}{9}\\bibitem{x} By hand.\\end{thebibliography}',
    ),
  });
  check(
    'text ‹\\cite{x}› text_raw ‹\\begin{thebibliography}{9}\\bibitem{x} Here.\\end{thebibliography}›',
    '[1] end References Here.',
  );
  check('text ‹a\\<^footnote>‹b›\\footnote{c}›', 'a12 end 1b 2c');
});

describe('the site', () => {
  const files = {
    ...session(
      'section ‹Tee \\label{t}›\ntext ‹\\ref{intro} \\ref{z} @{const c}›\nlemma "c = c" by (simp add: c_def)',
      {
        'root.tex': rootTex(
          '\\title{The Title}\\author{Me}',
          '\\section{Intro}\\label{intro}\\input{session}\\section{Outro}',
        ),
      },
      'theories T Z A',
    ),
    'T.thy': theory(
      'section ‹Tee›\ntext ‹\\ref{intro} \\ref{z} @{const c}›\nlemma "c = c" by (simp add: c_def)',
      'T',
      'U',
    ),
    'U.thy': theory('section ‹You›\n(*<*)\ndefinition c :: nat where "c = 1"\n(*>*)', 'U'),
    'Z.thy': theory('section ‹Zed \\label{z}›', 'Z'),
    'A.thy': theory('', 'A'),
  };
  test('follows ROOT, with imports first, and numbers through the session', async () => {
    const index = (await siteWith(files)).get('index.html')!;
    expect(textOf(elementsOfClass(index, 'title-block')[0])).toBe('The Title Me');
    expect(textOf(elementsOfClass(index, 'contents')[0])).toBe(
      'Contents 1 Intro 2 YouU 3 TeeT 4 Zed Z AA 5 Outro',
    );
  });
  test('links names and labels across pages', async () => {
    const site = await siteWith(files);
    const links = [...body(site.get('T.html')!).matchAll(/<a [^>]*href="([^"]*)"[^>]*>([^<]*)/g)].map(
      ([, href, text]) => `${text} ${href}`,
    );
    expect(links).toEqual([
      'U U.html',
      '1 index.html#label-intro',
      '4 Z.html#label-z',
      'c U.html#L4',
      'c U.html#L4',
      'c U.html#L4',
      'c_def U.html#L4',
    ]);
    expect(site.get('T.html')).toContain('data-type="nat"');
    expect(brokenLinks(site)).toEqual([]);
  });
  test('gives namesakes pages of their own', async () => {
    const site = await siteWith({
      'a/ROOT': 'session B = HOL + theories T index',
      'a/T.thy': theory(''),
      'a/index.thy': theory('', 'index'),
      'b/t.thy': theory('', 't'),
    });
    expect([...site.keys()].sort()).toEqual([
      'B.index.html',
      'T.html',
      'b.t.html',
      'index.html',
      'search-index.js',
      'session-B.html',
      'session-b-2.html',
    ]);
    expect(brokenLinks(site)).toEqual([]);
  });
});

test('a page never takes the name of a device of Windows', () => {
  const names = new FileNames([]);
  expect([0, 1, 2].map(() => names.take(['Util', 'aux.Util'], '.html'))).toEqual([
    'Util.html',
    'aux_Util.html',
    'aux_Util-2.html',
  ]);
  expect(names.take(['Con'], '.html')).toBe('Con-2.html');
});
