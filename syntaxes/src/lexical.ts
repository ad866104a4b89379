// Regular expressions and rules that the theory and ROOT grammars share.
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { isLetterSymbol } from '../../server/src/isabelle/symbols/classes';

export interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Record<number, Rule>;
  beginCaptures?: Record<number, Rule>;
  applyEndPatternLast?: boolean;
  patterns?: Rule[];
  include?: string;
}

export const re = String.raw;
export const use = (...names: string[]): Rule[] => names.map((name) => ({ include: `#${name}` }));
export const scope = (...names: string[]): string => names.map((name) => `${name}.isabelle`).join(' ');

const letters = builtinSymbols.entries.filter(({ symbol }) => isLetterSymbol(symbol));
export const LETTER_ESCAPE = re`\\<(?:${letters.map(({ symbol }) => symbol.slice(2, -1)).join('|')})>`;
const LETTER_GLYPHS = letters.map(({ glyph }) => glyph).join('');

export const OPEN = re`(?:\\<open>|‹)`;
export const CLOSE = re`(?:\\<close>|›)`;
export const SUB = re`(?:\\<\^sub>|⇩)`;
export const ESCAPE = re`\\<\^?[A-Za-z][A-Za-z0-9_']*>`;
export const CONTROL = re`\\<\^[A-Za-z][A-Za-z0-9_']*>`;
export const VERBATIM_OPEN = re`\{\*(?!\})`;

const LETTER = `(?:[A-Za-z${LETTER_GLYPHS}]|${LETTER_ESCAPE})`;
const LETDIG = `(?:[A-Za-z0-9_'${LETTER_GLYPHS}]|${LETTER_ESCAPE})`;
export const IDENT = `${LETTER}(?:${SUB}?${LETDIG})*+`;
export const LONG_IDENT = re`${IDENT}(?:\.${IDENT})*+`;

/** Any of the words, unless it only starts a longer identifier. */
export function words(names: readonly string[]): string {
  return re`(?:${names.join('|')})(?!${SUB}?${LETDIG}|\.${LETTER})`;
}

/** Consumes an escape whole, so that no other rule can match a part of it. */
export const skipEscape: Rule = { match: ESCAPE };

/** A rule that goes on while its patterns match, and ends before the first text that they do not. */
export function asLongAs(begin: string, captures: Rule['captures'], patterns: Rule[]): Rule {
  return { begin, beginCaptures: captures, end: re`(?=\S)`, applyEndPatternLast: true, patterns };
}

export const sharedRules: Record<string, Rule> = {
  comment: { name: scope('comment.block'), begin: re`\(\*`, end: re`\*\)`, patterns: use('comment') },
  'nested-cartouche': { begin: OPEN, end: CLOSE, patterns: use('nested-cartouche') },
  'string-escape': escapesOf('"'),
};

export function escapesOf(quote: string): Rule {
  return {
    patterns: [
      {
        name: scope('constant.character.escape'),
        match: re`\\(?:${quote}|\\(?!<)|[01]\d\d|2[0-4]\d|25[0-5])`,
      },
      { name: scope('invalid.illegal.escape'), match: re`\\(?!<)` },
    ],
  };
}
