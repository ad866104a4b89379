import { describe, expect, test } from 'vitest';
import { runApiSuite } from './runner';

const { editor, results } = await runApiSuite();

if (results) {
  describe(`API suite through ${editor}`, () => {
    for (const { name, error } of results) test(name, () => expect(error, error).toBeUndefined());
  });
} else {
  test('API suite', ({ skip }) => {
    process.stdout.write(`Skipped: the API suite (${editor})\n`);
    skip(editor);
  });
}
