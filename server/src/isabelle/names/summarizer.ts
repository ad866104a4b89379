// What each command outside proofs adds to a summary.
import type { Command } from '../outer/command';
import { detach } from '../text/detach';
import { readCommand } from './declarations';
import { type Declaration, type CommandReading, SPACES } from './declarations/reading';
import { entryOf, type ItemContext, itemOf, linkOf, ruleOfChange, ruleOfEntry, unbundlingOf } from './items';
import { sameValue } from './same-value';
import {
  baseOf,
  type CommandKey,
  type Contents,
  contentsFrom,
  type Directive,
  itemsOf,
  type Region,
  type Summary,
  type TheoryId,
} from './summary';
import { opensBlock, type TheoryCommand } from './theory-commands';

const ANONYMOUS_CONTEXTS = new Set(['context', 'experiment']);
const NOT_RECURSIVE = new Set<string | undefined>(['synonym', 'typedef', 'quotient']);
const LOCALES = new Set(['locale', 'class']);

export type PathSetup = Extract<Directive, { kind: 'name-path' }>;

export function isPathSetup(directive: Directive): directive is PathSetup {
  return directive.kind === 'name-path';
}

/** Takes consecutive commands. An item that equals one of the previous summary is replaced by that one. */
export class Summarizer {
  readonly contents = contentsFrom(() => []);
  /** The open blocks, outermost first, and for each the outermost `experiment` that it is or is in. */
  private readonly blocks: { region: Region; experiment?: Region }[] = [];
  private path?: PathSetup;
  /** What the previous summary has for the current command. */
  private before?: Contents;
  private readonly added = new Map<keyof Contents, number>();

  /** With a previous summary, it starts after the commands up to `start`. */
  constructor(
    private readonly theory: TheoryId,
    private readonly previous?: Summary,
    start = -1,
  ) {
    const blocks: Region[] = [];
    let block = previous?.regions.findLast(({ command, isBlock }) => isBlock && command <= start);
    for (; block; block = block.parent) blocks.push(block);
    for (const region of blocks.reverse()) this.open(region);
    this.path = previous?.directives.filter(isPathSetup).findLast(({ command }) => command <= start);
  }

  take(source: Command, command: CommandKey, place: TheoryCommand): void {
    const { theory, blocks, previous, path } = this;
    const reading = readCommand(source, true, place.depth > 0);
    this.before =
      previous && contentsFrom((list) => itemsOf<Region | Directive>(previous[list] as [], command));
    if (previous) this.added.clear();
    blocks.length = place.depth;
    const { region: block, experiment } = blocks.at(-1) ?? {};
    const region = this.regionOf(reading, command, block, opensBlock(place));
    const pathEnded =
      path?.endsWithBlock && path.region && !blocks.some((open) => open.region === path.region);
    const context: ItemContext = {
      theory,
      command,
      region,
      from: command,
      within: ANONYMOUS_CONTEXTS.has(reading.command)
        ? region
        : reading.visibility === 'private'
          ? block
          : experiment,
      qualifiedOutside: reading.visibility === 'qualified' ? block : undefined,
      path: pathEnded ? undefined : path?.path,
    };
    const isGoal = source.keyword?.kind.startsWith('thy_goal') ?? false;
    for (const declaration of reading.declarations) this.declare(declaration, reading, context, isGoal);
    if (reading.head && region?.instantiates) this.declareInstance(reading, context);
    this.link(reading, context);
    this.notation(reading, context);
    this.unbundle(reading, context);
    this.hide(reading, context);
    for (const effect of reading.effects) {
      const keyword = source.tokens.range(source.keywordToken);
      const directive = this.add('directives', Object.assign(itemOf(keyword, context), effect));
      if (isPathSetup(directive)) this.path = directive;
    }
  }

  private add<List extends keyof Contents>(list: List, item: Contents[List][number]): Contents[List][number] {
    let kept = item;
    if (this.before) {
      const index = this.added.get(list) ?? 0;
      this.added.set(list, index + 1);
      if (sameValue(this.before[list][index], item)) kept = this.before[list][index];
    }
    (this.contents[list] as unknown as unknown[]).push(kept);
    return kept;
  }

  private open(region: Region): void {
    const experiment = this.blocks.at(-1)?.experiment ?? (region.isExperiment ? region : undefined);
    this.blocks.push({ region, experiment });
  }

