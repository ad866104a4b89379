import type { Replacement } from '../../text/ranges';
import type { SessionEntry } from './parse';
import { CLAUSES, isQuoted, spellName } from './spelling';

export type ListClause = 'sessions' | 'directories' | 'theories';

/** Adds names to a clause of a session, or the clause in its place, laid out like the text around it. */
export function listing(
  text: string,
  entry: SessionEntry,
  clause: ListClause,
  ...names: string[]
): Replacement {
  const spelt = names.map(spellName).join(' ');
  const insert = (at: number, added: string): Replacement => ({ start: at, end: at, text: added });
  if (clause === 'theories') {
    // A clause of its own, since the options of another would hold for it too.
    const next = entry.clauses.find((each) => CLAUSES.indexOf(each.name) > CLAUSES.indexOf(clause));
    const separator = separatorBefore(text, (next ?? entry.clauses.at(-1) ?? entry).start);
    const added = `${clause} ${spelt}`;
    return next ? insert(next.start, added + separator) : insert(entry.end, separator + added);
  }
  const last = entry[clause].at(-1);
  if (last) {
    const quote = Number(isQuoted(text, last));
    return insert(last.end + quote, separatorBefore(text, last.start - quote) + spelt);
  }
  const next = entry.clauses.find((each) => CLAUSES.indexOf(each.name) >= CLAUSES.indexOf(clause));
  if (next?.name === clause) return insert(next.end, ` ${spelt}`);
  const added = `${clause} ${spelt}`;
  return next
    ? insert(next.start, added + separatorBefore(text, next.start))
    : insert(entry.end, ` ${added}`);
}

/** The line break and indentation before a word that starts its line; otherwise a blank. */
function separatorBefore(text: string, offset: number): string {
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  const indentation = text.slice(lineStart, offset);
  if (lineStart === 0 || indentation.trim() !== '') return ' ';
  return (text[lineStart - 2] === '\r' ? '\r\n' : '\n') + indentation;
}
