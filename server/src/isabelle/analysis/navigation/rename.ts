// Renames a variable or a local fact. The edits are tried out first, and refused if any name would change its meaning.
import { readingOf } from '../../names/declarations';
import { SPACES } from '../../names/declarations/reading';
import { resummarize } from '../../names/summarize';
import type { Entry } from '../../names/summary';
import { rangeOf, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { leafAt } from '../../outer/grammar/tree';
import { isName } from '../../outer/token-content';
import { tokenize } from '../../outer/tokenizer';
import { TokenKind } from '../../outer/tokens';
import { decode, encode } from '../../symbols/codec';
import { applyReplacements, firstIndex, type Replacement, type TextRange } from '../../text/ranges';
import { referenceAt } from './lookup';
import { hitsIn, searchFor } from './occurrences';
import { type Reference, sameBinding, sameVariable } from './reference';
import { instantiationsOf, type Renamable, uncertainUse } from './rename-hazards';

/** Why nothing is renamed, in words for the user. */
export interface Refusal {
  readonly refusal: string;
}

const ONLY_LOCAL = 'Only variables and the facts of a statement or proof can be renamed.';

export function renamableAt(context: TheoryInContext, offset: number): Renamable | Refusal {
  const reference = referenceAt(context, offset);
  const search = reference && !reference.notations && searchFor(reference);
  if (!search) return { refusal: ONLY_LOCAL };
  const entry = search.target?.entry;
  const { symbols, source } = context.theory;
  if (entry?.kind === 'parameter' && !search.range)
    return {
      refusal:
        'A parameter of a locale or class is not renamed: other locales and theories may rely on its name.',
    };
  const isLocal = entry
    ? entry.source || (entry.within && entry.within.command === entry.command)
    : search.variable!.kind !== 'type';
  if (!isLocal || !search.range) return { refusal: ONLY_LOCAL };
  const name = entry?.name ?? reference.name;
  if (entry && !isChosenName(reference, entry))
    return {
      refusal: `The name ${decode(name, symbols)} is given by Isabelle or by a rule, and cannot be changed here.`,
    };
  const range = nameWithin(reference, name, source.slice(reference.start, reference.end));
  const isFact = entry !== undefined && SPACES[entry.kind] === 'fact';
  return range ? { name, ...range, reference, isFact, extent: search.range } : { refusal: ONLY_LOCAL };
}

/** Not so `assms`, `this` or `?thesis`, which stand at a keyword, nor the name of a case. */
function isChosenName({ view }: Reference, entry: Entry): boolean {
  const { theory } = view.context;
  const { start } = rangeOf(view.context, entry, view.span);
  const span = theory.spans.indexAt(start);
  const found = leafAt(parseCommand(theory.command(span)), start - theory.spans.start(span) + 1);
  const parent = found?.ancestors.at(-1)?.kind;
  return found?.leaf.kind === 'pattern' || (found?.leaf.kind === 'binding' && parent !== 'obtainCase');
}

/** The part of `local.a`, `a.IH` or `a_def` that is the name itself. */
function nameWithin({ start, view }: Reference, name: string, written: string): TextRange | undefined {
  const skipped = written.startsWith('local.') ? 'local.'.length : 0;
  const { symbols } = view.context.theory;
  for (let end = skipped + 1; end <= written.length; end++)
    if (encode(written.slice(skipped, end), symbols) === name)
      return { start: start + skipped, end: start + end };
  return undefined;
}

export function renamed(
  context: TheoryInContext,
  subject: Renamable,
  typed: string,
): Replacement[] | Refusal {
  const { theory } = context;
  const shown = (name: string): string => decode(name, theory.symbols);
  const entered = encode(typed.trim(), theory.symbols);
  const name = subject.name[0] === '?' && entered[0] !== '?' ? `?${entered}` : entered;
  if (name === subject.name) return [];
  const flaw = flawOf(context, subject, name);
  if (flaw) return { refusal: `${shown(name) || 'An empty name'} ${flaw}.` };
  const lineOf = (offset: number): number => theory.source.lineAt(offset) + 1;

  const before = referencesNamed(context, subject.extent, [subject.name, name]);
  const uses = before.filter((reference) => isUseOf(reference, subject));
  const uncertain = uncertainUse(context, subject, uses);
  if (uncertain !== undefined)
    return {
      refusal: `It is not certain what ${shown(subject.name)} in line ${lineOf(uncertain)} refers to.`,
    };
  const ranges = uses.flatMap(
    (use) => nameWithin(use, subject.name, theory.source.slice(use.start, use.end)) ?? [],
  );
  const edits = [...ranges, ...instantiationsOf(context, subject)]
    .map(({ start, end }) => ({ start, end, text: name }))
    .sort((a, b) => a.start - b.start);

  const clash = changedMeaning(context, edits, before);
  if (clash === undefined) return edits;
  const { start } = clash;
  return {
    refusal: uses.includes(clash)
      ? `In line ${lineOf(start)}, ${shown(name)} already means something else.`
      : `That would capture the ${shown(clash.name)} in line ${lineOf(start)}.`,
  };
}

function flawOf(
  { theory }: TheoryInContext,
  { name: old, isFact, reference }: Renamable,
  name: string,
): string | undefined {
  const tokens = tokenize(name, theory.syntax.keywords, theory.symbols);
  const kind = tokens.count === 1 ? tokens.kind(0) : undefined;
  if (kind === TokenKind.Command || (kind === TokenKind.Keyword && /\w/.test(name))) return 'is a keyword';
  const fits = isFact
    ? kind !== undefined &&
      isName(tokens, 0) &&
      kind !== TokenKind.String &&
      kind !== TokenKind.LongIdent &&
      name !== '_'
    : kind === (old[0] === '?' ? TokenKind.Var : TokenKind.Ident) && !name.endsWith('_');
  if (!fits) return `is not a valid name for a ${isFact ? 'fact' : 'variable'}`;
  const entry = reference.targets.at(0)?.entry;
  if (!entry) return undefined;
  const { view } = reference;
  const command = theory.command(theory.spans.indexAt(rangeOf(view.context, entry, view.span).start));
  const taken = readingOf(command).declarations.some(
    (other) => other.name === name && SPACES[other.kind] === SPACES[entry.kind],
  );
  return taken ? 'is declared by the same command' : undefined;
}

/** All references in a range that have one of the names, or a name that is made from one. */
function referencesNamed(context: TheoryInContext, range: TextRange, names: readonly string[]): Reference[] {
  const { source, symbols } = context.theory;
  const spellings = names
    .flatMap((name) => [name, `${name}_def`])
    .flatMap((name) => [name, decode(name, symbols)]);
  const found = new Map<number, Reference>();
  for (const hit of hitsIn(source, { spellings: [...new Set(spellings)], range })) {
    const reference = referenceAt(context, hit);
    if (reference && reference.end > hit) found.set(reference.start, reference);
  }
  return [...found.values()];
}

function isUseOf({ name, variable, targets, notations }: Reference, subject: Renamable): boolean {
  const {
    variable: own,
    targets: [target],
  } = subject.reference;
  if (own) return name === subject.name && variable !== undefined && sameVariable(variable, own);
  // What is derived from a declaration, as `x_def` is, follows its name.
  const asTarget = targets.slice(0, 1).map((each) => ({ ...each, name: target.name, space: target.space }));
  return (
    !notations && asTarget.some((each) => each.entry.name === target.entry.name && sameBinding(each, target))
  );
}

/** The first reference that means something else after the edits. */
function changedMeaning(
  context: TheoryInContext,
  edits: readonly Replacement[],
  before: readonly Reference[],
): Reference | undefined {
  const { theory } = context;
  const edited = theory.update(applyReplacements(theory.text, edits), theory.symbols, theory.inherited);
  const after = { ...context, ...resummarize(context, theory, edited), theory: edited };
  const shifts = [0];
  for (const { start, end, text } of edits) shifts.push(shifts.at(-1)! + text.length - (end - start));
  const moved = (offset: number): number =>
    offset + shifts[firstIndex(edits.length, (index) => edits[index].start >= offset)];
  // Two free variables differ by their names alone, so the renamed one must stay apart from any other.
  const isEdited = ({ start, end }: Reference): boolean =>
    (edits.at(firstIndex(edits.length, (index) => edits[index].start >= start))?.start ?? end) < end;
  const merged = new Map<string, boolean>();
  return before.find((reference) => {
    const now = referenceAt(after, moved(reference.start));
    if (!now || meaningOf(reference, moved) !== meaningOf(now, (offset) => offset)) return true;
    const key = now.variable && !now.variable.binder && `${now.name} ${now.variable.extent.start}`;
    if (key && !merged.has(key)) merged.set(key, isEdited(reference));
    return !!key && merged.get(key) !== isEdited(reference);
  });
}

/** Tells references apart by where they are declared, whatever their names. */
function meaningOf(
  { variable, targets, notations, view }: Reference,
  moved: (offset: number) => number,
): string {
  if (notations) return 'notation';
  if (variable) return `${variable.kind} ${moved((variable.binder ?? variable.extent).start)}`;
  const entry = targets.at(0)?.entry;
  if (!entry) return 'unknown';
  const isOwn = entry.theory === view.context.summary.theory;
  return isOwn
    ? String(moved(rangeOf(view.context, entry, view.span).start))
    : `${entry.theory.name} ${entry.command} ${entry.offset}`;
}
