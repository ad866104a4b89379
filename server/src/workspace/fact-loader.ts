// Gives the pure code for facts what it needs: the library's table, and the texts of other theories.
import { commandIn } from '../isabelle/analysis/facts/statements';
import type { Item } from '../isabelle/names/summary';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import type { Command } from '../isabelle/outer/command';
import { Facts, StatementTable } from '../isabelle/semantics/facts';
import { perObject } from '../isabelle/text/memo';
import type { Host } from './files/host';
import type { Snapshot } from './snapshot';

/** Read when a statement is first asked for. */
export const statementTableOf = perObject(async (host: Host): Promise<StatementTable> => {
  const packed = new Blob([new Uint8Array(await host.readStatements())]);
  return new StatementTable(
    await new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).text(),
  );
});

/** Hovers in one proof ask for the same few imports again and again. */
const MAX_PARSED = 6;
const parsed = perObject<Host, Map<string, TheoryInContext>>(() => new Map());

/** Stops the work until a theory is loaded. */
class TheoryNeeded extends Error {
  constructor(readonly key: string) {
    super();
  }
}

/** For one request. */
export class FactLoader {
  private readonly contexts = new Map<string, TheoryInContext | undefined>();
  private facts?: Facts;

  constructor(private readonly snapshot: Snapshot) {}

  /** `compute` starts again after each theory that it turns out to need, and finds its earlier results remembered. */
  async run<T>(compute: (facts: Facts) => T | Promise<T>): Promise<T> {
    const table = await statementTableOf(this.snapshot.environment.host);
    await this.snapshot.pause();
    this.facts ??= new Facts({ table, commandOf: (item) => this.commandOf(item) });
    for (;;) {
      try {
        return await compute(this.facts);
      } catch (error) {
        if (!(error instanceof TheoryNeeded)) throw error;
        await this.load(error.key);
      }
    }
  }

  private commandOf(item: Item): Command | undefined {
    const { id } = item.theory;
    if (id !== '' && !this.contexts.has(id)) throw new TheoryNeeded(id);
    const context = this.contexts.get(id);
    return context && commandIn(context, item);
  }

  private async load(key: string): Promise<void> {
    const found = await this.snapshot.textOf(key);
    if (typeof found?.source !== 'string') return void this.contexts.set(key, found?.context());
    const recent = parsed(this.snapshot.environment.host);
    const known = recent.get(key);
    const isCurrent = known?.theory.text === found.source && known.summary === this.snapshot.summaryOf(key);
    const context = isCurrent ? known : found.context();
    this.contexts.set(key, context);
    recent.delete(key);
    if (context) recent.set(key, context);
    if (recent.size > MAX_PARSED) recent.delete(recent.keys().next().value!);
  }
}
