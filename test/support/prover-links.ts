// Compares Go to Definition with the links in Isabelle's own HTML output.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { definedAt } from '../../server/src/isabelle/analysis/navigation/lookup';
import type { Reference } from '../../server/src/isabelle/analysis/navigation/reference';
import { itemsOf } from '../../server/src/isabelle/names/summary';
import { rangeOf, type TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { scopeAt } from '../../server/src/isabelle/outer/nesting';
import { corpusFolder } from './corpus';
import { indexedHome } from './corpus-workspace';

const proverFolder = join(corpusFolder, '../prover');

/** The prover places a name at the command that lends it to a context; its statement in the locale is right too. */
const LENDING = new Set(
  'interpretation global_interpretation interpret sublocale subclass context locale class instantiation instance'.split(
    ' ',
  ),
);

const IMPLICIT = new Set(['assms', 'that', 'this', 'calculation', '?thesis', '?case']);

export interface Link {
  readonly theory: string;
  readonly offset: number;
  readonly text: string;
  readonly role: string;
  readonly names: string;
  /** The places linked to, and ours, each with the command there. */
  readonly expected: string;
  readonly found: string;
  readonly agrees: boolean;
}

/** The marks that link to a place in a theory, in the marked theories whose names pass the test. */
export async function proverLinks(chosen = (_name: string) => true): Promise<Link[]> {
  const home = join(proverFolder, 'Isabelle2023');
  const snapshot = await indexedHome(home);
  const contexts = new Map<string, TheoryInContext>();
  for (const { key, name } of snapshot.theories())
    contexts.set(name, (await snapshot.textOf(key))!.context()!);
  return readdirSync(join(proverFolder, 'marks'))
    .map((file) => file.replace('.tsv.gz', ''))
    .filter(chosen)
    .flatMap((name) => linksOf(name, contexts));
}

function linksOf(theory: string, contexts: ReadonlyMap<string, TheoryInContext>): Link[] {
  const context = contexts.get(theory)!;
  const rows = gunzipSync(readFileSync(join(proverFolder, 'marks', `${theory}.tsv.gz`)))
    .toString()
    .split('\n');
  const describe = ({ theory: name, offset }: Place): string => {
    const { spans, source } = contexts.get(name)!.theory;
    return `${name}:${source.lineAt(offset) + 1} ${spans.command(spans.indexAt(offset))?.name}`;
  };
  return rows.flatMap((row): Link[] => {
    const [start, length, role, names, linked = ''] = row.split('\t');
    const places = [...linked.matchAll(/(\w+):(\d+)/g)]
      .map(([, name, offset]) => ({ theory: name, offset: Number(offset) }))
      .filter((place) => contexts.has(place.theory));
    if (places.length === 0) return [];
    const offset = Number(start);
    const text = context.theory.source.slice(offset, offset + Number(length));
    const reference = definedAt(context, /^"./.test(text) ? offset + 1 : offset);
    const own = reference && placeOf(reference, contexts);
    const agrees = !!own && places.some((place) => isSamePlace(own, place, reference, names, contexts));
    const [expected, found] = [places.map(describe).join(', '), own ? describe(own) : ''];
    return [{ theory, offset, text, role, names, expected, found, agrees }];
  });
}

interface Place {
  readonly theory: string;
  readonly offset: number;
}

/** Where the first answer leads. */
function placeOf(
  { targets, variable, view }: Reference,
  contexts: ReadonlyMap<string, TheoryInContext>,
): Place | undefined {
  const entry = targets.at(0)?.entry;
  if (variable?.binder) return { theory: view.context.summary.theory.name, offset: variable.binder.start };
  if (!entry || entry.theory.id === '') return undefined;
  return {
    theory: entry.theory.name,
    offset: rangeOf(contexts.get(entry.theory.name)!, entry, view.span).start,
  };
}

function isSamePlace(
  own: Place,
  linked: Place,
  { targets: [target] }: Reference,
  names: string,
  contexts: ReadonlyMap<string, TheoryInContext>,
): boolean {
  if (own.theory === linked.theory && Math.abs(own.offset - linked.offset) <= 1) return true;
  if (!target) return false;
  const { theory, summary, positions } = contexts.get(linked.theory)!;
  const { spans } = theory;
  // What a goal generates is placed at the end of its proof.
  const span = spans.indexAt(linked.offset);
  let scope = scopeAt(theory, span);
  if (scope?.kind === 'proof' && scope.last === span) scope = scope.parent;
  const first = scope?.kind !== 'block' && scope?.last === span ? scope.first : span;
  // The marks give no full name for what is local.
  const isNamed = names === '' || names.split(' ').some((name) => name.split('.').at(-1) === target.name);
  const ownSpan = own.theory === linked.theory ? spans.indexAt(own.offset) : -1;
  if (ownSpan === first || ownSpan === span)
    return isNamed && (names !== '' || target.isDerived || IMPLICIT.has(target.name) || first !== span);
  if (!isNamed || !(target.entry.region?.locale || target.name.endsWith('_axioms'))) return false;
  const command = positions.keys.find((key) => positions.commandRange(key).start === spans.start(first));
  const hasTarget = command !== undefined && itemsOf(summary.regions, command).length > 0;
  return hasTarget || LENDING.has(spans.command(first)?.name ?? '');
}
