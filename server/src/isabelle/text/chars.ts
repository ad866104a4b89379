export const enum Char {
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Quote = 34,
  Prime = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Minus = 45,
  Dot = 46,
  Less = 60,
  Greater = 62,
  Question = 63,
  At = 64,
  Backslash = 92,
  Caret = 94,
  Backquote = 96,
  OpenBrace = 123,
  CloseBrace = 125,
  FirstNonAscii = 128,
  ByteOrderMark = 0xfeff,
}

export const enum CharClass {
  Letter = 1,
  Digit = 2,
  LetDig = 4,
  Blank = 8,
  Symbolic = 16,
  Dot = 32,
  /** Of a qualified name. */
  Name = LetDig | Dot,
}

/** The `CharClass` bits of each ASCII character. */
export const charClasses = Uint8Array.from({ length: Char.FirstNonAscii }, (_, code) => {
  const char = String.fromCharCode(code);
  if (/[A-Za-z]/.test(char)) return CharClass.Letter | CharClass.LetDig;
  if (/\d/.test(char)) return CharClass.Digit | CharClass.LetDig;
  if (char === '.') return CharClass.Dot;
  if (/\s/.test(char)) return CharClass.Blank;
  return (
    ("_'".includes(char) ? CharClass.LetDig : 0) |
    ('!#$%&*+-/<=>?@^_|~'.includes(char) ? CharClass.Symbolic : 0)
  );
});

/** 0 past the end. Once `charCodeAt` has been asked for such an offset, V8 makes that call several times slower. */
export function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : 0;
}

/** False for NaN, which `charCodeAt` gives past the end. */
export function hasClass(code: number, charClass: CharClass): boolean {
  return code < Char.FirstNonAscii && (charClasses[code] & charClass) !== 0;
}

export function skipClass(text: string, offset: number, charClass: CharClass): number {
  while (offset < text.length && hasClass(text.charCodeAt(offset), charClass)) offset++;
  return offset;
}

/** One step of the hash by which names are looked up without slicing them out of the text. */
export function hashStep(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

export function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = hashStep(hash, text.charCodeAt(offset));
  return hash;
}

/** Like `startsWith`, which costs more to call than a short word does to compare. */
export function standsAt(text: string, offset: number, word: string): boolean {
  if (offset + word.length > text.length) return false;
  for (let index = 0; index < word.length; index++)
    if (text.charCodeAt(offset + index) !== word.charCodeAt(index)) return false;
  return true;
}
