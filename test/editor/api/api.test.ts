import { describe, expect, test } from 'vitest';
import { runApiSuite } from './runner';

const { editor, results } = await runApiSuite();

describe(`API suite through ${editor}`, () => {
  for (const { name, error } of results) test(name, () => expect(error, error).toBeUndefined());
});
