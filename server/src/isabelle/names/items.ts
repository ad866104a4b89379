// Turns the pieces of a reading into items of the index, for a theory and for a proof alike.
// Fields are spelt out: V8 gives an object that is spread and then extended a hidden class of its own.
import type { Annotation } from '../outer/mixfix';
import { detach } from '../text/detach';
import type { TextRange } from '../text/ranges';
import type { BundleUse, Declaration, Instance, NotationChange } from './declarations/reading';
import type { Entry, Item, Link, NotationRule, Unbundling } from './summary';

/** What the items of one command have in common. */
export type ItemContext = Omit<Item, 'offset' | 'length'> & Pick<Entry, 'qualifiedOutside' | 'path'>;

const NONE: readonly never[] = [];

export function itemOf({ start, end }: TextRange, context: ItemContext): Item {
  const { theory, command, region, from, within } = context;
  return { theory, command, offset: start, length: end - start, region, from, within };
}

export function entryOf(declaration: Declaration, context: ItemContext): Entry {
  const { name, kind, start, end, part, owner, derived, type, definition } = declaration;
  const entry = {
    theory: context.theory,
    command: context.command,
    offset: start,
    length: end - start,
    region: context.region,
    from: context.from,
    within: context.within,
    name: detach(name),
    kind,
    part: part && { start: part.start, end: part.end },
    qualifiedOutside: context.qualifiedOutside,
    owner: owner && detach(owner),
    path: context.path,
    derived,
    type,
    definition,
  };
  return withSource(entry, context);
}

/** Summaries are large, so their items do without the field. */
function withSource<T extends Item>(item: T, { source }: ItemContext): T {
  return source ? Object.assign(item, { source }) : item;
}

export function linkOf(instance: Instance, context: ItemContext, isImport: boolean): Link {
  const link = Object.assign(itemOf(instance.locale, context), {
    locale: detach(instance.locale.name),
    prefix: instance.prefix && detach(instance.prefix.name),
    optionalPrefix: instance.optionalPrefix ?? false,
    isImport,
    arguments: instance.arguments.length > 0 ? instance.arguments : NONE,
    named: instance.named.length > 0 ? instance.named : NONE,
  });
  return withSource(link, context);
}

function ruleOf(
  annotation: Annotation,
  context: ItemContext,
  details: Pick<NotationRule, 'subject' | 'space' | 'removes' | 'isSyntax' | 'type' | 'entry'>,
): NotationRule {
  const { form, template, priorities, priority, mode } = annotation;
  const mixfix = { form, template: detach(template), priorities, priority };
  const rule = Object.assign(itemOf(annotation, context), details, { mixfix, mode: detach(mode) });
  return withSource(rule, context);
}

function spaceOfSyntax(type = ''): NotationRule['space'] {
  return /\btype$/.test(type) ? 'type' : 'constant';
}

export function ruleOfEntry(entry: Entry, annotation: Annotation): NotationRule {
  const { name, kind, type } = entry;
  const isSyntax = kind === 'syntax';
  const space = isSyntax ? spaceOfSyntax(type) : kind === 'type' ? kind : 'constant';
  return ruleOf(annotation, entry, { subject: name, space, removes: false, isSyntax, type, entry });
}

export function ruleOfChange(
  { subject, mixfix, type, removes }: NotationChange,
  context: ItemContext,
): NotationRule {
  const space = subject.space === 'type' ? 'type' : spaceOfSyntax(type);
  const isSyntax = type !== undefined;
  return ruleOf(mixfix, context, {
    subject: detach(subject.name),
    space,
    removes,
    isSyntax,
    type,
    entry: undefined,
  });
}

export function unbundlingOf(use: BundleUse, context: ItemContext): Unbundling {
  const unbundling = Object.assign(itemOf(use, context), {
    bundle: detach(use.name),
    reversed: use.reversed,
  });
  return withSource(unbundling, context);
}
