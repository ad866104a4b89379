// What the names and delimiters of a term refer to.
import { innerSourceOf, partAt, type Statement, statementsOf } from '../../inner/command-terms';
import { type Occurrence, occurrencesIn } from '../../inner/occurrences';
import { Terminal } from '../../inner/terminals';
import { read, type Read } from '../../inner/read';
import { parseCommand } from '../../outer/grammar';
import { type Branch, isQuoted, leafAt, textOf } from '../../outer/grammar/tree';
import { type Binding, resolve, scopeOfSpan } from '../../semantics/names';
import { firstIndex, shifted, type TextRange } from '../../text/ranges';
import { parseFilter, type ParseFilter } from '../../semantics';
import { statementRange } from './extents';
import type { Fragment } from './fragments';
import { notationMeaning } from './notation';
import type { Reference, Variable, Viewpoint } from './reference';

/** A term, type or sort where it stands. The ranges in it count from `fragment.base`. */
export interface PlacedTerm {
  readonly fragment: Fragment;
  readonly read: Read;
  readonly ancestors: readonly Branch[];
  /** Absent for a quoted argument that the grammar does not explain, but that reads as a term. */
  readonly statement?: Statement;
}

/** Of an ambiguous phrase, this many parses are offered. */
const MAX_PARSES = 4;
/** Where a constant is expected, notation for one may stand too: `code_datatype "0 :: nat"`. */
const IS_NAME = /^(?!\d)([\w'.]|\\<\^?\w+>)+$/;
/** These group and separate in every term. */
export const PUNCTUATION = new Set(['(', ')', ',', '.', ';', '_', '::']);

export function termAt({ scope }: Viewpoint, fragment: Fragment, offset: number): PlacedTerm | undefined {
  const { command, base } = fragment;
  const found = leafAt(parseCommand(command), offset - base);
  if (!found || found.leaf.kind === 'keyword' || found.leaf.kind === 'fact') return undefined;
  const { leaf, ancestors } = found;
  if (leaf.kind === 'unknown' || (leaf.kind === 'constant' && !IS_NAME.test(textOf(command, leaf)))) {
    const guess = isQuoted(leaf) ? read(scope, 'term', innerSourceOf(command, leaf)) : undefined;
    return guess && !guess.failure ? { fragment, read: guess, ancestors } : undefined;
  }
  const own = partAt(statementsOf(scope, command), leaf.start);
  return own?.part.leaf === leaf
    ? { fragment, read: own.part.read, ancestors, statement: own.statement }
    : undefined;
}

/** Kept for terms with one parse only: which of several has a type depends on other commands. */
const unambiguous = new WeakMap<Read, Occurrence[][]>();

/** The occurrences of a term in each of its parses that have a type, best first. */
function parsesOf({ scope }: Viewpoint, { read: term, fragment, statement }: PlacedTerm): Occurrence[][] {
  if (unambiguous.has(term)) return unambiguous.get(term)!;
  const { root, tree } = term;
  const filter: ParseFilter = statement ? parseFilter(scope, fragment.command, statement) : (all) => all;
  const parses: Occurrence[][] = [];
  let isAmbiguous = false;
  for (let index = 0, count = 1; index < Math.min(count, MAX_PARSES); index++)
    parses.push(
      occurrencesIn(root, tree, (all) => {
        const alternatives = filter(all);
        isAmbiguous = true;
        count = Math.max(count, alternatives.length);
        return alternatives[index] ?? alternatives[0];
      }),
    );
  if (!isAmbiguous) unambiguous.set(term, parses);
  return parses;
}

/** What the token with the character at `offset` is, in each parse. */
function occurrencesAt(view: Viewpoint, term: PlacedTerm, offset: number): Occurrence[] {
  return parsesOf(view, term).flatMap((occurrences) => {
    const found = occurrences.at(firstIndex(occurrences.length, (index) => occurrences[index].end > offset));
    return found && found.start <= offset ? [found] : [];
  });
}

/** Those that touch a caret, the likelier first. */
export function termReferences(view: Viewpoint, term: PlacedTerm, offset: number): Reference[] {
  const at = (position: number): Reference | [] => {
    const occurrences = occurrencesAt(view, term, position - term.fragment.base);
    if (occurrences.length === 0) return unreadName(view, term, position) ?? [];
    const [first] = occurrences;
    return (
      (first.notation ? delimiterReference(view, term, occurrences) : nameReference(view, term, first)) ?? []
    );
  };
  const found = [offset, offset - 1].flatMap(at);
  // Before the comma of `(x, y)` the name is meant, but before the plus of `x+y` the operator.
  return found.length > 1 && PUNCTUATION.has(found[0].name) && !found[1].notations ? found.reverse() : found;
}

/** A term beyond the parser's bounds has tokens only. */
function unreadName(
  view: Viewpoint,
  { read: term, fragment }: PlacedTerm,
  offset: number,
): Reference | undefined {
  const { tokens, category } = term;
  const caret = offset - fragment.base;
  const token = tokens.at(firstIndex(tokens.length, (index) => tokens[index].end > caret));
  if (!token || token.start > caret || token.terminal > Terminal.LongId) return undefined;
  const targets = resolve(view.scope, category === 'type' ? 'type' : 'constant', token.text);
  return { name: token.text, ...rangeFrom(token, fragment.base), view, targets };
}

function delimiterReference(
  view: Viewpoint,
  term: PlacedTerm,
  occurrences: readonly Occurrence[],
): Reference | undefined {
  const { tokens } = term.read;
  const { start, end } = shifted(occurrences[0], term.fragment.base);
  const name = tokens[firstIndex(tokens.length, (index) => tokens[index].start >= occurrences[0].start)].text;
  const notations = occurrences
    .filter(
      ({ notation }, index) =>
        occurrences.findIndex((one) => one.notation?.production === notation?.production) === index,
    )
    .flatMap((occurrence) =>
      occurrence.notation ? notationMeaning(view.scope, term.read, occurrence, name) : [],
    )
    .map((meaning) => ({
      ...meaning,
      delimiters: meaning.delimiters.map((range) => shifted(range, term.fragment.base)),
    }));
  const subjects = notations.flatMap(({ subject }) => subject ?? []);
  const syntax = notations.flatMap(({ syntax }) => syntax ?? []);
  const targets = [...new Map([...subjects, ...syntax].map((binding) => [binding.entry, binding])).values()];
  return targets.length > 0 || !PUNCTUATION.has(name)
    ? { name, start, end, view, targets, notations }
    : undefined;
}

function nameReference(
  view: Viewpoint,
  term: PlacedTerm,
  { node, ...range }: Occurrence,
): Reference | undefined {
  if (!node || node.kind === 'literal') return undefined;
  const { base } = term.fragment;
  const { start, end } = shifted(range, base);
  const { name } = node;
  const to = (targets: readonly Binding[]): Reference => ({ name, start, end, view, targets });
  const variable = (kind: Variable['kind'], extent: TextRange, binder?: TextRange): Reference => ({
    ...to([]),
    variable: { kind, extent, binder },
    isDeclaration: binder?.start === start,
  });
  const syntaxNamed = (): Binding[] =>
    resolve(view.scope, 'constant', name).filter(({ entry }) => entry.kind === 'syntax');
  switch (node.kind) {
    case 'bound':
      return variable('bound', rangeFrom(term.read, base), rangeFrom(node.binder, base));
    case 'free': {
      const syntax = term.read.isPattern ? syntaxNamed() : [];
      return syntax.length > 0 ? to(syntax) : variable('free', freeExtent(view, term));
    }
    case 'typeVariable':
      return variable(
        'type',
        term.fragment.isAntiquotation ? rangeFrom(term.read, base) : statementRange(view),
      );
    case 'schematic': {
      const targets = resolve(view.scope, 'constant', name);
      return targets.length > 0 ? to(targets) : variable('schematic', freeExtent(view, term));
    }
    default: {
      if (!node.binding) return to(syntaxNamed());
      const { entry, space } = node.binding;
      // In `overloading c ≡ c`, the second is the constant that the first is about to hide.
      if (term.ancestors.at(-1)?.kind === 'overloaded' && entry.within === view.scope.region && entry.within)
        return to(resolve(scopeOfSpan(view.context, view.span - 1), space, name));
      const all = resolve(view.scope, space, name);
      return to(all[0] === node.binding ? all : [node.binding]);
    }
  }
}

function rangeFrom({ start, end }: TextRange, base: number): TextRange {
  return { start: base + start, end: base + end };
}

/**
 * A goal fixes its free variables for its proof. Elsewhere each equation, rule or assumption is generalized by itself.
 */
function freeExtent(view: Viewpoint, { fragment, read: term, ancestors, statement }: PlacedTerm): TextRange {
  const whole = statementRange(view);
  if (whole.isGoal && statement?.kind !== 'specification') return whole;
  const own = ancestors.findLast(
    ({ kind }) => kind === 'equation' || kind === 'translation' || kind === 'attributeCall',
  );
  return rangeFrom(own ?? term, fragment.base);
}
