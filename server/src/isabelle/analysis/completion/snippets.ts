import { decode } from '../../symbols/codec';
import { scopeAt } from '../../outer/nesting';
import { Role, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { spellTheoryName } from '../checks/header';
import { plainText, snippetsFor, type SnippetLevel, startsSnippet } from '../help/snippets';
import { codeBlock } from '../markup';
import type { CompletionCandidate } from './candidate';
import { inductionSnippets } from './cases';
import type { CompletionContext } from './context';

/** Whole commands and proof patterns. */
export async function snippetCandidates(context: CompletionContext): Promise<CompletionCandidate[]> {
  const { theory, offset: caret, word } = context;
  const { source } = theory;
  const leads = source.startsLine(word.start);
  if (!wantsSnippet(context, leads)) return [];
  const { level, goal } = levelAt(theory, word.start);
  if (level === 'start' ? theory.header.name || !leads : !leads && level !== 'goal') return [];
  const name = spellTheoryName(theory, context.theoryName ?? 'Scratch');
  // Chained facts may choose another rule.
  const isPlainGoal =
    goal === theory.spans.indexAt(word.start - 1) && roleOfSpan(theory.spans, goal) === Role.TheoryGoal;
  const inductions =
    isPlainGoal && word.typed !== '' && 'proof'.startsWith(word.typed)
      ? await inductionSnippets(context, goal)
      : [];
  const fitting = [...snippetsFor(level, name), ...inductions].filter(({ label }) =>
    label.startsWith(word.typed),
  );

  const current = source.margin(source.lineAt(word.start));
  const own = { start: current.start, end: Math.min(current.end, word.start) };
  const ownMargin = source.slice(own.start, own.end);
  // `proof` stands below its goal, and theory commands at the left edge.
  const margin = !leads || level === 'steps' ? ownMargin : goal === undefined ? '' : marginOf(theory, goal);
  return fitting.map(({ label, body }, rank) => ({
    label,
    kind: 'Snippet',
    filterText: label.split(' ')[0],
    sortText: `z${String(rank).padStart(2, '0')}`,
    documentation: codeBlock(decode(plainText(body), theory.symbols)),
    range: { start: word.start, end: caret },
    // Clients indent the later lines of a snippet themselves, but not those of plain text.
    text: plainText(body).replace(
      /\n(?=.)|(\n)/g,
      (_, last?: string) => source.lineBreak + (last ? '' : margin),
    ),
    snippet: body,
    additionalEdits: margin === ownMargin ? [] : [{ ...own, text: margin }],
  }));
}

function wantsSnippet(
  { word, before, after, isInvoked, languageAt }: CompletionContext,
  leads: boolean,
): boolean {
  const { start, typed } = word;
  const standsAlone =
    /^[\s"›>)\]]?$/.test(before.charAt(before.length - typed.length - 1)) && !/^[\w']/.test(after);
  const isTyped = leads ? typed !== '' || isInvoked : typed.length > 1;
  return standsAlone && isTyped && startsSnippet(typed) && languageAt(start) === 'outer';
}

function marginOf({ source, spans }: Theory, span: number): string {
  const { start, end } = source.margin(source.lineAt(spans.start(span)));
  return source.slice(start, end);
}

/** The level of a command that would start at `offset`, and after a goal the span that states it. */
export function levelAt(theory: Theory, offset: number): { level: SnippetLevel; goal?: number } {
  const { spans, header } = theory;
  if (!header.name || header.name.start > offset) return { level: 'start' };
  const span = spans.indexAt(offset - 1);
  let scope = scopeAt(theory, span);
  while (scope && scope.last === span && scope.closer >= 0) scope = scope.parent;
  if (scope?.kind === 'goal') return { level: 'goal', goal: scope.first };
  const inProof = scope && (scope.kind !== 'block' || spans.command(scope.first)?.name === 'notepad');
  return { level: inProof ? 'steps' : 'theory' };
}
