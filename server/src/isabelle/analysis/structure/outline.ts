import { readingOf } from '../../names/declarations';
import type { Declaration, DeclarationKind, Reading } from '../../names/declarations/reading';
import type { TextRange } from '../../text/ranges';
import type { Theory } from '../../outer/theory';
import { contentRange, isText } from '../../outer/token-content';
import { nestingOf } from '../../outer/nesting';
import { isTheoryRole, Role, roleOfSpan } from '../../outer/roles';
import { type Section, sectionsOf } from '../../outer/sections';
import { headingOf, titleOf } from './titles';

export type OutlineKind = DeclarationKind | 'theory' | 'heading' | 'block' | 'instance';

export interface OutlineItem extends TextRange {
  /** With glyphs; never empty. */
  readonly name: string;
  readonly kind: OutlineKind;
  /** The command, or nothing for a part of one. */
  readonly detail: string;
  readonly selection: TextRange;
  readonly children: OutlineItem[];
}

/** Deeper items become siblings: clients read the tree by recursion. */
const MAX_DEPTH = 32;
/** Far beyond any real theory; an editor would choke on more. */
const MAX_COMMANDS = 50_000;
const INSTANCES = new Set(
  'instance instantiation interpretation global_interpretation sublocale subclass'.split(' '),
);

export function outlineOf(theory: Theory): OutlineItem[] {
  const { spans } = theory;
  const sections = new Map(sectionsOf(theory).map((section) => [section.first, section]));
  const roots: OutlineItem[] = [];
  const open: OutlineItem[] = [];
  for (let span = 0, listed = 0; span < spans.count && listed < MAX_COMMANDS; span++) {
    const section = sections.get(span);
    const role = roleOfSpan(spans, span);
    if (!section && (!isTheoryRole(role) || role === Role.End || spans.commandToken(span) < 0)) continue;
    const items = section ? [heading(theory, section)] : commandItems(theory, span);
    if (items.length === 0) continue;
    listed++;
    while (open.length > 0 && open.at(-1)!.end < items.at(-1)!.end) open.pop();
    for (const item of items) (open.at(-1)?.children ?? roots).push(item);
    if (open.length < MAX_DEPTH) open.push(items.at(-1)!);
  }
  return roots;
}

function heading({ spans, tokens, text, symbols }: Theory, { first, last }: Section): OutlineItem {
  const command = spans.commandToken(first);
  let token = spans.lastToken(first);
  while (token > command && !isText(tokens, token)) token--;
  const selection = contentRange(tokens, token);
  const detail = tokens.source(command);
  const name = headingOf(text, selection, symbols) || detail;
  return {
    name,
    kind: 'heading',
    detail,
    start: spans.start(first),
    end: spans.end(last),
    selection,
    children: [],
  };
}

function commandItems(theory: Theory, span: number): OutlineItem[] {
  const { spans, tokens, header, symbols } = theory;
  const role = roleOfSpan(spans, span);
  const around = nestingOf(theory).enclosing[span];
  const scope = around?.first === span && role !== Role.TheoryBegin ? around : undefined;
  // A word such as `fun` in a proof, or in the header, is no declaration.
  if (
    (!scope && around && around.kind !== 'block') ||
    (role !== Role.TheoryBegin && spans.start(span) < header.end)
  )
    return [];
  const range = { start: spans.start(span), end: spans.end(scope?.last ?? span) };
  const detail = titleOf(tokens.source(spans.commandToken(span)), symbols);
  const item = (name: string, kind: OutlineKind, { start, end }: TextRange, extent = range): OutlineItem => ({
    name: titleOf(name, symbols) || detail,
    kind,
    detail,
    ...extent,
    selection: { start, end },
    children: [],
  });
  if (role === Role.TheoryBegin) {
    const { name } = header;
    return name && range.start < name.start && name.end <= range.end ? [item(name.name, 'theory', name)] : [];
  }

  const reading = movedBy(readingOf(theory.command(span)), range.start);
  const declared = reading.declarations.filter(
    ({ inner, part, kind }) => !inner && !part && kind !== 'registration',
  );
  const items = declared.map((declaration, index) =>
    item(declaration.name, declaration.kind, declaration, {
      start: index === 0 ? range.start : startOfName(theory, declaration),
      end: index + 1 < declared.length ? startOfName(theory, declared[index + 1]) : range.end,
    }),
  );
  if (items.length === 0 && reading.head) items.push(item(reading.head.name, 'constant', reading.head));
  const kind = scope ? unnamedKind(reading, scope.kind === 'block') : undefined;
  if (items.length === 0 && kind) {
    const selection = tokens.range(spans.commandToken(span));
    items.push(item(subjectOf(theory, span), kind, selection));
  }
  return addParts(theory, reading, items);
}

/** With the offsets that the outline uses counted from the start of the theory. */
function movedBy(reading: Reading, base: number): Reading {
  const moved = <T extends TextRange>(range: T): T => ({
    ...range,
    start: base + range.start,
    end: base + range.end,
  });
  const declarations = reading.declarations.map((each) => ({
    ...moved(each),
    part: each.part && moved(each.part),
  }));
  return { ...reading, declarations, head: reading.head && moved(reading.head) };
}

function startOfName({ tokens }: Theory, { start }: Declaration): number {
  return tokens.start(tokens.indexAt(start));
}

function unnamedKind({ command }: Reading, block: boolean): OutlineKind {
  if (INSTANCES.has(command)) return 'instance';
  return block ? 'block' : 'fact';
}

/** What follows the command, up to `begin`. */
function subjectOf({ spans, tokens }: Theory, span: number): string {
  let subject = '';
  const last = spans.lastToken(span);
  for (let token = tokens.next(spans.commandToken(span)); token <= last && subject.length < 1000; token++) {
    if (tokens.is(token, 'begin')) break;
    subject += tokens.isIgnored(token) ? ' ' : tokens.source(token);
  }
  return subject;
}

/** Constructors, fields, rules and assumptions go below the item that they lie in. */
function addParts({ symbols }: Theory, { declarations }: Reading, items: OutlineItem[]): OutlineItem[] {
  const parts: OutlineItem[] = [];
  let owner = 0;
  for (const { name, kind, start, end, part, inner } of declarations) {
    if (!part || inner) continue;
    while (owner + 1 < items.length && items[owner].end <= start) owner++;
    const parent = items.at(owner);
    const extent = {
      start: Math.max(Math.min(part.start, start), parent?.start ?? 0),
      end: Math.min(Math.max(part.end, end), parent?.end ?? Infinity),
    };
    const title = titleOf(name, symbols);
    if (title === '' || start < extent.start || end > extent.end) continue;
    (parent?.children ?? parts).push({
      name: title,
      kind,
      detail: '',
      ...extent,
      selection: { start, end },
      children: [],
    });
  }
  return items.length > 0 ? items : parts;
}
