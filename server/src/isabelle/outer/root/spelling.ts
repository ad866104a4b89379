// The words of ROOT files, and how names are written there and in imports.
import { OPEN } from '../../symbols/classes';
import type { Problem } from '../../text/problem';
import type { Replacement } from '../../text/ranges';
import type { Named } from '../header';
import { Keywords } from '../keywords';

export const ENTRIES = ['chapter_definition', 'chapter', 'session'];

/** In the order that they must have. */
export const CLAUSES =
  'description options sessions directories theories document_theories document_files export_files export_classpath'.split(
    ' ',
  );

export const rootKeywords = new Keywords(
  [...ENTRIES, ...CLAUSES, ...'( ) + , = [ ] in global'.split(' ')].map((name) => ({ name, kind: 'minor' })),
);

/** With quotes if it needs them. */
export function spellName(name: string): string {
  const plain = /^[A-Za-z][\w']*(\.[A-Za-z][\w']*)*$/.test(name) && !rootKeywords.get(name);
  return plain ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function isQuoted(text: string, { start }: Named): boolean {
  return text[start - 1] === '"';
}

/** Puts another name in the place of a written one, and keeps its quotes. */
export function renaming(text: string, written: Named, name: string): Replacement {
  const { start, end } = written;
  const isDelimited = isQuoted(text, written) || text.endsWith(OPEN, start) || text[start - 1] === '‹';
  return { start, end, text: isDelimited ? name : spellName(name) };
}

export function unquotedProblem({ name, start, end }: Named, code: Problem['code']): Problem {
  const fixes = [{ title: 'Add the quotes', edits: [{ start, end, text: `"${name}"` }], sure: true }];
  return { start, end, severity: 'error', code, message: 'A name with "-" or "/" needs quotes.', fixes };
}
