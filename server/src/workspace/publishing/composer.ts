import { type Neighbourhood, TheorySemantics } from '../../isabelle/analysis/document/semantics';
import { type BlockPlan, composeBlock } from '../../isabelle/document/compose';
import type { Block } from '../../isabelle/document/manuscript';
import type { TheoryId } from '../../isabelle/names/summary';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import type { Facts } from '../../isabelle/semantics/facts';
import { FactLoader } from '../fact-loader';
import type { Snapshot } from '../snapshot';

/** Composes the blocks of a theory. It reads another theory only when an antiquotation quotes from it. */
export class Composer {
  private readonly quoted = new Map<TheoryId, TheoryInContext | undefined>();
  private loader?: FactLoader;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly context: TheoryInContext,
    /** Where a link to a whole theory leads, by its key. */
    private readonly theoryHref: (key: string) => string | undefined,
  ) {}

  async block(plan: BlockPlan, href: Neighbourhood['href']): Promise<Block> {
    const { snapshot, context, quoted } = this;
    const importHref = (name: string): string | undefined => {
      const key = snapshot.theory(context.summary.theory.id)?.imports.find((edge) => edge.name === name)?.key;
      return key && this.theoryHref(key);
    };
    for (;;) {
      await snapshot.pause();
      const missing = new Set<TheoryId>();
      const contextOf = (theory: TheoryId): TheoryInContext | undefined => {
        if (!quoted.has(theory)) missing.add(theory);
        return quoted.get(theory);
      };
      let needsFacts = false;
      const compose = (facts?: Facts): Block => {
        const neighbourhood = { href, importHref, contextOf, facts: () => ((needsFacts = true), facts) };
        return composeBlock(context.theory, plan, new TheorySemantics(context, neighbourhood));
      };
      // Most blocks quote no theorem, and need no table of statements.
      const plain = compose();
      const block = needsFacts ? await (this.loader ??= new FactLoader(snapshot)).run(compose) : plain;
      if (missing.size === 0) return block;
      for (const theory of missing) quoted.set(theory, (await snapshot.textOf(theory.id))?.context());
    }
  }
}
