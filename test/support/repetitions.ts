// Fuzzing for super-linear time: a random fragment, repeated, in each place where one of our parsers reads.
import fc from 'fast-check';
import { paintTheory } from '../../server/src/isabelle/analysis/colours';
import { contextAt } from '../../server/src/isabelle/outer/context';
import { parseRoot } from '../../server/src/isabelle/outer/root/parse';
import { foldSteps } from '../../server/src/isabelle/analysis/structure/folds';
import { indentLines } from '../../server/src/isabelle/analysis/structure/indentation';
import { finish } from '../../server/src/isabelle/text/steps';
import { outlineSteps } from '../../server/src/isabelle/analysis/structure/outline';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { drawingsOf } from '../../server/src/isabelle/symbols/display';
import { readSymbolFiles } from '../../server/src/isabelle/symbols/file';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from './memory-host';

/** Each reader gives the ranges that it found. */
async function readTheory(text: string) {
  const workspace = new Workspace(memoryHost());
  const document = workspace.openDocument('file:///A.thy', 'isabelle', 1, text);
  await workspace.snapshot().indexed();
  const { theory } = document;
  paintTheory(theory, { start: 0, end: text.length }, () => undefined);
  finish(foldSteps(theory));
  indentLines(theory, 0, Infinity, { tabSize: 2, insertSpaces: true });
  return [
    ...(await problemsOf(workspace.snapshot(), document)),
    ...finish(outlineSteps(theory)),
    ...drawingsOf(text, builtinSymbols),
    contextAt(theory, text.length >> 1),
  ];
}

async function readRoot(text: string) {
  return parseRoot(text, builtinSymbols).problems;
}

async function readSymbols(text: string) {
  return drawingsOf(text, readSymbolFiles([{ name: 'symbols', text }]).table);
}

const BEGIN = 'theory A imports Main begin\n';
const SIGNS = `( ) [ ] { } (* *) {* *} " \\<open> \\<close> \\<^sub> \\<^bsub> \\<comment> \\<and> \\<x#> \\< \\ @{ _ ' / . , :: = | % a a# "a#" 1 ∧`;
const COMMANDS =
  'lemma proof qed have by next begin end context locale fun datatype definition notation no_notation where and fixes section private';

/** `…` is where the repetition goes. */
const PLACES = {
  theory: { frame: `${BEGIN}…\nend`, words: `${SIGNS} ${COMMANDS} ${COMMANDS}`, read: readTheory },
  term: {
    frame: `${BEGIN}lemma \\<open>…\\<close> oops end`,
    words: `${SIGNS} \\<forall> let`,
    read: readTheory,
  },
  prose: {
    frame: `${BEGIN}text \\<open>…\\<close> end`,
    words: `${SIGNS} \\<^emph> \\<^item> term`,
    read: readTheory,
  },
  ML: { frame: `${BEGIN}ML \\<open>…\\<close> end`, words: `${SIGNS} fn`, read: readTheory },
  header: {
    frame: 'theory A imports Main … begin end',
    words: 'keywords abbrevs "a#" "+#" and = :: thy_decl % ( ) a# options [',
    read: readTheory,
  },
  'header keywords': {
    frame: 'theory A imports Main keywords … "+" begin + end',
    words: '"a#" "+#" "+" and ::thy_decl',
    read: readTheory,
  },
  'header abbrevs': {
    frame: 'theory A imports Main abbrevs … = … begin end',
    words: '"a#" "+#" "+"',
    read: readTheory,
  },
  mixfix: {
    frame: `${BEGIN}consts c :: t ("…") term "a" end`,
    words: "_ ( ) ' / // 1 a a# \\<open> \\<close> \\<index> \\<and>",
    read: readTheory,
  },
  ROOT: {
    frame: 'session A = …',
    words: `${SIGNS} session chapter theories options sessions in + global`,
    read: readRoot,
  },
  'symbols file': {
    frame: '…',
    words: '\\<x#> \\<x> code: # 0x2603 abbrev: group: \\< \n \n',
    read: readSymbols,
  },
};

export interface Repetition {
  name: string;
  text(length: number): string;
  read(text: string): Promise<readonly { start: number; end: number }[]>;
}

/** A fragment's `#` counts up. A second fragment follows as often, to close what the first one opens. */
export function repetitions(perPlace: number, seed: number): Repetition[] {
  return Object.entries(PLACES).flatMap(([place, { frame, words, read }]) => {
    const word = fc.tuple(
      fc.constantFrom(...words.split(' ').map((each) => each.replace(/(?<=.)_(?=thy|and$)/g, ' '))),
      fc.constantFrom(' ', ' ', '', '\n'),
    );
    const fragment = (minLength: number) =>
      fc.array(word, { minLength, maxLength: 3 }).map((all) => all.flat().join(''));
    return fc
      .sample(fc.tuple(fragment(1), fragment(0)), { seed, numRuns: perPlace, unbiased: true })
      .map((fragments) => ({
        name: `${place}: ${JSON.stringify(fragments)}`,
        read,
        text(length) {
          const count = Math.ceil(length / fragments.join('').replaceAll('#', '1234').length);
          const repeated = fragments.map((each) =>
            Array.from({ length: count }, (_, index) => each.replaceAll('#', String(index + 1000))).join(''),
          );
          return frame.replaceAll('…', () => repeated.join(''));
        },
      }));
  });
}
