import { expect } from 'vitest';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { type CaseProblem, checkCase } from '../../support/cases';

/** After the first fix of each problem, the file holds these texts. */
const fixedTo =
  (...expected: string[]) =>
  (problems: CaseProblem[]) => {
    expect(problems).toHaveLength(expected.length);
    const edits = problems.flatMap(({ fixes }) => fixes[0].edits);
    for (const text of expected) expect(applyReplacements(problems[0].text, edits)).toContain(text);
  };

checkCase('goal-kind', '-');
checkCase('ctrl-own', '-');
checkCase('symbol-from-import', '-');
checkCase(
  'old-textraw',
  'T.thy:5 T.thy:7',
  fixedTo('\\<open>\\fbox{ \\<close>', '\\<open>} % box ends \\<close>'),
);
checkCase('kw-lemma-value', 'T.thy:5', fixedTo('lemma "value":'));
checkCase('kw-ctor', 'T.thy:5', fixedTo('datatype "term" = Var nat | App "term" "term"'));
checkCase('kw-next', 'T.thy:5', fixedTo('definition "next" ::'));
checkCase('out-no-where', 'T.thy:5|T.thy:6', fixedTo('nat" where\n'));
checkCase('out-no-bar', 'T.thy:6|T.thy:7', fixedTo('| "dbl (Suc n)'));
checkCase('out-noquote-lemma', 'T.thy:5', fixedTo('"a + b = b + (a::nat)"'));
checkCase('out-extra-paren', 'T.thy:6', fixedTo('by (simp)\n'));
checkCase('out-open-paren', 'T.thy:6', fixedTo('rev_append)\n'));
checkCase('out-typo-def', 'T.thy:7 T.thy:9', fixedTo('definition b', 'datatype t'));
checkCase('out-method-no-eisbach', 'T.thy:5', fixedTo('imports Main "HOL-Eisbach.Eisbach"\n'));
checkCase('mode-apply-qed', 'T.thy:7');
checkCase('mode-then-then', 'T.thy:8', fixedTo('then show ?thesis'));
checkCase('double-backslash', 'T.thy:5', fixedTo('"\\<forall>x'));
checkCase('uni-smart-outer', 'T.thy:5', fixedTo('"x = x"'));
checkCase('nbsp-header', 'T.thy:1', (problems) => {
  expect(problems[0].message).toContain('no-break space');
  fixedTo('theory T imports Main begin')(problems);
});

const once = (message: string) => (problems) =>
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
checkCase('no-header', 'T.thy:2', once('theory'));
checkCase('foreign-comment', 'T.thy:5', once('comments are written (* … *)'));
checkCase('name-underscore', 'T.thy:5', once('underscore'));
checkCase('name-script', 'T.thy:6', once('block subscripts'));
checkCase('unquoted-cascade', 'T.thy:6', once('needs quotes'));
