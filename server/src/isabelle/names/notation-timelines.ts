// The changes of notation on the way to a scope: those of the theory, and then those of its contexts.
import { perObject } from '../text/memo';
import { firstIndex } from '../text/ranges';
import { activeLocales, reachableLocales } from './active-locales';
import { parametersOf } from './locale-parameters';
import { NameScope } from './name-scope';
import {
  type Cause,
  causesIn,
  causesOf,
  expand,
  isRule,
  ownByLocale,
  type Purpose,
  type SyntaxChange,
} from './notation-changes';
import {
  baseOf,
  type CommandKey,
  type Entry,
  itemsOf,
  type Link,
  type NotationRule,
  type Region,
} from './summary';

/** A class's operations are global, and so is their notation. */
function isGlobal(scope: NameScope, cause: Cause): boolean {
  if (cause.within || cause.region?.bundle) return false;
  return !cause.region?.locale || scope.localeOf(cause)?.kind === 'class';
}

/** Changes that come into force one after the other. */
export interface Timeline {
  readonly changes: readonly SyntaxChange[];
  /** For each of them, the point from which it holds. */
  readonly points: readonly CommandKey[];
}

const NO_CHANGES: Timeline = { changes: [], points: [] };

interface Timed {
  readonly cause: Cause;
  readonly from: CommandKey;
}

function timelineFrom(scope: NameScope, causes: Timed[], purpose: Purpose): Timeline {
  if (causes.length === 0) return NO_CHANGES;
  const timeline = { changes: [] as SyntaxChange[], points: [] as CommandKey[] };
  for (const { cause, from } of causes.sort((a, b) => a.from - b.from))
    for (const change of expand(scope, [cause], purpose)) {
      timeline.changes.push(change);
      timeline.points.push(from);
    }
  return timeline;
}

/** What is imported holds from the start. */
function timed({ summary }: NameScope, causes: readonly Cause[]): Timed[] {
  return causes.map((cause) => ({ cause, from: cause.theory === summary.theory ? cause.from : -1 }));
}

/** For causes that all hold at the scope. */
function timelineNow(scope: NameScope, causes: readonly Cause[], purpose: Purpose): Timeline {
  return timelineFrom(
    scope,
    causes.map((cause) => ({ cause, from: -1 })),
    purpose,
  );
}

type Timelines = Partial<Record<Purpose, Timeline>>;

const ofTheories = perObject<object, Timelines>(() => ({}));
const ofContexts = perObject<object, (context: Entry | Region) => Timelines>(() => perObject(() => ({})));

const endOf = ({ summary, imports }: NameScope, region?: Region): NameScope =>
  new NameScope(summary, imports, Infinity, region);

/** The changes of the scope's own theory that hold outside any context. They come on top of what it imports. */
export function timelineOf(scope: NameScope, purpose: Purpose = 'parsing'): Timeline {
  const { summary, imports } = scope;
  const known = ofTheories(imports.versionOf(summary.theory) ?? scope.cacheOwnerOf(summary.theory));
  if (known[purpose]) return known[purpose];
  const end = endOf(scope);
  const own = timed(
    end,
    causesOf(summary).filter((cause) => isGlobal(end, cause)),
  );
  const lent = summary.links
    .filter((link) => !link.isImport && !link.within && !link.region?.locale)
    .flatMap((link) =>
      timed(end, lentCauses(end, link)).map(({ cause, from }) => ({
        cause,
        from: Math.max(link.from, from),
      })),
    );
  return (known[purpose] = timelineFrom(end, [...own, ...lent], purpose));
}

export function countUpTo({ points }: Timeline, point: CommandKey): number {
  return firstIndex(points.length, (index) => points[index] > point);
}

/** Those of a timeline that hold at the scope. */
export function changesAt({ point }: NameScope, timeline: Timeline): SyntaxChange[] {
  return timeline.changes.slice(0, countUpTo(timeline, point));
}

/** A locale without parameters is the same in every interpretation. */
function lentCauses(scope: NameScope, interpretation: Link): Cause[] {
  const target = scope.targetOf(interpretation);
  if (!target || parametersOf(scope, target).length > 0) return [];
  const locales = reachableLocales(scope, [target]).filter(
    (locale) => parametersOf(scope, locale).length === 0,
  );
  return locales.reverse().flatMap((locale) => causesIn(scope, locale));
}

/**
 * Those of the locales, the open blocks and the proof, which come on top of the theory's. A locale or block has the
 * same timeline at all its points, so that a declaration costs no more for coming late in it.
 */
export function contextTimelines(scope: NameScope, purpose: Purpose = 'parsing'): Timeline[] {
  const { locals, region } = scope;
  const kept = (context: Entry | Region, causes: (end: NameScope) => Cause[]): Timeline => {
    const known = ofContexts(scope.theoryKey)(context);
    if (known[purpose]) return known[purpose];
    const end = endOf(scope, region);
    return (known[purpose] = timelineFrom(end, timed(end, causes(end)), purpose));
  };
  // Of a locale from a missing import, only the name is known.
  const unknown =
    region?.locale && !scope.locale ? ownByLocale(scope.summary).get(baseOf(region.locale.name)) : [];
  const ofProof = [...locals.rules, ...locals.unbundlings].sort((a, b) => scope.order(a) - scope.order(b));
  return [
    timelineNow(scope, parameterRules(scope), purpose),
    ...activeLocales(scope).map((locale) => kept(locale, (end) => causesIn(end, locale))),
    timelineNow(scope, unknown?.filter((cause) => scope.sees(cause)) ?? [], purpose),
    region ? kept(region, blockCauses) : NO_CHANGES,
    timelineNow(scope, ofProof, purpose),
  ].filter(({ changes }) => changes.length > 0);
}

/**
 * What holds only in the open blocks. Whatever follows it there is repeated, since it may undo that. The notation that
 * comes with a new constant undoes nothing.
 */
function blockCauses(end: NameScope): Cause[] {
  const { regions } = end.summary;
  let outermost = end.region!;
  while (outermost.parent) outermost = outermost.parent;
  let next = firstIndex(regions.length, (at) => regions[at].command > outermost.command);
  while (regions[next]?.parent) next++;
  const mayUndo = (cause: Cause): boolean =>
    !!cause.region && end.isIn(cause.region) && (!!cause.region.bundle || !(isRule(cause) && cause.entry));
  const inBlocks = itemsOf(
    causesOf(end.summary),
    outermost.command,
    regions[next]?.command ?? Infinity,
  ).filter((cause) => (cause.within || mayUndo(cause)) && end.sees(cause));
  const first = inBlocks.findIndex(({ within, region }) => within || region!.bundle);
  return first < 0 ? [] : inBlocks.slice(first);
}

function parameterRules(scope: NameScope): NotationRule[] {
  const { locale, imports, summary } = scope;
  const parameters = locale && locale.kind !== 'class' ? parametersOf(scope, locale) : [];
  return parameters.flatMap((parameter) =>
    itemsOf((imports.summaryOf(parameter.theory) ?? summary).rules, parameter.command).filter(
      ({ entry }) => entry === parameter,
    ),
  );
}
