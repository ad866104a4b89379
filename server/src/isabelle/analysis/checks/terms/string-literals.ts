import { statementsOf } from '../../../inner/command-terms';
import { occurrencesIn } from '../../../inner/occurrences';
import { decode } from '../../../symbols/codec';
import type { Problem } from '../../../text/problem';
import { shifted } from '../../../text/ranges';
import type { Site } from '../site';

const NOT_ASCII = /\\<(?!newline>)\^?\w+>|[^\0-\x7f]/u;

/** HOL's characters are bytes, and its literals take ASCII only. */
export function stringLiteralProblems({ context, span, command, scope }: Site): Problem[] {
  const { spans, symbols } = context.theory;
  if (!command.text.includes("''")) return [];
  const isSuspect = statementsOf(scope, command).some(({ parts }) =>
    parts.some(({ read }) => read.tokens.some(({ text }) => text.startsWith("''") && NOT_ASCII.test(text))),
  );
  if (!isSuspect) return [];
  return statementsOf(scope, command)
    .flatMap(({ certain, kind, parts }) => (certain && kind !== 'translation' ? parts : []))
    .flatMap(({ read }) => (read.failure ? [] : occurrencesIn(read.root, read.tree)))
    .flatMap((occurrence) => {
      const found = occurrence.node?.kind === 'literal' && NOT_ASCII.exec(occurrence.node.text);
      if (!found) return [];
      const message = `A string literal of HOL takes ASCII only, and \`${decode(found[0], symbols)}\` is not. Other bytes are written as CHR 0xNN.`;
      return { ...shifted(occurrence, spans.start(span)), severity: 'error', code: 'inner-syntax', message };
    });
}
