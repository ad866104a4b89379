// Declarations that have to change together with another, since Isabelle pairs them by name.
import {
  baseOf,
  type Entry,
  itemsOf,
  type NameScope,
  overloadingOf,
  resolve,
  scopeAtEnd,
  scopeOf,
  SPACES,
} from '../../../semantics/names';
import { Refusal, type Sources } from './sources';
import type { Subject } from './subject';

/** The subject's own declaration is among them. */
export function companionsOf({ entity, context }: Subject, sources: Sources): Entry[] {
  const entry = entity?.binding?.entry;
  if (!entry || entry.source) return entry ? [entry] : [];
  if (instanceParts(scopeAtEnd(context), entry).operation)
    throw new Refusal('This name is made of a class operation and a type. Rename one of those.');
  if (entry.definition?.form === 'free-constructors' && entry.name.startsWith('case_'))
    throw new Refusal('This name is made of the name of a type. Rename that.');
  const block = entry.kind !== 'fact' && overloadingOf(context.summary, entry);
  // Two constructors may have the same selector, and an `overloading` names what its definitions declare again.
  const twins = context.summary.entries.filter(
    (other) =>
      other.name === entry.name &&
      (block
        ? other.region === block && SPACES[other.kind] !== 'fact'
        : other.command === entry.command && other.kind === entry.kind && other.owner === entry.owner),
  );
  const instances = [...sources.values()].flatMap((source) =>
    source.summary.entries.filter(
      (other) =>
        other.name.includes(entry.name) &&
        (other.region?.instantiates || other.definition?.form === 'free-constructors') &&
        makersOf(scopeAtEnd(source.context()), other).includes(entry),
    ),
  );
  return [...twins, ...instances, ...withSyntax(entry, scopeAtEnd(context), sources)];
}

/** `syntax "c" :: …` gives notation to a constant `c`, if there is one. */
function withSyntax(entry: Entry, scope: NameScope, sources: Sources): Entry[] {
  if (SPACES[entry.kind] !== 'constant' || entry.region?.locale) return [];
  if (entry.kind === 'syntax') {
    const before = scopeOf(scope, entry);
    const isTaken = before
      .named('constant', entry.name)
      .some((other) => other.entry.kind !== 'syntax' && before.sees(other.entry));
    if (isTaken)
      throw new Refusal('This is syntax for a constant of the same name. Rename that where it is declared.');
  }
  return [...sources.values()].flatMap(({ summary }) =>
    summary.entries.filter(
      (other) =>
        other.kind === 'syntax' &&
        other.name === entry.name &&
        (other.theory !== entry.theory || other.command > entry.command),
    ),
  );
}

/** What a name is made of. The facts of `free_constructors case_t` are qualified by the type, and follow it. */
function makersOf(scope: NameScope, entry: Entry): (Entry | undefined)[] {
  return entry.definition?.form === 'free-constructors'
    ? [resolve(scopeOf(scope, entry), 'type', entry.name.replace(/^case_/, '')).at(0)?.entry]
    : Object.values(instanceParts(scope, entry));
}

/** The operation and the type, for the `size_t` of an instantiation. The operation may be unknown, or none at all. */
function instanceParts(outer: NameScope, entry: Entry): { operation?: Entry; type?: Entry } {
  if (!entry.region?.instantiates || SPACES[entry.kind] !== 'constant') return {};
  let block = entry.region;
  while (block.parent?.instantiates) block = block.parent;
  const scope = scopeOf(outer, entry);
  for (const arity of itemsOf(scope.summary.directives, block.command)) {
    const suffix = arity.kind === 'arity' && `_${baseOf(arity.type)}`;
    if (!suffix || !entry.name.endsWith(suffix)) continue;
    const operation = operationNamed(scope, entry.name.slice(0, -suffix.length));
    return { operation, type: resolve(scope, 'type', arity.type).at(0)?.entry };
  }
  return {};
}

/** Its name may be hidden, as that of `zero` is. */
export function operationNamed(scope: NameScope, name: string): Entry | undefined {
  return scope
    .named('constant', name)
    .findLast(
      ({ entry }) =>
        entry.kind === 'parameter' && scope.sees(entry) && scope.localeOf(entry)?.kind === 'class',
    )?.entry;
}
