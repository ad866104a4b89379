// Subscripts and superscripts for places that show plain text, by the characters that Unicode has for them.
import { SUB, SUP } from './classes';
import { decode, encode } from './codec';
import type { SymbolTable } from './table';

const pairs = (plain: string, styled: string): ReadonlyMap<string, string> =>
  new Map([...styled].map((character, index) => [plain[index], character]));
const SCRIPTS = {
  sub: pairs('0123456789+-=()aehijklmnoprstuvxβγρφχ', '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ'),
  sup: pairs(
    '0123456789+-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWβγδφχ',
    '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᵠᵡ',
  ),
};
const SCRIPTED = /\\<\^(su[bp])>(\\<\w+>|[^\\])|\\<\^b(su[bp])>((?:\\<\w+>|[^\\\s]){1,40})\\<\^e\3>/g;
const STORED = new Map([
  ...[...SCRIPTS.sub].map(([plain, styled]) => [styled, SUB + plain] as const),
  ...[...SCRIPTS.sup].map(([plain, styled]) => [styled, SUP + plain] as const),
]);

/** As `decode`, but `x\<^sub>1` reads `x₁`. Where Unicode has no such letter, the control symbol shows: `x⇩A`. */
export function readable(text: string, symbols: SymbolTable): string {
  const scripted = text.replace(SCRIPTED, (whole, single, symbol, block, span) => {
    const script = SCRIPTS[(single ?? block) as keyof typeof SCRIPTS];
    const styled = [...decode(symbol ?? span, symbols)].map((character) => script.get(character));
    return styled.includes(undefined) ? whole : styled.join('');
  });
  return decode(scripted, symbols);
}

/** As `encode`, but `x₁` is stored as `x\<^sub>1`. */
export function stored(text: string, symbols: SymbolTable): string {
  const plain = [...encode(text, symbols)].map((character) => STORED.get(character) ?? character);
  return encode(plain.join(''), symbols);
}
