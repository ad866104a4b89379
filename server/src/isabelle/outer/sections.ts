import { blocksOf, firstBlockFrom, type Scope } from './blocks';
import { scopeAt } from './nesting';
import { perTheory, type Theory } from './theory';

/** A heading with all that it heads, in spans. */
export interface Section {
  readonly level: number;
  readonly first: number;
  readonly last: number;
}

export const HEADINGS = ['chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];

/** A theory's own headings are mostly named like `subsection*` or `my_section`. */
export function headingLevel(command: string): number {
  const level = HEADINGS.findLastIndex((name) => command.includes(name));
  return level < 0 ? HEADINGS.length : level;
}

interface OpenSection {
  readonly section: { -readonly [Key in keyof Section]: number };
  /** None at the top level, whether inside the theory's block or outside. */
  readonly scope: Scope | undefined;
}

/**
 * In order of position. Sections may cross blocks, but editors need a tree: so a section ends with the block
 * that it starts in, and before a block that holds the next heading of its rank.
 */
export const sectionsOf = perTheory((theory): readonly Section[] => {
  const { spans } = theory;
  const sections: Section[] = [];
  let open: OpenSection[] = [];
  for (const span of spans.where((id) => spans.keywords.all[id].kind === 'document_heading')) {
    const level = headingLevel(spans.command(span)!.name);
    const innermost = scopeAt(theory, span);
    open = open.filter(({ section }) => section.last >= span);
    while (open.length > 0 && open.at(-1)!.section.level >= level) {
      const { section, scope } = open.pop()!;
      section.last = startWithin(theory, scope, innermost, span) - 1;
    }
    const scope = isTheory(theory, innermost) ? undefined : innermost;
    const section = { level, first: span, last: lastContent(theory, innermost ?? theoryAfter(theory, span)) };
    sections.push(section);
    open.push({ section, scope });
  }
  return sections;
});

export function isTheory({ spans }: Theory, scope: Scope | undefined): boolean {
  return scope !== undefined && !scope.parent && spans.command(scope.first)?.kind === 'thy_begin';
}

/** The first span of the outermost scope that holds `span` within `outer`, else that span. */
function startWithin(
  theory: Theory,
  outer: Scope | undefined,
  innermost: Scope | undefined,
  span: number,
): number {
  let start = span;
  for (let scope = innermost; scope && scope !== outer && !isTheory(theory, scope); scope = scope.parent)
    start = scope.first;
  return start;
}

/** A heading before the header heads the theory. */
function theoryAfter(theory: Theory, span: number): Scope | undefined {
  const blocks = blocksOf(theory);
  const next = blocks.at(firstBlockFrom(blocks, span + 1));
  return isTheory(theory, next) ? next : undefined;
}

/** The closing command is no content. */
function lastContent({ spans }: Theory, scope: Scope | undefined): number {
  return scope ? scope.last - Number(scope.closer >= 0) : spans.count - 1;
}
