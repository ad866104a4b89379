// The rows of the picker for theorems: the hits in sight, and those in theories that are not imported.
import { readQuery } from '../../isabelle/analysis/facts/query';
import { printTheorems } from '../../isabelle/analysis/facts/statements';
import { builtinSummaries, LIBRARY_PARTS } from '../../isabelle/names/builtin';
import { Imports } from '../../isabelle/names/imports';
import { NameScope } from '../../isabelle/names/name-scope';
import { scopeOfOffset, type TheoryInContext } from '../../isabelle/names/theory-in-context';
import {
  accessTo,
  type Criterion,
  type Hit,
  searchKnown,
  searchLibrary,
} from '../../isabelle/semantics/facts';
import { encode } from '../../isabelle/symbols/codec';
import type { Replacement } from '../../isabelle/text/ranges';
import { parentUri } from '../files/uris';
import { relativePath } from '../sessions/importer';
import type { FileLocation, Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';
import { TheoremSearch } from './theorem-search';

export interface TheoremPick {
  /** What to write for it, with a selection if its fact has several theorems. Encoded, as is the statement. */
  readonly name: string;
  readonly statement: string;
  readonly theory: string;
  readonly location?: FileLocation;
  /** Adds its theory to the imports. */
  readonly importing?: Replacement;
}

export type TheoremPicks =
  { readonly picks: readonly TheoremPick[]; readonly total: number } | { readonly refusal: string };

const MAX_PICKS = 50;
const MAX_PICKS_ELSEWHERE = 20;
/** The nearest theories are searched first, and what was read of them is kept for the next query. */
const MAX_THEORIES_ELSEWHERE = 200;
const ELSEWHERE_MS = 2000;

let complexMain: NameScope | undefined;

function atEndOfComplexMain(): NameScope {
  const summaries = (['core', ...LIBRARY_PARTS] as const).flatMap(builtinSummaries);
  return (complexMain ??= new NameScope(
    summaries.at(-1)!,
    new Imports(summaries, new Map(), true, []),
    Infinity,
  ));
}

export class TheoremPicker {
  private readonly scope: NameScope;

  /** `queries` are the ways to read what was typed, the likeliest first. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly context: TheoryInContext,
    private readonly offset: number,
    private readonly queries: readonly string[],
  ) {
    this.scope = scopeOfOffset(context, offset);
  }

  async inSight(): Promise<TheoremPicks> {
    const search = new TheoremSearch(this.snapshot, this.scope);
    const query = await this.read(search);
    if ('refusal' in query) return query;
    const hits = distinct(await search.hits(query.criteria));
    return { picks: await this.picks(search, hits.slice(0, MAX_PICKS)), total: hits.length };
  }

  async elsewhere(node: TheoryNode): Promise<TheoremPicks> {
    const { snapshot, scope } = this;
    const deadline = Date.now() + ELSEWHERE_MS;
    const library = await new TheoremSearch(snapshot, scope).loader.run((facts) => facts.libraryAt(scope));
    const picks: TheoremPick[] = [];
    const add = async (
      there: NameScope,
      name: string,
      find: (search: TheoremSearch, criteria: readonly Criterion[]) => Promise<Hit[]>,
    ): Promise<void> => {
      const search = new TheoremSearch(snapshot, there);
      const query = await this.read(search);
      const hits = 'refusal' in query ? [] : distinct(await find(search, query.criteria));
      const found = await this.picks(search, hits.slice(0, MAX_PICKS_ELSEWHERE));
      picks.push(...found.map((pick) => ({ ...pick, importing: this.importing(name) })));
    };
    if (library && !library.covers({ name: 'Complex_Main', id: '' }))
      await add(atEndOfComplexMain(), 'Complex_Main', ({ loader, scope: there }, criteria) =>
        loader.run((facts) => {
          const whole = facts.libraryAt(there)!;
          const beyond = whole.facts.filter(({ theory }) => !library.covers({ name: theory, id: '' }));
          return snapshot.run(searchLibrary(there, criteria, whole, beyond));
        }),
      );
    const related = new Set([...snapshot.ancestorsOf(node), ...snapshot.descendantsOf(node)]);
    const others = snapshot
      .theories()
      .filter((one) => !related.has(one) && !library?.table.theories.has(one.name));
    const distances = new Map(
      others.map((one) => [
        one,
        relativePath(parentUri(node.uri), parentUri(one.uri)).split('/').filter(Boolean).length,
      ]),
    );
    for (const other of others
      .sort((a, b) => distances.get(a)! - distances.get(b)!)
      .slice(0, MAX_THEORIES_ELSEWHERE)) {
      if (Date.now() > deadline || picks.length >= MAX_PICKS) break;
      const summary = snapshot.summaryOf(other.key);
      const there = summary && new NameScope(summary, snapshot.importsOf(other), Infinity);
      if (there)
        await add(there, await this.importName(node, other), async (search, criteria) =>
          snapshot.run(searchKnown(there, criteria, await search.factsOf(there, summary))),
        );
    }
    return { picks, total: picks.length };
  }

  private read({ loader, scope }: TheoremSearch): Promise<ReturnType<typeof readQuery>> {
    return loader.run((facts) => {
      let first: ReturnType<typeof readQuery> | undefined;
      for (const text of this.queries) {
        const query = readQuery(facts, scope, text, this.context.theory.symbols, true);
        if ('criteria' in query) return query;
        first ??= query;
      }
      return first ?? readQuery(facts, scope, '', this.context.theory.symbols, true);
    });
  }

  private picks({ loader, scope }: TheoremSearch, hits: readonly Hit[]): Promise<TheoremPick[]> {
    const view = { context: this.context, span: this.context.theory.spans.indexAt(this.offset), scope };
    return loader.run((facts) =>
      hits.flatMap((hit) => {
        const [statement] = printTheorems(facts, scope, [hit.theorem()], { margin: Infinity }) ?? [];
        const { name, binding } = accessTo(scope, facts.libraryAt(scope), hit);
        const location = binding && this.snapshot.locationOf(binding.entry, view);
        return statement
          ? {
              name: hit.count > 1 ? `${name}(${hit.index + 1})` : name,
              statement,
              theory: hit.theory,
              location,
            }
          : [];
      }),
    );
  }

  /** By its session if that is another one, and else by its path. */
  private async importName(node: TheoryNode, other: TheoryNode): Promise<string> {
    const [here, there] = [parentUri(node.uri), parentUri(other.uri)];
    if (here === there) return other.name;
    const [own, session] = [
      await this.snapshot.catalog.sessionOf(here),
      await this.snapshot.catalog.sessionOf(there),
    ];
    return session && session.name !== own?.name
      ? `${session.name}.${other.name}`
      : `${relativePath(here, there)}/${other.name}`;
  }

  private importing(name: string): Replacement | undefined {
    const { header, tokens, symbols } = this.context.theory;
    const last = header.imports.at(-1);
    const end = last && tokens.range(tokens.indexAt(last.start)).end;
    const written = encode(name, symbols);
    return end === undefined
      ? undefined
      : { start: end, end, text: /^\w+$/.test(written) ? ` ${written}` : ` "${written}"` };
  }
}

/** The smallest first. Of hits that say the same, the one with the plainest name stays. */
function distinct(hits: readonly Hit[]): Hit[] {
  const best = new Map<unknown, Hit>();
  const cost = ({ name, count }: Hit): number => (count > 1 ? 1000 : 0) + name.length;
  for (const hit of hits)
    if (!best.has(hit.identity) || cost(hit) < cost(best.get(hit.identity)!)) best.set(hit.identity, hit);
  // What the user has stated comes before the library.
  return [...best.values()].sort(
    (a, b) => Number('first' in a.origin) - Number('first' in b.origin) || a.size - b.size,
  );
}
