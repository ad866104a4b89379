import { spellTheoryName } from '../checks/header';
import { type Place, placeAt, plainText, snippetsFor, startsSnippet } from '../help/snippets';
import { linesOf, startsLine } from '../../outer/lines';
import { decode } from '../../symbols/codec';
import type { Theory } from '../../outer/theory';
import { codeBlock } from '../markup';
import type { CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';

export function snippetCandidates(context: CompletionContext): CompletionCandidate[] {
  const { theory, offset, before, after, isInvoked, piece } = context;
  const typed = /(?<=^|[\s"›>)\]])[a-z]*$/.exec(before)?.[0];
  if (typed === undefined || /^[\w']/.test(after) || piece.language !== 'outer') return [];
  const start = offset - typed.length;
  const wanted = startsLine(theory.text, start) ? typed !== '' || isInvoked : typed.length > 1;
  return wanted && startsSnippet(typed) ? suggestions(context, start, typed) : [];
}

function suggestions(
  { theory, offset, theoryName = 'Scratch' }: CompletionContext,
  start: number,
  typed: string,
): CompletionCandidate[] {
  const { place, goal } = placeAt(theory, start);
  const name = spellTheoryName(theory, theoryName);
  const fitting = snippetsFor(place, name).filter(({ label }) => label.startsWith(typed));
  if (fitting.length === 0 || (place === 'start' && theory.header.name)) return [];
  const lines = linesOf(theory);
  const leads = startsLine(theory.text, start);
  if (!leads && place !== 'goal') return [];

  const current = lines.margin(lines.at(start));
  const margin = leads
    ? marginFor(theory, place, goal ?? -1, start)
    : theory.text.slice(current.start, current.end);
  const own = { start: current.start, end: Math.min(current.end, start) };
  const additionalEdits = margin === theory.text.slice(own.start, own.end) ? [] : [{ ...own, text: margin }];
  return fitting.map(({ label, body }, rank) => ({
    label,
    kind: 'Snippet',
    filterText: label.split(' ')[0],
    sortText: `z${String(rank).padStart(2, '0')}`,
    documentation: codeBlock(decode(plainText(body), theory.symbols)),
    range: { start, end: offset },
    // Clients indent the later lines of a snippet themselves, but not those of plain text.
    text: plainText(body).replace(
      /\n(?=.)|(\n)/g,
      (_, last?: string) => lines.lineBreak + (last ? '' : margin),
    ),
    snippet: body,
    additionalEdits,
  }));
}

/** `proof` stands below its goal, and theory commands at the left edge. */
function marginFor(theory: Theory, place: Place, goal: number, offset: number): string {
  if (place === 'start' || place === 'theory') return '';
  const lines = linesOf(theory);
  const { start, end } = lines.margin(lines.at(place === 'goal' ? theory.spans.start(goal) : offset));
  return theory.text.slice(start, Math.min(end, offset));
}
