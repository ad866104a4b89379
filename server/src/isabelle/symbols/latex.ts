const DIGIT_NAMES = 'ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split(' ');

/** The macro that Isabelle writes for the symbol of this name. A TeX name holds only letters. */
export function symbolMacro(name: string, isControl = false): string {
  const letters = name
    .replaceAll('_', 'UNDERSCORE')
    .replaceAll("'", 'PRIME')
    .replace(/\d/g, (digit) => DIGIT_NAMES[Number(digit)]);
  return `isa${isControl ? 'ctrl' : 'sym'}${letters}`;
}
