import { shifted } from '../../text/ranges';
import type { Steps } from '../../text/steps';
import { nestingOf } from '../../outer/nesting';
import { isTheoryRole, Role, roleOfSpan } from '../../outer/roles';
import { sectionsOf } from '../../outer/sections';
import type { Theory } from '../../outer/theory';
import { commandItems, headingItem, itemOf, type OutlineItem } from './command-outline';

/** Deeper items become siblings: clients read the tree by recursion. */
const MAX_DEPTH = 32;
/** Far beyond any real theory; an editor would choke on more. */
export const MAX_OUTLINE_COMMANDS = 50_000;

export function* outlineSteps(theory: Theory): Steps<OutlineItem[]> {
  const { spans } = theory;
  const sections = new Map(sectionsOf(theory).map((section) => [section.first, section]));
  const roots: OutlineItem[] = [];
  const open: OutlineItem[] = [];
  for (let span = 0, listed = 0; span < spans.count && listed < MAX_OUTLINE_COMMANDS; span++) {
    const section = sections.get(span);
    const role = roleOfSpan(spans, span);
    if (!section && (!isTheoryRole(role) || role === Role.End || spans.commandToken(span) < 0)) continue;
    yield;
    const items = section
      ? placed(theory, [headingItem(theory.command(span))], span, section.last)
      : itemsAt(theory, span);
    if (items.length === 0) continue;
    listed++;
    while (open.length > 0 && open.at(-1)!.end < items.at(-1)!.end) open.pop();
    for (const item of items) (open.at(-1)?.children ?? roots).push(item);
    if (open.length < MAX_DEPTH) open.push(items.at(-1)!);
  }
  return roots;
}

function itemsAt(theory: Theory, span: number): OutlineItem[] {
  const { spans, header } = theory;
  const start = spans.start(span);
  if (roleOfSpan(spans, span) === Role.TheoryBegin) {
    const { name } = header;
    if (!name || name.start <= start || name.end > spans.end(span)) return [];
    return placed(
      theory,
      [itemOf(theory.command(span), name.name, 'theory', shifted(name, -start))],
      span,
      span,
    );
  }
  const around = nestingOf(theory).enclosing[span];
  const scope = around?.first === span ? around : undefined;
  // A word such as `fun` in a proof, or in the header, is no declaration.
  if ((!scope && around && around.kind !== 'block') || start < header.end) return [];
  const opens = scope && (scope.kind === 'block' ? 'block' : 'goal');
  return placed(theory, commandItems(theory.command(span), opens), span, scope?.last ?? span);
}

/** A command's items at their offsets in the theory. The last one reaches to the end of the span `last`. */
function placed({ spans }: Theory, items: readonly OutlineItem[], span: number, last: number): OutlineItem[] {
  const base = spans.start(span);
  const place = (item: OutlineItem, end = base + item.end): OutlineItem => ({
    ...item,
    start: base + item.start,
    end,
    selection: { start: base + item.selection.start, end: base + item.selection.end },
    children: item.children.map((child) => place(child)),
  });
  return items.map((item, index) =>
    place(item, last > span && index === items.length - 1 ? spans.end(last) : undefined),
  );
}
