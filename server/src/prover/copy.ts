// The prover's copy of one file, and what it has said about it.
//
// No message of Isabelle's names a version, and none says "finished". Two things make up for that.
// - A request follows each change. Isabelle handles messages in order and reports only on its latest text, so a report
//   that comes after the answer is about that change.
// - A theory ends with a comment of changing length, the stamp. Isabelle colours it when it gets there, so
//   a change that leaves all other marks as they are still gets a report.
import type { Position, Range } from 'vscode-languageserver-textdocument';
import { difference, type Replacement, type TextRange } from '../isabelle/text/ranges';
import { SourceText } from '../isabelle/text/source-text';
import { type Decoration, markOf, type Marks, NO_MARKS } from './decorations';
import type { Pide } from './pide';

export interface ProverMessage extends TextRange {
  readonly severity: 'error' | 'warning';
  readonly text: string;
}

/** Closes a string that Isabelle takes for open, which would swallow the stamp. */
const GUARD = ' \n(*"*)\n';

interface Diagnostic {
  readonly range: Range;
  readonly message: string;
  readonly severity?: number;
}

interface Revision {
  /** Without the stamp. */
  readonly text: string;
  readonly source: SourceText;
  readonly stamp: number;
  /** Tells the revisions of the files that it needs. */
  readonly basis: string;
}

/** A report, with offsets in the revision that it was for. */
interface Reported<T> {
  readonly revision?: Revision;
  readonly value: T;
}

export class Copy {
  /** Counts the revisions. */
  number = 0;
  /** The text of each warning that was asked for, by the start of its mark. */
  readonly warnings = new Map<number, readonly string[]>();
  private sent?: Revision;
  private received?: Revision;
  /** Those that came since the last decorations. */
  private lastDiagnostics?: readonly Diagnostic[];
  private readonly stampsInUse = new Set<number>();
  private decorations: Reported<Marks> = { value: NO_MARKS };
  private diagnostics: Reported<readonly ProverMessage[]> = { value: [] };

  constructor(
    private readonly pide: Pide,
    readonly uri: string,
    private readonly isTheory: boolean,
  ) {}

  get text(): string | undefined {
    return this.sent?.text;
  }

  get marks(): Marks {
    return this.decorations.value;
  }

  get messages(): readonly ProverMessage[] {
    return this.diagnostics.value;
  }

  /** Whether the marks and messages are about the last text that was sent. */
  get isCurrent(): boolean {
    return this.decorations.revision === this.sent;
  }

  /** A change that was sent has had no report. */
  get awaitsAnswer(): boolean {
    return this.isTheory ? !this.isCurrent && this.text !== '' : this.received !== this.sent;
  }

  get isFinished(): boolean {
    const { waiting, running, canceled, comment } = this.marks;
    if (!this.isTheory) return true;
    if (!this.isCurrent || waiting.length + running.length + canceled.length > 0) return false;
    const { text, source } = this.sent!;
    return comment.at(-1)?.start === text.length + GUARD.length && comment.at(-1)?.end === source.length;
  }

  /** Up to where the marks, and the messages, hold for a text. They say nothing of what follows a difference. */
  holdsUpTo(text: string): { marks: number; messages: number } {
    const upTo = ({ revision }: Reported<unknown>): number =>
      revision && revision.basis === this.sent?.basis ? commonStart(revision.text, text) : 0;
    return { marks: upTo(this.decorations), messages: upTo(this.diagnostics) };
  }

  positionAt(offset: number): Position {
    return this.sent!.source.positionAt(offset);
  }

