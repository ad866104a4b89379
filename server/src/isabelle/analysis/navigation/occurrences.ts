// Finds the uses of a declaration: a fast search for its spellings, then a check of each hit.
import { CharClass, hasClass } from '../../text/chars';
import { subjectOf } from './meaning';
import { delimitersOf } from '../../outer/mixfix';
import { PLAIN_DELIMITERS } from './uses';
import type { TextRange } from '../../text/ranges';
import { nestingOf, scopeRange } from '../../outer/nesting';
import { decode } from '../../symbols/codec';
import type { Theory } from '../../outer/theory';
import { commandRangeOf, type TheoryInContext } from '../../names/theory-in-context';
import type { Entry } from '../../names/summary';
import { type Reference, referenceAt, sameBinding, type Viewpoint } from './reference';
import { type Binding, productionOfRule } from '../../names/table';

const MAX_NOTATIONS = 100;
const MAX_CHARACTERS_READ = 100_000_000;

export interface Search {
  readonly target: Binding;
  readonly spellings: readonly string[];
  /** For a name that no other theory sees, where in its own it can be. */
  readonly range?: TextRange;
}

export function searchFor({ view, targets, rules = [] }: Reference): Search | undefined {
  const { scope, context } = view;
  const [target] = targets;
  if (!target) return undefined;
  const { entry, name, isDerived } = target;
  const own = isDerived ? [] : [...scope.all('notations', name), ...scope.locals.rules];
  const notations = [...own, ...rules]
    .slice(-MAX_NOTATIONS)
    .filter((rule) => !rule.removes && subjectOf(scope, rule) === entry);
  // One delimiter stands for its template.
  const delimiters = notations.flatMap(
    (rule) => delimitersOf(productionOfRule(rule)).find((text) => !PLAIN_DELIMITERS.has(text)) ?? [],
  );
  const words = [entry.kind === 'case' ? entry.name : name, ...delimiters];
  const spellings = [...new Set(words.flatMap((word) => [word, decode(word, context.theory.symbols)]))];
  return {
    target,
    spellings: spellings.filter(Boolean),
    range: entry.source || entry.within ? extentOf(view, entry) : undefined,
  };
}

/** A proof's names are in sight, at most, until the end of their theorem. */
function extentOf({ context, span }: Viewpoint, entry: Entry): TextRange {
  const { theory } = context;
  const within = entry.within
    ? context.positions.commandRange(entry.within.command)
    : commandRangeOf(context, entry, span);
  let scope = nestingOf(theory).enclosing[theory.spans.indexAt(within.start)];
  while (!entry.within && scope?.parent && scope.parent.kind !== 'block') scope = scope.parent;
  return { start: within.start, end: Math.max(within.end, scope ? scopeRange(theory, scope).end : 0) };
}

/** Where a spelling stands as a word of its own, in order. */
export function hitsIn(text: string, { spellings, range }: Search): number[] {
  const letDig = (source: string, offset: number): boolean =>
    hasClass(source.charCodeAt(offset), CharClass.LetDig);
  const hits: number[] = [];
  const searched = text.slice(0, range?.end);
  for (const word of spellings) {
    const [opens, closes] = [letDig(word, 0), letDig(word, word.length - 1)];
    for (
      let at = searched.indexOf(word, range?.start);
      at >= 0;
      at = searched.indexOf(word, at + word.length)
    )
      if (!(opens && letDig(text, at - 1)) && !(closes && letDig(text, at + word.length))) hits.push(at);
  }
  return hits.sort((a, b) => a - b);
}

/** Checking a hit may read its whole command, so an enormous command has only its first hits checked. */
export function affordable({ spans }: Theory, hits: readonly number[]): number[] {
  const spent = new Map<number, number>();
  return hits.filter((hit) => {
    const span = spans.indexAt(hit);
    const end = span + 1 < spans.count ? spans.start(span + 1) : spans.tokens.text.length;
    const cost = (spent.get(span) ?? 0) + end - (span < 0 ? 0 : spans.start(span));
    return spent.set(span, cost) && cost <= MAX_CHARACTERS_READ;
  });
}

export function occurrenceAt(
  context: TheoryInContext,
  hit: number,
  { target }: Search,
): Reference | undefined {
  const reference = referenceAt(context, hit);
  const meant =
    reference && reference.end > hit && reference.targets.some((each) => sameBinding(each, target));
  return meant ? reference : undefined;
}
