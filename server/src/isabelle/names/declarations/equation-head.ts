// A definition may name its constant in its equation alone. Indexing does not parse terms, so this is a guess.
import type { Command } from '../../outer/command';
import type { Named } from '../../outer/header';
import { InnerKind, InnerScanner } from '../../outer/rough-term-tokens';
import { encode } from '../../symbols/codec';
import type { TextRange } from '../../text/ranges';

export interface EquationHead extends Named {
  /** The name is an operator or a numeral; `_` before it marks an infix. */
  readonly operator: boolean;
}

/** The class operations that definitions in an `instantiation` name by their operator. */
export const OPERATIONS = new Map(
  (
    '0 zero,1 one,_+ plus,_- minus,- uminus,_* times,_/ divide,_div divide,_mod modulo,_\\<le> less_eq,_<= less_eq,' +
    '_< less,_\\<sqinter> inf,_\\<squnion> sup,\\<Sqinter> Inf,\\<Squnion> Sup,\\<bottom> bot,\\<top> top,' +
    '\\<bar> abs,\\<lfloor> floor,_*\\<^sub>R scaleR,_AND and,_OR or,_XOR xor,\\<infinity> infinity'
  )
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
);

const WORD_OPERATORS = new Set('div mod dvd AND OR XOR'.split(' '));
const PREMISE_ENDS = new Set(['\\<Longrightarrow>', '==>']);
const EQUALS = new Set(['=', '==', '\\<equiv>', '\\<longleftrightarrow>']);

/** What an equation defines: the function on its left, or else the operator or numeral there. */
export function equationHead({ tokens }: Command, equation: TextRange): EquationHead | undefined {
  const { text, symbols } = tokens;
  let head: EquationHead | undefined;
  let depth = 0;
  let binding = false;
  /** The least depth since the head, and that of the type constraint that is open. */
  let [level, typed] = [Infinity, Infinity];
  for (const scanner = new InnerScanner(text, equation, symbols); scanner.next();) {
    const { kind, start, end } = scanner;
    const name = encode(text.slice(start, end), symbols);
    if (binding) binding = name !== '.';
    else if (name === '(' || name === '[' || name === '{') depth++;
    else if (name === ')' || name === ']' || name === '}') depth--;
    else if (name === ':') typed = Math.min(typed, depth);
    else if (depth === 0 && (EQUALS.has(name) || /^=[-%~]/.test(name))) return head;
    else if (depth === 0 && PREMISE_ENDS.has(name)) head = undefined;
    else if (!head && (name === '\\<And>' || name === '!!')) binding = true;
    else if (kind === InnerKind.Operator || WORD_OPERATORS.has(name)) {
      if (!head || (depth <= level && typed === Infinity && !head.operator))
        head = {
          name: head || (text[start - 1] === '(' && text[end] === ')') ? `_${name}` : name,
          start,
          end,
          operator: true,
        };
    } else if (!head && (kind === InnerKind.Ident || kind === InnerKind.Numeral))
      head = { name, start, end, operator: kind === InnerKind.Numeral };
    if (depth < typed) typed = Infinity;
    level = head ? Math.min(level, depth) : Infinity;
  }
  return head;
}
