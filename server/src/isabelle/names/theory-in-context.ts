// Connects the index, which holds no offsets, with one version of a theory's text.
import { perCommand } from '../outer/command';
import { scopeAt } from '../outer/nesting';
import { isProofRole, Role, roleOfSpan } from '../outer/roles';
import type { Theory } from '../outer/theory';
import { firstIndex, type TextRange } from '../text/ranges';
import { readingOf } from './declarations';
import type { Imports } from './imports';
import { type Locals, localsAt } from './locals';
import { NameScope } from './name-scope';
import { rangeIn } from './positions';
import type { Summarized } from './summarize';
import { type CommandKey, type Item, itemsOf, type Region } from './summary';
import { type TheoryCommand, theoryCommands } from './theory-commands';

/** A theory with all that it sees. */
export interface TheoryInContext extends Summarized {
  readonly theory: Theory;
  readonly imports: Imports;
}

export function scopeOfOffset(context: TheoryInContext, offset: number): NameScope {
  return scopeOfSpan(context, context.theory.spans.indexAt(offset));
}

/** The scope in which a command is read, with the variables that it declares itself. */
export function scopeOfSpan(context: TheoryInContext, span: number): NameScope {
  return scopeAround(context, span, localsAt(context.theory, context.summary.theory, span));
}

/** Like `scopeOfSpan`, but with only these of the names that its statement and proof declare. */
export function scopeAround(context: TheoryInContext, span: number, locals?: Locals): NameScope {
  const { theory, summary, positions, imports } = context;
  const commands = theoryCommands(theory);
  const index = lastCommandUpTo(commands, span);
  const command = index < 0 ? undefined : commands[index];
  const key = positions.keys[index] ?? 0;
  const inCommand = command !== undefined && (span === command.span || isInProof(theory, command, span));
  let around = command;
  while (around && !(inCommand && around === command) && (around.blockEnd ?? -1) < span)
    around = around.block;
  const regionOf = (opener: TheoryCommand | undefined): Region | undefined =>
    opener && itemsOf(summary.regions, positions.keys[lastCommandUpTo(commands, opener.span)])[0];
  const region = regionOf(around) ?? regionOf(around?.block);
  const targeted = inCommand || span < 0 ? region : withTarget(theory, span, key, region);
  return new NameScope(summary, imports, inCommand ? key : key + 1, targeted, locals);
}

/** After the last command, outside all blocks. */
export function scopeAtEnd({ summary, positions, imports }: TheoryInContext): NameScope {
  return new NameScope(summary, imports, (positions.keys.at(-1) ?? 0) + 1);
}

function isInProof(theory: Theory, command: TheoryCommand, span: number): boolean {
  if (roleOfSpan(theory.spans, command.span) !== Role.TheoryGoal) return false;
  return isProofRole(roleOfSpan(theory.spans, span)) || (scopeAt(theory, span)?.kind ?? 'block') !== 'block';
}

function lastCommandUpTo(commands: readonly TheoryCommand[], span: number): number {
  return firstIndex(commands.length, (index) => commands[index].span > span) - 1;
}

const targets = perCommand((): { region?: Region } => ({}));

/** `term (in l)` and `text (in l)` are in no summary, so their regions are made here. */
function withTarget(theory: Theory, span: number, command: CommandKey, parent?: Region): Region | undefined {
  const role = roleOfSpan(theory.spans, span);
  const name =
    (role === Role.Diagnostic || role === Role.Document) && readingOf(theory.command(span)).target?.name;
  if (!name) return parent;
  const kept = targets(theory.command(span));
  if (kept.region?.command !== command || kept.region.parent !== parent)
    kept.region = { command, parent, isBlock: false, locale: name === '-' ? undefined : { name, command } };
  return kept.region;
}

/** The range of the command that declares an item of this theory, which is in sight of `span`. */
export function commandRangeOf({ theory, positions }: TheoryInContext, item: Item, span: number): TextRange {
  if (!item.source) return positions.commandRange(item.command);
  let at = span;
  while (at > 0 && theory.command(at) !== item.source) at--;
  return { start: theory.spans.start(at), end: theory.spans.end(at) };
}

export function rangeOf(context: TheoryInContext, item: Item, span: number): TextRange {
  return rangeIn(commandRangeOf(context, item, span), item);
}
