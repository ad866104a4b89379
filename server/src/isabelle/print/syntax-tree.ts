// The ASTs that printing makes. They stand nowhere in a text.
import { type Ast, astConstant, astList, astVariable } from '../inner/ast';

const NOWHERE = { start: 0, end: 0 };
/** Keeps a word from being taken for a syntax constant of the same name. */
const WORD = '\\<^word>';

/** A name or a literal, printed as it is. */
export function word(text: string): Ast {
  return astVariable(WORD + text, NOWHERE);
}

export function applied(head: Ast | string, ...args: readonly Ast[]): Ast {
  const first = typeof head === 'string' ? astConstant(head, NOWHERE) : head;
  if (args.length === 0) return first;
  return astList(first.kind === 'list' ? [...first.items, ...args] : [first, ...args], NOWHERE);
}

/** `(cons a (cons b c))` */
export function folded(cons: string, elements: readonly Ast[]): Ast {
  return elements.reduceRight((rest, element) => applied(cons, element, rest));
}
