import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { brokenLinks, elementsOfClass, rootTex, session, siteWith, textOf } from '../../support/documents';

const OUR_TAGS =
  /^\/?(a|b|i|u|s|q|p|em|strong|code|pre|span|div|sub|sup|br|hr|img|h[1-6]|[uod]l|li|d[td]|table|t[rd]|blockquote|figure|figcaption|details|summary|section|header|nav|svg|path|foreignObject|m[a-z]+)$/;

/** What must never be in a page's content. */
function dangers(html: string): string[] {
  const tags = [
    ...html.slice(html.indexOf('<main') + 1, html.lastIndexOf('</main>')).matchAll(/<([^\s>]*)([^>]*)>/g),
  ];
  return tags.flatMap(([whole, name, attributes]) => {
    const rest = attributes.replace(/ ([\w-]+)(="[^"<]*")?/g, (attribute, key: string) =>
      /^(on|style$)/.test(key) || /^ (href|src)="\s*(javascript|data|file|vscode|command):/i.test(attribute)
        ? attribute
        : '',
    );
    return whole.startsWith('<!--') || (OUR_TAGS.test(name) && /^\/?$/.test(rest)) ? [] : whole;
  });
}

const MARKUP = '"><img src=x onerror=alert(1)><script>alert(1)</script>';

describe("a stranger's text stays text", () => {
  test.each([
    `text ‹${MARKUP}›`,
    `section ‹${MARKUP}\\label{${MARKUP}}› text ‹\\ref{${MARKUP}} \\cite{${MARKUP}} \\foo{${MARKUP}}›`,
    `term ‹${MARKUP}› (* ${MARKUP} *) \\<comment> ‹${MARKUP}› ML ‹${MARKUP}›`,
    `consts c :: ‹${MARKUP}› term c`,
    `text ‹$${MARKUP}$ $\\text{${MARKUP}}$ $\\color{${MARKUP}}x$ $\\style{color:red}{x}$ \\verb|${MARKUP}|›`,
    `text ‹\\href{javascript:alert(1)}{a} \\url{ JavaScript:alert(1)} \\<^url>‹data:text/html,x› $\\href{javascript:1}{a}$›`,
    `text ‹\\href{command:workbench.action.quit}{a} \\url{https://example.org/${MARKUP}} \\includegraphics{${MARKUP}}›`,
    'text ‹\uE0000\uE001 \uE00299\uE003 \uE0040\uE005 ‹\uE0020\uE003› $〓一$›',
  ])('%s', async (text) => {
    const site = await siteWith(session(text));
    expect([...dangers(site.get('T.html')!), ...dangers(site.get('index.html')!)]).toEqual([]);
    expect(site.get('T.html')).not.toMatch(/[\uE000-\uE005]/);
  });

  test('in the document files too', async () => {
    const bib = `@misc{k, title = {${MARKUP}}, author = {${MARKUP}}, url = {javascript:alert(1)}}`;
    const site = await siteWith(
      session('text ‹\\citet{k}›', { 'root.bib': bib, 'root.tex': rootTex(`\\title{${MARKUP}}`) }),
    );
    expect([...dangers(site.get('T.html')!), ...dangers(site.get('index.html')!)]).toEqual([]);
    expect(textOf(site.get('index.html')!)).toContain(MARKUP);
  });

  test('whatever LaTeX it is', async () => {
    const pieces =
      String.raw`{ } $ $$ [ ] & % \\ \[ \] a ^ _ < " #1 \item \begin{itemize} \end{itemize} \begin{tabular} \end{tabular}
      \begin{align} \end{align} \label{a} \ref{a} \footnote \section \caption \emph \em \def \newcommand \let \x \text \href \url
      \verb| \xymatrix \ar[r] \rtwocell \input \kern \tag \<^item> \<^emph>‹a› @{term \<^sub> \<alpha> \hyperref \"`.split(
        /\s+/,
      );
    const latex = fc
      .array(fc.constantFrom(...pieces, '\n', '\n\n'), { maxLength: 14 })
      .map((parts) => `text ‹${parts.join('')}›`);
    await fc.assert(
      fc.asyncProperty(fc.array(latex, { minLength: 25, maxLength: 25 }), async (texts) => {
        const site = await siteWith(session(texts.join('\n')));
        expect(elementsOfClass(site.get('T.html')!, 'prose')).toHaveLength(texts.length);
        expect([...dangers(site.get('T.html')!), ...brokenLinks(site)]).toEqual([]);
      }),
      { seed: 1, numRuns: 40, endOnFailure: true },
    );
  });
});

test('nothing outside the session is read', async () => {
  const site = await siteWith({
    ...session(
      'text ‹\\input{/secret/a.tex} \\input{../../secret/a} \\input{a} \\input{unlisted} \\input{../../secret/b.tex}›',
    ),
    ROOT: 'session S = HOL + theories T document_files "root.tex" "../../secret/b.tex" document_files (in "../secret") "a.tex"',
    'document/unlisted.tex': 'SECRET',
    '/secret/a.tex': 'SECRET',
    '/secret/b.tex': 'SECRET',
  });
  expect([...site.values()].join()).not.toContain('SECRET');
  expect(elementsOfClass(site.get('T.html')!, 'source')).toHaveLength(5);
});

describe('expansion is bounded, and what runs away shows as source', () => {
  const doubling = 'abcdefghijklmnopqrstuvwxyz'.replace(
    /./g,
    (name, at) => `\\def\\x${name}{${at ? `\\x${String.fromCharCode(96 + at)} `.repeat(4) : 'x'}}`,
  );
  test.each([
    ['a loop', '\\def\\a{\\a}\\a'],
    ['an empty loop in maths', '\\def\\a{\\a\\a}$\\a$'],
    ['nesting', '\\def\\a{{\\a}}\\a'],
    ['a growing argument', '\\def\\a#1{\\a{{#1#1}}}\\a x'],
    ['a shared argument', `\\def\\a#1#2{#1{{#2#2}}}${'\\a{'.repeat(45)}\\unknown${'}'.repeat(45)}x`],
    ['many columns', '\\begin{alignat}{999999999}a\\end{alignat}'],
    ['growth that ends', `${doubling}\\xz`],
    ['a file that reads itself', '\\input{self}'],
    ['an environment that begins itself', '\\newenvironment{e}{\\begin{e}\\end{e}}{}\\begin{e}\\end{e}'],
    ['deep braces', `${'{'.repeat(5000)}x${'}'.repeat(5000)}`],
    ['deep maths', `${'\\('.repeat(5000)}x`],
    ['deep fractions', `$${'\\sqrt'.repeat(5000)} x$`],
  ])('%s', async (_, latex) => {
    const html = (
      await siteWith(session(`text ‹${latex}›\ntext ‹after›`, { 'self.tex': '\\input{self}' }))
    ).get('T.html')!;
    const [first, second] = elementsOfClass(html, 'prose');
    expect(elementsOfClass(first, 'source')).not.toEqual([]);
    expect(textOf(second)).toBe('after');
  });
});
