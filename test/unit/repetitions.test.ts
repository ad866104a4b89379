import { expect, test } from 'vitest';
import { repetitions } from '../support/repetitions';

// At this length a parser that recurses overflows the stack. The benchmark measures how time grows.
test.each(repetitions(4, 1))('$name, repeated, is read to the end', async ({ text, read }) => {
  const source = text(100_000);
  const astray = (await read(source)).filter(
    ({ start, end }) => !(0 <= start && start <= end && end <= source.length),
  );
  expect(astray).toEqual([]);
});
