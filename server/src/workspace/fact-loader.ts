// Gives the pure code for facts what it needs: the library's table, and the texts of other theories.
import { commandIn } from '../isabelle/analysis/facts/statements';
import type { Item } from '../isabelle/names/summary';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import type { Command } from '../isabelle/outer/command';
import { Facts, type FactSources, StatementTable } from '../isabelle/semantics/facts';
import { perObject } from '../isabelle/text/memo';
import { NotLoaded } from '../isabelle/text/steps';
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

/** For one request. What it lacks, it asks for by throwing `NotLoaded`. */
export class FactLoader implements FactSources {
  private readonly contexts = new Map<string, TheoryInContext | undefined>();
  private statements?: StatementTable;
  private readonly facts = new Facts(this);

  constructor(private readonly snapshot: Snapshot) {}

  /** `compute` starts again after each theory that it turns out to need, and finds its earlier results remembered. */
  async run<T>(compute: (facts: Facts) => T | Promise<T>): Promise<T> {
    await this.loadTable();
    for (;;) {
      try {
        return await compute(this.facts);
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        await error.load();
      }
    }
  }

  get table(): StatementTable {
    if (!this.statements) throw new NotLoaded(() => this.loadTable());
    return this.statements;
  }

  commandOf(item: Item): Command | undefined {
    const { id } = item.theory;
    if (id !== '' && !this.contexts.has(id)) throw new NotLoaded(() => this.load(id));
    const context = this.contexts.get(id);
    return context && commandIn(context, item);
  }

  private async loadTable(): Promise<void> {
    this.statements = await statementTableOf(this.snapshot.environment.host);
    await this.snapshot.pause();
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
