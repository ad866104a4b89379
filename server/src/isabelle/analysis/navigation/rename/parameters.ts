// How the names in a locale or class decide about its parameters: which are one variable, and in which order they come.
import {
  argumentFor,
  type Entry,
  type Link,
  linkOf,
  type NameScope,
  parametersOf,
  readingOf,
  resolve,
  scopeAtEnd,
  scopeOfSpan,
  SPACES,
} from '../../../semantics/names';
import { sameItems } from '../../../text/same-items';
import { sameEntry } from '../entity';
import type { Draft } from './draft';
import { commandAt, idOf, OutOfReach, refusalAt, type Source, type Sources } from './sources';
import type { Subject } from './subject';

/** A parameter with the old or the new name that is left out, and what those names mean there. */
interface Omission {
  readonly parameter: Entry;
  readonly old?: Entry;
  readonly taken?: Entry;
  readonly theory: string;
  readonly offset: number;
}

/**
 * A locale expression that gives no argument for a parameter takes whatever has its name. These are the others that
 * are thus one variable with the subject. Refuses if one of them cannot be renamed from here.
 */
export function pairedParameters(subject: Subject, name: string, sources: Sources): Entry[] {
  const entry = subject.entity?.binding?.entry;
  if (!entry || subject.kind !== 'variable') return [];
  const inScope = subject.extent ? [sources.get(entry.theory.id)!] : [...sources.values()];
  const omissions = inScope.flatMap((source) => omissionsIn(source, subject.name, name));
  const refuse = ({ theory, offset }: Omission): never => {
    throw refusalAt(
      sources,
      theory,
      offset,
      (place) =>
        `The locale expression in ${place} pairs parameters by name. Give it explicit arguments first.`,
    );
  };
  const paired = [entry];
  for (const known of paired)
    for (const omission of omissions) {
      const { parameter, old, taken } = omission;
      const isGiven = old !== undefined && sameEntry(old, known);
      if (parameter.name === name ? isGiven : parameter === known && taken) refuse(omission);
      const other = parameter === known ? old : isGiven && parameter.name !== name ? parameter : undefined;
      if (!other || paired.some((each) => sameEntry(each, other))) continue;
      if (subject.extent || other.source || other.within) refuse(omission);
      if (!sources.has(other.theory.id)) throw new OutOfReach(other.theory);
      paired.push(other);
    }
  return paired.slice(1);
}

/** A class takes the parameters of its superclasses in the order of their full names, which a rename can change. */
export function refuseReordering({ kind, entity }: Subject, sources: Sources, draft: Draft): void {
  if (kind !== 'theory' && entity?.binding?.entry.kind !== 'class') return;
  const all = [...sources.values()];
  for (const source of all)
    source.summary.entries.forEach((entry, index) => {
      if (SPACES[entry.kind] !== 'locale') return;
      const [before, after] = [source.context(), draft.context(idOf(source))].map((context) =>
        parametersOf(scopeAtEnd(context), context.summary.entries[index]).map(({ name }) => name),
      );
      if (sameItems(before, after)) return;
      // The arguments of an instance, of its predicate and of its constants go by position.
      const isApplied = ({ text }: Source): boolean =>
        text.includes(`${entry.name}.`) || text.includes(`class.${entry.name}`);
      const isInstantiated = (user: Source): boolean =>
        [...linksIn(user)].some(
          ([scope, link]) => link.arguments.length > 0 && scope.targetOf(link) === entry,
        );
      if (entry.kind === 'class' && !all.some((user) => isApplied(user) || isInstantiated(user))) return;
      throw refusalAt(
        sources,
        idOf(source),
        source.context().positions.rangeOf(entry).start,
        (place) =>
          `That would reorder the parameters of ${entry.name} in ${place}: Isabelle sorts superclasses by name.`,
      );
    });
}

function omissionsIn(source: Source, old: string, name: string): Omission[] {
  return [...linksIn(source)].flatMap(([scope, link, offset]) => {
    const locale = scope.targetOf(link);
    const own = scope.locale ? parametersOf(scope, scope.locale) : [];
    const fixed = (word: string): Entry | undefined =>
      resolve(scope, 'constant', word).find(
        ({ entry }) => entry.source || entry.within || own.includes(entry),
      )?.entry;
    return (locale ? parametersOf(scope, locale) : [])
      .filter(
        (each, index) =>
          (each.name === old || each.name === name) && argumentFor(link, each, index) === undefined,
      )
      .map((parameter) => ({ parameter, old: fixed(old), taken: fixed(name), theory: idOf(source), offset }));
  });
}

function* linksIn(source: Source): Generator<[NameScope, Link, number]> {
  if (source.summary.links.length === 0 && !/\binterpret\b/.test(source.text)) return;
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
