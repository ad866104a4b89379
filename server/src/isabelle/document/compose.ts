// Cuts a theory into blocks, and composes each from its lines and its prose.
import { isProofRole, isTheoryRole, Role, roleOfSpan } from '../outer/roles';
import type { Theory } from '../outer/theory';
import { TokenKind } from '../outer/tokens';
import type { TextRange } from '../text/ranges';
import { FormalHtml, glyphHtml } from './formal-html';
import { escapeHtml } from './html';
import type { Aside, Block, FormalLine, BlockPart, ProsePart } from './manuscript';
import type { Fold, Omissions } from './omissions';
import { proseLatex } from './prose-latex';
import { type ProsePlace, prosePlacesIn } from './prose-places';
import type { Semantics } from './semantics';

/** Where a block lies. */
export interface BlockPlan extends TextRange {
  readonly line: number;
  /** From its first proof command to its last. */
  readonly proof?: TextRange;
  readonly omitted: readonly TextRange[];
  readonly folds: readonly Fold[];
  /** Whether what is omitted is composed all the same, for the switch. */
  readonly hiddenText: boolean;
}

/** The blocks tile the text. Each takes the blank lines and comments before its first command. */
export function planBlocks(theory: Theory, omissions: Omissions, hiddenText: boolean): BlockPlan[] {
  const { spans, text, tokens } = theory;
  const { source } = theory;
  const plans: BlockPlan[] = [];
  let start = 0;
  let proof: TextRange | undefined;
  const close = (end: number): void => {
    const [omitted, folds] = [omissions.within({ start, end }), omissions.foldsWithin({ start, end })];
    plans.push({ start, end, line: source.lineAt(start), proof, omitted, folds, hiddenText });
    start = end;
    proof = undefined;
  };
  /** Prose and diagnostic commands belong to a proof only if it goes on after them. */
  const inProof = (span: number): boolean => {
    while (span < spans.count && roleOfSpan(spans, span) <= Role.Document) span++;
    return span < spans.count && isProofRole(roleOfSpan(spans, span));
  };
  let proving = false;
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    if (role > Role.Document || span === 0 || roleOfSpan(spans, span - 1) > Role.Document)
      proving = inProof(span);
    if (proving) proof = { start: proof?.start ?? spans.start(span), end: spans.end(span) };
    if (span === 0 || (proving && !isTheoryRole(role))) continue;
    const next = source.lineStart(source.lineAt(spans.end(span - 1)) + 1);
    if (next <= spans.start(span) && !splitsToken(next)) close(next);
  }
  if (start < text.length) close(text.length);
  return plans;

  function splitsToken(offset: number): boolean {
    const token = tokens.indexAt(offset);
    return tokens.start(token) < offset && tokens.kind(token) !== TokenKind.Space;
  }
}

/** Equal for two plans that give equal blocks, as long as the names in them mean the same. */
export function planKey({ text }: Theory, { start, end, omitted, folds }: BlockPlan): string {
  const ranges = omitted.map((range) => `${range.start - start}-${range.end - start}`);
  return `${ranges}:${folds.map(({ offset, tag }) => `${offset - start}${tag}`)}:${text.slice(start, end)}`;
}

export function composeBlock(theory: Theory, plan: BlockPlan, semantics: Semantics): Block {
  return new BlockComposer(theory, plan, semantics).compose();
}

const TAB_WIDTH = 8;

class BlockComposer {
  private readonly parts: BlockPart[] = [];
  /** By part, where it starts. */
  private readonly starts: number[] = [];
  private readonly formal: FormalHtml;
  private content: (string | Aside)[] = [];
  private lineStart: number;
  private hasShown = false;
  private hasOmitted = false;
  private omission = 0;
  private fold = 0;

  constructor(
    private readonly theory: Theory,
    private readonly plan: BlockPlan,
    private readonly semantics: Semantics,
  ) {
    const { start, end } = plan;
    this.formal = new FormalHtml(
      { text: theory.text, start, end, marks: semantics.marks(plan) },
      theory.symbols,
    );
    this.lineStart = start;
  }

