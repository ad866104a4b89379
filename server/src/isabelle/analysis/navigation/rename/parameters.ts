// A locale expression that gives no argument for a parameter takes whatever has that parameter's name.
import { readingOf } from '../../../names/declarations';
import { linkOf } from '../../../names/items';
import { argumentFor, parametersOf } from '../../../names/locale-parameters';
import type { NameScope } from '../../../names/name-scope';
import { resolve } from '../../../names/resolve';
import type { Entry, Link } from '../../../names/summary';
import { scopeOfSpan } from '../../../names/theory-in-context';
import { sameEntry } from '../entity';
import { commandAt, idOf, refusalAt, type Source, type Sources } from './sources';
import type { Subject } from './subject';

/** A parameter with the old or the new name that is left out, and what those names mean there. */
interface Omission {
  readonly parameter: Entry;
  readonly old?: Entry;
  readonly taken?: Entry;
  readonly theory: string;
  readonly offset: number;
}

/** The other parameters that are one variable with the subject. Refuses if one of them cannot be renamed from here. */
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
      if (subject.extent || other.source || other.within || !sources.has(other.theory.id)) refuse(omission);
      paired.push(other);
    }
  return paired.slice(1);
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
