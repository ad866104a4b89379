import { expect } from 'vitest';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { checkCase } from '../../support/cases';

const mended = (problems) =>
  problems
    .filter(({ code }) => code === 'inner-syntax')
    .map(
      ({ text, fixes, line }) =>
        applyReplacements(text, fixes[0].edits).split('\n')[line.split(':')[1] - 1].split('"')[1],
    );
const mends =
  (...terms: string[]) =>
  (problems) =>
    expect(mended(problems)).toEqual(terms);

checkCase('in-paren', 'T.thy:5', mends('rev (rev xs) = xs'));
checkCase('in-op', 'T.thy:5', ([{ text, fixes }]) =>
  expect(applyReplacements(text, fixes[0].edits)).toContain('fold (+) xs'),
);
checkCase('kw-inner-O', 'T.thy:5 T.thy:6 T.thy:7', (problems) =>
  expect(
    problems.flatMap(({ message }) => /delimiter of .* in theory (\w+)/.exec(message)?.[1] ?? []),
  ).toEqual(['Relation', 'Fun', 'Groups_Big']),
);
checkCase('delimiter-steals-name', 'T.thy:5 T.thy:6', (problems) => {
  const { text, related } = problems.find(({ code }) => code === 'inner-syntax');
  expect(text.slice(related[0].start, related[0].end)).toContain('\\<langle> k');
});
checkCase('priority', 'T.thy:5', mends('0 < n \\<and> n < Suc (n::nat)'));
checkCase(
  'uni-wrong-arrow',
  'T.thy:5 T.thy:6 T.thy:7',
  mends('P \\<longrightarrow> P', 'P \\<longleftrightarrow> P', 'nat \\<Rightarrow> nat'),
);
checkCase('uni-latex-name', 'T.thy:5', mends('a \\<le> a \\<and> a \\<noteq> b \\<Longrightarrow> True'));
checkCase('uni-minus', 'T.thy:5', mends('n - n = (0::nat)'));
checkCase('uni-subdigit', 'T.thy:5', mends('x\\<^sub>1 + x\\<^sub>2 = x\\<^sub>2 + (x\\<^sub>1::nat)'));
checkCase('uni-prime', 'T.thy:5', mends("x' = x'"));
checkCase('uni-string', 'T.thy:5', ([{ message }]) => expect(message).toContain('ASCII only'));
