// The proofs that `try0`, Sledgehammer and others suggest, as edits.
import type { Theory } from '../isabelle/outer/theory';
import { encode } from '../isabelle/symbols/codec';
import type { Replacement, TextRange } from '../isabelle/text/ranges';
import type { Document } from '../workspace/theories/document';
import { rangeOfSpan } from './findings';
import { type Element, findAll, textOf } from './output/markup';
import type { Suggestion } from './views';

/** Whether a text ends the proof, and does not only take a step. */
const CLOSES = /(^|\s)(by\s[^]*|done|qed|\.\.?)\s*$/;
const GIVES_UP = ['sorry', 'oops', '\\<proof>'];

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
  const { spans, source } = theory;
  const command = rangeOfSpan(theory, span);
  const givesUp =
    CLOSES.test(proof) && span + 1 < spans.count && GIVES_UP.includes(spans.command(span + 1)?.name ?? '');
  // A comment between the two is the user's, and stays.
  const isAdjacent = givesUp && source.slice(command.end, spans.start(span + 1)).trim() === '';
  const end = isAdjacent ? spans.end(span + 1) : command.end;
  if (spans.command(span)?.kind === 'diag') return replacing(document, { start: command.start, end }, proof);
  return toSuggestion(document, proof, { start: command.end, end, text: `\n${proof}` }, command.start);
}

export function replacing(document: Document, range: TextRange, proof: string): Suggestion {
  return toSuggestion(document, proof, { ...range, text: proof }, range.start);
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