  private regionOf(
    { command: keyword, target, declarations }: CommandReading,
    command: CommandKey,
    parent: Region | undefined,
    isBlock: boolean,
  ): Region | undefined {
    const declared = declarations.at(0);
    if (!isBlock && !target && !LOCALES.has(keyword)) return parent;
    const instantiation = keyword === 'instantiation';
    const name = (LOCALES.has(keyword) ? declared : instantiation ? undefined : target)?.name;
    const region = this.add('regions', {
      command,
      parent,
      isBlock,
      locale: name === '-' ? undefined : name ? { name: detach(name), command } : parent?.locale,
      bundle: declared?.kind === 'bundle' ? detach(declared.name) : undefined,
      instantiates: instantiation ? target && detach(baseOf(target.name)) : parent?.instantiates,
      isExperiment: keyword === 'experiment',
    });
    if (isBlock) this.open(region);
    return region;
  }

  private declare(
    declaration: Declaration,
    reading: CommandReading,
    context: ItemContext,
    isGoal: boolean,
  ): void {
    const { kind, part, mixfix, start } = declaration;
    const { theory, command, qualifiedOutside, path } = context;
    let { region } = context;
    const within = kind === 'parameter' && reading.command === 'overloading' ? region : context.within;
    if (region?.instantiates && reading.head?.start === start) return;
    // A locale or bundle is not a member of itself, and a theorem or a type that is not recursive cannot be used in its own command.
    if (SPACES[kind] === 'locale') region = undefined;
    else if (kind === 'bundle' && region?.bundle) region = region.parent;
    const isLate = kind === 'fact' ? !part || isGoal : NOT_RECURSIVE.has(declaration.definition?.form);
    const from = isLate ? command + 1 : command;
    const own = { theory, command, region, from, within, qualifiedOutside, path };
    const entry = this.add('entries', entryOf(declaration, own));
    if (mixfix) this.add('rules', ruleOfEntry(entry, mixfix));
  }

  /**
   * In an instantiation for `t`, `definition "size x = …"` defines `size_t`. If `size` is no operation of a class it
   * defines just that, which only resolution can tell.
   */
  private declareInstance({ head, command, declarations }: CommandReading, context: ItemContext): void {
    const suffix = `_${context.region!.instantiates}`;
    const base = detach(baseOf(head!.name));
    const isPlain = !base.endsWith(suffix) && declarations.some(({ start }) => start === head!.start);
    const hasFact = command === 'definition' && !declarations.some(({ kind }) => kind === 'fact');
    const derived = {
      fact: hasFact ? ['%_def', ...(isPlain ? [`${base}_def`] : [])] : [],
      constant: isPlain ? [base] : [],
    };
    const name = base.endsWith(suffix) ? base : base + suffix;
    this.add('entries', entryOf({ ...head!, name, kind: 'constant', derived }, context));
  }

  private link({ command, instances, declarations }: CommandReading, context: ItemContext): void {
    const isImport = LOCALES.has(command);
    for (const instance of instances) {
      // `defines` and `rewrites` already use the instance's names. Without a prefix they would shadow in its proof.
      const isImmediate =
        isImport ||
        (instance.prefix && !instance.optionalPrefix) ||
        declarations.some(({ kind }) => kind === 'constant');
      const own = {
        ...context,
        from: isImmediate ? context.command : context.command + 1,
        region: command === 'global_interpretation' ? undefined : context.region,
        // Inside a block, `interpretation` holds until its end only.
        within: command === 'interpretation' ? context.region : context.within,
      };
      this.add('links', linkOf(instance, own, isImport));
    }
    if (command !== 'class' || declarations.length === 0) return;
    // A class is a locale that the theory interprets once and for all.
    const [locale] = declarations;
    const prefix = { ...locale, name: `${locale.name}_class` };
    const instance = { locale, prefix, optionalPrefix: true, arguments: [], named: [] };
    this.add('links', linkOf(instance, { ...context, region: undefined }, true));
  }

  private notation({ notations, translations }: CommandReading, context: ItemContext): void {
    for (const change of notations) this.add('rules', ruleOfChange(change, context));
    for (const { start, end, ...rule } of translations)
      this.add('translations', Object.assign(itemOf({ start, end }, context), rule));
  }

  private unbundle({ command, bundles, declarations }: CommandReading, context: ItemContext): void {
    if (command === 'open_bundle' && declarations.length > 0) {
      const use = { ...declarations[0], reversed: false };
      this.add('unbundlings', unbundlingOf(use, { ...context, region: context.region?.parent }));
    }
    if (command !== 'unbundle' && !ANONYMOUS_CONTEXTS.has(command) && !LOCALES.has(command)) return;
    const within = command === 'unbundle' ? context.within : context.region;
    for (const use of bundles) this.add('unbundlings', unbundlingOf(use, { ...context, within }));
  }

  private hide({ hiding }: CommandReading, { theory, command }: ItemContext): void {
    if (!hiding) return;
    const { names, space, open } = hiding;
    for (const named of names) {
      const item = itemOf(named, { theory, command, from: command + 1 });
      this.add('hidings', Object.assign(item, { name: detach(named.name), space, open }));
    }
  }
}
