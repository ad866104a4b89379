import type { Fix } from '../../text/problem';
import { linesOf } from '../../outer/lines';
import type { Theory } from '../../outer/theory';

/** Inserts a command on a new line after a span, with the margin of the line at `alignWith` and `extra`. */
export function insertAfter(
  theory: Theory,
  span: number,
  command: string,
  alignWith: number,
  extra = '',
): Fix {
  const { spans, tokens, text } = theory;
  const lines = linesOf(theory);
  const margin = lines.margin(lines.at(alignWith));
  let at = spans.end(span);
  // A comment on the same line stays with its command.
  const lineEnd = lines.end(lines.at(at));
  for (
    let token = spans.lastToken(span) + 1;
    tokens.isIgnored(token) && tokens.end(token) <= lineEnd;
    token++
  )
    at = tokens.end(token);
  const inserted = lines.lineBreak + text.slice(margin.start, margin.end) + extra + command;
  return { title: `Insert ${command}`, edits: [{ start: at, end: at, text: inserted }] };
}
