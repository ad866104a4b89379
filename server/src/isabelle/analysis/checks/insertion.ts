import type { Fix } from '../../text/problem';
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
  const { source } = theory;
  const margin = source.margin(source.lineAt(alignWith));
  let at = spans.end(span);
  // A comment on the same line stays with its command.
  const lineEnd = source.lineEnd(source.lineAt(at));
  for (
    let token = spans.lastToken(span) + 1;
    tokens.isIgnored(token) && tokens.end(token) <= lineEnd;
    token++
  )
    at = tokens.end(token);
  const inserted = source.lineBreak + text.slice(margin.start, margin.end) + extra + command;
  return { title: `Insert ${command}`, edits: [{ start: at, end: at, text: inserted }] };
}
