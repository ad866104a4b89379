// A clash of types in plain words.
import type { Term } from '../../inner/term';
import { isFunction, leavesOf, sameType, type Typ, uncurried } from '../../logic/typ';
import { TypePrinter } from '../../print/types';
import { type Clash, isJudgment } from '../../semantics';
import type { NameScope } from '../../semantics/names';
import { decode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import type { TextRange } from '../../text/ranges';

export interface TextWithSymbols {
  readonly text: string;
  readonly symbols: SymbolTable;
}

const MAX_LENGTH = 48;

/** A range of a text with its glyphs, on one line, and without its middle if it is long. */
export function excerptOf({ text, symbols }: TextWithSymbols, { start, end }: TextRange): string {
  const characters = [...decode(text.slice(start, end), symbols).replace(/\s+/g, ' ')];
  if (characters.length > MAX_LENGTH)
    characters.splice(MAX_LENGTH / 2, characters.length - MAX_LENGTH, ' … ');
  return characters.join('');
}

/** The range of an operator is that of its whole phrase, so its first delimiter stands for it. */
export function placeOf(term: Term): TextRange {
  const { start, end } =
    ('notation' in term && term.notation?.delimiters.find((one) => one.end > one.start)) || term;
  return { start, end };
}

/**
 * The clash as seen from its likely cause. In `f a = g b c`, it is found on the right, but the left lacks an argument.
 * A missing class is the fault of the operator that needs it, unless a function stands there unapplied.
 */
export function culpritOf(clash: Clash): Clash {
  const { term, found, expected, expectedFrom, sortFailure, sortFrom, application } = clash;
  if (sortFrom && (sortFrom === term || !isFunction(found) || !sameType(found, sortFailure!.type)))
    return { ...clash, term: sortFrom, expectedFrom: undefined, foundFrom: term };
  if (sortFailure || !expected || !expectedFrom || !application?.args.includes(expectedFrom)) return clash;
  const { result } = uncurried(expected);
  const isUnapplied =
    isFunction(expected) &&
    !isFunction(found) &&
    result.kind === 'Type' &&
    found.kind === 'Type' &&
    result.entry === found.entry;
  if (!isUnapplied || expectedFrom.kind === 'abstraction') return clash;
  return {
    ...clash,
    term: expectedFrom,
    found: expected,
    expected: found,
    expectedFrom: term,
    foundFrom: undefined,
  };
}

export function clashMessage(scope: NameScope, source: TextWithSymbols, clash: Clash): string {
  const { term, found, expected, sortFailure, sortFrom, application, surplus, expectedFrom } = clash;
  const printer = new TypePrinter(scope, expected ? [found, expected] : [found]);
  const type = (one: Typ): string => `\`${decode(printer.print(one), source.symbols)}\``;
  const quoted = (range: TextRange): string => `\`${excerptOf(source, range)}\``;
  const subject = quoted(placeOf(term));
  if (surplus) {
    const taken = application!.args.indexOf(surplus);
    const has =
      found.kind === 'TVar' && found.sort.length > 0
        ? `a type of class \`${found.sort[0].name}\``
        : `type ${type(found)}`;
    return taken === 0
      ? `${subject} has ${has}, but a function is expected: it is applied to ${quoted(surplus)}.`
      : `${subject} is given too many arguments: after ${taken} it has ${has}, so it cannot take ${quoted(surplus)}.`;
  }
  if (sortFailure) {
    const wanted = `\`${decode(sortFailure.wanted.name, source.symbols)}\``;
    const lacking = type(sortFailure.type);
    const remedy =
      sortFailure.type.kind === 'TFree' && !sortFailure.type.invented
        ? ` Write \`${decode(`${sortFailure.type.name}::${sortFailure.wanted.name}`, source.symbols)}\` where it is declared.`
        : '';
    if (sortFrom === term)
      return `${subject} needs a type of class ${wanted}, but is used at ${lacking}, which is not of that class.${remedy}`;
    const needs = sortFrom ? quoted(placeOf(sortFrom)) : 'its place';
    const why = remedy || lackingArgument(term, found);
    return `${subject} has type ${type(found)}, but ${needs} needs ${lacking} to be of class ${wanted}, which it is not.${why}`;
  }
  const holds = (part: Typ, whole: Typ): boolean => part.kind === 'TVar' && leavesOf(whole).includes(part);
  let why = '';
  if (holds(found, expected!) || holds(expected!, found)) why = ' No type can contain itself.';
  else if (!isFunction(expected!)) why = lackingArgument(term, found);
  const place = expectedFrom && isJudgment(expectedFrom) ? ' of a formula' : '';
  return `${subject} has type ${type(found)}, but ${type(expected!)} is expected${place}.${why || separatelyFixed(found, expected!)}`;
}

function lackingArgument(term: Term, type: Typ): string {
  if (!isFunction(type)) return '';
  const entry = term.kind === 'constant' && term.written ? term.binding?.entry : undefined;
  return entry
    ? ` It is a constant of theory ${entry.theory.name}, not a variable: give it its argument, in brackets, or use another name.`
    : ' It may lack an argument.';
}

function separatelyFixed(found: Typ, expected: Typ): string {
  const isInvented = (type: Typ): boolean =>
    leavesOf(type).some((leaf) => leaf.kind === 'TFree' && leaf.invented);
  return isInvented(found) || isInvented(expected)
    ? ' Isabelle chose a type variable where the type was first left open; write the type there.'
    : '';
}
