import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { nestingOf, scopeRange } from '../../server/src/isabelle/outer/nesting';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { content, contentRange, delimitedKind } from '../../server/src/isabelle/outer/token-content';
import { TokenKind } from '../../server/src/isabelle/outer/tokens';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { corpusTheories } from '../support/corpus';
import { eachCorpusDocument } from '../support/corpus-workspace';
import { checkTheory } from '../support/slips';

const theories = corpusTheories();

const settings = [
  { name: 'in one workspace', together: true },
  { name: 'each alone', together: false },
];

test.each(settings)('no theory has an error: $name', async ({ name, together }) => {
  const errors = [];
  const counts = {};
  let complete = 0;
  await eachCorpusDocument(together, async (path, document, workspace) => {
    complete += Number(workspace.snapshot().knowsAllCommands(document));
    for (const { severity, code, start, message } of await problemsOf(workspace.snapshot(), document)) {
      const key = `${severity} ${code} in ${path.split('/')[0]}`;
      counts[key] = (counts[key] ?? 0) + 1;
      // Alone, a theory does lack the files that it imports by path.
      if (!together && code === 'missing-import') continue;
      if (severity === 'error' || code === 'unknown-symbol')
        errors.push(`${path}:${document.positionAt(start).line + 1}: ${message}`);
    }
  });
  console.log(`${name}: all commands known in ${complete} of ${theories.length}`, counts);
  // Isabelle rejects these too: the corpus's library of 2026 has dropped two facts, and wants brackets in a map update.
  expect(errors).toEqual([
    ...(together
      ? [
          /^afp-2017.*Tree.thy:320: There is no fact subset_inj_on/,
          /^afp.thys.Jinja.Compiler.Hidden.thy:48: Unexpected `\(`/,
          /^afp.*Scene_Spaces.thy:173: There is no fact member_filter/,
        ].map((pattern) => expect.stringMatching(pattern))
      : []),
    expect.stringMatching(/^putnam.putnam_2023_a6.thy:1: The theory is named Scratch/),
  ]);
});

const ofKind = (kind) => (tokens, index) => tokens.kind(index) === kind;
const word = (name) => [(tokens, index) => tokens.is(index, name), (tokens, index) => tokens.range(index)];
const opening = (tokens, index) => ({ start: tokens.start(index), end: contentRange(tokens, index).start });
const closing = (tokens, index) => ({ start: contentRange(tokens, index).end, end: tokens.end(index) });

/** Which tokens a mutation applies to, and what it drops from one. */
const mutations = {
  qed: word('qed'),
  proof: word('proof'),
  done: word('done'),
  end: word('end'),
  begin: word('begin'),
  'closing quote': [ofKind(TokenKind.String), closing],
  'opening quote': [ofKind(TokenKind.String), opening],
  '\\<close>': [ofKind(TokenKind.Cartouche), closing],
  '\\<open>': [ofKind(TokenKind.Cartouche), opening],
  '*)': [ofKind(TokenKind.InformalComment), closing],
};
const MUTANTS_PER_THEORY = 2;

test.each(settings)('dropped delimiters are reported: $name', async ({ name, together }) => {
  const tally = Object.fromEntries(
    Object.keys(mutations).map((kind) => [kind, { mutants: 0, reported: 0, once: 0, inPlace: 0 }]),
  );
  let seed = 0;
  await eachCorpusDocument(together, (_path, document, workspace) => {
    const { theory } = document;
    const { tokens, text } = theory;
    const options = { knowsAllCommands: workspace.snapshot().knowsAllCommands(document) };
    for (const [kind, [applies, dropped]] of Object.entries(mutations)) {
      const sites = [...Array(tokens.count).keys()].filter((index) => applies(tokens, index));
      if (sites.length === 0) continue;
      const picks = fc.sample(fc.noBias(fc.nat(sites.length - 1)), {
        seed: seed++,
        numRuns: MUTANTS_PER_THEORY,
      });
      for (const pick of new Set(picks)) {
        const range = dropped(tokens, sites[pick]);
        const broken = applyReplacements(text, [{ ...range, text: '' }]);
        const mutant = theory.update(broken, theory.symbols, theory.inherited);
        const errors = checkTheory(mutant, options).filter(({ severity }) => severity === 'error');
        const { start, end } = placeOf(theory, sites[pick]);
        const inPlace = errors.some((error) => start <= error.start && error.start <= end);
        tally[kind].mutants++;
        tally[kind].reported += Number(errors.length > 0);
        tally[kind].once += Number(errors.length === 1);
        tally[kind].inPlace += Number(inPlace);
      }
    }
  });
  console.log(name);
  console.table(tally);
  for (const { mutants, reported } of Object.values(tally)) expect(reported / mutants).toBeGreaterThan(0.7);
  for (const kind of ['qed', 'end', 'closing quote', '\\<close>'])
    expect(tally[kind].once / tally[kind].mutants).toBeGreaterThan(0.97);
});

/** Where a report counts as in place: the token itself, or the goal or block that it opens or closes. */
function placeOf(theory, token) {
  const { tokens, spans } = theory;
  if (delimitedKind(tokens, token) !== undefined) return tokens.range(token);
  const scope = nestingOf(theory).enclosing[spans.indexAt(tokens.start(token))];
  return scope
    ? scopeRange(theory, scope.kind === 'proof' ? (scope.parent ?? scope) : scope)
    : tokens.range(token);
}

test('old theories convert to clean text with the same content', () => {
  const old = theories.filter(({ path }) => path.startsWith('afp-2017/'));
  const check = (theory) => checkTheory(theory, { knowsAllCommands: false });
  // What is left when delimiters, blanks and the spelling of comments and headings are ignored.
  const contents = ({ tokens }) =>
    [...Array(tokens.count).keys()]
      .filter((index) => tokens.kind(index) !== TokenKind.Space && tokens.source(index) !== '--')
      .map((index) => (tokens.source(index) === 'header' ? 'section' : content(tokens, index)));
  let converted = 0;
  for (const { text } of old) {
    const before = Theory.parse(text, builtinSymbols);
    const problems = check(before).filter(({ code }) => code === 'old-syntax');
    const after = Theory.parse(
      applyReplacements(
        text,
        problems.flatMap(({ fixes }) => fixes[0].edits),
      ),
      builtinSymbols,
    );
    const kinds = after.tokens.kinds.subarray(0, after.tokens.count);
    expect(kinds.filter((kind) => kind === TokenKind.Verbatim || kind === TokenKind.Error)).toHaveLength(0);
    expect(check(after).filter(({ code }) => code !== 'sorry')).toEqual([]);
    expect(contents(after)).toEqual(contents(before));
    converted += problems.length;
  }
  console.log(`${converted} old forms converted in ${old.length} theories`);
  expect(converted).toBeGreaterThan(0);
});
