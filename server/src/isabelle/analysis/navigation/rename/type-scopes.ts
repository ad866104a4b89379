// A type variable belongs to the outermost locale, context or statement whose head writes it.
import { parseCommand } from '../../../outer/grammar';
import { child } from '../../../outer/grammar/tree';
import {
  DUMMY_TYPE,
  type Entry,
  itemsOf,
  parametersOf,
  type Region,
  type TheoryInContext,
} from '../../../semantics/names';
import { encode } from '../../../symbols/codec';
import { identEnd } from '../../../symbols/identifiers';
import { statementRange } from '../extents';
import {
  branchesIn,
  commandAt,
  functionOf,
  type Hit,
  hitAt,
  idOf,
  type PlacedCommand,
  viewOf,
} from './sources';

export interface TypeVariableHit extends Hit {
  /** In escapes, without the `?` of a schematic one. */
  readonly name: string;
}

const INNER = new Set(['term', 'proposition', 'literalFact', 'pattern', 'astPattern', 'type', 'unknown']);

/** In order. `isWanted` spares the parsing of the others. */
export function* typeVariablesIn(
  context: TheoryInContext,
  { start: base, end }: { start: number; end: number },
  isWanted: (name: string, start: number) => boolean = () => true,
): Generator<TypeVariableHit> {
  const { source, symbols } = context.theory;
  const text = source.slice(base, end);
  for (const { index } of text.matchAll(/(?<![\w'])'/g)) {
    const stop = identEnd(text, index + 1, symbols);
    const name = encode(text.slice(index, stop), symbols);
    if (stop <= index + 1 || !isWanted(name, base + index)) continue;
    const hit = hitAt(context, { start: base + index, end: base + stop, hasSuffix: false }, true);
    const { reference, syntax } = hit;
    // In a term that does not parse, nothing else can look like one.
    const isUnread = !reference && INNER.has(syntax?.leaf.kind ?? '');
    if (reference?.variable?.kind === 'type' || syntax?.leaf.kind === 'typeVariable' || isUnread)
      yield { ...hit, name };
  }
}

/** The `'a` of `fact[where 'a = nat]`, which is the fact's. */
export function isInstantiatedType({ syntax }: Hit): boolean {
  return syntax?.leaf.kind === 'typeVariable' && syntax.ancestors.at(-1)?.kind === 'instantiation';
}

/** A command that can fix type variables for the text after it. */
export interface Head {
  /** Tells it from others. */
  readonly key: string;
  /** Absent for a locale of a theory that is not at hand. */
  readonly place?: PlacedCommand;
  readonly locale?: Entry;
  /** The types and terms of a locale's head, as the index keeps them. */
  readonly texts?: readonly string[];
  /** Whether it may have types that it does not write, which Isabelle names. */
  readonly infers: boolean;
  /** A locale's imports are read first, so the names that it writes may be those that Isabelle gave there. */
  readonly inherits?: boolean;
}

/** Outermost first; the last is that of the statement. `contextOf` gives another theory, if it can. */
export function headsAround(
  context: TheoryInContext,
  offset: number,
  contextOf: (id: string) => TheoryInContext | undefined,
): Head[] {
  const view = viewOf({ context, start: offset });
  const { scope } = view;
  const headAt = (home: TheoryInContext, command: number): PlacedCommand =>
    commandAt(home, home.positions.commandRange(command).start);
  const heads: Head[] = [];
  const { locale } = scope;
  if (locale) {
    const home = locale.theory.id === idOf(context) ? context : contextOf(locale.theory.id);
    const { entries, links } = scope.summaryOf(locale.theory);
    const own = itemsOf(entries, locale.command);
    const infers = parametersOf(scope, locale).some((each) => !own.includes(each) || isInferred(each.type));
    const inherits = infers && itemsOf(links, locale.command).length > 0;
    const key = `${locale.theory.id} ${locale.name} ${locale.command}`;
    const body = locale.definition?.form === 'locale' ? locale.definition : undefined;
    const texts = [
      ...[...own, ...(body?.constraints ?? [])].flatMap(({ type }) => type ?? []),
      ...(body ? [...body.assumptions, ...body.definitions] : []),
      ...itemsOf(links, locale.command).flatMap((link) => link.arguments.flatMap((text) => text ?? [])),
    ];
    heads.push({ key, place: home && headAt(home, locale.command), locale, texts, infers, inherits });
  }
  const blocks: Region[] = [];
  for (let region = scope.region; region; region = region.parent) if (region.isBlock) blocks.unshift(region);
  const headOf = (place: PlacedCommand, infers: boolean): Head => ({
    key: `${idOf(context)} ${place.start}`,
    place,
    infers,
  });
  for (const region of blocks) {
    const place = headAt(context, region.command);
    if (place.command.keyword?.name === 'instantiation') heads.push(headOf(place, true));
    const variables = branchesIn(parseCommand(place.command), 'variables');
    const isContext = /^(context|experiment)$/.test(place.command.keyword?.name ?? '');
    if (isContext && !child(parseCommand(place.command), 'locale'))
      heads.push(
        headOf(
          place,
          variables.some((each) => !child(each, 'type')),
        ),
      );
  }
  const statement = functionOf(commandAt(context, statementRange(view).start));
  const isHead = heads.some(({ place }) => place?.start === statement.start && place.context === context);
  return isHead ? heads : [...heads, headOf(statement, true)];
}

function isInferred(type: string | undefined): boolean {
  return type === undefined || DUMMY_TYPE.test(type);
}

export function writes({ place, texts = [] }: Head, name: string): boolean {
  if (!place)
    return texts.some((text) =>
      text.match(/(?<![\w'])'([\w']|\\<\^sub>(\\<\w+>)?|(?<=')\\<\w+>)+/g)?.includes(name),
    );
  for (const hit of typeVariablesIn(place.context, place, (each) => each === name))
    if (!isInstantiatedType(hit)) return true;
  return false;
}

/** Isabelle names the types that it infers `'a`, `'b` and so on, skipping those that are written. */
export function mayBeInvented(name: string): boolean {
  return /^'[a-z]$/.test(name);
}
