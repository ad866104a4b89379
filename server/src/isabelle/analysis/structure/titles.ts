import type { TextRange } from '../../text/ranges';
import { decode } from '../../symbols/codec';
import { symbolStart } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';

const MAX_SOURCE = 400;
const MAX_TITLE = 100;

const pairs = (plain: string, styled: string): Map<string, string> =>
  new Map([...styled].map((char, index) => [plain[index], char]));
const SCRIPTS: Record<string, Map<string, string>> = {
  sub: pairs('0123456789+-=aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉₊₋₌ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ'),
  sup: pairs('0123456789+-=in', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼ⁱⁿ'),
};

/** Source as one short line of glyphs, for places where an editor shows plain text. */
export function titleOf(source: string, symbols: SymbolTable): string {
  const cut = source.length > MAX_SOURCE ? symbolStart(source, MAX_SOURCE) : source.length;
  const scripted = source
    .slice(0, cut)
    .replace(
      /\\<\^(su[bp])>(.)/g,
      (whole, script: string, char: string) => SCRIPTS[script].get(char) ?? whole,
    );
  const title = decode(scripted, symbols).replace(/\s+/g, ' ').trim();
  if (title.length <= MAX_TITLE && cut === source.length) return title;
  return `${[...title].slice(0, MAX_TITLE).join('')}…`;
}

/** A heading's words, without LaTeX labels and the wrapping of antiquotations. */
export function headingOf(text: string, { start, end }: TextRange, symbols: SymbolTable): string {
  const words = text
    .slice(start, Math.min(end, start + 2 * MAX_SOURCE))
    .replace(/\\label\{[^}]*\}/g, '')
    .replace(/@\{\w+\s+(?:\[[^\]]*\]\s*)?"?([^"}]*)"?\s*\}/g, '$1')
    .replace(/\\<\^\w+>(?=\\<open>)|\\<(open|close)>/g, '');
  return titleOf(words, symbols);
}
