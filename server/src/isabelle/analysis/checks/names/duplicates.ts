import { parseCommand } from '../../../outer/grammar';
import { nestingOf } from '../../../outer/nesting';
import {
  type CommandKey,
  type Entry,
  itemsOf,
  scopeAtEnd,
  SPACES,
  type TheoryInContext,
} from '../../../semantics/names';
import { decode } from '../../../symbols/codec';
import type { Problem } from '../../../text/problem';

const CHECKED_SPACES = new Set(['fact', 'constant', 'type', 'locale', 'bundle']);
/** These are not declared in the theory's name spaces, or may be declared again. */
const UNCHECKED_KINDS = new Set(['parameter', 'syntax']);
/** Their commands give names for the time being only. */
const LOCAL_NAMES = new Set(['context', 'experiment']);

/** Second declarations of one full name, which Isabelle rejects. */
export function duplicateNames(context: TheoryInContext): Problem[] {
  const { summary, theory, positions } = context;
  const scope = scopeAtEnd(context);
  const spanOf = (key: CommandKey): number => theory.spans.indexAt(positions.commandRange(key).start);
  const declares = (entry: Entry): boolean => {
    const span = spanOf(entry.command);
    const goal = nestingOf(theory).enclosing[span];
    const { grammar, known, error } = parseCommand(theory.command(span));
    const abandoned = goal?.kind === 'goal' && theory.spans.command(goal.last)?.name === 'oops';
    const overloads =
      entry.region && theory.spans.command(spanOf(entry.region.command))?.name === 'overloading';
    return (
      known && !error && !abandoned && !LOCAL_NAMES.has(grammar) && !(overloads && entry.kind !== 'fact')
    );
  };
  const earlier = new Map<string, Entry>();
  const found: Problem[] = [];
  for (const entry of summary.entries) {
    const { kind, region, within, path, owner } = entry;
    if (!CHECKED_SPACES.has(SPACES[kind]) || UNCHECKED_KINDS.has(kind) || region?.bundle) continue;
    // The names that an instantiation gives its operations are our guess.
    if (region?.instantiates && kind !== 'fact') continue;
    const locale = scope.localeOf(entry);
    const home = within?.command ?? (locale ? `${locale.theory.name}.${locale.name}` : region?.locale?.name);
    const names = [
      `${SPACES[kind]} ${entry.name}`,
      ...(isDefinition(entry) ? [`fact ${entry.name}_def`] : []),
    ];
    let reported = false;
    for (const name of names) {
      const key = `${home} ${path} ${owner} ${name}`;
      const first = earlier.get(key);
      if (!first || !declares(first)) earlier.set(key, entry);
      // Several constructors may share a selector.
      else if (kind === 'field' && first.command === entry.command) continue;
      else if (!reported && declares(entry) && !mayBeRenamed(context, first, entry)) {
        found.push(duplicate(context, name, first, entry));
        reported = true;
      }
    }
  }
  return found;
}

/** Other packages have a `_def` fact only sometimes. */
function isDefinition({ kind, derived, part }: Entry): boolean {
  return kind === 'constant' && !part && derived?.fact?.join() === '%_def';
}

/** ML can change the qualifier that names get. */
function mayBeRenamed({ summary }: TheoryInContext, first: Entry, second: Entry): boolean {
  return itemsOf(summary.directives, first.command, second.command).some(({ kind }) => kind === 'ml');
}

function duplicate(
  { theory, positions, summary }: TheoryInContext,
  name: string,
  first: Entry,
  second: Entry,
): Problem {
  const range = positions.rangeOf(second);
  const line = theory.source.lineAt(positions.rangeOf(first).start) + 1;
  const taken = new Set(summary.entries.map((entry) => entry.name));
  let fresh = `${second.name}'`;
  while (taken.has(fresh)) fresh += "'";
  // A constant's name also stands in its equations, so only a fact is renamed in one place.
  const renames = second.kind === 'fact' && /^[A-Za-z\\][\w'\\<>^]*$/.test(second.name);
  const title = `Rename to ${decode(fresh, theory.symbols)}`;
  return {
    ...range,
    severity: 'error',
    code: 'duplicate-name',
    message: `The ${decode(name, theory.symbols)} is already declared in line ${line}.`,
    fixes: renames ? [{ title, edits: [{ ...range, text: fresh }] }] : undefined,
  };
}
