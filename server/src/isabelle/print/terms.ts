// Kernel terms as Isabelle prints them: with the abbreviations, notation and translations in force, and line breaks.
import { algebraAt } from '../elaborate/context/arities';
import { type KernelTerms, kernelTermsAt } from '../elaborate/facts/kernel-terms';
import type { Library } from '../elaborate/facts/library';
import { isWhollyKnown, sizeOf } from '../elaborate/facts/theorem';
import { unmarked } from '../inner/ast';
import { bounded, Budget } from '../inner/bounds';
import { betaNormal } from '../logic/substitution';
import { type Const, type Term } from '../logic/term';
import { hasUnknown, mapLeaves, tfree, type Typ } from '../logic/typ';
import type { NameScope } from '../names/name-scope';
import { perObject } from '../text/memo';
import { contractionsAt, withLocalNames } from './abbreviations';
import { withClauses } from './cases';
import { constantName } from './constant-names';
import { Contractor } from './contraction';
import { boundedQuantifier, holTranslationOf } from './hol-translations';
import { printNotationAt } from './notation';
import { block, layOut, MARGIN } from './pretty';
import { AstBuilder } from './term-ast';
import { printType } from './types';
import { Unparser } from './unparse';

export interface TermStyle {
  /** `Infinity` gives one line. */
  readonly margin?: number;
  /** Several premises stand in `\<lbrakk>…\<rbrakk>`. */
  readonly brackets?: boolean;
  readonly hidesQuestionMarks?: boolean;
}

const REWRITES_PER_NODE = 50;

const contractors = perObject(
  (kernel: KernelTerms) => new Contractor(contractionsAt(kernel), algebraAt(kernel.scope)),
);

/** Encoded. Undefined for a term with a part that is not known, and beyond the bounds. */
export function printTerm(
  scope: NameScope,
  library: Library | undefined,
  term: Term,
  style: TermStyle = {},
): string | undefined {
  const size = sizeOf(term);
  if (!size || !isWhollyKnown(term)) return undefined;
  const kernel = kernelTermsAt(scope, library);
  const notation = printNotationAt(scope);
  const contract = (part: Term): Term => contractors(kernel).contract(part);
  const nameOf = (constant: Const): string => constantName(scope, library, constant);
  const questionMark = style.hidesQuestionMarks ? '' : '?';
  let isKnown = true;
  const typeText = (type: Typ): string => {
    isKnown &&= !hasUnknown(type);
    return printType(
      scope,
      mapLeaves(type, (leaf) => (leaf.kind === 'TVar' && leaf.name ? tfree(questionMark + leaf.name) : leaf)),
    );
  };
  const builder = new AstBuilder({
    notation,
    translationOf: holTranslationOf,
    bounded: boundedQuantifier,
    typeText,
    nameOf,
    questionMark,
  });
  const ast = builder.of(withClauses(kernel, withLocalNames(kernel, contract(betaNormal(term)), contract)));
  const translated = bounded(() =>
    notation.rules.normalize(ast, new Budget(REWRITES_PER_NODE * (size + 100))),
  );
  if (!translated || !isKnown) return undefined;
  const nameOfHead = (head: string): string => {
    const constant = builder.constants.get(head) ?? notation.constants.get(head);
    return constant ? nameOf(constant) : unmarked(head);
  };
  const parts = new Unparser(notation, nameOfHead, !!style.brackets).unparse(translated, 0);
  return layOut(block({ indent: 0 }, parts), style.margin ?? MARGIN);
}
