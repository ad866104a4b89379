// What breaks a theory though every written name still means the same: duplicates, and parameters paired by name.
import { readingOf } from '../../../names/declarations';
import { linkOf } from '../../../names/items';
import { argumentFor, parametersOf } from '../../../names/locale-parameters';
import { type NameScope, scopeOf } from '../../../names/name-scope';
import { accessTo, resolve } from '../../../names/resolve';
import { sameItems } from '../../../names/same-value';
import type { Entry, Item, Link } from '../../../names/summary';
import { type Binding, bindingsOf, fullName, sectionOf } from '../../../names/table';
import { scopeAtEnd, scopeOfSpan } from '../../../names/theory-in-context';
import type { Draft } from './draft';
import { commandAt, idOf, type Refusal, refusalAt, type Source, type Sources } from './sources';
import type { Subject } from './subject';

/** Isabelle accepts a name only once in a theory, and once among the locales of a context. */
export function refuseDuplicate(
  { entity, context }: Subject,
  companions: readonly Entry[],
  sources: Sources,
  draft: Draft,
): void {
  const old = entity?.binding?.entry;
  if (!old || old.source) return;
  const inDraft = (one: Entry): Entry => {
    const { summary } = sources.get(one.theory.id)!;
    return draft.summaryFor(summary).entries[summary.entries.indexOf(one)];
  };
  const entry = inDraft(old);
  const own = new Set(companions.filter(({ source }) => !source).map(inDraft));
  const before = bindingsOf(old).map(fullName);
  const renamed = bindingsOf(entry).filter((binding, index) => fullName(binding) !== before[index]);
  for (const [id, source] of sources) {
    if (!source.text.includes(entry.name) && id !== idOf(context)) continue;
    const scope = scopeAtEnd(draft.context(id));
    for (const binding of renamed) {
      const other = scope
        .named(binding.space, binding.name)
        .find((each) => !own.has(each.entry) && areDuplicates(scope, binding, each));
      if (!other) continue;
      const isHere = other.entry.theory === scope.summary.theory;
      const index = scope.summary.entries.indexOf(other.entry);
      const name = fullName(binding);
      throw isHere
        ? clashAt(
            sources,
            source.summary.entries[index],
            (place) => `${name} is already declared in ${place}.`,
          )
        : clashAt(
            sources,
            old,
            (place) => `In ${place}, ${name} is already declared by the theory ${other.entry.theory.name}.`,
          );
    }
  }
}

function areDuplicates(scope: NameScope, a: Binding, b: Binding): boolean {
  if (a.space !== b.space || !sameItems(a.path, b.path)) return false;
  const ownerOf = ({ entry, isDerived }: Binding): string | undefined =>
    isDerived ? undefined : entry.owner;
  if (ownerOf(a) !== ownerOf(b)) return false;
  if (a.entry.within && b.entry.within && a.entry.within !== b.entry.within && a.entry.kind === 'parameter')
    return false;
  const [first, second] = [scope.localeOf(a.entry), scope.localeOf(b.entry)];
  if (first === second && a.entry.theory === b.entry.theory) return true;
  const reaches = (from: Binding, to: Binding): boolean => {
    const access = accessTo(scopeOf(scope, from.entry), to, to.path);
    return access !== undefined && (access.local || (!scope.localeOf(from.entry) && to === a));
  };
  return (first !== undefined && reaches(b, a)) || (second !== undefined && reaches(a, b));
}

function clashAt(sources: Sources, item: Item, describe: (place: string) => string): Refusal {
  const { id } = item.theory;
  return refusalAt(sources, id, sources.get(id)!.context().positions.rangeOf(item).start, describe);
}

/** Two interpretations with one prefix may declare the same facts. */
export function refuseTakenPrefix({ context, start }: Subject, name: string, sources: Sources): void {
  const { locale } = scopeOfSpan(context, context.theory.spans.indexAt(start));
  const scope = scopeAtEnd(context);
  const link = context.summary.links.find((each) => each.prefix === name && scope.localeOf(each) === locale);
  if (link) throw clashAt(sources, link, (place) => `${name} is already a prefix in ${place}.`);
}

/** A locale expression that gives no argument for a parameter takes whatever has that parameter's name. */
export function refusePairing({ entity, name: old }: Subject, name: string, sources: Sources): void {
  const entry = entity?.binding?.entry;
  if (entry?.kind !== 'parameter' && entry?.kind !== 'variable' && entry?.kind !== 'skolem') return;
  const isSubject = (other: Entry | undefined): boolean =>
    other?.offset === entry.offset && other.command === entry.command && other.source === entry.source;
  const changes = (scope: NameScope, link: Link): boolean => {
    const locale = scope.targetOf(link);
    const meant = (word: string): Entry | undefined => resolve(scope, 'constant', word).at(0)?.entry;
    return (locale ? parametersOf(scope, locale) : []).some((parameter, index) => {
      if (argumentFor(link, parameter, index) !== undefined) return false;
      const isOwn = parameter === entry;
      if (parameter.name === name) return isSubject(meant(old));
      if (parameter.name !== old) return false;
      return isOwn
        ? (isFixed(meant(old)) && meant(old) !== entry) || isFixed(meant(name))
        : isSubject(meant(old));
    });
  };
  const describe = (place: string): string =>
    `The locale expression in ${place} pairs parameters by name. Give it explicit arguments first.`;
  for (const source of sources.values())
    for (const [scope, link, offset] of linksIn(source))
      if (changes(scope, link)) throw refusalAt(sources, idOf(source), offset, describe);
}

function isFixed(entry: Entry | undefined): boolean {
  return entry !== undefined && (entry.kind === 'parameter' || entry.source !== undefined);
}

function* linksIn(source: Source): Generator<[NameScope, Link, number]> {
  if (sectionOf(source.summary, 'links').size === 0 && !/\binterpret\b/.test(source.text)) return;
  const context = source.context();
  const { spans } = context.theory;
  for (const link of source.summary.links) {
    const { start } = context.positions.rangeOf(link);
    yield [scopeOfSpan(context, spans.indexAt(start)), link, start];
  }
  for (const { index } of source.text.matchAll(/\binterpret\b/g)) {
    const { command, start } = commandAt(context, index);
    if (start !== index) continue;
    const scope = scopeOfSpan(context, spans.indexAt(start));
    const itemContext = { theory: source.summary.theory, command: 0, from: 0, source: command };
    for (const instance of readingOf(command).instances)
      yield [scope, linkOf(instance, itemContext, false), start];
  }
}