  /** Sends a revision unless nothing differs. */
  update(text: string, basis: string): void {
    const { sent, uri } = this;
    if (sent?.text === text && sent.basis === basis) return;
    let stamp = 1;
    while (this.stampsInUse.has(stamp)) stamp++;
    this.stampsInUse.add(stamp);
    const ending = this.isTheory ? GUARD + stampOf(stamp) : '';
    let source: SourceText;
    this.number++;
    if (sent) {
      // The stamp goes last, and alone: Isabelle2024 reorders the changes of one message.
      source = this.change(sent.source, wholeCharacters(sent.text, text));
      source = this.change(source, difference(source.slice(text.length, source.length), ending), text.length);
      const kept = sent.basis === basis ? commonStart(sent.text, text) : 0;
      const limit = kept < Infinity ? sent.source.lineStart(sent.source.lineAt(kept)) : kept;
      for (const start of this.warnings.keys()) if (start >= limit) this.warnings.delete(start);
    } else {
      source = SourceText.of(text + ending);
      const textDocument = { uri, languageId: 'isabelle', version: 1, text: withLineFeeds(text + ending) };
      this.pide.notify('textDocument/didOpen', { textDocument });
    }
    const revision = (this.sent = { text, source, stamp, basis });
    this.received ??= revision;
    // There is no such file, so the answer costs nothing.
    const nowhere = { textDocument: { uri: `${uri}.none` }, position: { line: 0, character: 0 } };
    void this.pide.request('textDocument/hover', nowhere).then(() => (this.received = revision));
  }

  /** Only the types that have changed are sent. The others keep their offsets. */
  takeDecorations(entries: readonly Decoration[]): void {
    const { sent, lastDiagnostics } = this;
    this.lastDiagnostics = undefined;
    const [line, from, , to] =
      entries.find(({ type }) => markOf(type) === 'comment')?.content.at(-1)?.range ?? [];
    // On a busy machine a report can overtake the answer to our request. Its stamp then tells the revision.
    if (
      this.received !== sent &&
      line === sent!.source.lineCount - 1 &&
      to! - from! === stampOf(sent!.stamp).length
    ) {
      this.received = sent;
      if (lastDiagnostics) this.readDiagnostics(lastDiagnostics);
    }
    const revision = this.received!;
    const marks = { ...this.marks };
    const offset = (line: number, character: number): number => revision.source.offsetAt({ line, character });
    for (const { type, content } of entries) {
      const mark = markOf(type);
      if (mark)
        marks[mark] = content.map(({ range }) => ({
          start: offset(range[0], range[1]),
          end: offset(range[2], range[3]),
        }));
    }
    this.decorations = { revision, value: marks };
    // Changed diagnostics come just before the decorations.
    this.diagnostics = { revision, value: this.messages };
    if (revision !== this.sent) return;
    this.stampsInUse.clear();
    this.stampsInUse.add(revision.stamp);
  }

  takeDiagnostics(diagnostics: readonly Diagnostic[]): void {
    this.readDiagnostics((this.lastDiagnostics = diagnostics));
  }

  private readDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const revision = this.received!;
    const value = diagnostics.map(
      ({ range, message, severity = message.startsWith('Legacy feature!') ? 2 : 1 }) => ({
        start: revision.source.offsetAt(range.start),
        end: revision.source.offsetAt(range.end),
        severity: severity === 1 ? ('error' as const) : ('warning' as const),
        text: message,
      }),
    );
    this.diagnostics = { revision, value };
  }

  private change(source: SourceText, { start, end, text }: Replacement, base = 0): SourceText {
    const range = { start: source.positionAt(base + start), end: source.positionAt(base + end) };
    if (start < end || text)
      this.pide.notify('textDocument/didChange', {
        textDocument: { uri: this.uri, version: this.number },
        contentChanges: [{ range, text: withLineFeeds(text) }],
      });
    return source.replace({ start: base + start, end: base + end, text });
  }
}

function stampOf(length: number): string {
  return `(*${'v'.repeat(length)}*)`;
}

function commonStart(a: string, b: string): number {
  return a === b ? Infinity : difference(a, b).start;
}

/** A difference that splits neither a CRLF nor a surrogate pair. */
function wholeCharacters(before: string, after: string): Replacement {
  let { start, end } = difference(before, after);
  if (/[\r\ud800-\udbff]/.test(before.charAt(start - 1))) start--;
  if (/[\n\udc00-\udfff]/.test(before.charAt(end))) end++;
  return { start, end, text: after.slice(start, end + after.length - before.length) };
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
