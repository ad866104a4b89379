import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rootOutline } from '../../../server/src/isabelle/analysis/root-outline';
import { parseRoot } from '../../../server/src/isabelle/outer/root/parse';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';

const parse = (text) => parseRoot(text, builtinSymbols);
const outline = (text) => rootOutline(text, builtinSymbols);

const EVERY_CLAUSE = `chapter_definition C (main) description ‹Text›
chapter C (* comment *)
session "S-1" (main timing) in "dir" = "HOL-Library" +
  description "Text" options [timeout = 60, threshold = 0.5, quick, document = "pdf"]
  sessions T directories "a" b
  theories [document = false] A "b/B" (global) theories T.C
  document_theories T.D document_files "root.tex" document_files (in "doc") "x.sty"
  export_files (in "out") [2] "*:**.ML" export_classpath
session U =`;

test('every clause is read', () => {
  const { sessions, problems } = parse(EVERY_CLAUSE);
  expect(problems).toEqual([]);
  expect(sessions).toMatchObject([
    {
      name: { name: 'S-1' },
      directory: { name: 'dir' },
      parent: { name: 'HOL-Library' },
      directories: [{ name: 'a' }, { name: 'b' }],
      theories: [{ name: 'A', global: false }, { name: 'b/B', global: true }, { name: 'T.C' }],
      documentFiles: [{ folder: 'document' }, { folder: 'doc' }],
    },
    { name: { name: 'U' } },
  ]);
});

test('the outline has chapters, sessions and theories', () => {
  const shown = (symbols) =>
    symbols
      .map(({ name, children }) => (children.length > 0 ? `${name}(${shown(children)})` : name))
      .join(' ');
  expect(shown(outline(EVERY_CLAUSE))).toBe('C C(S-1(A b/B T.C) U)');
});

test.each([
  ['session S HOL + theories A', 'HOL', 'needs "="'],
  ['session S = HOL theories A', 'theories', 'needs "+"'],
  ['session S = HOL-Library + theories A', 'HOL-Library', 'needs quotes'],
  ['session S = theories A sessions T', 'sessions', 'must come before "theories"'],
  ['session S = options [a = ] theories A', ']', 'needs a value'],
  ['session S = theories A (local)', 'local', 'needs "global"'],
  ['session S = theories A "B', '"', 'never closed'],
  ['sesion R = HOL + session S = theories A', 'sesion', 'needs "session" or "chapter"'],
])('%s has one mistake, and keeps its theory', (text, culprit, message) => {
  const { problems, sessions } = parse(text);
  expect(problems.map((found) => [text.slice(found.start, found.end), found.message])).toEqual([
    [culprit, expect.stringContaining(message)],
  ]);
  expect(sessions[0].theories[0].name).toBe('A');
});

test('any soup of tokens is read, with every range inside the text', () => {
  const words = [...new Set(EVERY_CLAUSE.split(/\s+|(?=[()[\],])|(?<=[([])/)), 'a-b', '""', '"', '\n'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30, size: 'max' }), (tokens) => {
      const text = tokens.join(' ');
      const { problems, sessions, chapters } = parse(text);
      for (const { start, end } of [...problems, ...sessions, ...chapters])
        expect(0 <= start && start < end && end <= text.length).toBe(true);
      for (const { name } of outline(text)) expect(name).not.toBe('');
    }),
    { seed: 5, numRuns: 2000 },
  );
});
