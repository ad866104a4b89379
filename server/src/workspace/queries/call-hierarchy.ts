// What rests on a fact or constant, and what it rests on.
import type { Range } from 'vscode-languageserver-textdocument';
import {
  calleesOf,
  callersIn,
  spellingsOf,
  type Unit,
  unitAt,
} from '../../isabelle/analysis/navigation/calls';
import { referenceAt } from '../../isabelle/analysis/navigation/lookup';
import { hitsIn } from '../../isabelle/analysis/navigation/occurrences';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import type { TextRange } from '../../isabelle/text/ranges';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';

export interface Callable extends Pick<Unit, 'name' | 'keyword' | 'hasSorry' | 'hasAttributes'> {
  /** The key of its theory. */
  readonly theory: string;
  readonly uri: string;
  readonly range: Range;
  readonly selection: Range;
}

export interface Call {
  readonly callable: Callable;
  /** In the theory of the one that uses the other. */
  readonly ranges: Range[];
}

/** One question's view of the hierarchy. It reads and parses each theory at most once. */
export class CallHierarchy {
  private readonly texts = new Map<
    string,
    { text: string; context?: TheoryInContext; parse(): TheoryInContext | undefined } | undefined
  >();

  constructor(private readonly snapshot: Snapshot) {}

  /** The fact or constant that is named at a caret, or else the statement around it, as for a `sorry`. */
  async at(document: Document, offset: number): Promise<Callable | undefined> {
    const context = this.snapshot.contextOf(document);
    if (!context) return undefined;
    const { entry, space } = referenceAt(context, offset)?.targets.at(0) ?? {};
    const isNamed = entry && !entry.source && (space === 'fact' || space === 'constant');
    const theory = (isNamed ? entry : context.summary).theory.id;
    const home = await this.contextOf(theory);
    const unit = home && unitAt(home, isNamed ? home.positions.rangeOf(entry).start : offset);
    return unit && this.callable(theory, unit);
  }

  async callers({ theory, selection }: Pick<Callable, 'theory' | 'selection'>): Promise<Call[]> {
    const { snapshot } = this;
    const [home, node] = [await this.contextOf(theory), snapshot.theory(theory)];
    const unit = home && unitAt(home, home.theory.source.offsetAt(selection.start));
    if (!unit || !node) return [];
    const spellings = spellingsOf(home, unit);
    const calls: Call[] = [];
    for (const { key } of new Set([node, ...snapshot.descendantsOf(node)])) {
      await snapshot.pause();
      const text = (await this.textOf(key))?.text ?? '';
      const context = hitsIn(text, { spellings }).length > 0 && (await this.contextOf(key));
      if (!context) continue;
      for (const { unit: caller, ranges } of (
        await snapshot.run(callersIn(context, unit, spellings))
      ).values())
        calls.push({
          callable: this.callable(key, caller),
          ranges: ranges.map((range) => this.rangeIn(key, range)),
        });
    }
    return calls;
  }

  /** What comes from the built-in table has no place, and is left out. */
  async callees({ theory, selection }: Pick<Callable, 'theory' | 'selection'>): Promise<Call[]> {
    const context = await this.contextOf(theory);
    const unit = context && unitAt(context, context.theory.source.offsetAt(selection.start));
    const calls = new Map<string, Call>();
    for (const [entry, uses] of unit ? await this.snapshot.run(calleesOf(context, unit)) : []) {
      const home = await this.contextOf(entry.theory.id);
      const callee = home && unitAt(home, home.positions.rangeOf(entry).start);
      if (!callee) continue;
      const key = `${entry.theory.id} ${callee.start}`;
      if (!calls.has(key)) calls.set(key, { callable: this.callable(entry.theory.id, callee), ranges: [] });
      calls.get(key)!.ranges.push(...uses.map((use) => this.rangeIn(theory, use)));
    }
    return [...calls.values()];
  }

  /** All that rests on it, however indirectly; the nearest first. */
  async dependents(root: Callable): Promise<Callable[]> {
    const keyOf = ({ theory, range: { start } }: Callable): string =>
      `${theory} ${start.line} ${start.character}`;
    const reached = new Map([[keyOf(root), root]]);
    for (const each of reached.values())
      for (const { callable } of await this.callers(each))
        if (!reached.has(keyOf(callable))) reached.set(keyOf(callable), callable);
    return [...reached.values()].slice(1);
  }

  private callable(theory: string, unit: Unit): Callable {
    const { name, keyword, hasSorry, hasAttributes } = unit;
    const [range, selection] = [this.rangeIn(theory, unit), this.rangeIn(theory, unit.selection)];
    return {
      name,
      keyword,
      hasSorry,
      hasAttributes,
      theory,
      uri: this.snapshot.uriOf(theory)!,
      range,
      selection,
    };
  }

  private rangeIn(theory: string, { start, end }: TextRange): Range {
    const { source } = this.texts.get(theory)!.context!.theory;
    return { start: source.positionAt(start), end: source.positionAt(end) };
  }

  private async textOf(key: string): Promise<ReturnType<typeof this.texts.get>> {
    if (!this.texts.has(key)) {
      const read = await this.snapshot.textOf(key);
      this.texts.set(key, read && { text: read.source.toString(), parse: read.context });
    }
    return this.texts.get(key);
  }

  private async contextOf(key: string): Promise<TheoryInContext | undefined> {
    const read = await this.textOf(key);
    return read && (read.context ??= read.parse());
  }
}
