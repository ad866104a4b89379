// What one term may cost. Beyond a bound it is opaque, and is reported as too large.

/** In UTF-16 units. */
export const MAX_LENGTH = 500_000;
export const MAX_TOKENS = 20_000;
/** Partial parses in the chart. A list of n elements takes n²/2. */
export const MAX_ITEMS = 2_000_000;
/** Of trees, which are walked on the stack. A list nests once for each element. */
export const MAX_DEPTH = 1200;
/** Parses that are kept of one phrase. */
export const MAX_ALTERNATIVES = 12;
/** Tokens that error recovery inserts or skips. */
export const MAX_REPAIRS = 10;
/** Each repair parses the text several times, so only a text that takes few partial parses is repaired. */
export const MAX_REPAIRED_ITEMS = 20_000;

/** Tree nodes that ambiguity may add. */
export function ambiguityBudget(tokens: number): number {
  return 3000 + 20 * tokens;
}

/** Steps of rewriting, or of resolving what that gives. Rules that copy their arguments multiply in a long term. */
export function stepBudget(tokens: number): number {
  return 40_000 + 300 * tokens + Math.min(15 * tokens ** 2, 3_000_000);
}

export class TooComplex extends Error {}

/** Undefined if the work is too complex. */
export function bounded<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}

/** Counts work, and throws `TooComplex` when it is used up or a tree is too deep. */
export class Budget {
  constructor(private steps: number) {}

  spend(depth: number): void {
    if (--this.steps < 0 || depth > MAX_DEPTH) throw new TooComplex();
  }
}
