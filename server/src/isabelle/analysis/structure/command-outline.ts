// What one command adds to the outline. Offsets count from its start, so that edits elsewhere leave it valid.
import { type DeclarationKind, readingOf } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import { type Command, perCommand } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { children } from '../../outer/grammar/tree';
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

const INSTANCES = new Set(
  'instance instantiation interpretation global_interpretation sublocale subclass'.split(' '),
);

/** An item that covers the whole command. */
export function itemOf(
  command: Command,
  name: string,
  kind: OutlineKind,
  { start, end }: TextRange,
): OutlineItem {
  const { tokens, keywordToken, text } = command;
  const detail = titleOf(tokens.source(keywordToken), tokens.symbols);
  const title = titleOf(name, tokens.symbols) || detail;
  return { name: title, kind, detail, start: 0, end: text.length, selection: { start, end }, children: [] };
}

export const headingItem = perCommand((command): OutlineItem => {
  const { tokens, keywordToken, text } = command;
  const selection = children(parseCommand(command), 'prose').at(-1) ?? tokens.range(keywordToken);
  const item = itemOf(command, '', 'heading', selection);
  return { ...item, name: headingOf(text, selection, tokens.symbols) || item.detail };
});

/** One item for each name that the command declares; together they cover it. */
const namedItems = perCommand((command): readonly OutlineItem[] => {
  const { tokens, text } = command;
  const { declarations, head } = readingOf(command);
  const declared = declarations.filter(({ inner, part, kind }) => !inner && !part && kind !== 'registration');
  const boundary = (index: number): number =>
    index < declared.length ? tokens.start(tokens.indexAt(declared[index].start)) : text.length;
  const items = declared.map((declaration, index) => ({
    ...itemOf(command, declaration.name, declaration.kind, declaration),
    start: index === 0 ? 0 : boundary(index),
    end: boundary(index + 1),
  }));
  if (items.length === 0 && head) items.push(itemOf(command, head.name, 'constant', head));
  return items.length > 0 ? withParts(command, items) : [];
});

/** A command that opens a block or a goal is listed even if it declares no name. */
export function commandItems(command: Command, opens: 'block' | 'goal' | undefined): readonly OutlineItem[] {
  const named = namedItems(command);
  if (named.length > 0) return named;
  if (!opens) return withParts(command, []);
  const kind = INSTANCES.has(readingOf(command).command) ? 'instance' : opens === 'block' ? 'block' : 'fact';
  const selection = command.tokens.range(command.keywordToken);
  return withParts(command, [itemOf(command, subjectOf(command), kind, selection)]);
}

/** What follows the command, up to `begin`. */
const subjectOf = perCommand(({ tokens, keywordToken }): string => {
  let subject = '';
  for (let token = tokens.next(keywordToken); token < tokens.count && subject.length < 1000; token++) {
    if (tokens.is(token, 'begin')) break;
    subject += tokens.isIgnored(token) ? ' ' : tokens.source(token);
  }
  return subject;
});

/** Constructors, fields, rules and assumptions go below the item that they lie in. */
function withParts(command: Command, items: OutlineItem[]): OutlineItem[] {
  const parts: OutlineItem[] = [];
  let owner = 0;
  for (const { name, kind, start, end, part, inner } of readingOf(command).declarations) {
    if (!part || inner) continue;
    while (owner + 1 < items.length && items[owner].end <= start) owner++;
    const parent = items.at(owner);
    const extent = {
      start: Math.max(Math.min(part.start, start), parent?.start ?? 0),
      end: Math.min(Math.max(part.end, end), parent?.end ?? Infinity),
    };
    const title = titleOf(name, command.tokens.symbols);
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
