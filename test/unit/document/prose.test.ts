import { describe, expect, test } from 'vitest';
import { elementsOfClass, rootTex, session, siteWith, textOf, withoutClass } from '../../support/documents';

async function prose(text: string, preamble = '', files = {}) {
  const site = await siteWith(session(`text ‹${text}›`, { 'root.tex': rootTex(preamble), ...files }));
  const [html] = elementsOfClass(site.get('T.html')!, 'prose');
  const anchors = / ?<(a|span) id="L\d+">(<a id="L\d+"><\/a>)*<\/\1>| id="L\d+"/g;
  return html.replace(/^<div[^>]*>|<\/div>$/g, '').replace(anchors, '');
}

/** The HTML, with blanks between tags and paragraphs within items left out. */
function check(text: string, expected: string, preamble = '') {
  test(text, async () => {
    const html = (await prose(text, preamble)).replace(/\s*(<\/?(p|li|ul|ol|dl|dt|dd)\b[^>]*>)\s*/g, '$1');
    expect(html.replace(/<\/?p>/g, expected.includes('<p>') ? '$&' : '')).toBe(expected);
  });
}

function checkText(text: string, expected: string, preamble = '') {
  test(text, async () => {
    const html = await prose(text, preamble);
    expect(elementsOfClass(html, 'source')).toEqual([]);
    expect(textOf(withoutClass(html, 'omitted'))).toBe(expected);
  });
}

function checkSource(text: string, sources: string[], preamble = '') {
  test(text, async () =>
    expect(elementsOfClass(await prose(text, preamble), 'source').map(textOf)).toEqual(sources),
  );
}

describe("Isabelle's markup", () => {
  check('a\nb\n\nc', '<p>a b</p><p>c</p>');
  check('\\<^emph>‹a \\<^bold>‹b›› @{emph ‹c›}', '<em>a <strong>b</strong></em> <em>c</em>');
  check('\\<^verbatim>‹a_$ \\<and> <b>›', '<code class="verbatim">a_$ \\&lt;and&gt; &lt;b&gt;</code>');
  check(
    '‹x\\<^sub>1 \\<and> y\\<^bsup>ab\\<^esup>›',
    '<code class="formal">x<sub>1</sub> ∧ y<sup>ab</sup></code>',
  );
  check('@{text [display] "a\n  b"}', '<pre class="formal">a\n  b</pre>');
  check('@{text [quotes] a}', '<code class="formal">“a”</code>');
  check('\\<alpha> \\<^cancel>‹no› \\<^latex>‹\\emph{x}›', 'α <s>no</s> <em>x</em>');
  check(
    '\\<^url>‹https://example.org/a%20b#c›',
    '<a class="url" href="https://example.org/a%20b#c" rel="noopener noreferrer">https://example.org/a%20b#c</a>',
  );
  checkSource('@{value "1 + 1"} @{subgoals}', ['@{value "1 + 1"}', '@{subgoals}']);
});

describe('lists', () => {
  check('\\<^item> a\n\\<^item> b', '<ul><li>a</li><li>b</li></ul>');
  check(
    'x\n  \\<^item> a\n    \\<^enum> b\n  \\<^item> c',
    'x<ul><li>a<ol><li value="1">b</li></ol></li><li>c</li></ul>',
  );
  check('\n  \\<^item> a\n\n  b\n\nc', '<ul><li><p>a</p><p>b</p></li></ul><p>c</p>');
  check('\n  \\<^item> a\n\n\n  b', '<ul><li><p>a</p></li></ul><p>b</p>');
  check('\\<^item> a\n\\<^enum> b', '<ul><li>a</li></ul><ol><li value="1">b</li></ol>');
  check('\\<^descr>[‹x›] a', '<dl><dt><code class="formal">x</code></dt><dd>a</dd></dl>');
  check(
    '\\begin{itemize}\\item a \\begin{itemize}\\item b\\end{itemize}\\end{itemize}',
    '<ul><li>a<ul><li>b</li></ul></li></ul>',
  );
});

describe('LaTeX text', () => {
  checkText("``a''---b--c it's", '“a”—b–c it’s');
  checkText('K\\"onig, Erd\\H{o}s, \\c ca, na\\"\\i ve \\ss{} \\& \\%', 'König, Erdős, ça, naïve ß & %');
  checkText('a % gone\nb\\vspace*{1em}\\kern-.5em c \\noindent d\\vskip 2pt plus 1fil e', 'a bc d e');
  checkText('\\texttt{--x} \\verb|a%b| \\lstinline{$x}', '--x a%b $x');
  checkText('\\isa{a{\\isacharunderscore}b} \\isasymforall', 'a_b ∀');
  check('a {\\em b\n\nc} d', '<p>a <em>b</em></p><p><em>c</em> d</p>');
  check('\\begin{verbatim}\n a\n  {%\n\\end{verbatim}', '<pre class="verbatim"> a\n  {%</pre>');
  checkText('\\includegraphics[scale=2]{a.pdf}', 'Picture: a.pdf');
  checkText('\\begin{tabular}{l}[0] \\\\[2pt] \\hline [1]\\end{tabular}', '[0] [1]');
  test('tables', async () => {
    const html = await prose(
      '\\begin{tabular}{l|r}\\hline a & b \\\\ \\multicolumn{2}{c}{c} \\\\ \\hline\\end{tabular}',
    );
    expect(html).toContain(
      '<table class="ruled"><tr class="ruled"><td class="align-l">a</td><td class="align-r ruled-before">b</td></tr>' +
        '<tr><td class="align-c" colspan="2">c</td></tr></table>',
    );
  });
});

