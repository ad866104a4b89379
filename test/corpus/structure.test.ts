import { expect, test } from 'vitest';
import { paintTheory } from '../../server/src/isabelle/analysis/colours';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { formatTheory } from '../../server/src/isabelle/analysis/structure/format';
import { indentLines } from '../../server/src/isabelle/analysis/structure/indentation';
import { finish } from '../../server/src/isabelle/text/steps';
import { outlineSteps } from '../../server/src/isabelle/analysis/structure/outline';
import { Role, roleOfSpan } from '../../server/src/isabelle/outer/roles';
import { TokenKind } from '../../server/src/isabelle/outer/tokens';
import { symbolStart } from '../../server/src/isabelle/symbols/scan';
import { eachCorpusDocument } from '../support/corpus-workspace';

const options = { tabSize: 2, insertSpaces: true };
const withoutMargins = (text) => text.replace(/^[ \t]+|[ \t]+$/gm, '');
const kindsOf = ({ tokens }) =>
  tokens.kinds.slice(0, tokens.count).filter((kind) => kind !== TokenKind.Space);

test('formatting and indentation keep most command lines as their authors wrote them', async () => {
  const tally = {};
  await eachCorpusDocument(true, (path, { theory }) => {
    const { spans, text, symbols } = theory;
    const { source } = theory;
    const edits = formatTheory(theory, options);
    const margins = edits.filter(({ start }) => source.lineStart(source.lineAt(start)) === start);
    const moved = new Set(margins.map(({ start }) => source.lineAt(start)));
    const after = theory.update(applyReplacements(text, edits), symbols, theory.inherited);
    expect(withoutMargins(after.text) === withoutMargins(text), path).toBe(true);
    expect(kindsOf(after).join() === kindsOf(theory).join(), path).toBe(true);
    expect(formatTheory(after, options), path).toEqual([]);
    for (let span = 0; span < spans.count; span++) {
      if (!theory.source.startsLine(spans.start(span)) || roleOfSpan(spans, span) === Role.Script) continue;
      const line = source.lineAt(spans.start(span));
      const keptAlone = indentLines(theory, line, line, options).length === 0;
      for (const group of [path.split('/')[0], 'all']) {
        const row = (tally[group] ??= { lines: 0, wholeFile: 0, lineAlone: 0 });
        row.lines++;
        row.wholeFile += Number(!moved.has(line));
        row.lineAlone += Number(keptAlone);
      }
    }
  });
  console.table(tally);
  expect(tally['all'].wholeFile / tally['all'].lines).toBeGreaterThan(0.95);
  expect(tally['all'].lineAlone / tally['all'].lines).toBeGreaterThan(0.94);
});

test('every plainly named lemma is in the outline, inside its parent', async () => {
  await eachCorpusDocument(true, (path, { theory }) => {
    const { spans, tokens } = theory;
    const selected = new Set();
    const visit = (parent, items) =>
      items.forEach((item) => {
        if (parent.start <= item.start && item.end <= parent.end) selected.add(item.selection.start);
        visit(item, item.children);
      });
    visit({ start: 0, end: Infinity }, finish(outlineSteps(theory)));
    const missing = [...Array(spans.count).keys()]
      .filter((span) => spans.command(span)?.name === 'lemma')
      .map((span) => tokens.next(spans.commandToken(span)))
      .filter((name) => /^\w+$/.test(tokens.source(name)) && tokens.is(tokens.next(name), ':'))
      .filter((name) => !selected.has(tokens.start(name)));
    expect(
      missing.map((name) => tokens.source(name)),
      path,
    ).toEqual([]);
  });
});

test('colours come in order and never split a symbol', async () => {
  await eachCorpusDocument(false, (path, { theory }) => {
    const { text } = theory;
    const faults = [];
    let painted = 0;
    paintTheory(theory, { start: 0, end: text.length }, (start, end) => {
      if (start < painted || symbolStart(text, start) !== start || symbolStart(text, end) !== end)
        faults.push(start);
      painted = end;
    });
    expect(faults, path).toEqual([]);
  });
});
