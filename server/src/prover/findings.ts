// What the prover has said of a document, as far as it holds for the text in the editor.
import type { Theory } from '../isabelle/outer/theory';
import { firstIndex, type TextRange } from '../isabelle/text/ranges';
import type { Document } from '../workspace/theories/document';
import type { Copy, ProverMessage } from './copy';
import type { Marks } from './decorations';
import type { Session } from './session';
import { closureOf } from './verdict';

export interface Findings {
  readonly theory: Theory;
  readonly copy: Copy;
  /** From here on nothing is known. Infinite if all is. */
  readonly knownUpTo: number;
  readonly marks: Marks;
  readonly messages: readonly ProverMessage[];
}

export function findingsOf(session: Session, document: Document): Findings | undefined {
  const { theory } = document;
  const copy = session.copyOf(document);
  const source = session.sourceOf(document);
  if (!theory || !copy || !source) return undefined;
  const { spans } = theory;
  const isAhead = closureOf(session, source).some(
    ({ uri, text }) => uri !== source.uri && (session.documentAt(uri)?.text ?? text) !== text,
  );
  const holds = isAhead ? { marks: 0, messages: 0 } : copy.holdsUpTo(theory.text);
  // What is typed after a command may belong to it.
  const wholeCommands = (offset: number): number =>
    offset === Infinity ? offset : spans.start(Math.max(0, spans.indexAt(offset - 1)));
  const knownUpTo = wholeCommands(holds.marks);
  const before = <T extends TextRange>(ranges: readonly T[], limit: number): T[] =>
    ranges.filter(({ start }) => start < Math.min(limit, theory.source.length + 1));
  const marks = Object.fromEntries(
    Object.entries(copy.marks).map(([name, ranges]) => [name, before(ranges, knownUpTo)]),
  ) as unknown as Marks;
  return { theory, copy, knownUpTo, marks, messages: before(copy.messages, wholeCommands(holds.messages)) };
}

/** `ranges` are in order, and do not overlap. */
export function touches(ranges: readonly TextRange[], { start, end }: TextRange): boolean {
  return ranges[firstIndex(ranges.length, (index) => ranges[index].end > start)]?.start < end;
}

export function isPending({ knownUpTo, marks }: Findings, range: TextRange): boolean {
  return (
    range.end > knownUpTo ||
    [marks.waiting, marks.running, marks.canceled].some((each) => touches(each, range))
  );
}

export function hasFailed({ messages }: Findings, { start, end }: TextRange): boolean {
  return messages.some(
    (message) => message.severity === 'error' && message.start < end && start <= message.start,
  );
}

export function rangeOfSpan({ spans }: Theory, span: number): TextRange {
  return { start: spans.start(span), end: spans.end(span) };
}
