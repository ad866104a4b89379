import type { Theory } from '../../../outer/theory';
import { TokenKind } from '../../../outer/tokens';
import type { Finding } from './neighbours';
import { error, isTooLargeToTry, mends } from './trial';

const MARKER = /^(\/\/+|\/\*+|#+|--+|%+)$/;
const MAX_LENGTH = 2000;

/** A comment as other languages write it, on the line of an error at `offset` and before it. */
export function foreignComment(theory: Theory, offset: number): Finding | undefined {
  const { source, spans, tokens } = theory;
  const line = source.lineAt(offset);
  const from = tokens.indexAt(Math.max(source.lineStart(line), offset - MAX_LENGTH));
  for (let token = from; token < tokens.count && tokens.start(token) <= offset; token++) {
    const marker = tokens.source(token);
    if (!MARKER.test(marker) || tokens.kind(token - 1) !== TokenKind.Space) continue;
    const { start, end: textStart } = tokens.range(token);
    const closer = marker.startsWith('/*')
      ? source.slice(textStart, textStart + MAX_LENGTH).indexOf('*/')
      : -1;
    const textEnd = closer < 0 ? source.lineEnd(line) : textStart + closer;
    const end = closer < 0 ? textEnd : textEnd + 2;
    const text = source.slice(textStart, textEnd).trim();
    // The `#` of a term that lacks its quotes has no words after it, and `-- "…"` is old syntax.
    if (!/^[A-Za-z]{2}|^[A-Za-z]+ [A-Za-z]/.test(text)) continue;
    const [first, last] = [spans.indexAt(start), spans.indexAt(end - 1)];
    if (first < 0) continue;
    const base = spans.start(first);
    const whole = source.slice(base, Math.max(end, spans.end(last)));
    const command = theory.command(first);
    if (
      isTooLargeToTry(command) ||
      !mends(command, [{ start: start - base, end: end - base, text: '' }], whole)
    )
      continue;
    const fixes = /\(\*|\*\)/.test(text)
      ? []
      : [{ title: 'Change to (* … *)', edits: [{ start, end, text: `(* ${text} *)` }] }];
    const message = `"${marker}" starts no comment in Isabelle: comments are written (* … *).`;
    return { problems: [error('malformed-command', tokens.range(token), message, ...fixes)], last };
  }
  return undefined;
}
