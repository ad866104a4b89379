// Turns the pieces of a reading into items of the index, for a theory and for a proof alike.
// Fields are spelt out: V8 gives an object that is spread and then extended a hidden class of its own.
import type { BundleUse, Declaration, Instance, NotationChange } from './declarations/reading';
import { detach } from '../text/detach';
import type { Annotation } from '../outer/mixfix';
import type { TextRange } from '../text/ranges';
import { encode } from '../symbols/codec';
import type { Theory } from '../outer/theory';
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

export function linkOf(instance: Instance, { theory, region, from, within }: Site, isImport: boolean): Link {
  const { start, end, name } = instance.locale;
  const prefix = instance.prefix && detach(instance.prefix.name);
  const optionalPrefix = instance.optionalPrefix ?? false;
  const keepsParameters = isImport && !instance.hasArguments;
  return {
    theory,
    region,
    from,
    within,
    start,
    end,
    locale: detach(name),
    prefix,
    optionalPrefix,
    keepsParameters,
  };
}

function ruleOf(
  annotation: Annotation,
  site: Site,
  subject: string,
  forTypes: boolean,
  removes: boolean,
  entry?: Entry,
): Rule {
  const { theory, region, from, within } = site;
  const { start, end, form, template, priorities, priority } = annotation;
  const mixfix = { form, template: detach(template), priorities, priority };
  const space = forTypes ? 'type' : 'constant';
  const mode = detach(annotation.mode);
  return { theory, region, from, within, start, end, subject, space, mixfix, mode, removes, entry };
}

export function isTypeNotation({ kind, type = '' }: Pick<Entry, 'kind' | 'type'>): boolean {
  return kind === 'type' || (kind === 'syntax' && /\btype$/.test(type));
}

export function ruleOfEntry(entry: Entry, annotation: Annotation): Rule {
  return ruleOf(annotation, entry, entry.name, isTypeNotation(entry), false, entry);
}

export function ruleOfChange({ subject, mixfix, removes }: NotationChange, site: Site): Rule {
  return ruleOf(mixfix, site, detach(subject.name), subject.space === 'type', removes);
}

export function unbundlingOf(
  { name, start, end, reversed }: BundleUse,
  { theory, region, from, within }: Site,
): Unbundling {
  return { theory, region, from, within, start, end, bundle: detach(name), reversed };
}
