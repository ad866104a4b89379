import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TokenEncoder } from '../../../server/src/features/token-encoder';
import { paintTheory } from '../../../server/src/isabelle/analysis/colours';
import { levelAt } from '../../../server/src/isabelle/analysis/completion/snippets';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { foldSteps } from '../../../server/src/isabelle/analysis/structure/folds';
import { formatTheory } from '../../../server/src/isabelle/analysis/structure/format';
import { indentLines } from '../../../server/src/isabelle/analysis/structure/indentation';
import { nestingOf } from '../../../server/src/isabelle/outer/nesting';
import { finish } from '../../../server/src/isabelle/text/steps';
import { outlineSteps } from '../../../server/src/isabelle/analysis/structure/outline';
import { partnersAt } from '../../../server/src/isabelle/analysis/structure/partners';
import { selectionsAt } from '../../../server/src/isabelle/analysis/navigation/selections';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { symbolStart } from '../../../server/src/isabelle/symbols/scan';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { TokenKind } from '../../../server/src/isabelle/outer/tokens';
import { checkTheory } from '../../support/slips';

const WORDS =
  `theory A imports Main keywords abbrevs begin end context locale notepad private lemma fun datatype consts
  definition where and fixes assumes proof qed next have show fix by apply done oops sorry subgoal section subsection
  text ML header a b: 'a ?x 1 infixl`.split(/\s+/);
const SIGNS =
  `" " \` ( ) [ ] { } (* *) (*<*) (*>*) {* *} -- :: = | . _ '' @{ @{term \\ \\< \\<open> \\<close> ‹ › \\<comment> \\<^emph>
  \\<^sub> \\<lbrakk> \\<rbrakk> \\<alpha> 𝒜 "a" "(_+_)" ‹a› \\<open>b\\<close>`.split(/[ \n]+/);
const piece = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...WORDS.map((word) => `${word} `)) },
  { weight: 2, arbitrary: fc.constantFrom(...SIGNS) },
  { weight: 2, arbitrary: fc.constantFrom('\n', '\r\n', '\n  ', '\t', '\r') },
);
const pieces = (maxLength) => fc.array(piece, { maxLength, size: 'max' }).map((all) => all.join(''));
const texts = fc
  .tuple(fc.constantFrom('', '\ufeff', 'theory A imports Main begin\n'), pieces(40))
  .map((both) => both.join(''));
const settings = { seed: 4, numRuns: Number(process.env.THY_FUZZ_RUNS ?? 1000) };
const indent = (theory) => indentLines(theory, 0, Infinity, { tabSize: 2, insertSpaces: true });

function results(theory: Theory, caret: number) {
  const encoder = new TokenEncoder(theory);
  encoder.encode({ start: 0, end: theory.text.length });
  return {
    header: theory.header,
    problems: [true, false].flatMap((knowsAllCommands) =>
      checkTheory(theory, { fileName: 'A.thy', knowsAllCommands }),
    ),
    outline: finish(outlineSteps(theory)),
    folds: finish(foldSteps(theory)),
    colours: encoder.data,
    indentation: indent(theory),
    partners: partnersAt(theory, caret),
    selections: selectionsAt(theory, caret),
    place: levelAt(theory, caret),
  };
}

test('results after any series of edits equal those of a fresh parse', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), pieces(3)), { minLength: 1, maxLength: 4 });
  const property = fc.property(texts, edits, (text, changes) => {
    let theory = Theory.parse(text, builtinSymbols);
    results(theory, 0);
    for (const [position, length, inserted] of changes) {
      const start = position % (theory.text.length + 1);
      theory = theory.update(
        applyReplacements(theory.text, [{ start, end: start + length, text: inserted }]),
        builtinSymbols,
      );
      expect(results(theory, start)).toEqual(results(Theory.parse(theory.text, builtinSymbols), start));
    }
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 4 });
});

const holds = (outer, inner) =>
  outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;

