import { expect } from 'vitest';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { type CaseProblem, checkCase } from '../../support/cases';

/** There is one problem, and the file that its first fix edits then holds this text. */
const fixedTo = (expected: string) => (problems: CaseProblem[]) => {
  expect(problems).toHaveLength(1);
  const [{ edits, file }] = problems[0].fixes;
  expect(applyReplacements((file ?? problems[0]).text, edits)).toContain(expected);
};

checkCase('root-env-dir', '-');
checkCase('root-negative-option', '-');
checkCase('root-outside-dirs', '-');
checkCase('import-unquoted', 'T.thy:2', fixedTo('imports "HOL-Library.Fib"\n'));
checkCase('import-bare-lib', 'T.thy:2', fixedTo('imports Main "HOL-Library.Fib"\n'));
checkCase('import-removed', 'T.thy:2');
checkCase('root-no-sessions', 'T.thy:2', fixedTo('+\n  sessions "HOL-Library"\n  theories T'));
checkCase('root-implicit-dir', 'T.thy:2', fixedTo('+\n  directories util\n  theories T'));
checkCase('root-missing-theory', 'ROOT:2');
checkCase('root-bad-parent', 'ROOT:1', fixedTo('= "HOL-Library" +'));
checkCase('root-cartouche', '-');
checkCase('theory-twice', 'T.thy:2');
