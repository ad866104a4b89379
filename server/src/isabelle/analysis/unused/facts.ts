// Lemmas that nothing names.
import { parseCommand } from '../../outer/grammar';
import { scopeAt } from '../../outer/nesting';
import type { Theory } from '../../outer/theory';
import { type Declaration, readingOf } from '../../semantics/names';
import { identEnd } from '../../symbols/identifiers';
import type { Problem } from '../../text/problem';
import { shifted, type TextRange } from '../../text/ranges';
import type { SourceText } from '../../text/source-text';
import type { Steps } from '../../text/steps';
import { hasAttributes } from './vocabulary';

/** A `theorem`, `corollary` or `proposition` is a result, and wanted for its own sake. */
const AUXILIARY = new Set(['lemma', 'lemmas']);

/** `isNamed` tells whether any theory may use a fact of that name. */
export function* unusedFacts(theory: Theory, isNamed: (name: string) => boolean): Steps<Problem[]> {
  const { spans, symbols, source } = theory;
  const isUnused = ({ name }: Declaration): boolean =>
    identEnd(name, 0, symbols) === name.length && !isNamed(name);
  const problems: Problem[] = [];
  for (const span of spans.where((id) => AUXILIARY.has(spans.keywords.all[id].name))) {
    yield;
    const command = theory.command(span);
    const facts = readingOf(command).declarations.filter(({ kind, inner }) => kind === 'fact' && !inner);
    if (facts.length === 0 || !facts.every(isUnused)) continue;
    if (parseCommand(command).error || hasAttributes(command)) continue;
    const goal = scopeAt(theory, span);
    const isGoal = goal?.kind === 'goal' && goal.first === span;
    if (isGoal && (goal.closer < 0 || spans.command(goal.last)?.name === 'oops')) continue;
    const extent = { start: spans.start(span), end: spans.end(isGoal ? goal.last : span) };
    const names = facts.map(({ name }) => name).join(' and ');
    const { start, end } = shifted(facts[0], extent.start);
    problems.push({
      start,
      end,
      severity: 'hint',
      code: 'unused-fact',
      message: `Nothing in the workspace uses ${names}.`,
      fixes: [{ title: `Remove ${names}`, edits: [{ ...withItsLines(source, extent), text: '' }] }],
    });
  }
  return problems;
}

/** If the range has its lines to itself, those lines, and one of the two empty lines that would then meet. */
function withItsLines(source: SourceText, range: TextRange): TextRange {
  const [first, last] = [source.lineAt(range.start), source.lineAt(range.end)];
  const isBlank = (start: number, line: number): boolean =>
    source.slice(start, source.lineEnd(line)).trim() === '';
  if (!source.startsLine(range.start) || !isBlank(range.end, last)) return range;
  const isEmpty = (line: number): boolean => line >= 0 && isBlank(source.lineStart(line), line);
  const gap = Number(isEmpty(first - 1) && isEmpty(last + 1));
  return { start: source.lineStart(first), end: source.lineStart(last + 1 + gap) };
}