  compose(): Block {
    const { plan, parts, starts } = this;
    let done = plan.start;
    for (const place of prosePlacesIn(this.theory, plan)) {
      this.formalText(done, place.start);
      this.prose(place);
      done = place.end;
    }
    this.formalText(done, plan.end);
    if (this.content.length > 0) this.endLine(plan.end);
    const { proof } = plan;
    const start = proof ? starts.findIndex((offset) => offset >= proof.start) : -1;
    if (!proof || start < 0) return { parts };
    return { parts, proof: { start, end: starts.findLastIndex((offset) => offset < proof.end) + 1 } };
  }

  private formalText(start: number, end: number): void {
    const { source } = this.theory;
    for (let line = source.lineAt(start); start < end; line++) {
      const lineEnd = source.lineEnd(line);
      const from = start === source.lineStart(line) ? source.margin(line).end : start;
      this.formalPiece(from, Math.min(lineEnd, end));
      if (lineEnd >= end) return;
      start = source.lineStart(line + 1);
      this.endLine(start);
    }
  }

  /** Within one line. */
  private formalPiece(start: number, end: number): void {
    const { omitted } = this.plan;
    while (start < end) {
      const hidden = this.isOmitted(start);
      const stop = Math.min(
        end,
        (hidden ? omitted[this.omission].end : omitted[this.omission]?.start) ?? end,
      );
      const isBlank = this.theory.text.slice(start, stop).trim() === '';
      this.foldsBefore(stop);
      if (hidden && !this.plan.hiddenText) this.hasOmitted = true;
      else if (!isBlank || this.content.length > 0) this.add(this.formal.of(start, stop), hidden, isBlank);
      start = stop;
    }
  }

  private foldsBefore(limit: number): void {
    const { folds } = this.plan;
    while (folds[this.fold]?.offset < limit)
      this.add(`<i class="folded">⟨${escapeHtml(folds[this.fold++].tag)}⟩</i>`, false);
  }

  private add(piece: string | Aside, omitted: boolean, isBlank = false): void {
    this.content.push(omitted && typeof piece === 'string' ? `<span class="omitted">${piece}</span>` : piece);
    if (omitted) this.hasOmitted = true;
    else if (!isBlank) this.hasShown = true;
  }

  /** Asked in order of position. */
  private isOmitted(offset: number): boolean {
    const { omitted } = this.plan;
    while (omitted[this.omission]?.end <= offset) this.omission++;
    return omitted[this.omission]?.start <= offset;
  }

  private prose(place: ProsePlace): void {
    const { theory, plan } = this;
    const { kind, source: text } = place;
    const omitted = this.isOmitted(place.start);
    this.foldsBefore(place.start + 1);
    if (omitted && !plan.hiddenText) return void (this.hasOmitted = true);
    if (kind === 'cancel')
      return this.add(
        `<s>${glyphHtml(theory.text.slice(text.start, text.end), theory.symbols)}</s>`,
        omitted,
      );
    const { latex, inserts } = proseLatex(theory, text, this.semantics);
    if (kind === 'comment' || kind === 'latex') return this.add({ kind, latex, inserts, omitted }, omitted);
    if (this.content.length > 0) this.endLine(place.start);
    const { source } = theory;
    const part: ProsePart = {
      kind: 'prose',
      line: source.lineAt(place.start) - plan.line,
      lastLine: source.lineAt(place.end) - plan.line,
      omitted,
      // The line break keeps a `%` in the heading from hiding the brace.
      latex: place.heading ? `\\${place.heading}{${latex}\n}` : latex,
      textLine: source.lineAt(text.start) - plan.line,
      inserts,
    };
    this.parts.push(part);
    this.starts.push(place.start);
    this.lineStart = place.end;
  }

  private endLine(next: number): void {
    const { theory, parts, content, lineStart } = this;
    const { source } = theory;
    const line = source.lineAt(lineStart);
    const margin = source.margin(line);
    const isWhole = lineStart === margin.start;
    const omitted = this.hasOmitted ? !this.hasShown : content.length === 0 && this.isOmitted(lineStart);
    if ((content.length > 0 || isWhole) && (this.plan.hiddenText || !omitted)) {
      const blanks = theory.text.slice(margin.start, margin.end);
      const part: FormalLine = {
        kind: 'line',
        line: line - this.plan.line,
        indent: content.length > 0 ? blanks.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length : 0,
        omitted,
        content,
      };
      parts.push(part);
      this.starts.push(Math.max(margin.end, lineStart));
    }
    this.content = [];
    this.hasShown = this.hasOmitted = false;
    this.lineStart = next;
  }
}
