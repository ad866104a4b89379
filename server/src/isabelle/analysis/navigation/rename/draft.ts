// A copy of the theories with edits applied, in which each name can be looked up again.
import type { Theory } from '../../../outer/theory';
import {
  type Binding,
  bindingsOf,
  boundsOf,
  fullName,
  rangeOf,
  resummarize,
  summarize,
  type Summarized,
  type Summary,
  type TheoryInContext,
} from '../../../semantics/names';
import { applyReplacements, firstIndex, type Replacement } from '../../../text/ranges';
import type { Reference, Viewpoint } from '../reference';
import { idOf, type Sources } from './sources';
import type { Subject } from './subject';

/** Takes an offset to where it is after the edits. */
type Move = (offset: number) => number;

export class Draft {
  private readonly edited = new Map<string, Summarized & { theory: Theory; move: Move }>();
  private readonly contexts = new Map<string, TheoryInContext>();

  constructor(
    private readonly sources: Sources,
    private readonly subject: Subject,
    private readonly name: string,
  ) {}

  /** All edits come before the first question. */
  apply(id: string, edits: readonly Replacement[]): void {
    const context = this.sources.get(id)!.context();
    const { theory: before } = context;
    const theory = before.update(applyReplacements(before.text, edits), before.symbols, before.inherited);
    const isRenamed = this.subject.kind === 'theory' && id === idOf(this.subject.context);
    const summarized = isRenamed ? summarize(theory, this.name, id) : resummarize(context, before, theory);
    const shifts = [0];
    for (const { start, end, text } of edits) shifts.push(shifts.at(-1)! + text.length - (end - start));
    const move: Move = (offset) =>
      offset + shifts[firstIndex(edits.length, (index) => edits[index].start >= offset)];
    this.edited.set(id, { ...summarized, theory, move });
  }

  context(id: string): TheoryInContext {
    if (!this.contexts.has(id)) {
      const before = this.sources.get(id)!.context();
      const { theory, summary, positions } = this.edited.get(id) ?? before;
      const imports = before.imports.revised((each) => this.summaryFor(each));
      this.contexts.set(id, { theory, summary, positions, imports });
    }
    return this.contexts.get(id)!;
  }

  summaryFor(summary: Summary): Summary {
    return this.edited.get(summary.theory.id)?.summary ?? summary;
  }

  moveIn(id: string): Move {
    return this.edited.get(id)?.move ?? unmoved;
  }
}

function unmoved(offset: number): number {
  return offset;
}

/** Tells references apart by where they are declared, whatever their names. */
export function meaningOf({ variable, targets, notations, view }: Reference, move: Move = unmoved): string {
  if (notations) return 'notation';
  if (variable) return `${variable.kind} ${move((variable.binder ?? variable.extent).start)}`;
  return meaningOfBinding(targets.at(0), view, move);
}

export function meaningOfBinding(
  binding: Binding | undefined,
  view: Viewpoint,
  move: Move = unmoved,
): string {
  if (!binding) return 'unknown';
  const { entry, space, isDerived } = binding;
  const which = isDerived
    ? bindingsOf(entry).findIndex((each) => each.space === space && fullName(each) === fullName(binding))
    : 0;
  if (entry.source) return `${move(rangeOf(view.context, entry, view.span).start)} ${space} ${which}`;
  const { entries } = view.scope.summaryOf(entry.theory);
  const [first] = boundsOf(entries, { first: entry.command, last: entry.command });
  return `${entry.theory.id || entry.theory.name} ${entries.indexOf(entry, first)} ${space} ${which}`;
}
