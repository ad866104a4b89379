// The tokens of Standard ML, as far as colours need them.
import { commentEnd, reached } from '../../symbols/delimited';
import { symbolEnd } from '../../symbols/scan';
import type { Colour } from './colour';

export const ML_KEYWORDS: ReadonlySet<string> = new Set(
  (
    'abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include ' +
    'infix infixr let local nonfix of op open orelse raise rec sharing sig signature struct structure then ' +
    'type val where while with withtype'
  ).split(' '),
);

const TOKEN =
  /(\s+)|([A-Za-z][\w']*)|('[\w']*)|(~?(?:0w?x[\da-fA-F]+|(?:0w)?\d+(?:\.\d+)?(?:[eE]~?\d+)?))|(#?")/y;

/** The token at `start`, which is no antiquotation. Blanks have no colour. */
export function mlToken(text: string, start: number, afterFun: boolean): { end: number; colour?: Colour } {
  if (text.startsWith('(*', start)) return { end: reached(commentEnd(text, start)), colour: 'comment' };
  TOKEN.lastIndex = start;
  const match = TOKEN.exec(text);
  if (!match) return { end: symbolEnd(text, start), colour: 'punctuation' };
  const end = TOKEN.lastIndex;
  const [, blanks, word, typeVariable, number] = match;
  if (blanks) return { end };
  if (typeVariable) return { end, colour: 'typeVariable' };
  if (number) return { end, colour: 'number' };
  if (!word) return { end: mlStringEnd(text, end), colour: 'string' };
  if (ML_KEYWORDS.has(word)) return { end, colour: 'mlKeyword' };
  if (text[end] === '.') return { end, colour: 'mlStructure' };
  return { end, colour: afterFun ? 'mlFunction' : 'name' };
}

/** An unclosed string ends with its line. */
function mlStringEnd(text: string, from: number): number {
  for (let offset = from; offset < text.length; offset++) {
    if (text[offset] === '"') return offset + 1;
    if (text[offset] === '\n') return offset;
    if (text[offset] === '\\') offset = symbolEnd(text, offset + 1) - 1;
  }
  return text.length;
}
