import { describe, expect, test } from 'vitest';
import { FileNames } from '../../../server/src/isabelle/document/site/file-names';
import { search } from '../../../server/src/isabelle/document/site/search-index';
import {
  bodyOf,
  brokenLinks,
  elementsOfClass,
  rootTex,
  session,
  siteWith,
  textOf,
  theory,
} from '../../support/documents';

const page = async (text: string, files = {}) =>
  bodyOf((await siteWith(session(text, files))).get('T.html')!);
const shown = (html: string) => textOf(html).replace(/^theory T imports Main begin ?| ?end$/g, '');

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
    expect(shown(bodyOf(site.get('T.html')!))).toBe('1 A theory T imports Main begin b lemma x c d oops');
  });
});

describe('numbers', () => {
  const preamble = (latex: string) => ({ 'root.tex': rootTex(latex) });
  const theorems = preamble('\\newtheorem{thm}{Theorem}[section]\\newtheorem{lem}[thm]{Lemma}');
  const references = (text: string, expected: string, files = {}) =>
    test(text, async () =>
      expect(
        elementsOfClass(await page(text, files), 'reference')
          .map(textOf)
          .join(' '),
      ).toBe(expected),
    );
  check(
    'section A text ‹\\begin{thm}a\\end{thm}\\begin{lem}b\\end{lem}› section B text ‹\\begin{lem}c\\end{lem}›',
    '1 A Theorem 1.1. a Lemma 1.2. b 2 B Lemma 2.1. c',
    theorems,
  );
  references(
    'text ‹\\begin{theorem}\\begin{enumerate}\\item a \\item b\\label{i}\\end{enumerate}\\label{t}\\begin{equation}x\\end{equation}\\begin{equation}y\\end{equation}\\label{u}\\end{theorem}\\ref{i}\\ref{t}\\ref{u}›',
    '2 1 1',
  );
  references(
    'text ‹\\begin{align}a\\label{a}\\\\ b\\label{b}\\tag{B}\\\\ c\\label{c}\\end{align}\\[d\\tag*{D}\\label{d}\\]\\eqref{a}\\eqref{b}\\eqref{c}\\ref{d}›',
    '1 B 2 D',
  );
  references(
    'section A text_raw ‹\\begin{thm}\\label{a}› term x text_raw ‹\\end{thm}› text ‹\\begin{lem}\\label{b}\\end{lem}\\ref{a}\\ref{b}›',
    '1.1 1.2',
    theorems,
  );
  references(
    'section A section B text_raw ‹\\begin{table}› term x text_raw ‹\\caption{T}\\label{t}\\end{table}\\label{s}\\autoref{t}\\ref{s}›',
    'Table 1 2',
  );
  references('chapter A chapter B text ‹\\begin{equation}\\label{e}x\\end{equation}\\ref{e}›', '2.1', {
    'root.tex': rootTex().replace('article', 'report'),
  });
  references(
    'section ‹A\\label{a}› text ‹\\begin{equation}\\label{e}x\\end{equation}\\ref{a}\\ref{e}›',
    '5 5.1',
    { 'root.tex': rootTex('\\numberwithin{equation}{section}', '\\setcounter{section}{4}\\input{session}') },
  );
  check('section A chapter B section C', '0.1 A 1 B 1.1 C', {
    'root.tex': rootTex().replace('article', 'book'),
  });
  test("follow the root file's order and the chapters between its theories", async () => {
    const body = '\\chapter{One}\\input{U}\\chapter{Two} Lead. \\input{T.tex}\\chapter{End}';
    const site = await siteWith({
      ...session('section Tee', { 'root.tex': rootTex('', body) }, 'theories T U'),
      'U.thy': theory('section You', 'U'),
      'Scratch.thy': theory('', 'Scratch'),
    });
    expect(textOf(elementsOfClass(site.get('index.html')!, 'contents')[0])).toBe(
      'Contents 1 One 1.1 YouU 2 TwoT 2.1 Tee ScratchScratch 3 End',
    );
    expect(textOf(bodyOf(site.get('T.html')!))).toMatch(/^2 Two Lead\. theory T/);
  });
});

test('every line has an anchor, and that of prose lies at its paragraph or item', async () => {
  const html = await page(
    'text ‹one @{term "a +\nb"} % c\n\n\ntwo\nmore\n\n\\<^item> three\n\\<^item> four›\n(*<*)\nterm x\n(*>*)\nterm y',
  );
  const after = (line: number) =>
    textOf(html.slice(html.indexOf('>', html.indexOf(`id="L${line}"`)) + 1)).split(' ')[0];
  expect([2, 3, 6, 7, 9, 10, 14].map(after)).toEqual(['one', 'one', 'two', 'two', 'three', 'four', 'term']);
  expect([...html.matchAll(/id="L(\d+)"/g)].map(([, line]) => Number(line)).sort((a, b) => a - b)).toEqual(
    Array.from({ length: 16 }, (_, line) => line + 1),
  );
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
  check('text ‹\\cite{w}›', '[1] end References T. In PxTP@CADE (2015), 2015.', {
    'root.bib': '@inproceedings{w, title={T},\n booktitle={PxTP@CADE (2015)}, year=2015}',
  });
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
    const links = [...bodyOf(site.get('T.html')!).matchAll(/<a [^>]*href="([^"]*)"[^>]*>([^<]*)/g)].map(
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

test('the search finds derived and qualified names', async () => {
  const site = await siteWith({
    'T.thy': theory(
      'definition f :: nat where "f = 1"\nfun g where "g x = x"\nlocale loc begin lemma fact: True .. end',
    ),
  });
  const index = new Function('window', `return ${site.get('search-index.js')}`)({});
  const found = (query: string) => search(index, query).map(({ name, anchor }) => `${name} ${anchor}`);
  expect(found('f_def')).toEqual(['f_def L2']);
  expect(found('g.simps')).toEqual(['g.simps L3']);
  expect([found('loc.fact'), found('T.fact'), found('T.loc.fact')].flat()).toEqual(Array(3).fill('fact L4'));
  expect(found('g')).toEqual(['g L3']);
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
