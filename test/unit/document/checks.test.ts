import { describe, expect, test } from 'vitest';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { latexProblemsOf } from '../../../server/src/workspace/publishing/problems';
import { projectWith, rootTex, session, theory } from '../../support/documents';

async function problemsIn(files: Record<string, string>) {
  const { workspace } = await projectWith(files);
  const document = workspace.openDocument(fileUri('/project/T.thy'), 'isabelle', 1, files['T.thy']);
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  return latexProblemsOf(snapshot, document);
}

/** The expected findings stand between `«` and `»`. */
function check(marked: string, documentFiles = {}, others: Record<string, string> = {}) {
  test(`${marked} ${JSON.stringify({ ...documentFiles, ...others })}`, async () => {
    const files = { ...session(marked.replace(/[«»]/g, ''), documentFiles), ...others };
    const marks = (await problemsIn(files)).flatMap(({ start, end }) => [
      { start, end: start, text: '«' },
      { start: end, end, text: '»' },
    ]);
    expect(applyReplacements(files['T.thy'], marks)).toBe(theory(marked));
  });
}

const preamble = (latex: string) => ({ 'root.tex': rootTex(latex) });
const root = (clauses: string) => ({ ROOT: `session S = HOL + ${clauses}` });

describe('symbols with no macro', () => {
  check('term "a «\\<myop>» b \\<myop> c \\<and> d" lemma x \\<proof>');
  check('text ‹«\\<one_1>» ‹«\\<b2>»› \\<^verbatim>‹\\<c3>› % \\<d4>\n›');
  check('(* \\<myop> *) (*<*) term "\\<myop>" (*>*) term %invisible "\\<myop>"');
  check('term "\\<myop> \\<op_1>"', preamble('\\newcommand{\\isasymmyop}{x}\\def\\isasymopUNDERSCOREONE{y}'));
  check('term "«\\<myop>»"', preamble('% \\newcommand{\\isasymmyop}{x}\n\\newcommand{\\isasymmyopp}{x}'));
  check('text_raw ‹\\newcommand{\\isasymmyop}{x}› term "\\<myop>"');
  check(
    'term "\\<myop>"',
    {},
    {
      ...root('theories U T document_files root.tex'),
      'U.thy': theory('text_raw ‹\\def\\isasymmyop{x}›', 'U'),
    },
  );

  test('are mended by the fix', async () => {
    const files = session('term "\\<my_op>"');
    const [{ fixes }] = await problemsIn(files);
    const mended = applyReplacements(fixes![0].file!.text, fixes![0].edits);
    expect(fixes![0].file!.uri).toBe(fileUri('/project/document/root.tex'));
    expect(mended).toContain('\\newcommand{\\isasymmyUNDERSCOREop}{\\isatext{my\\_op}}\n\\begin{document}');
    expect(await problemsIn({ ...files, 'document/root.tex': mended })).toEqual([]);
  });
});

describe('theories that are in no document', () => {
  const text = 'term "\\<myop>" text ‹{›';
  check(text, {}, root('theories T'));
  check(text, { 'root.tex': rootTex('', '\\input{U}') });
  check('term "«\\<myop>»"', { 'root.tex': rootTex('', '\\input{T.tex}') });
  check(text, {}, root('options [document = false] theories T document_files root.tex'));
  check(text, {}, root('theories [document = false] T document_files root.tex'));
  check(text, {}, root('theories T document_files root.tex "generated.sty"'));
  check(text, {}, { ...root('theories U document_files root.tex'), 'U.thy': theory('', 'U') });
  check(
    text,
    {},
    {
      ...root('theories [document = false] U theories T document_files root.tex'),
      'U.thy': theory('', 'U', 'T'),
    },
  );
  check(
    'term "«\\<myop>»"',
    {},
    { ...root('theories U document_files root.tex'), 'U.thy': theory('', 'U', 'T') },
  );
  check(
    'lemma x by (simp add: \\<myop>)',
    {},
    root('options [document_variants = "document=/proof"] theories T document_files root.tex'),
  );
});

describe('citations', () => {
  const bib = { 'root.bib': '@book{Knuth84, title = {T}}\n@string{abbreviation = "x"}' };
  check('text ‹\\cite[p.~1]{Knuth84, «Knuth48»} \\nocite{*} \\citep{knuth84,«abbreviation»}›', bib);
  check('text ‹@{cite Knuth84 and «knuth84»} \\<^cite>‹‹p. 1› in "«x»"››', bib);
  check('(*<*)text ‹\\cite{x} @{cite «y»}›(*>*) text ‹% \\cite{x}\n \\verb|\\cite{x}|›', bib);
  check('text ‹\\cite{own,«other»} @{cite "own,own"}›', preamble('\\bibitem[A]{own}'));
  check('text ‹\\cite{x}›', preamble('\\bibliography{elsewhere}'));
  check('text ‹\\parencite{«a»} \\textcite{«b»} \\autocite[1]{«c»} \\Citet{«d»}›', bib);
  test('offer the key that was meant', async () => {
    const problems = await problemsIn(session('text ‹\\cite{Knuth48}› text ‹@{cite Knuth48}›', bib));
    expect(problems.map(({ severity, fixes }) => `${severity}: ${fixes![0].title}`)).toEqual([
      'warning: Change to Knuth84',
      'error: Change to Knuth84',
    ]);
  });
});

