import { expect } from 'vitest';
import { checkCase } from '../../support/cases';

const titles = (problems) => problems.flatMap(({ fixes = [] }) => fixes.map(({ title }) => title));

checkCase('fact-dup', 'T.thy:6 T.thy:8', (problems) => expect(titles(problems)).toEqual(["Rename to aux'"]));
checkCase('fact-typo', 'T.thy:6', (problems) =>
  expect(titles(problems)).toEqual(['Change to aux', 'Change to rev_append']),
);
// `dbl_def` is a fact of Main, from theory Num.
checkCase('fact-fun-def', 'T.thy:8', (problems) => {
  expect(problems).toHaveLength(2);
  expect(titles(problems)).toEqual(['Change to ev.simps']);
});
checkCase('fact-thesis', 'T.thy:7', (problems) =>
  expect(titles(problems)).toEqual(['Change to "True"', 'Change to "1 = (1::nat)"']),
);
