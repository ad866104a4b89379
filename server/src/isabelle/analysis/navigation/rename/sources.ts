// The theories that a rename may touch, and the words in them that hold a name.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, type Leaf, leafAt } from '../../../outer/grammar/tree';
import {
  commandRangeOf,
  type Entry,
  type Summary,
  type TheoryId,
  type TheoryInContext,
} from '../../../semantics/names';
import { readable } from '../../../symbols/readable';
import { shifted, type TextRange } from '../../../text/ranges';
import { type Fragment, fragmentAt } from '../fragments';
import { referenceAt } from '../lookup';
import { type Part, partsIn } from '../mentions';
import { type Reference, type Viewpoint, viewpointAt } from '../reference';

/** How many aliases, such as `lemmas a = b`, a fact is followed through. */
export const MAX_ALIASES = 20;

export interface Source {
  readonly text: string;
  readonly summary: Summary;
  /** Parses the text, the first time. */
  context(): TheoryInContext;
}

/** By id: the theory of the declaration, and all that import it. */
export type Sources = ReadonlyMap<string, Source>;

/** Why nothing is renamed, in words for the user. */
export class Refusal extends Error {}

/** The rename reaches a declaration in a theory that is not among the sources. It can be planned again with that one. */
export class OutOfReach extends Refusal {
  constructor(readonly theory: TheoryId) {
    super(`It goes with a name that is declared outside the workspace, in ${theory.name}.`);
  }
}

/** `describe` is given the line, and may use escapes. */
export function refusalAt(
  sources: Sources,
  id: string,
  offset: number,
  describe: (place: string) => string,
): Refusal {
  const { theory, summary } = sources.get(id)!.context();
  const line = `line ${theory.source.lineAt(offset) + 1}`;
  return new Refusal(
    readable(describe(sources.size > 1 ? `${line} of ${summary.theory.name}` : line), theory.symbols),
  );
}

/** Of a place that may depend on the renamed name. */
export type Verdict = 'yes' | 'no' | 'unsure';

/** What several readings agree on. */
export function agreed(verdicts: readonly Verdict[]): Verdict {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? (verdicts[0] ?? 'no') : 'unsure';
}

/** A place where the old or the new name stands in a word. */
export interface Hit extends Part {
  readonly context: TheoryInContext;
  readonly isOld: boolean;
  readonly reference?: Reference;
  /** Absent outside formal text. */
  readonly syntax?: Fragment & { readonly leaf: Leaf; readonly ancestors: readonly Branch[] };
}

export function hitAt(context: TheoryInContext, part: Part, isOld: boolean): Hit {
  const fragment = fragmentAt(context.theory, part.start);
  const found = fragment && leafAt(parseCommand(fragment.command), part.start - fragment.base);
  const reference = fragment && referenceAt(context, part.start);
  return {
    ...part,
    context,
    isOld,
    reference: reference && reference.end > part.start ? reference : undefined,
    syntax: found && found.leaf.end > part.start - fragment.base ? { ...fragment, ...found } : undefined,
  };
}

export function isWholeLeaf({ syntax, start, end }: Hit): boolean {
  return syntax !== undefined && syntax.leaf.end - syntax.leaf.start === end - start;
}

export function partsWithin({ theory }: TheoryInContext, name: string, { start, end }: TextRange): Part[] {
  return partsIn(theory.source.slice(start, end), name, theory.symbols).map((part) => shifted(part, start));
}

export function idOf({ summary }: Pick<Source, 'summary'>): string {
  return summary.theory.id;
}

/** A command where it stands. */
export interface PlacedCommand extends TextRange {
  readonly context: TheoryInContext;
  readonly command: Command;
}

export function commandAt(context: TheoryInContext, offset: number): PlacedCommand {
  const { spans } = context.theory;
  const span = spans.indexAt(offset);
  return { context, command: spans.commandAt(span), start: spans.start(span), end: spans.end(span) };
}

/** A `termination` goes on with the last `function`, and has its variables. Any other command stands for itself. */
export function functionOf(place: PlacedCommand): PlacedCommand {
  if (place.command.keyword?.name !== 'termination') return place;
  const { spans } = place.context.theory;
  let span = spans.indexAt(place.start);
  while (span > 0 && spans.command(span)?.name !== 'function') span--;
  return span > 0 ? commandAt(place.context, spans.start(span)) : place;
}

/** Undefined for a theory that does not import the renamed declaration, and so cannot depend on it. */
export function declaringCommand(sources: Sources, entry: Entry, view: Viewpoint): PlacedCommand | undefined {
  const context = entry.source ? view.context : sources.get(entry.theory.id)?.context();
  return context && commandAt(context, commandRangeOf(context, entry, view.span).start);
}

export function sameCommand(a: PlacedCommand | undefined, b: PlacedCommand): boolean {
  return a?.start === b.start && idOf(a.context) === idOf(b.context);
}

/** What the name of a `factReference` means; nothing for a fact that is quoted. */
export function factOf(context: TheoryInContext, base: number, fact: Branch): Reference | undefined {
  const name = child(fact, 'fact');
  return name && referenceAt(context, base + name.start);
}

export function branchesIn(root: Branch, kind: Branch['kind']): Branch[] {
  return root.children.flatMap((node) =>
    node.children ? [...(node.kind === kind ? [node] : []), ...branchesIn(node, kind)] : [],
  );
}

export function viewOf({ context, start }: Pick<Hit, 'context' | 'start'>): Viewpoint {
  return viewpointAt(context, start);
}
