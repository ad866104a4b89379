import { readCommand } from './declarations';
import { type Declaration, type Reading, SPACES } from './declarations/reading';
import { detach } from '../text/detach';
import type { Named } from '../outer/header';
import type { TextRange } from '../text/ranges';
import type { Theory } from '../outer/theory';
import { entryOf, linkOf, ruleOfChange, ruleOfEntry, type Site, unbundlingOf } from './items';
import { baseOf, type Region, Summary } from './summary';
import { type TheoryCommand, theoryCommands } from './theory-commands';

const ANONYMOUS_CONTEXTS = new Set(['context', 'experiment']);
/** The usual way to give names a qualifier by hand. */
const PATH_SETUP =
  /(?:Sign|Name_Space)\.(?:(?:mandatory_path|qualified_path true)\s+(?:"|\\<\^binding>\\<open>)([\w']+)|parent_path)/;
const MAX_SETUP_LENGTH = 200;

/** Reads the theory-level commands; proofs are not looked at. */
export function summarize(source: Theory, name: string, id: string): Summary {
  return new Summarizer(source, new Summary(name, id)).run();
}

class Summarizer {
  /** The open blocks, innermost last. */
  private readonly blocks: Region[] = [];
  private experiment?: Region;
  private path?: { readonly name: string; readonly end: number };

  constructor(
    private readonly source: Theory,
    private readonly summary: Summary,
  ) {}

  run(): Summary {
    for (const command of theoryCommands(this.source)) this.command(command);
    return this.summary;
  }

  private command({ span, start, end, opens, reach }: TheoryCommand): void {
    const { source, summary, blocks } = this;
    const reading = readCommand(source.spans, span, true);
    const range = { start, end };
    const extent = { start, end: reach };
    while (blocks.length > 0 && blocks.at(-1)!.end <= range.start) blocks.pop();
    if (this.experiment && this.experiment.end <= range.start) this.experiment = undefined;
    const block = blocks.at(-1);
    const region = this.regionOf(reading, extent, block, opens === 'block');
    if (reading.command === 'experiment') this.experiment ??= region;

    const { command, visibility } = reading;
    const anonymous = ANONYMOUS_CONTEXTS.has(command);
    const site: Site = {
      theory: summary,
      region,
      from: range.start,
      within: anonymous ? region : visibility === 'private' ? block : this.experiment,
      qualifiedOutside: visibility === 'qualified' ? block : undefined,
      path: this.path && range.start < this.path.end ? this.path.name : undefined,
    };
    const proved = opens === 'goal' ? extent.end : range.end;
    for (const declaration of reading.declarations) this.declare(declaration, reading, range, site, proved);
    if (reading.head && region?.instantiates) this.declareInstance(reading, range, site);
    if (reading.instances.length > 0 || command === 'class') this.link(reading, site, proved);
    this.notation(reading, site);
    if (command.startsWith('hide_')) this.hide(reading, site);
    if (command.endsWith('setup') && range.end - range.start < MAX_SETUP_LENGTH) {
      const found = PATH_SETUP.exec(source.text.slice(range.start, range.end));
      const until = command === 'local_setup' ? block?.end : undefined;
      if (found) this.path = found[1] ? { name: detach(found[1]), end: until ?? Infinity } : undefined;
    }
  }

  private regionOf(
    reading: Reading,
    extent: TextRange,
    parent: Region | undefined,
    opens: boolean,
  ): Region | undefined {
    const { command, target } = reading;
    const [declared] = reading.declarations;
    const declaresLocale = command === 'locale' || command === 'class';
    if (!opens && !target && !declaresLocale) return parent;
    const instantiation = command === 'instantiation';
    const subject: Named | undefined = declaresLocale ? declared : instantiation ? undefined : target;
    const locale = subject && { name: detach(subject.name), start: subject.start, end: subject.end };
    const region: Region = {
      start: extent.start,
      end: extent.end,
      parent,
      locale: locale?.name === '-' ? undefined : (locale ?? parent?.locale),
      bundle: declared?.kind === 'bundle' ? detach(declared.name) : undefined,
      instantiates: instantiation ? target && detach(baseOf(target.name)) : parent?.instantiates,
    };
    this.summary.regions.push(region);
    if (opens) this.blocks.push(region);
    return region;
  }

  private declare(
    declaration: Declaration,
    reading: Reading,
    range: TextRange,
    site: Site,
    proved: number,
  ): void {
    const { kind, part, mixfix, start } = declaration;
    // In an instantiation, `definition "size x = …"` defines `size_t`.
    if (site.region?.instantiates && reading.head?.start === start) return;
    const { theory, within, qualifiedOutside, path } = site;
    // A locale or bundle is not a member of itself, and a theorem cannot be used in its own proof.
    const region =
      SPACES[kind] === 'locale'
        ? undefined
        : kind === 'bundle' && site.region?.bundle
          ? site.region.parent
          : site.region;
    const from = kind === 'fact' && (!part || proved > range.end) ? proved : site.from;
    const entry = entryOf(this.source, declaration, range, {
      theory,
      region,
      from,
      within,
      qualifiedOutside,
      path,
    });
    this.summary.entries.push(entry);
    if (mixfix && mixfix.form !== 'structure') this.summary.rules.push(ruleOfEntry(entry, mixfix));
  }

  private declareInstance({ head, command }: Reading, range: TextRange, site: Site): void {
    const name = `${baseOf(head!.name)}_${site.region!.instantiates}`;
    const derived = command === 'definition' ? { fact: ['%_def'] } : undefined;
    this.summary.entries.push(
      entryOf(this.source, { ...head!, name, kind: 'constant', derived }, range, site),
    );
  }

  private link(reading: Reading, site: Site, proved: number): void {
    const { command, instances, declarations } = reading;
    const isImport = command === 'locale' || command === 'class';
    const { region } = site;
    // Inside a block, `interpretation` holds until its end only.
    const fleeting = command === 'interpretation';
    const linkSite = {
      theory: site.theory,
      from: isImport ? site.from : proved,
      region: command === 'global_interpretation' ? undefined : region,
      within: fleeting ? region : site.within,
    };
    for (const instance of instances) this.summary.links.push(linkOf(instance, linkSite, isImport));
    if (command !== 'class' || declarations.length === 0) return;
    // A class is a locale that the theory interprets once and for all.
    const [locale] = declarations;
    const instance = { locale, prefix: { ...locale, name: `${locale.name}_class` }, optionalPrefix: true };
    this.summary.links.push(linkOf(instance, { ...site, region: undefined }, true));
  }

  private notation(reading: Reading, site: Site): void {
    const { summary } = this;
    const { command, notations, bundles, translations, declarations } = reading;
    for (const change of notations) summary.rules.push(ruleOfChange(change, site));
    const isDependency = command !== 'translations';
    for (const [left, right] of translations)
      summary.translations.push({ left: detach(left.name), right: detach(right.name), isDependency });
    if (command === 'open_bundle' && declarations.length > 0) {
      const use = { ...declarations[0], reversed: false };
      summary.unbundlings.push(unbundlingOf(use, { ...site, region: site.region?.parent }));
    }
    if (
      command !== 'unbundle' &&
      !ANONYMOUS_CONTEXTS.has(command) &&
      command !== 'locale' &&
      command !== 'class'
    )
      return;
    const within = command === 'unbundle' ? site.within : site.region;
    for (const use of bundles) summary.unbundlings.push(unbundlingOf(use, { ...site, within }));
  }

  private hide({ mentions, open = false }: Reading, { theory }: Site): void {
    for (const { name, space, start, end } of mentions)
      this.summary.hidings.push({ theory, start, end, from: end, name: detach(name), space, open });
  }
}
