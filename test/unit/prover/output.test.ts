import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { withoutUnusedDecorations } from '../../../server/src/prover/decorations';
import { layOut } from '../../../server/src/prover/output/layout';
import { parseOutput, textOf } from '../../../server/src/prover/output/markup';

const element = (name: string, ...children) => ({ name, children });
const BREAK = element('break', ' ');
const block = (...items) =>
  element('block', ...items.flatMap((item, index) => (index > 0 ? [BREAK, item] : item)));
const printed = (tree, margin: number) => layOut(tree, margin, builtinSymbols).text;

test('breaks the outer block first, and indents from where a block starts', () => {
  const goal = element(
    'block',
    ' 1. ',
    block(block('length', 'xs', '=', '0 ⟹'), block('rev', 'xs', '=', '[]')),
  );
  expect(printed(goal, 40)).toBe(' 1. length xs = 0 \\<Longrightarrow> rev xs = []');
  expect(printed(goal, 26)).toBe(' 1. length xs = 0 \\<Longrightarrow>\n     rev xs = []');
});

test('changes nothing but blanks, and keeps to the margin', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.stringMatching(/^[a-z]{1,6}$/),
      fc.array(tie('tree'), { minLength: 1, maxLength: 4 }).map((items) => block(...items)),
    ),
  }));
  fc.assert(
    fc.property(tree, fc.integer({ min: 20, max: 80 }), (term, margin) => {
      const text = printed(block(term), margin);
      expect(text.replace(/\s+/g, ' ')).toBe(textOf(term));
      for (const line of text.split('\n')) expect(line.length).toBeLessThanOrEqual(margin);
    }),
    { seed: 17 },
  );
});

test('reads HTML and YXML alike, and takes text for text', () => {
  const html =
    '<pre class="source"><span class="error_message">&lt;b&gt; &amp;lt; <span class="position"/><a href="https://example.org"><span class="free">x&apos;</span></a>⌂</span></pre>';
  const tagged = (name: string, body: string) => `\x05\x06${name}\x05${body}\x05\x06\x05`;
  const typed = tagged('xml_elem\x06xml_name=typing', tagged('xml_body', 'nat') + tagged('free', "x'"));
  for (const content of [html, tagged('error_message\x06serial=1', `<b> &lt; ${typed}\\<^here>`)]) {
    const [message] = parseOutput(content);
    expect(message.name).toBe('error_message');
    expect(layOut(message, 80, builtinSymbols)).toMatchObject({
      text: "<b> &lt; x'",
      marks: [{ start: 9, end: 11, colour: 'free', href: undefined }],
    });
  }
});

test('drops the ranges of colours before parsing, and nothing else', () => {
  const content = [{ range: [0, 1, 2, 3] }, { range: [4, 5, 6, 7] }];
  const report = (...entries) => ({
    params: { entries: entries.map(([type, content]) => ({ type, content })) },
  });
  const parsed = (message) => JSON.parse(withoutUnusedDecorations(JSON.stringify(message)));
  expect(parsed(report(['text_free', content], ['background_bad', content], ['text_main', content]))).toEqual(
    report(['text_free', []], ['background_bad', content], ['text_main', []]),
  );
  const quoting = { message: JSON.stringify(report(['text_free', content])) };
  for (const message of [report(['text_free', []]), quoting]) expect(parsed(message)).toEqual(message);
});

test('keeps the text of a term that is nested very deeply', () => {
  const depth = 10_000;
  const html = `<span class="state_message">${'<span class="block">a<span class="break"> </span>'.repeat(depth)}${'</span>'.repeat(depth + 1)}`;
  expect(printed(parseOutput(html)[0], 80).match(/a/g)).toHaveLength(depth);
});
