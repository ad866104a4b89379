import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, test } from 'vitest';
import { type Change, changeOf, composeChanges } from '../../../server/src/isabelle/text/change';
import { SourceText } from '../../../server/src/isabelle/text/source-text';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import type { Command } from '../../../server/src/isabelle/outer/command';
import { nestingOf, scopeAt } from '../../../server/src/isabelle/outer/nesting';
import { sectionsOf } from '../../../server/src/isabelle/outer/sections';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import type { Tokens } from '../../../server/src/isabelle/outer/tokens';
import { trickyText } from '../../support/arbitrary-text';

const SEEDED = { seed: 10, numRuns: 120 };

const parse = (text: string): Theory => Theory.parse(text, builtinSymbols);
const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const commandsOf = (theory: Theory): Command[] => indices(theory.spans.count).map((i) => theory.command(i));

function replace(theory: Theory, start: number, end: number, text: string): Theory {
  const source = theory.source.replace({ start, end, text });
  return theory.edit(source, changeOf({ start, end, text }), theory.symbols, theory.inherited);
}

function listed(tokens: Tokens): string {
  return indices(tokens.count)
    .map((token) => `${tokens.kind(token)} ${tokens.keyword(token)?.name} ${tokens.source(token)}`)
    .join('|');
}

/** All that a theory tells without making its whole tokens. */
function described(theory: Theory): string {
  const { spans, header } = theory;
  const commands = indices(spans.count).map((span) => [
    [spans.start(span), spans.end(span), spans.firstToken(span), spans.lastToken(span)],
    [spans.commandToken(span), spans.command(span)?.name],
    [theory.command(span).keywordToken, listed(theory.command(span).tokens)],
  ]);
  const { scopes, enclosing, mistakes } = nestingOf(theory);
  return JSON.stringify([header, commands, spans.begins, scopes, enclosing, mistakes, sectionsOf(theory)]);
}

const isar = fc.constantFrom(
  ...'lemma a: "x"|proof -|have "y"|by simp|qed|.|{|}|private|fun|value|:|context|begin|end'.split('|'),
  ...['section ‹s›', 'subsection ‹t›', '(* c *)', '― ‹c›', '\n', `text ‹${'long '.repeat(30)}›`],
);
const phrases = (maxLength: number): fc.Arbitrary<string> =>
  fc
    .array(fc.oneof({ arbitrary: isar, weight: 12 }, { arbitrary: trickyText(2), weight: 1 }), {
      maxLength,
      size: 'max',
    })
    .map((parts) => parts.join(' '));

describe('an edited theory', () => {
  test('equals a fresh parse', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(9), fc.oneof(trickyText(1), phrases(2)), fc.nat(3));
    const header = fc.constantFrom('', 'theory A imports B begin\n');
    fc.assert(
      fc.property(header, phrases(150), fc.array(edit, { maxLength: 8 }), (head, body, edits) => {
        let text = head + body;
        let theory = parse(text);
        for (const [seed, removed, inserted, chance] of edits) {
          const start = seed % (text.length + 1);
          const end = Math.min(text.length, start + removed);
          text = text.slice(0, start) + inserted + text.slice(end);
          theory = replace(theory, start, end, inserted);
          expect(described(theory)).toBe(described(parse(text)));
          expect(new Set(commandsOf(theory)).size).toBe(theory.spans.count);
          if (chance === 0) expect(listed(theory.tokens)).toBe(listed(parse(text).tokens));
        }
      }),
      SEEDED,
    );
  });

  const lemmas = indices(100).map((index) => `lemma l${index}: "P ${index}" by simp\n`);
  const text = `theory A imports Main begin\n${lemmas.join('')}end`;
  const at = text.indexOf('"P 50"');

  test.each([
    ['a key in a statement', at + 1, at + 1, 'x', { start: 101, oldEnd: 102, newEnd: 102 }],
    ['a new command', at + 6, at + 6, ' using a', { start: 102, oldEnd: 102, newEnd: 103 }],
    ['a repeated command', at + 6, at + 6, ' by simp', { start: 102, oldEnd: 102, newEnd: 103 }],
    ['a comment between commands', at + 6, at + 6, ' (* c *)', { start: 202, oldEnd: 202, newEnd: 202 }],
  ])('shares all other commands after %s', (_, start, end, inserted, change) => {
    const before = parse(text);
    const after = replace(before, start, end, inserted);
    expect(after.spans.changeSince(before.spans)).toEqual(change);
    const old = new Set(commandsOf(before));
    expect(commandsOf(after).filter((command) => !old.has(command))).toHaveLength(
      change.newEnd - change.start,
    );
  });

  test('gets its commands back when a quote is closed', () => {
    const before = parse(text);
    const after = [...' "abc"'].reduce(
      (theory, key, i) => replace(theory, at + 6 + i, at + 6 + i, key),
      before,
    );
    expect(after.spans.changeSince(before.spans)).toEqual({ start: 101, oldEnd: 102, newEnd: 102 });
  });
});

test('the scope of one span is what reading the whole theory gives', () => {
  fc.assert(
    fc.property(fc.constantFrom('', 'theory A imports B begin\n'), phrases(60), (head, body) => {
      const theory = parse(head + body);
      const each = indices(theory.spans.count).map((span) => scopeAt(theory, span));
      expect(JSON.stringify(each)).toBe(JSON.stringify(nestingOf(theory).enclosing));
    }),
    SEEDED,
  );
});

test('a text in chunks agrees with the reference implementation of LSP positions', () => {
  const piece = fc.string({ unit: fc.constantFrom(...'ab \n\r'), maxLength: 12 });
  fc.assert(
    fc.property(piece, fc.array(fc.tuple(fc.nat(), fc.nat(9), piece)), (original, edits) => {
      let text = original;
      let source = SourceText.of(text, 3);
      let change: Change | undefined;
      for (const [seed, removed, inserted] of edits) {
        const start = seed % (text.length + 1);
        const replacement = { start, end: Math.min(text.length, start + removed), text: inserted };
        text = text.slice(0, start) + inserted + text.slice(replacement.end);
        source = source.replace(replacement);
        change = composeChanges(change, changeOf(replacement));
        const between = source.slice(change.start, change.newEnd);
        expect(original.slice(0, change.start) + between + original.slice(change.oldEnd)).toBe(text);
      }
      const reference = TextDocument.create('', '', 0, text);
      const offsets = indices(text.length + 2);
      const positions = indices(reference.lineCount + 1).flatMap((line) =>
        [0, 1, 99].map((character) => ({ line, character })),
      );
      expect(offsets.map((at) => source.positionAt(at))).toEqual(
        offsets.map((at) => reference.positionAt(at)),
      );
      expect(positions.map((at) => source.offsetAt(at))).toEqual(
        positions.map((at) => reference.offsetAt(at)),
      );
      expect(source.toString()).toBe(text);
    }),
    SEEDED,
  );
});
