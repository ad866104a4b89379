import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startSession } from '../support/lsp';

const options = { tabSize: 2, insertSpaces: true };

const TIDY = `theory A
  imports Main
begin

lemma a:
  assumes "b"
    and "c"
  shows "d"
proof (cases x)
  case True
  then have "e"
    by (simp add: f
        g)
  {
    fix y
  }
  show ?thesis
  proof -
    show "d" ..
  qed
next
  case False
  show ?thesis sorry
qed

context l
begin
private lemma "h"
  by i
text ‹j›
end
end`;

async function formatted(text: string, params = {}, method = 'formatting') {
  const document = await (await startSession()).open(text);
  return document.applied(await document.request(method, { options, ...params }));
}

describe('a selection', () => {
  test.each(['', '     ', '\t'])('is indented from a margin of %j', async (margin) => {
    expect(await formatted(TIDY.replace(/^ */gm, margin))).toBe(TIDY);
  });

  test('keeps CRLF and can use tabs', async () => {
    const tabs = { options: { tabSize: 4, insertSpaces: false } };
    expect(await formatted('lemma a\r\nby (b\r\nc)', tabs)).toBe('lemma a\r\n\tby (b\r\n\t\t\tc)');
  });

  test.each([
    'lemma "a\n       b\n   \nqed"\n  by c',
    'text ‹\n     lemma\n›\n     (* a\n by *)',
    'lemma a\n     apply (b\n            c)\napply d\n  done',
    '\ufefflemma a\n  by b',
  ])('leaves %j alone', async (text) => expect(await formatted(text)).toBe(text));

  test('changes only its own lines, following those before it', async () => {
    const range = { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } };
    expect(await formatted('    lemma a\n    proof\nfix x\nfix y', { range }, 'rangeFormatting')).toBe(
      '    lemma a\n    proof\n      fix x\nfix y',
    );
  });
});

/** Types at the end as an editor would, which keeps the margin on Enter and drops the answers that `late` picks. */
async function typed(start: string, keys: string, late = (_index: number) => false) {
  const session = await startSession();
  const { firstTriggerCharacter, moreTriggerCharacter } = session.offered.documentOnTypeFormattingProvider;
  const document = await session.open(start);
  for (const [index, ch] of [...keys].entries()) {
    const text = document.textIn();
    const margin = /^ */.exec(text.split('\n').at(-1))[0];
    if (ch === '\b') await document.change(text.length - 1, text.length, '');
    else await document.change(text.length, text.length, ch === '\n' ? ch + margin : ch);
    if (![firstTriggerCharacter, ...moreTriggerCharacter].includes(ch)) continue;
    const model = TextDocument.create('', '', 0, document.textIn());
    const position = model.positionAt(Infinity);
    const edits = await document.request('onTypeFormatting', { position, ch, options });
    if (late(index)) continue;
    for (const { range, newText } of edits.reverse())
      await document.change(model.offsetAt(range.start), model.offsetAt(range.end), newText);
  }
  return document.textIn();
}

describe('typing', () => {
  const keys = TIDY.replace(/^ */gm, '');

  test('gives the tidy text with no blanks typed', async () => expect(await typed('', keys)).toBe(TIDY));

  test('gives it too when most answers come late', async () => {
    expect(await typed('', keys, (index) => index % 7 !== 0 && index < keys.length - 1)).toBe(TIDY);
  });

  test.each([
    ['lemma a', '\n', 'lemma a\n  '],
    ['lemma a\n  by b', '\n', 'lemma a\n  by b\n'],
    ['lemma a\n    apply b', '\napply c\ndone\n', 'lemma a\n    apply b\n    apply c\n  done\n'],
    ['text ‹a\n    b', '\nqed ', 'text ‹a\n    b\n    qed '],
    ['lemma a using b\n        ', 'endo', 'lemma a using b\n        endo'],
    ['lemma a using b\n        ', 'next_x c', 'lemma a using b\n        next_x c'],
    ['lemma a using b\n        ', 'end\\<^sub>1', 'lemma a using b\n        end\\<^sub>1'],
    ['lemma a using b\n        ', 'proof.x', 'lemma a using b\n        proof.x'],
    ['lemma a\nproof\n      fix x', ' y', 'lemma a\nproof\n      fix x y'],
    ['lemma a\nproof', '\n\b\bx', 'lemma a\nproof\nx'],
  ])('%j, then %j', async (start, more, expected) => expect(await typed(start, more)).toBe(expected));
});