describe('labels', () => {
  check(
    'section ‹A\\label{a b}› text ‹\\ref{a b} \\eqref{«b»} \\hyperref[«h»]{a} \\cref{a b,«c»} % \\ref{d}\n› (*<*)text ‹\\ref{e}›(*>*)',
  );
  check(
    'text ‹\\ref{root} \\ref{fig:a} \\ref{«b»} \\ref{l}\\begin{lstlisting}[label=l]\\end{lstlisting}›',
    preamble('\\label{root}\\def\\fig#1{\\label{fig:#1}}'),
  );
  check(
    'text ‹\\ref{u}›',
    {},
    { ...root('theories T U document_files root.tex'), 'U.thy': theory('text ‹\\label{u}›', 'U') },
  );
  check('text ‹\\ref{u}›', {}, root('theories T document_theories "Other.U" document_files root.tex'));
});

describe('special characters', () => {
  check(
    'section ‹The rule add«_»zero_right› text ‹x«^»2 «&» \\emph{a«_»b} {\\tt «#»} \\<^emph>‹c«_»d›› term x ― ‹a«_»b›',
  );
  check('text ‹\\begin{itemize}\\item[a«_»b] \\end{itemize}› text "a\\\\_b c«_»d"');
  check(
    'text ‹$a_b$ \\[x^2\\] \\_ \\& ‹a_b› \\label{a_b} \\url{a#b} \\hyperref[a_b]{c} \\own{a}{b_c} % a_b\n›',
  );
  check(
    'text ‹\\begin{tabular}{ll}a & b\\end{tabular}\\begin{align}a &= b_1\\end{align}› text ‹\\def\\a#1{#1}›',
  );
  check('text_raw ‹\\begin{tabular}{ll}› text_raw ‹a & b› text_raw ‹\\end{tabular}› text ‹«$»a_b›');
  check('text ‹a_b c«^»d›', preamble('\\usepackage[strings]{underscore}'));
  test('are mended by each fix', async () => {
    const files = session('text ‹See List.add_zero_right.›');
    const [{ fixes }] = await problemsIn(files);
    const mended = fixes!.map(({ edits }) => applyReplacements(files['T.thy'], edits));
    expect(mended).toEqual(
      ['\\<open>List.add_zero_right\\<close>', 'List.add\\_zero\\_right'].map((name) =>
        theory(`text ‹See ${name}.›`),
      ),
    );
    for (const text of mended) expect(await problemsIn({ ...files, 'T.thy': text })).toEqual([]);
  });
});

describe('balance', () => {
  check('text ‹\\emph«{»a› text ‹a«}»› section ‹«$»a› term x \\<comment> ‹«\\[» a›');
  check('text ‹«$»a\n\nb$› text ‹{«$»a}› text ‹«$$»a$›');
  check('text ‹«\\begin{itemize}» a› text ‹\\begin{a}«\\end{b}»› text ‹\\begin{a}«\\begin{b}»\\end{a}›');
  check('text ‹\\{ \\$ \\\\{a} % {\n $a$$b$ $\\text{$c$}$ \\\\[1ex] ‹{$› @{term "{"} \\<^emph>‹$a$››');
  check(
    'text ‹\\verb|{| \\url{a%b} \\begin{verbatim}$\\end{verbatim} \\begin{tabular}{>{$}l<{$}}\\end{tabular}›',
  );
  check('text_raw ‹\\begin{figure}{› term x text ‹a› text_raw ‹}\\end{figure}›');
  check('text_raw ‹\\verbatiminput{${TMP}/a} \\input{$TMP/b}›');
  check('text_raw ‹«\\begin{figure}»› term x');
  check(
    'text ‹\\end{isamarkuptext}\\begin{a}\\begin{isamarkuptext}› text ‹\\end{isamarkuptext}\\end{a}\\begin{isamarkuptext}›',
  );
  check('(*<*)text ‹{›(*>*) text %invisible ‹$› text ‹\\newenvironment{a}{\\begin{b}$}{$\\end{b}}›');
  check('text ‹\\be a \\end{equation}› text ‹«$»›', preamble('\\newcommand{\\be}{\\begin{equation}}'));
  check(
    'text ‹\\begin{code}$\\end{code} \\inline!{!›',
    preamble('\\lstnewenvironment{code}{}{}\\def\\inline{\\lstinline[language=C]}'),
  );
  check('text {* «{»a *} text "\\\\{ «$»"');
});

test('a theory is checked once a saved import brings it into the build', async () => {
  const other = theory('term "\\<myop>"', 'B');
  const { workspace, host } = await projectWith({ ...session(''), 'B.thy': other });
  const document = workspace.openDocument(fileUri('/project/B.thy'), 'isabelle', 1, other);
  const findings = async () => (await latexProblemsOf(workspace.snapshot(), document)).length;
  expect(await findings()).toBe(0);
  host.contents.set(fileUri('/project/T.thy'), theory('', 'T', 'B'));
  expect(await findings()).toBe(1);
});
