// Finds the uses of a declaration or variable: a fast search for its spellings, then a check of each hit.
import { subjectOf } from '../../inner/rule-productions';
import { delimitersOf } from '../../outer/mixfix';
import { scopeAt, scopeRange } from '../../outer/nesting';
import type { Theory } from '../../outer/theory';
import {
  baseOf,
  type Binding,
  type Entry,
  type NameScope,
  type NotationRule,
  productionOfRule,
  scopeOf,
  type TheoryInContext,
} from '../../semantics/names';
import { decode } from '../../symbols/codec';
import { CharClass, hasClass } from '../../text/chars';
import type { TextRange } from '../../text/ranges';
import type { SourceText } from '../../text/source-text';
import { type Entity, entityOf, refersTo, sameBinding } from './entity';
import { statementRange } from './extents';
import type { Reference, Viewpoint } from './reference';
import { PUNCTUATION } from './term-references';
import { useAt } from './uses';

const MAX_NOTATIONS = 100;
const MAX_CHARACTERS_READ = 100_000_000;

export interface Search {
  readonly entity: Entity;
  readonly spellings: readonly string[];
  /** For a name that no other theory sees, where in its own it can be. */
  readonly range?: TextRange;
}

export function searchFor(reference: Reference): Search | undefined {
  const { view, notations = [] } = reference;
  const spelt = (words: readonly string[]): string[] =>
    [...new Set(words.flatMap((word) => [word, decode(word, view.context.theory.symbols)]))].filter(Boolean);
  const entity = entityOf(reference);
  if (!entity) return undefined;
  if (entity.variable) return { entity, spellings: spelt([entity.name]), range: entity.variable.extent };
  const target = entity.binding;
  const { scope } = view;
  const { entry } = target;
  const declared = [...scope.all('notations', target.name), ...scope.locals.rules]
    .slice(-MAX_NOTATIONS)
    .filter((rule) => {
      const subject = !rule.removes && subjectOf(scope, rule);
      return subject && sameBinding(subject, target);
    });
  // One delimiter stands for its template.
  const delimiters = [
    ...declared,
    ...syntaxFor(scope, target),
    ...notations.flatMap(({ rule }) => rule ?? []),
  ].flatMap((rule) => delimitersOf(productionOfRule(rule)).find((text) => !PUNCTUATION.has(text)) ?? []);
  return {
    entity,
    spellings: spelt([entity.name, ...delimiters]),
    range: extentOf(view, entry),
  };
}

/** The notation of the syntax constants that may translate to a constant: its own theory's, which mentions it. */
function syntaxFor(scope: NameScope, { entry, name, space }: Binding): NotationRule[] {
  const { translations, directives, rules } = scopeOf(scope, entry).summary;
  if (entry.source || space !== 'constant') return [];
  const patterns = translations
    .filter(({ right }) =>
      right.pattern
        .split(/CONST\s+/)
        .slice(1)
        .some((rest) => baseOf(rest.split(/[\s()]/)[0]) === name),
    )
    .map(({ left }) => left.pattern);
  const named = directives.flatMap((directive) =>
    directive.kind === 'syntax-dependency' && directive.subjects.map(baseOf).includes(name)
      ? directive.syntax
      : [],
  );
  const isSpelt = (rule: NotationRule, pattern: string): boolean =>
    pattern.includes(rule.subject) ||
    delimitersOf(productionOfRule(rule)).every((text) => pattern.includes(text));
  return rules
    .filter(
      (rule) =>
        rule.isSyntax &&
        rule.subject !== '' &&
        (named.includes(rule.subject) || patterns.some((pattern) => isSpelt(rule, pattern))),
    )
    .slice(-MAX_NOTATIONS);
}

/** Undefined for what other theories can see. */
export function extentOf(view: Viewpoint, { source, within }: Entry): TextRange | undefined {
  if (source) return statementRange(view);
  if (!within) return undefined;
  const { theory, positions } = view.context;
  const command = positions.commandRange(within.command);
  const block = scopeAt(theory, theory.spans.indexAt(command.start));
  return block ? scopeRange(theory, block) : command;
}

/** Where a spelling stands as a word of its own, in order. */
export function hitsIn(
  source: string | SourceText,
  { spellings, range }: Pick<Search, 'spellings' | 'range'>,
): number[] {
  const letDig = (text: string, offset: number): boolean =>
    hasClass(text.charCodeAt(offset), CharClass.LetDig);
  const hits: number[] = [];
  const base = range?.start ?? 0;
  const text = range ? source.slice(base, range.end) : source.toString();
  for (const word of spellings) {
    const [opens, closes] = [letDig(word, 0), letDig(word, word.length - 1)];
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (!(opens && letDig(text, at - 1)) && !(closes && letDig(text, at + word.length)))
        hits.push(base + at);
  }
  return hits.sort((a, b) => a - b);
}

/** Checking a hit may read its whole command, so an enormous command has only its first hits checked. */
export function affordable({ spans }: Theory, hits: readonly number[]): number[] {
  const spent = new Map<number, number>();
  return hits.filter((hit) => {
    const span = spans.indexAt(hit);
    const end = span + 1 < spans.count ? spans.start(span + 1) : spans.source.length;
    const cost = (spent.get(span) ?? 0) + end - (span < 0 ? 0 : spans.start(span));
    return spent.set(span, cost) && cost <= MAX_CHARACTERS_READ;
  });
}

/** The reference at a hit, if it is to what is searched for. */
export function occurrenceAt(context: TheoryInContext, hit: number, search: Search): Reference | undefined {
  const reference = useAt(context, hit);
  return reference && reference.end > hit && refersTo(reference, search.entity) ? reference : undefined;
}

/** Where a variable is bound or, unless it is this one, where a free one first occurs. */
export function originOf(reference: Reference): TextRange | undefined {
  const { variable, view, start } = reference;
  if (!variable || variable.binder) return variable?.binder;
  const search = searchFor(reference)!;
  for (const hit of hitsIn(view.context.theory.source, search)) {
    const first = hit < start && occurrenceAt(view.context, hit, search);
    if (first) return first;
  }
  return undefined;
}
