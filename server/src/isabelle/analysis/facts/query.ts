// The queries of `find_theorems`.
import { type Criterion, type Facts, readPattern } from '../../semantics/facts';
import { type NameScope, resolve } from '../../semantics/names';
import { stored } from '../../symbols/readable';
import type { SymbolTable } from '../../symbols/table';

export type Query = { readonly criteria: readonly Criterion[] } | { readonly refusal: string };

const MAX_LENGTH = 2000;
const NEEDS_GOAL = /^(intro|elim|dest|solves)$/;
/** Isabelle's limit, and its word for keeping duplicates. */
const OPTIONS = /^\s*\(\s*(?=\d|with_dups)\d*\s*(with_dups)?\s*\)/;
/** A quotation that is still open runs to the end. */
const CRITERION =
  /\s*(-\s*)?(?:(name|simp)\s*:\s*)?(?:"((?:[^"\\]|\\.)*)"?|\\<open>(.*?)(?:\\<close>|$)|([^\s"]+)|(?<=:\s*)$)/gsy;

/**
 * While someone types, a query is taken `loosely`: a word that is no constant or variable is part of a name, one
 * pattern needs no quotes, and a free variable stands for any term.
 */
export function readQuery(
  facts: Facts,
  scope: NameScope,
  source: string,
  symbols: SymbolTable,
  loosely = false,
): Query {
  if (source.length > MAX_LENGTH) return { refusal: `A query has at most ${MAX_LENGTH} characters.` };
  const text = stored(source, symbols).replace(OPTIONS, '').trim();
  const library = facts.libraryAt(scope);
  const patternOf = (term: string): ReturnType<typeof readPattern> =>
    readPattern(scope, library, term, loosely);
  const matches = [...text.matchAll(CRITERION)];
  const isWords = matches.every(
    ([, , kind, quoted, enclosed, word]) =>
      kind ||
      (quoted ?? enclosed) !== undefined ||
      (/^[A-Za-z\\][\w'.*\\<>^]*$/.test(word) && !isOperator(word)),
  );
  const whole = loosely && !isWords && !text.includes('"') ? patternOf(text) : undefined;
  if (whole) return { criteria: [{ kind: 'pattern', isNegated: false, pattern: whole }] };
  const criteria: Criterion[] = [];
  for (const [, minus, kind, quoted, enclosed, word] of matches) {
    const value = quoted?.replace(/\\(["\\])(?!<)/g, '$1') ?? enclosed ?? word ?? '';
    const isNegated = minus !== undefined;
    if (value === '' && loosely) continue;
    if (value === '') return { refusal: `Something must follow ${kind ? `${kind}:` : 'the quote'}.` };
    if (!kind && !loosely && NEEDS_GOAL.test(word ?? ''))
      return { refusal: `${word} needs the goal of a running prover.` };
    const isName =
      loosely && isWords && !kind && word !== undefined && resolve(scope, 'constant', word).length === 0;
    const pattern = kind === 'name' || isName ? undefined : patternOf(value);
    if (pattern) criteria.push({ kind: kind ? 'simp' : 'pattern', isNegated, pattern });
    else if (kind === 'name' || isName) criteria.push({ kind: 'name', isNegated, text: value });
    else
      return {
        refusal: `${loosely && !isWords && !text.includes('"') ? text : value} is no term here: it does not parse, or has no type.`,
      };
  }
  return criteria.length > 0
    ? { criteria }
    : { refusal: 'Give a constant, a pattern such as "rev (_ @ _)", or name: and a part of a name.' };
}

/** Such as `\<union>`. */
function isOperator(word: string): boolean {
  return /^\\<\w+>$/.test(word);
}
