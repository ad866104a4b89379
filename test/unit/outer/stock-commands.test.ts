import { expect, test } from 'vitest';
import { parseCommand } from '../../../server/src/isabelle/outer/grammar';
import { Theory } from '../../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';

/** The commands after the header. */
function commandsOf(body: string, keywords = '') {
  const theory = Theory.parse(`theory A imports Main ${keywords} begin ${body}`, builtinSymbols);
  return Array.from({ length: theory.spans.count - 1 }, (_, span) => theory.command(span + 1));
}

test('short commands of the same text are distinct, but share their tree', () => {
  const [, second, third] = commandsOf('by simp by simp by simp');
  expect(second).not.toBe(third);
  expect(parseCommand(second)).toBe(parseCommand(third));
});

test('texts with the same hash are kept apart', () =>
  expect(commandsOf('by Aa by Aa by BB by BB by Aa').map(({ text }) => text)).toEqual(
    ['Aa', 'Aa', 'BB', 'BB', 'Aa'].map((name) => `by ${name}`),
  ));

test('under other keywords the same text is read anew', () => {
  const lastKind = (keywords?: string) =>
    parseCommand(commandsOf('using a using a using a', keywords)[2]).children.at(-1)!.kind;
  expect([lastKind(), lastKind('keywords "a"'), lastKind()]).toEqual([
    'factReference',
    'keyword',
    'factReference',
  ]);
});
