// An element is a command outside proofs with all that follows it, up to the next: mostly a lemma and its proof.
import type { Command } from '../../outer/command';
import { isTheoryRole, rolesOf } from '../../outer/roles';
import { baseOf, type CacheKey, itemsOf, scopeAround, type TheoryInContext } from '../../semantics/names';
import { sameItems } from '../../text/same-items';
import type { Steps } from '../../text/steps';

const ELEMENTS_PER_STEP = 100;
/** With more names to search the text for, all is checked again. */
const MAX_CHANGED_NAMES = 100;

export class Element {
  /** Stands for all that was in sight when it passed, except facts. */
  private passedIn?: CacheKey;
  private sight?: CacheKey;
  first = 0;
  /** Whether its verdict rests on a statement in another theory. */
  readsImports = false;
  /** Whether its proof is given up, so that it declares nothing. */
  readonly isAbandoned: boolean;

  constructor(
    readonly commands: readonly Command[],
    /** What its first command declares. */
    readonly names: readonly string[],
    /** The element that is being typed in keeps its trees for the next key. */
    private isEdited: boolean,
  ) {
    this.isAbandoned = commands.some(({ keyword }) => keyword?.name === 'oops');
  }

  get end(): number {
    return this.first + this.commands.length;
  }

  /** Places it in a new version of the theory, and says whether it has to be checked there. */
  isPendingAt(first: number, sight: CacheKey): boolean {
    [this.first, this.sight] = [first, sight];
    if (this.passedIn !== sight) return true;
    if (this.isEdited) this.release();
    return false;
  }

  pass(readsImports: boolean): void {
    this.readsImports = readsImports;
    this.passedIn = this.sight;
    if (!this.isEdited) this.release();
  }

  recheck(): void {
    this.passedIn = undefined;
  }

  private release(): void {
    this.isEdited = false;
    for (const command of this.commands) command.release();
  }
}

/** Remembers, from one version of a theory to the next, which of its elements have no problem. */
export class Elements {
  private byFirstCommand?: ReadonlyMap<Command, Element>;
  private importedStatements: readonly object[] = [];

  /** Those that have to be checked in this version. May be abandoned at any step. */
  *pending(context: TheoryInContext, importedStatements: readonly object[]): Steps<Element[]> {
    const { theory, summary } = context;
    const roles = rolesOf(theory.spans.keywords);
    const starts = [0, ...theory.spans.where((id) => isTheoryRole(roles[id])), theory.spans.count];
    const earlier = this.byFirstCommand;
    const placed: { element: Element; first: number; sight: CacheKey }[] = [];
    for (const [index, first] of starts.entries()) {
      if (index % ELEMENTS_PER_STEP === 0) yield;
      const commands: Command[] = [];
      for (let span = first; span < starts[index + 1]; span++) commands.push(theory.command(span));
      if (commands.length === 0) continue;
      const { point, namesKey } = scopeAround(context, first);
      let element = earlier?.get(commands[0]);
      if (!element || !sameItems(element.commands, commands)) {
        const names = itemsOf(summary.entries, point).map(({ name }) => baseOf(name));
        element = new Element(commands, names, earlier !== undefined);
      }
      placed.push({ element, first, sight: namesKey });
    }
    const current = new Map(placed.map(({ element }) => [element.commands[0], element]));
    if (earlier) yield* recheckUsers(earlier, current);
    if (!sameItems(importedStatements, this.importedStatements))
      for (const element of current.values()) if (element.readsImports) element.recheck();
    [this.byFirstCommand, this.importedStatements] = [current, importedStatements];
    return placed.flatMap(({ element, first, sight }) => (element.isPendingAt(first, sight) ? element : []));
  }
}

/** A fact that comes, goes or changes matters only where its name is written. */
function* recheckUsers(
  earlier: ReadonlyMap<Command, Element>,
  current: ReadonlyMap<Command, Element>,
): Steps<void> {
  const changed = new Set<string>();
  const note = ({ names }: Element): void => names.forEach((name) => name && changed.add(name));
  const kept = [...current.values()].filter(({ commands }) => earlier.has(commands[0]));
  const ordered = [...earlier.keys()].filter((command) => current.has(command));
  // One that has moved is as good as new.
  const moved = kept.filter(({ commands }, index) => commands[0] !== ordered[index]);
  const noteMissing = (from: ReadonlyMap<Command, Element>, to: ReadonlyMap<Command, Element>): void =>
    from.forEach((element, command) => to.get(command)?.isAbandoned !== element.isAbandoned && note(element));
  noteMissing(earlier, current);
  noteMissing(current, earlier);
  moved.forEach(note);
  for (const [index, element] of changed.size > 0 ? kept.entries() : []) {
    if (index % ELEMENTS_PER_STEP === 0) yield;
    const mentions = ({ text }: Command): boolean => {
      for (const name of changed) if (text.includes(name)) return true;
      return false;
    };
    if (changed.size > MAX_CHANGED_NAMES || element.commands.some(mentions)) element.recheck();
    // As in `lemmas b = a`.
    const [first] = element.commands;
    if (changed.size <= MAX_CHANGED_NAMES && first.keyword?.kind !== 'thy_goal_stmt' && mentions(first))
      note(element);
  }
}
