import { expect, test } from 'vitest';
import { Copy } from '../../../server/src/prover/copy';

const stamp = (line: number, length: number) => ({
  type: 'text_comment1',
  content: [{ range: [line, 0, line, length + 4] }],
});
const error = (line: number) => ({
  range: { start: { line, character: 0 }, end: { line, character: 1 } },
  message: 'Bad',
});

test('loses no report that overtakes the answer to its change, and takes none for a later text', () => {
  const copy = new Copy(
    { notify: () => undefined, request: () => new Promise(() => undefined) },
    'file:///A.thy',
    true,
  );
  copy.update('a\nb', '');
  copy.takeDiagnostics([error(1)]);
  copy.takeDecorations([stamp(3, 1)]);
  expect([copy.isFinished, copy.messages]).toMatchObject([true, [{ start: 2 }]]);

  copy.update('aaa\nb', '');
  copy.takeDecorations([stamp(3, 1)]);
  expect(copy.isFinished).toBe(false);
  copy.takeDiagnostics([error(1)]);
  copy.takeDecorations([stamp(3, 2)]);
  expect([copy.isFinished, copy.messages]).toMatchObject([true, [{ start: 4 }]]);
});