describe('macros', () => {
  checkText(
    '\\a x \\b{1}{2} \\c{3} \\c[4]{5}',
    'Ax 21 03 45',
    '\\def\\a{A}\\newcommand{\\b}[2]{#2#1}\\newcommand\\c[2][0]{#1#2}',
  );
  checkText('\\m $\\m\\bbbN$ \\iffalse no\\fi', 'text xℕ', '\\def\\m{\\ifmmode x\\else text \\fi}');
  checkText('\\ie x', 'i.e. x', '\\newcommand{\\ie}{i.e.\\xspace}');
  checkText('\\newcommand{\\x}{y}\\x', 'y');
  checkText('\\emph{a}', '(a)', '\\let\\old\\emph \\renewcommand{\\emph}[1]{(\\old{#1})}');
  checkText('\\begin{lem}[Zorn] a\\end{lem}', 'Lemma 1 (Zorn). a', '\\newtheorem{lem}{Lemma}');
  check(
    '\\begin{mine}\\item a\\end{mine}',
    '<ul><li>a</li></ul>',
    '\\newenvironment{mine}{\\begin{itemize}}{\\end{itemize}}',
  );
  check('\\begin{code}$a\\end{code}', '<pre class="verbatim">$a</pre>', '\\lstnewenvironment{code}{}{}');
  checkSource('\\a', ['\\a'], '\\makeatletter\\def\\a@b{x}\\def\\a#1.{x}');
  test('come from the files that root.tex reads', async () => {
    const files = { 'macros.tex': '\\def\\a{A}', 'own.sty': '\\def\\b{B}' };
    expect(textOf(await prose('\\a\\b', '\\input{macros}\\usepackage{url,own}', files))).toBe('AB');
  });
});

describe('maths', () => {
  const math = async (text: string, preamble = '') => {
    const html = await prose(text, preamble);
    expect(elementsOfClass(html, 'source')).toEqual([]);
    return html;
  };
  test('is MathML', async () => {
    expect(await math('$x^2$')).toMatch(/<math><msup><mi>x<\/mi><mn[^>]*>2<\/mn><\/msup><\/math>/);
    for (const display of ['$$a$$', '\\[a\\]', '\\begin{equation*}a\\end{equation*}'])
      expect(await math(display)).toContain('<math display="block"');
  });
  checkText('$\\N \\<subseteq> \\f{x}$', 'ℕ⊆x!', '\\newcommand{\\N}{\\mathbb{N}}\\newcommand{\\f}[1]{#1!}');
  checkText('$a \\mbox{ if \\emph{b} $c$}$', 'a if b c');
  checkText('\\begin{alignat*}{2}a&=b&c&=d\\end{alignat*}', 'a=bc=d');
  test('holds antiquotations', async () =>
    expect(await math('$\\frac{@{text "a\\<^sub>1"}}{2}$')).toContain(
      '<code class="formal">a<sub>1</sub></code>',
    ));
  test('numbers equations', async () => {
    const text =
      '\\begin{eqnarray}a&=&b\\nonumber\\\\&<&c\\label{x}\\end{eqnarray}\\begin{equation}d\\label{y}\\end{equation}\\eqref{y}\\ref{x}';
    expect(textOf(await math(text))).toBe('a=b<c(1)d(2)(2)1');
  });
  test('draws XY-pic diagrams', async () => {
    const html = await math('$$\\xymatrix{A \\ar[r]^f \\ar@ {.>}[d] & B \\\\ C \\ar@/_/[ur]_{g} }$$');
    expect(textOf(html)).toBe('ABCfg');
    expect(html.match(/<path/g)).toHaveLength(6);
    expect(html).not.toContain('NaN');
  });
});

describe('what is not understood shows as source', () => {
  checkSource('a \\foo[1]{b \\emph{c}} d', ['\\foo[1]{b \\emph{c}}']);
  checkSource('$a + \\foo$ and $b$', ['$a + \\foo$']);
  checkSource('\\begin{tikzpicture}\\draw (0,0);\\end{tikzpicture}', [
    '\\begin{tikzpicture}\\draw (0,0);\\end{tikzpicture}',
  ]);
  checkSource('$$\\xymatrix{A \\ar@(ul,ur)}$$', ['\\[\\xymatrix{A \\ar@(ul,ur)}\\]']);
  checkSource('a } b \\end{itemize} $ c', ['}', '\\end{itemize}', '$']);
  checkSource('\\ref{nowhere} \\cite{nobody}', ['\\ref{nowhere}', 'nobody']);
});
