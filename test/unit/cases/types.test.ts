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

checkCase('hidden-tvar', '-');
checkCase('locale-tvar-rename', 'T.thy:13');
checkCase('def-not-equation', 'T.thy:6');
checkCase('rhs-extra', 'T.thy:6');
checkCase('rhs-extra-tvar', 'T.thy:5');
checkCase('fun-pattern', 'T.thy:7');
checkCase('sort-tvar', 'T.thy:7');
checkCase('arity', 'T.thy:7');
checkCase('record-fields', 'T.thy:10');
checkCase('ambiguous', 'T.thy:8');
checkCase('fix-invented', 'T.thy:10');
checkCase('coercion-in-proof', '-');
checkCase('coercion-off-bundle', '-');
checkCase('coercion-case', '-');
checkCase('cases-declared', '-');
checkCase('induct-arbitrary-unused', '-');
checkCase('type-alias-inst', '-');
checkCase('hex-zero', '-');
checkCase('word-silences', 'T.thy:5 T.thy:6 T.thy:7');
checkCase('def-lhs-pattern', 'T.thy:6');
checkCase('def-recursive', 'T.thy:6');
checkCase('def-head', 'T.thy:6');
checkCase('fun-nonlinear', 'T.thy:6');
checkCase('primrec-shape', 'T.thy:7');
checkCase('case-clause', 'T.thy:7');
checkCase('inductive-shape', 'T.thy:7');
checkCase('datatype-recursion', 'T.thy:5');
checkCase('obtain-escape', 'T.thy:8');
checkCase('instantiation', 'T.thy:6');
checkCase('constant-as-variable', 'T.thy:5');
checkCase('fun-arguments', 'T.thy:7');
checkCase('datatype-tvar', 'T.thy:5');
checkCase('fact-instance', 'T.thy:7');
