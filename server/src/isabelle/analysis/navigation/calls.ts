// The nodes of the call hierarchy: each command outside proofs, together with its proof.
import { parseCommand } from '../../outer/grammar';
import { child, children } from '../../outer/grammar/tree';
import { isTheoryRole, roleOfSpan } from '../../outer/roles';
import { bindingsOf, type Entry, itemsOf, type TheoryInContext } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import type { Steps } from '../../text/steps';
import { stemsFrom } from './entity';
import { statementRange } from './extents';
import { referenceAt } from './lookup';
import { referencesIn } from './mentions';
import { hitsIn, searchFor } from './occurrences';
import { type Reference, viewpointAt } from './reference';

export interface Unit extends TextRange {
  /** Its first name or, with none, its keyword. */
  readonly name: string;
  readonly selection: TextRange;
  readonly keyword: string;
  /** All that it declares. */
  readonly entries: readonly Entry[];
  readonly hasSorry: boolean;
  /** With `[simp]` or the like, a fact is also used where it is not named. */
  readonly hasAttributes: boolean;
}

const UNFINISHED = new Set(['sorry', '\\<proof>']);
/** These change how a fact is stated or its cases are named, and declare it to no tool. */
const PLAIN_ATTRIBUTES =
  /^(rule_format|consumes|case_names|case_conclusion|symmetric|simplified|unfolded|OF|THEN|of|where)\b/;

/** Undefined in the header, in texts, and in commands such as `thm` on which nothing rests. */
export function unitAt(context: TheoryInContext, offset: number): Unit | undefined {
  const { theory, summary, positions } = context;
  const { spans } = theory;
  if (offset < theory.header.end || spans.indexAt(offset) < 0) return undefined;
  const { start, end } = statementRange(viewpointAt(context, offset));
  const first = spans.indexAt(start);
  const keyword = spans.command(first)?.name;
  if (!keyword || !isTheoryRole(roleOfSpan(spans, first))) return undefined;
  const entries = itemsOf(summary.entries, viewpointAt(context, start).scope.point);
  const main = entries.find(({ part, kind }) => !part && kind !== 'registration');
  let hasSorry = false;
  for (let span = first; span < spans.count && spans.start(span) < end; span++)
    hasSorry ||= UNFINISHED.has(spans.command(span)?.name ?? '');
  const command = theory.command(first);
  const tree = parseCommand(command);
  const labelled = [tree, ...children(child(tree, 'shows'), 'clause'), ...children(tree, 'factBinding')];
  const hasAttributes = labelled
    .flatMap((each) => children(child(child(each, 'label'), 'attributes'), 'attributeCall'))
    .some((call) => !PLAIN_ATTRIBUTES.test(command.text.slice(call.start, call.end)));
  const word = command.tokens.range(command.keywordToken);
  const selection = main ? positions.rangeOf(main) : { start: start + word.start, end: start + word.end };
  return { name: main?.name ?? keyword, keyword, start, end, selection, entries, hasSorry, hasAttributes };
}

/** The words by which the facts and constants of a unit may be named or written. */
export function spellingsOf(context: TheoryInContext, { entries }: Unit): string[] {
  const words = entries.flatMap((entry) => {
    const own = referenceAt(context, context.positions.rangeOf(entry).start);
    // Of `f.simps` the `f` is enough, and far rarer.
    const names = bindingsOf(entry).map(({ path, name }) => path.at(-1) ?? name);
    return [...names, ...((own && searchFor(own)?.spellings) ?? [])];
  });
  return [...new Set(words)];
}

/** The uses of a unit in a theory, by the start of the unit that makes them. */
export function* callersIn(
  context: TheoryInContext,
  { entries }: Unit,
  spellings: readonly string[],
): Steps<Map<number, { unit: Unit; ranges: TextRange[] }>> {
  const callers = new Map<number, { unit: Unit; ranges: TextRange[] }>();
  let reached = 0;
  let unit: Unit | undefined;
  for (const hit of hitsIn(context.theory.source, { spellings })) {
    yield;
    const use = hit < reached ? undefined : referenceAt(context, hit);
    if (!use || use.isDeclaration || !entries.some((entry) => stemsFrom(use, entry))) continue;
    reached = use.end;
    if (!unit || hit >= unit.end) unit = unitAt(context, hit);
    if (!unit || unit.entries.some((entry) => stemsFrom(use, entry))) continue;
    if (!callers.has(unit.start)) callers.set(unit.start, { unit, ranges: [] });
    callers.get(unit.start)!.ranges.push({ start: use.start, end: use.end });
  }
  return callers;
}

/** The facts and constants of other units that a unit uses, each with one of its uses first. */
export function* calleesOf(context: TheoryInContext, unit: Unit): Steps<Map<Entry, Reference[]>> {
  const callees = new Map<Entry, Reference[]>();
  for (const use of referencesIn(context, unit)) {
    yield;
    const { entry, space } = use.targets.at(0) ?? {};
    if (!entry || entry.source || unit.entries.includes(entry)) continue;
    if (space === 'fact' || space === 'constant')
      if (!callees.get(entry)?.push(use)) callees.set(entry, [use]);
  }
  return callees;
}
