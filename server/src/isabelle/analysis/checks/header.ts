import type { Fix, Problem } from '../../text/problem';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';

/** A theory's name as a header must spell it. */
export function spellTheoryName({ syntax }: Theory, name: string): string {
  const plain = /^[A-Za-z][\w']*$/.test(name) && !syntax.keywords.get(name);
  return plain ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function headerProblems(theory: Theory, fileName: string | undefined): Problem[] {
  const { error } = theory.header;
  const expected = fileName?.replace(/\.thy$/, '');
  const problems = nameProblems(theory, expected);
  if (!error) return problems;
  const { start, end, message } = error;
  return [
    ...problems,
    { start, end, message, severity: 'error', code: 'header', fixes: fixes(theory, expected) },
  ];
}

function fixes(theory: Theory, name: string | undefined): Fix[] {
  const { lineBreak } = theory.source;
  const insert = (title: string, at: number, ...lines: string[]): Fix[] => [
    { title, edits: [{ start: at, end: at, text: lines.join(lineBreak) }] },
  ];
  const beginAt = theory.header.error?.beginAt;
  if (beginAt !== undefined) return insert('Insert begin', beginAt, '', 'begin');
  if (name === undefined || theory.text.trim() !== '') return [];
  const head = `theory ${spellTheoryName(theory, name)}`;
  return insert('Start a theory', theory.text.length, head, '  imports Main', 'begin', '', 'end', '');
}

function nameProblems(theory: Theory, expected: string | undefined): Problem[] {
  const { tokens, header } = theory;
  if (!header.name || expected === undefined) return [];
  const { name, start, end } = header.name;
  if (name === expected && !name.includes('.')) return [];
  const problem = { start, end, severity: 'error', code: 'theory-name' } as const;
  if (expected.includes('.'))
    return [
      {
        ...problem,
        message: `A theory's name is that of its file and holds no dot: rename ${expected}.thy.`,
      },
    ];
  const token = tokens.indexAt(start);
  const range = tokens.kind(token) === TokenKind.String ? tokens.range(token) : { start, end };
  const edits = [{ ...range, text: spellTheoryName(theory, expected) }];
  return [
    {
      ...problem,
      message: `The theory is named ${name}, but its file is ${expected}.thy.`,
      fixes: [{ title: `Rename the theory to ${expected}`, edits }],
    },
  ];
}
