import type { Spans } from './spans';
import { perTheory, type Theory } from './theory';
import { nestingOf, type Scope } from './nesting';

/** A heading with all that it heads, in spans. */
export interface Section {
  readonly level: number;
  readonly first: number;
  readonly last: number;
}

const HEADINGS = ['chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];

function levelOf(spans: Spans, span: number): number | undefined {
  const command = spans.command(span);
  if (command?.kind !== 'document_heading') return undefined;
  // A theory's own headings are mostly named like `subsection*` or `my_section`.
  const level = HEADINGS.findLastIndex((name) => command.name.includes(name));
  return level < 0 ? HEADINGS.length : level;
}

/**
 * In order of position. Sections may cross blocks, but editors need a tree: so a section ends with the block
 * that it starts in, and before a block that holds the next heading of its rank.
 */
export const sectionsOf = perTheory((theory): readonly Section[] => {
  const { spans } = theory;
  const { enclosing } = nestingOf(theory);
  const highest = highestHeadings(theory);
  const sections: Section[] = [];
  const open: { section: { -readonly [Key in keyof Section]: number }; scope?: Scope }[] = [];
  const close = (span: number, scope: Scope | undefined, level: number): void => {
    while (open.length > 0 && open.at(-1)!.scope === scope && open.at(-1)!.section.level >= level)
      open.pop()!.section.last = span - 1;
  };
  const inner = (scope: Scope | undefined): Scope | undefined =>
    isTheory(theory, scope) ? undefined : scope;
  for (let span = 0; span < spans.count; span++) {
    const scope = inner(enclosing[span]);
    while (open.length > 0 && endsBefore(open.at(-1)!.scope, span)) open.pop()!.section.last = span - 1;
    if (scope?.first === span) close(span, inner(scope.parent), highest.get(scope) ?? Infinity);
    if (enclosing[span] && !scope && endsBefore(enclosing[span], span)) close(span, undefined, 0);
    const level = levelOf(spans, span);
    if (level === undefined) continue;
    close(span, scope, level);
    const section = { level, first: span, last: spans.count - 1 };
    sections.push(section);
    open.push({ section, scope });
  }
  return sections;
});

export function isTheory({ spans }: Theory, scope: Scope | undefined): boolean {
  return scope !== undefined && !scope.parent && spans.command(scope.first)?.kind === 'thy_begin';
}

/** Whether the span is past the scope's content; the closing command is no content. */
function endsBefore(scope: Scope | undefined, span: number): boolean {
  return scope !== undefined && span > scope.last - Number(scope.closer >= 0);
}

/** The least level of the headings in each scope that has any. */
function highestHeadings(theory: Theory): Map<Scope, number> {
  const highest = new Map<Scope, number>();
  nestingOf(theory).enclosing.forEach((innermost, span) => {
    const level = levelOf(theory.spans, span);
    if (level === undefined) return;
    for (let scope = innermost; scope && level < (highest.get(scope) ?? Infinity); scope = scope.parent)
      highest.set(scope, level);
  });
  return highest;
}
