import { CompletionItemKind, CompletionTriggerKind, type TextEdit } from 'vscode-languageserver';
import { spellTheoryName } from '../../isabelle/analysis/checks/header';
import { contextAt } from '../../isabelle/outer/context';
import {
  type Place,
  placeAt,
  plainText,
  snippetsFor,
  startsSnippet,
} from '../../isabelle/analysis/help/snippets';
import { linesOf, startsLine } from '../../isabelle/outer/lines';
import { decode } from '../../isabelle/symbols/codec';
import type { Theory } from '../../isabelle/outer/theory';
import { baseName } from '../../workspace/files/uris';
import type { Caret, Feature, CompletionCandidate } from '../feature';
import { codeBlock } from '../../isabelle/analysis/markup';

const LONGEST_KEYWORD = 20;

export function snippets(): Feature {
  return {
    complete(caret, { context }) {
      const { theory, offset } = caret;
      const before = theory.text.slice(Math.max(0, offset - LONGEST_KEYWORD), offset);
      const typed = /(?<=^|[\s"›>)\]])[a-z]*$/.exec(before)?.[0];
      if (typed === undefined || /^[\w']/.test(theory.text.charAt(offset))) return [];
      const start = offset - typed.length;
      const invoked =
        (context?.triggerKind ?? CompletionTriggerKind.Invoked) === CompletionTriggerKind.Invoked;
      const wanted = startsLine(theory.text, start) ? typed !== '' || invoked : typed.length > 1;
      return wanted && startsSnippet(typed) && contextAt(theory, start).language === 'outer'
        ? suggestions(caret, start, typed)
        : [];
    },
  };
}

function suggestions(
  { document, theory, offset }: Caret,
  start: number,
  typed: string,
): CompletionCandidate[] {
  const { place, goal } = placeAt(theory, start);
  const file = baseName(document.uri);
  const name = spellTheoryName(theory, file.endsWith('.thy') ? file.slice(0, -'.thy'.length) : 'Scratch');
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
  const additionalTextEdits: TextEdit[] =
    margin === theory.text.slice(own.start, own.end)
      ? []
      : [{ range: document.rangeOf(own), newText: margin }];
  return fitting.map(({ label, body }, rank) => ({
    label,
    kind: CompletionItemKind.Snippet,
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
    additionalTextEdits,
  }));
}

/** `proof` stands below its goal, and theory commands at the left edge. */
function marginFor(theory: Theory, place: Place, goal: number, offset: number): string {
  if (place === 'start' || place === 'theory') return '';
  const lines = linesOf(theory);
  const { start, end } = lines.margin(lines.at(place === 'goal' ? theory.spans.start(goal) : offset));
  return theory.text.slice(start, Math.min(end, offset));
}
