// A clash of types in plain words.
import type { Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import { decode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import type { TextRange } from '../../text/ranges';
import { TypePrinter } from '../../print/types';
import type { Clash } from '../../elaborate/inference/elaborator';
import { isFunction, leavesOf, type Typ } from '../../logic/typ';
import { isJudgment } from './subterms';

interface TextWithSymbols {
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

export function clashMessage(scope: NameScope, source: TextWithSymbols, clash: Clash): string {
  const { term, found, expected, missingClass, application, surplus, expectedFrom } = clash;
  const printer = new TypePrinter(scope, expected ? [found, expected] : [found]);
  const type = (one: Typ): string => `\`${decode(printer.print(one), source.symbols)}\``;
  const subject = `\`${excerptOf(source, placeOf(term))}\``;
  if (missingClass)
    return `${subject} needs a type of class \`${missingClass.name}\`, but is used at ${type(found)}, which is not of that class.`;
  if (surplus) {
    const taken = application!.args.indexOf(surplus);
    const extra = `\`${excerptOf(source, surplus)}\``;
    return taken === 0
      ? `${subject} has type ${type(found)}, but a function is expected: it is applied to ${extra}.`
      : `${subject} is given too many arguments: after ${taken} it has type ${type(found)}, so it cannot take ${extra}.`;
  }
  const [has, needs] = [type(found), type(expected!)];
  const holds = (part: Typ, whole: Typ): boolean => part.kind === 'TVar' && leavesOf(whole).includes(part);
  let why = '';
  if (holds(found, expected!) || holds(expected!, found)) why = ' No type can contain itself.';
  else if (isFunction(found) && !isFunction(expected!)) why = ' It may lack an argument.';
  const place = expectedFrom && isJudgment(expectedFrom) ? ' of a formula' : '';
  return `${subject} has type ${has}, but ${needs} is expected${place}.${why}`;
}