test('every result has the shape that editors insist on', () => {
  const property = fc.property(texts, fc.nat(), (text, position) => {
    const theory = Theory.parse(text, builtinSymbols);
    const whole = { start: 0, end: text.length };
    const { problems, outline, folds, selections } = results(theory, position % (text.length + 1));
    const ranges = problems.flatMap((problem) => [
      problem,
      ...(problem.fixes ?? []).flatMap(({ edits }) => edits),
    ]);
    expect(ranges.filter((range) => !holds(whole, range))).toEqual([]);
    const misplaced = (parent, items) =>
      items.flatMap((item) =>
        item.name.trim() && holds(parent, item) && holds(item, item.selection)
          ? misplaced(item, item.children)
          : [item],
      );
    expect(misplaced(whole, outline)).toEqual([]);
    const crossing = folds.filter((a, index) =>
      folds.slice(index + 1).some((b) => b.start <= a.start || (b.start <= a.end && b.end > a.end)),
    );
    expect(crossing).toEqual([]);
    expect(selections.at(-1)).toEqual(whole);
    const { scopes } = nestingOf(theory);
    expect(
      scopes.filter(({ first, last, parent }) => last < first || (parent && last > parent.last)),
    ).toEqual([]);
  });
  fc.assert(property, settings);
});

test('colours come in order and never split a symbol', () => {
  const property = fc.property(texts, (text) => {
    const bounds = [];
    paintTheory(Theory.parse(text, builtinSymbols), { start: 0, end: text.length }, (start, end) => {
      if (start < end) bounds.push(start, end);
    });
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expect(bounds.filter((offset) => text[offset] !== '\n' && symbolStart(text, offset) !== offset)).toEqual(
      [],
    );
  });
  fc.assert(property, settings);
});

test('indenting changes only blanks between tokens, and once is enough', () => {
  const proper = ({ tokens }) =>
    [...Array(tokens.count).keys()]
      .filter((index) => tokens.kind(index) !== TokenKind.Space)
      .map((index) => tokens.source(index));
  const property = fc.property(texts, (text) => {
    // Emptying a line between CR and LF joins them.
    fc.pre(!/\r[ \t]+\n/.test(text));
    const before = Theory.parse(text, builtinSymbols);
    const after = Theory.parse(applyReplacements(text, indent(before)), builtinSymbols);
    expect(proper(after)).toEqual(proper(before));
    expect(indent(after)).toEqual([]);
  });
  fc.assert(property, settings);
});

test('formatting changes only blanks, keeps each token, and once is enough', () => {
  const format = (theory) => formatTheory(theory, { tabSize: 2, insertSpaces: true });
  const proper = ({ tokens }) =>
    [...Array(tokens.count).keys()]
      .filter((index) => tokens.kind(index) !== TokenKind.Space)
      .map((index) => [tokens.kind(index), tokens.source(index).replace(/[ \t]/g, '')]);
  const line = fc.tuple(fc.constantFrom('\n', '\n  ', '\n  ', '\n    ', '\n   ', '\n\t'), pieces(2));
  const lines = fc.array(line, { maxLength: 60, size: 'max' }).map((all) => all.flat().join(''));
  const property = fc.property(fc.oneof(texts, lines), (text) => {
    const before = Theory.parse(text, builtinSymbols);
    const after = Theory.parse(applyReplacements(text, format(before)), builtinSymbols);
    expect(proper(after)).toEqual(proper(before));
    expect(format(after)).toEqual([]);
  });
  fc.assert(property, settings);
});

const DEEP = 30_000;
test.each([
  ['(* ', '*) '],
  ['text \\<open>\\<^emph>', '\\<close>'],
  ['have a proof\n', 'qed\n'],
  ['context begin section a ', 'end '],
  ['{ ', 'qed '],
])('nesting of %j deeper than the stack gives results that can be sent', (opening, closing) => {
  const head = `theory A imports Main begin lemma a proof ${opening.repeat(DEEP)}`;
  const { problems, outline, selections } = results(
    Theory.parse(head + closing.repeat(DEEP), builtinSymbols),
    head.length,
  );
  expect(problems.length).toBeGreaterThan(0);
  expect(JSON.stringify(outline)).toContain('"name":"a"');
  expect(selections.length).toBeLessThan(300);
});
