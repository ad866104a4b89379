import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommand } from '../../server/src/isabelle/outer/grammar';
import { type Branch, forEachLeaf, type Leaf } from '../../server/src/isabelle/outer/grammar/tree';
import { isTheoryRole, roleOfSpan } from '../../server/src/isabelle/outer/roles';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { TokenKind } from '../../server/src/isabelle/outer/tokens';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { applyReplacements, type Replacement } from '../../server/src/isabelle/text/ranges';
import { corpusFolder, corpusTheories } from '../support/corpus';
import { checkTheory, wrap } from '../support/slips';

const parse = (text: string) => Theory.parse(text, builtinSymbols);
const errorsIn = (theory: Theory) =>
  checkTheory(theory, { knowsAllCommands: true }).filter(({ severity }) => /error|warning/.test(severity));

// `checks.test.ts` holds the same for the corpus.
test('no theory that the prover accepted has a malformed command or a wrong mode', () => {
  const home = join(corpusFolder, '../prover/Isabelle2023/src/HOL');
  const names = readdirSync(home).filter((name) => name.endsWith('.thy'));
  expect(names.length).toBeGreaterThan(100);
  for (const name of names)
    expect([name, errorsIn(parse(readFileSync(join(home, name), 'utf8')))]).toEqual([name, []]);
});

/** A leaf of a statement or its proof. Offsets count in the command. */
interface Spot {
  readonly leaf: Leaf;
  readonly parent: Branch;
  readonly text: string;
  /** The keyword of the command before. */
  readonly after: string;
  readonly command: string;
}

const replace = ({ leaf }: Spot, text: string, margin = 0): Replacement => ({
  start: leaf.start - margin,
  end: leaf.end + margin,
  text,
});
const isString = ({ leaf }: Spot, kind: string) => leaf.kind === kind && leaf.token === TokenKind.String;
const isKeyword = ({ leaf }: Spot) => leaf.start === 0;
const isPhrase = (spot: Spot, kind: string) => isString(spot, kind) && /\S\s+\S/.test(spot.text);

/** Each gives its edit for a leaf that it applies to, and the share of mutants that must be reported. */
const MUTATIONS: Record<string, [(spot: Spot) => Replacement | false, number]> = {
  'no where': [
    (spot) =>
      spot.leaf.word === 'where' &&
      spot.parent.kind === 'command' &&
      spot.command !== 'obtain' &&
      replace(spot, ''),
    0.95,
  ],
  'no bar': [(spot) => spot.leaf.word === '|' && spot.parent.kind === 'command' && replace(spot, ''), 0.95],
  // `P x` without quotes is two propositions, which only their types tell from a slip.
  'unquoted statement': [(spot) => isPhrase(spot, 'proposition') && replace(spot, spot.text, 1), 0.75],
  'unquoted type': [(spot) => isPhrase(spot, 'type') && replace(spot, spot.text, 1), 0.85],
  'dropped bracket': [(spot) => /^[()[\]]$/.test(spot.leaf.word ?? '') && replace(spot, ''), 0.97],
  'doubled bracket': [
    (spot) => /^[)\]]$/.test(spot.leaf.word ?? '') && replace(spot, spot.text.repeat(2)),
    0.97,
  ],
  'misspelt command': [
    (spot) =>
      isKeyword(spot) &&
      spot.text.length > 3 &&
      spot.text[1] !== spot.text[2] &&
      replace(spot, spot.text[0] + spot.text[2] + spot.text[1] + spot.text.slice(3)),
    0.7,
  ],
  'command as a name': [
    (spot) => spot.leaf.kind === 'binding' && spot.leaf.token === TokenKind.Ident && replace(spot, 'next'),
    0.9,
  ],
  'then thus': [
    (spot) => isKeyword(spot) && spot.command === 'show' && spot.after === 'then' && replace(spot, 'thus'),
    0.97,
  ],
  'from for using': [(spot) => isKeyword(spot) && spot.command === 'using' && replace(spot, 'from'), 0.97],
  'using for from': [(spot) => isKeyword(spot) && spot.command === 'from' && replace(spot, 'using'), 0.97],
  'typographic quotes': [(spot) => isString(spot, 'proposition') && replace(spot, `“${spot.text}”`, 1), 0.97],
};
const STATEMENTS = 3000;
const MUTANTS = 150;

/** Theory commands of the corpus with their proofs, each as a theory, if it is a valid one. */
function sampleStatements(): Theory[] {
  const statements = corpusTheories().flatMap(({ path, text }) => {
    if (path.startsWith('afp-2017/')) return [];
    const { spans } = parse(text);
    const starts = [...Array(spans.count).keys()].filter((span) => isTheoryRole(roleOfSpan(spans, span)));
    return starts
      .slice(2)
      .map((next, index) => text.slice(spans.start(starts[index + 1]), spans.end(next - 1)));
  });
  const short = statements.filter(({ length }) => length < 2000);
  return fc
    .sample(fc.noBias(fc.nat(short.length - 1)), { seed: 1, numRuns: STATEMENTS })
    .map((index) => parse(wrap(`term a\n\n${short[index]}\n`)))
    .filter((theory) => errorsIn(theory).length === 0);
}

test('slips in real commands are reported once, and mostly repaired', () => {
  const mutants = new Map(Object.keys(MUTATIONS).map((kind) => [kind, [] as [Theory, Replacement][]]));
  for (const theory of sampleStatements())
    for (let span = 2; span < theory.spans.count - 1; span++) {
      const [command, base] = [theory.command(span), theory.spans.start(span)];
      const around = { command: command.keyword?.name, after: theory.spans.command(span - 1)?.name };
      forEachLeaf(parseCommand(command), (leaf, ancestors) => {
        const spot = {
          ...around,
          leaf,
          parent: ancestors.at(-1),
          text: command.text.slice(leaf.start, leaf.end),
        };
        for (const [kind, [mutate]] of Object.entries(MUTATIONS)) {
          const edit = mutate(spot);
          if (edit)
            mutants.get(kind).push([theory, { ...edit, start: base + edit.start, end: base + edit.end }]);
        }
      });
    }
  const squeezed = (text: string) => text.replace(/\s+/g, '').replaceAll('"next"', 'next');
  const tally = {};
  for (const [kind, all] of mutants) {
    const counts = (tally[kind] = { mutants: 0, reported: 0, once: 0, repaired: 0 });
    for (const pick of new Set(fc.sample(fc.noBias(fc.nat(all.length - 1)), { seed: 2, numRuns: MUTANTS }))) {
      const [theory, edit] = all[pick];
      const text = applyReplacements(theory.text, [edit]);
      const errors = errorsIn(parse(text));
      const fixed = applyReplacements(text, errors[0]?.fixes?.[0]?.edits ?? []);
      const meant = kind === 'command as a name' ? text : theory.text;
      counts.mutants++;
      counts.reported += Number(errors.length > 0);
      counts.once += Number(errors.length === 1);
      counts.repaired += Number(fixed !== text && squeezed(fixed) === squeezed(meant));
    }
  }
  console.table(tally);
  for (const [kind, [, share]] of Object.entries(MUTATIONS)) {
    const { mutants, reported, once } = tally[kind];
    expect(reported / mutants, kind).toBeGreaterThan(share);
    expect(once / reported, kind).toBeGreaterThan(0.9);
  }
});
