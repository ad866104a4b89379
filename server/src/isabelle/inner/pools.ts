// Which pool of productions a theory's grammars are drawn from. Theories share what they can.
import { CacheKey } from '../names/cache-key';
import type { Imports } from '../names/imports';
import type { NameScope } from '../names/name-scope';
import { isOutputOnly } from '../names/notation-changes';
import type { Summary } from '../names/summary';
import { perLatest, perObject, Recent } from '../text/memo';
import { GrammarPool } from './grammar';
import type { Production } from './production';
import { pureGrammar } from './pure-grammar';
import { productionsOf } from './rule-productions';

/** A pool and its key, which stands for its productions. */
interface Layer {
  readonly key: CacheKey;
  readonly pool?: GrammarPool;
}

const NO_LAYER: Layer = { key: new CacheKey() };
/** What a production's share of a pool takes, in entries of a table. */
const PRODUCTION_WEIGHT = 10;

const pools = new Recent<CacheKey, { pool?: GrammarPool }>(() => ({}));

/** Each part is a production, or a list of them that keeps its identity. */
function layerOn(base: Layer, parts: readonly (Production | readonly Production[])[]): Layer {
  const key = parts.reduce((longer, part) => longer.with(part), base.key);
  const known = pools.get(key);
  if (!known.pool) {
    known.pool = parts.length > 0 ? new GrammarPool(parts.flat(), base.pool) : base.pool!;
    pools.charge(PRODUCTION_WEIGHT * known.pool.tables.productions.length);
  }
  return { key, pool: known.pool };
}

function productionsIn(scope: NameScope, { rules }: Summary): Production[] {
  const productions: Production[] = [];
  for (const rule of rules)
    if (!isOutputOnly(rule))
      for (const { production } of productionsOf(scope, rule)) productions.push(production);
  return productions;
}

const productionsOfImport = perLatest<CacheKey, Production[]>();

/** What ends with `Main` is a layer of its own, since nearly all theories start with that. */
const importedLayer = perObject((imports: Imports, scope: NameScope): Layer => {
  const partsOf = (summaries: readonly Summary[]): Production[][] =>
    summaries
      .filter(({ rules }) => rules.length > 0)
      .map((one) => productionsOfImport(imports.versionOf(one.theory)!, [], () => productionsIn(scope, one)));
  const end = imports.summaries.findIndex(({ theory }) => theory.name === 'Main') + 1;
  const main = layerOn(NO_LAYER, [
    ...Object.values(pureGrammar()),
    ...partsOf(imports.summaries.slice(0, end)),
  ]);
  return layerOn(main, partsOf(imports.summaries.slice(end)));
});

/** Everything that the theory and its imports declare, in force or not. */
export function poolOf(scope: NameScope): GrammarPool {
  const { imports, summary } = scope;
  const imported = importedLayer(imports, scope);
  return layerOn(imported, imports.summaryOf(summary.theory) ? [] : productionsIn(scope, summary)).pool!;
}
