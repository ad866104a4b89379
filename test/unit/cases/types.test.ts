import { expect } from 'vitest';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { checkCase } from '../../support/cases';

const at = (text: string, { start, end }) => text.slice(start, end);

checkCase('ty-result', 'T.thy:5', ([problem]) => {
  expect(problem.message).toBe('`True` has type `bool`, but `nat` is expected.');
  expect(problem.related.map((link) => at(problem.text, link))).toEqual(['f n', 'f']);
});
checkCase('ty-brackets', 'T.thy:5', ([{ text, fixes }]) =>
  expect(applyReplacements(text, fixes[0].edits)).toContain('"length (rev xs) = length xs"'),
);
checkCase('ty-across', 'T.thy:6', ([{ message, related, text }]) => {
  expect(message).toBe("`xs` has type `'a list`, but `nat` is expected.");
  expect(text.slice(0, related.at(-1).end)).toMatch(/length xs$/);
});
checkCase('ty-coercion', '-');
