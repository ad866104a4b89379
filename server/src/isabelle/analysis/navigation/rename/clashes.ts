// What breaks a theory though every written name still means the same: names that are declared twice.
import {
  accessTo,
  type Binding,
  bindingsOf,
  type Entry,
  fullName,
  type Item,
  type NameScope,
  scopeAtEnd,
  scopeOf,
  scopeOfSpan,
} from '../../../semantics/names';
import { sameItems } from '../../../text/same-items';
import type { Draft } from './draft';
import { type Refusal, refusalAt, type Sources } from './sources';
import type { Subject } from './subject';

/** Isabelle accepts a name only once in a theory, and once among the locales of a context. */
export function refuseDuplicates(declarations: readonly Entry[], sources: Sources, draft: Draft): void {
  const inDraft = new Map(
    declarations
      .filter(({ source }) => !source)
      .map((old) => {
        const { summary } = sources.get(old.theory.id)!;
        return [draft.summaryFor(summary).entries[summary.entries.indexOf(old)], old];
      }),
  );
  for (const [entry, old] of inDraft) {
    const before = bindingsOf(old).map(fullName);
    const renamed = bindingsOf(entry).filter((binding, index) => fullName(binding) !== before[index]);
    for (const [id, source] of sources) {
      if (!source.text.includes(entry.name) && id !== entry.theory.id) continue;
      const scope = scopeAtEnd(draft.context(id));
      for (const binding of id === entry.theory.id || scope.imports.summaryOf(entry.theory) ? renamed : []) {
        const other = scope
          .named(binding.space, binding.name)
          .find((each) => !inDraft.has(each.entry) && areDuplicates(scope, binding, each))?.entry;
        if (!other) continue;
        const own = source.summary.entries[scope.summary.entries.indexOf(other)];
        const name = fullName(binding);
        throw own
          ? clashAt(sources, own, (place) => `${name} is already declared in ${place}.`)
          : clashAt(
              sources,
              old,
              (place) => `In ${place}, ${name} is already declared by ${other.theory.name}.`,
            );
      }
    }
  }
}

function areDuplicates(scope: NameScope, a: Binding, b: Binding): boolean {
  if (a.space !== b.space || !sameItems(a.path, b.path)) return false;
  // The morphisms of a `typedef`, and their facts, are qualified by the type.
  const ownerOf = ({ entry, isDerived, name }: Binding): string | undefined =>
    !isDerived ? entry.owner : entry.kind === 'type' && /^(Abs|Rep)_/.test(name) ? entry.name : undefined;
  // A parameter is a variable, and may have the name of its locale's predicate.
  if (
    [a, b].some(({ entry }) => entry.kind === 'locale') &&
    [a, b].some(({ entry }) => entry.kind === 'parameter')
  )
    return false;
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
