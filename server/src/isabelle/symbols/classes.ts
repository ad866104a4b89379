import { isWellFormedEscape } from './scan';

export const OPEN = '\\<open>';
export const CLOSE = '\\<close>';
export const SUB = '\\<^sub>';
export const SUP = '\\<^sup>';
export const BOLD = '\\<^bold>';
export const COMMENT = '\\<comment>';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau upsilon phi chi psi omega ' +
  'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega';
const latin = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'];
const letters = new Set(
  [...latin, ...latin.map((letter) => letter + letter), ...GREEK.split(' ')].map((name) => `\\<${name}>`),
);

/** Isabelle fixes these classes; a symbol's groups do not change them. */
export function isLetterSymbol(symbol: string): boolean {
  return letters.has(symbol);
}

export function isSymbolicSymbol(symbol: string): boolean {
  return symbol[2] !== '^' && symbol !== OPEN && symbol !== CLOSE && isWellFormedEscape(symbol);
}

/** Each opening bracket symbol with its closing one. */
export const bracketSymbols: ReadonlyMap<string, string> = new Map([
  [OPEN, CLOSE],
  ['\\<guillemotleft>', '\\<guillemotright>'],
  ['\\<llangle>', '\\<rrangle>'],
  ...['angle', 'ceil', 'floor', 'parr', 'brakk', 'brace', 'blot'].map(
    (name) => [`\\<l${name}>`, `\\<r${name}>`] as const,
  ),
]);

/** Those, and the ASCII brackets. */
export const BRACKETS: readonly (readonly [open: string, close: string])[] = [
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ...bracketSymbols,
];
