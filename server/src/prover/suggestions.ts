// The proofs that `try0`, Sledgehammer and others suggest, as edits.
import type { Theory } from '../isabelle/outer/theory';
import { encode } from '../isabelle/symbols/codec';
import type { Replacement } from '../isabelle/text/ranges';
import type { Document } from '../workspace/theories/document';
import { rangeOfSpan } from './findings';
import { type Element, findAll, textOf } from './output/markup';
import type { Suggestion } from './views';

/** Whether a text ends the proof, and does not only take a step. */
const CLOSES = /(^|\s)(by\s[^]*|done|qed|\.\.?)\s*$/;
const ENDINGS = ['done', 'sorry', 'oops', '\\<proof>'];

export function sendbacksOf(messages: readonly Element[]): Element[] {
  return messages.flatMap((message) => findAll(message, (name) => name === 'sendback'));
}

/** Each proof once. The one after "Try this" comes first. */
export function proofsIn(messages: readonly Element[]): string[] {
  const isBest = (message: Element): number => Number(textOf(message).includes('Try this'));
  return [...new Set(sendbacksOf(messages.toSorted((a, b) => isBest(b) - isBest(a))).map(textOf))];
}

/** Puts a proof in place of the command that searched for it, or after any other command that suggests it. */
export function suggestionAt(document: Document, theory: Theory, span: number, proof: string): Suggestion {
  if (theory.spans.command(span)?.kind === 'diag') return replacing(document, theory, span, proof);
  const { start, end } = rangeOfSpan(theory, span);
  return toSuggestion(
    document,
    proof,
    { start: end, end: endOfReplaced(theory, span, proof), text: `\n${proof}` },
    start,
  );
}

export function replacing(document: Document, theory: Theory, span: number, proof: string): Suggestion {
  const start = theory.spans.start(span);
  return toSuggestion(
    document,
    proof,
    { start, end: endOfReplaced(theory, span, proof), text: proof },
    start,
  );
}

/** A proof that closes the goal also takes the place of what closed it before, unless a comment is in between. */
function endOfReplaced({ spans, source }: Theory, span: number, proof: string): number {
  const next = span + 1;
  const isSurplus =
    CLOSES.test(proof) &&
    !spans.command(span)?.kind.startsWith('qed') &&
    next < spans.count &&
    ENDINGS.includes(spans.command(next)?.name ?? '') &&
    source.slice(spans.end(span), spans.start(next)).trim() === '';
  return spans.end(isSurplus ? next : span);
}

/** Further lines get the margin of the line at `anchor`. */
function toSuggestion(document: Document, proof: string, edit: Replacement, anchor: number): Suggestion {
  const { source, holdsGlyphs, theory } = document;
  const margin = source.margin(source.lineAt(anchor));
  const text = edit.text.replaceAll('\n', source.lineBreak + source.slice(margin.start, margin.end));
  return {
    text: proof,
    range: document.rangeOf(edit),
    newText: holdsGlyphs ? text : encode(text, theory!.symbols),
  };
}
