// `find_theorems` over the library, the imports and the text as the editor has it.
import { NameScope } from '../../isabelle/names/name-scope';
import type { Summary } from '../../isabelle/names/summary';
import {
  type Criterion,
  factsOfContext,
  factsOfTheory,
  type Hit,
  type KnownFact,
  searchKnown,
  searchLibrary,
} from '../../isabelle/semantics/facts';
import { Theory } from '../../isabelle/outer/theory';
import { sameItems } from '../../isabelle/text/same-items';
import type { Snapshot } from '../snapshot';
import { FactLoader } from '../fact-loader';

interface Kept {
  /** What the statements were read from. */
  readonly inputs: readonly unknown[];
  readonly facts: readonly KnownFact[];
}

const ofTheories = new WeakMap<Summary, Kept>();
const ofContexts = new WeakMap<Summary, Kept>();

export class TheoremSearch {
  readonly loader: FactLoader;
  private readonly open: readonly Summary[];

  constructor(
    private readonly snapshot: Snapshot,
    readonly scope: NameScope,
  ) {
    this.loader = new FactLoader(snapshot);
    this.open = scope.imports.summaries.filter(
      ({ theory }) => snapshot.textVersionOf(theory.id) instanceof Theory,
    );
  }

  /** Those of the context and of the latest theories first, and the library's last. */
  async hits(criteria: readonly Criterion[]): Promise<Hit[]> {
    const { snapshot, scope } = this;
    const library = await this.loader.run((facts) => facts.libraryAt(scope));
    const summaries = [...scope.imports.summaries, scope.summary].filter(
      ({ theory }) => theory.id !== '' && !library?.covers(theory),
    );
    const here = [scope.namesKey, scope.point, scope.locals];
    const known = [
      await this.kept(ofContexts, scope, here, (loader) =>
        loader.run((facts) => snapshot.run(factsOfContext(facts, scope))),
      ),
    ];
    for (const summary of summaries.reverse()) known.push(await this.factsOf(scope, summary));
    const own = await snapshot.run(searchKnown(scope, criteria, known.flat()));
    return library
      ? own.concat(await snapshot.run(searchLibrary(scope, criteria, library, library.facts)))
      : own;
  }

  /** `user` is a scope that sees the theory, or is in it. */
  factsOf(user: NameScope, summary: Summary): Promise<readonly KnownFact[]> {
    const scope = summary === user.summary ? user : new NameScope(summary, user.imports, Infinity);
    const version = user.imports.versionOf(summary.theory);
    return this.kept(ofTheories, scope, version ? [version] : [scope.contextKey, scope.point], (loader) =>
      loader.run((facts) => this.snapshot.run(factsOfTheory(facts, scope, summary))),
    );
  }

  /** A summary stays the same while a statement is edited, so the texts of the open theories count too. */
  private async kept(
    cache: WeakMap<Summary, Kept>,
    { summary, imports }: NameScope,
    causes: readonly unknown[],
    compute: (loader: FactLoader) => Promise<KnownFact[]>,
  ): Promise<readonly KnownFact[]> {
    const open = this.open.filter(({ theory }) => imports.sees(summary.theory, theory));
    const inputs = [
      ...causes,
      ...[summary, ...open].map(({ theory }) => this.snapshot.textVersionOf(theory.id)),
    ];
    const known = cache.get(summary);
    if (known && sameItems(known.inputs, inputs)) return known.facts;
    // A loader of its own lets go of the theory's text.
    const facts = await compute(new FactLoader(this.snapshot));
    cache.set(summary, { inputs, facts });
    return facts;
  }
}
