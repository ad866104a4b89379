// Uses of a variable's name that no scope explains: by instantiations, by proof methods, and in text that we cannot read.
import { rangeOf, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, children, type Leaf, leafAt } from '../../outer/grammar/tree';
import type { Named } from '../../outer/header';
import { decode } from '../../symbols/codec';
import type { TextRange } from '../../text/ranges';
import { statementRange } from './extents';
import { fragmentAt } from './fragments';
import { referenceAt } from './lookup';
import { hitsIn } from './occurrences';
import { type Reference, viewpointAt } from './reference';
import { termAt } from './term-references';

/** What is to be renamed. Its range is that of the name at the caret. */
export interface Renamable extends Named {
  readonly reference: Reference;
  readonly isFact: boolean;
  /** The text that it can occur in. */
  readonly extent: TextRange;
}

interface Hit {
  readonly offset: number;
  readonly base: number;
  readonly leaf: Leaf;
  readonly ancestors: readonly Branch[];
}

function hitsOf({ theory }: TheoryInContext, name: string, range: TextRange): Hit[] {
  const spellings = [...new Set([name, decode(name, theory.symbols)])];
  return hitsIn(theory.source, { spellings, range }).flatMap((offset) => {
    const fragment = fragmentAt(theory, offset);
    const found = fragment && leafAt(parseCommand(fragment.command), offset - fragment.base);
    return found ? { offset, base: fragment.base, ...found } : [];
  });
}

/** The offset of a word that may stand for the variable or fact, though it is none of its `uses`. */
export function uncertainUse(
  context: TheoryInContext,
  subject: Renamable,
  uses: readonly Reference[],
): number | undefined {
  const { name, reference, isFact, extent } = subject;
  const isBound = reference.variable?.kind === 'bound';
  const starts = new Set(uses.map(({ start }) => start));
  const range = isBound ? { start: extent.start, end: statementRange(reference.view).end } : extent;
  return hitsOf(context, name, range).find(({ offset, leaf, ancestors }) => {
    const term = termAt(viewpointAt(context, offset), fragmentAt(context.theory, offset)!, offset);
    if (offset < extent.end && !isFact && term && (term.read.failure || !term.read.tree)) return true;
    if (starts.has(offset)) return false;
    const other = referenceAt(context, offset);
    // A quantified variable of a goal lends its name to a parameter, which methods can mention.
    if (isBound)
      return (
        term?.statement?.kind === 'method' &&
        other?.variable?.kind === 'free' &&
        isOnlyInMethods(context, other)
      );
    const call = ancestors.findLast(({ kind }) => kind === 'methodCall' || kind === 'attributeCall');
    if (leaf.kind === 'fact') return !isFact && call?.kind === 'methodCall' && other?.targets.length === 0;
    return leaf.kind === 'unknown' && !call && !term;
  })?.offset;
}

function isOnlyInMethods(context: TheoryInContext, { name, variable }: Reference): boolean {
  return hitsOf(context, name, variable!.extent).every(
    ({ offset, ancestors }) =>
      ancestors.some(({ kind }) => kind === 'methodCall') ||
      referenceAt(context, offset)?.variable?.kind !== 'free',
  );
}

/**
 * A fact's variables become schematic ones of the same names. These are the names in `fact[where x = …]` and
 * `rule_tac x = … in fact`, in this theory, that mean the variable.
 */
export function instantiationsOf(context: TheoryInContext, subject: Renamable): TextRange[] {
  const { theory } = context;
  const { name, extent, isFact } = subject;
  const origin = isFact ? undefined : generalizingRange(context, subject);
  if (!origin) return [];
  const statesIt = (fact: Reference | undefined): boolean => {
    const entry = fact?.targets.at(0)?.entry;
    if (entry?.theory !== context.summary.theory) return false;
    const { start } = rangeOf(context, entry, fact!.view.span);
    const seesItFixed = entry.source && subject.reference.variable?.kind === 'free';
    return origin.start <= start && start < origin.end && !seesItFixed;
  };
  return hitsOf(context, name, { start: extent.start, end: theory.source.length }).flatMap(
    ({ offset, base, leaf, ancestors }) => {
      if (leaf.kind !== 'variableName' || ancestors.at(-1)?.kind !== 'instantiation') return [];
      const owner = ancestors.findLast(({ kind }) => kind === 'factReference' || kind === 'methodCall');
      const facts = owner?.kind === 'methodCall' ? children(owner, 'factReference') : [owner];
      const meant = facts.some((fact) => {
        const named = child(fact, 'fact');
        return named && statesIt(referenceAt(context, base + named.start));
      });
      const { length } = /^\??[^.]*/.exec(theory.source.slice(offset, base + leaf.end))![0];
      return meant && base + leaf.start >= offset - 1 ? { start: offset, end: offset + length } : [];
    },
  );
}

/** Where the names of the facts stand in which the variable is schematic. */
function generalizingRange(
  context: TheoryInContext,
  { reference, extent }: Renamable,
): TextRange | undefined {
  const { spans } = context.theory;
  const { variable, targets, view } = reference;
  const commandAt = (offset: number): TextRange => ({
    start: spans.start(spans.indexAt(offset)),
    end: spans.end(spans.indexAt(offset)),
  });
  if (variable?.kind === 'free') return commandAt(extent.start);
  if (variable)
    return isOutermost(context, reference) ? clauseAround(context, variable.extent.start) : undefined;
  const { entry } = targets[0];
  if (!entry.source) return extent;
  const { start } = rangeOf(context, entry, view.span);
  const command = commandAt(start);
  const binding = leafAt(parseCommand(entry.source), entry.offset);
  const isOwn = entry.kind === 'variable' || binding?.ancestors.some(({ kind }) => kind === 'for');
  return isOwn ? command : undefined;
}

/** Whether `⋀` binds it, whose variables a fact turns into schematic ones. */
function isOutermost(context: TheoryInContext, { variable }: Reference): boolean {
  const before = context.theory.source.slice(variable!.extent.start, variable!.binder!.start);
  return /^\s*(\\<And>|⋀|!!)[^.]*$/.test(before);
}

function clauseAround({ theory }: TheoryInContext, offset: number): TextRange | undefined {
  const span = theory.spans.indexAt(offset);
  const base = theory.spans.start(span);
  const clause = leafAt(parseCommand(theory.command(span)), offset - base)?.ancestors.findLast(
    ({ kind }) => kind === 'clause',
  );
  // The name of a theorem stands before its clauses.
  return clause && { start: child(clause, 'label') ? base + clause.start : base, end: base + clause.end };
}
