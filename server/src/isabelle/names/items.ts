// Turns the pieces of a reading into items of the index, for a theory and for a proof alike.
import type { BundleUse, Declaration, Instance, NotationChange } from '../commands/reading';
import { detach } from '../detach';
import type { Annotation } from '../notation/mixfix';
import type { TextRange } from '../ranges';
import { encode } from '../symbols/codec';
import type { Theory } from '../theory';
import type { Entry, Item, Link, Rule, Unbundling } from './summary';

/** Where a command's items hold. */
export type Site = Omit<Item, keyof TextRange> & Pick<Entry, 'qualifiedOutside' | 'path'>;

const MAX_TYPE_LENGTH = 400;

export function entryOf(source: Theory, declaration: Declaration, command: TextRange, site: Site): Entry {
  const { name, kind, start, end, part, owner, derived, type } = declaration;
  const typeText = (typeof type === 'object' ? source.text.slice(type.start, type.end) : type)?.slice(
    0,
    MAX_TYPE_LENGTH,
  );
  return {
    theory: site.theory,
    region: site.region,
    from: site.from,
    within: site.within,
    start,
    end,
    name: detach(name),
    kind,
    statement: part ? { start: part.start, end: part.end } : command,
    qualifiedOutside: site.qualifiedOutside,
    owner: owner && detach(owner),
    path: site.path,
    derived,
    type: typeText && detach(encode(typeText, source.symbols).replace(/\s+/g, ' ').trim()),
  };
}

function itemAt({ start, end }: TextRange, { theory, region, from, within }: Site): Item {
  return { theory, region, from, within, start, end };
}

export function linkOf(instance: Instance, site: Site, isImport: boolean): Link {
  const { locale, prefix, optionalPrefix = false, hasArguments } = instance;
  return {
    ...itemAt(locale, site),
    locale: detach(locale.name),
    prefix: prefix && detach(prefix.name),
    optionalPrefix,
    keepsParameters: isImport && !hasArguments,
  };
}

function annotated(annotation: Annotation, site: Site): Item & Pick<Rule, 'mixfix' | 'mode'> {
  const { form, template, priorities, priority, mode } = annotation;
  const mixfix = { form, template: detach(template), priorities, priority };
  return { ...itemAt(annotation, site), mixfix, mode: detach(mode) };
}

export function ruleOfEntry(entry: Entry, annotation: Annotation): Rule {
  const forTypes = entry.kind === 'type' || (entry.kind === 'syntax' && /\btype\s*$/.test(entry.type ?? ''));
  const space = forTypes ? 'type' : 'constant';
  return { ...annotated(annotation, entry), subject: entry.name, space, removes: false, entry };
}

export function ruleOfChange({ subject, mixfix, removes }: NotationChange, site: Site): Rule {
  const space = subject.space === 'type' ? 'type' : 'constant';
  return { ...annotated(mixfix, site), subject: detach(subject.name), space, removes };
}

export function unbundlingOf(use: BundleUse, site: Site): Unbundling {
  return { ...itemAt(use, site), bundle: detach(use.name), reversed: use.reversed };
}
