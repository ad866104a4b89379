import type { Language } from '../../outer/languages';
import { perLatest } from '../../text/memo';
import { firstIndex } from '../../text/ranges';
import { bracketSymbols, CLOSE, OPEN } from '../../symbols/classes';
import { encode } from '../../symbols/codec';
import { isControl, nameOf, symbolStart } from '../../symbols/scan';
import { usageRank } from '../../symbols/search';
import type { SymbolEntry, SymbolTable } from '../../symbols/table';
import type { Abbrev } from '../../outer/syntax';

/** Marks where the caret goes in a replacement. */
export const CARET_MARK = '\u0007';

export function isWord(typed: string): boolean {
  return /^[\w'.]+$/.test(typed);
}

export function isBackslashForm(typed: string): boolean {
  return /^\\[A-Za-z][\w']*$/.test(typed);
}

/** A user's abbreviation takes the place of any other with the same spelling. */
function userAbbrevs(setting: Readonly<Record<string, unknown>>, symbols: SymbolTable): Abbrev[] {
  return Object.entries(setting).flatMap(([typed, replacement]) =>
    typeof replacement === 'string'
      ? [
          { typed, replacement: '' },
          { typed, replacement: encode(replacement, symbols) },
        ]
      : [],
  );
}

/** The symbol with its argument or its closing bracket, if it has one. */
export function templateOf({ symbol, argument }: SymbolEntry): string | undefined {
  if (argument) return `${symbol}${argument === 'space_cartouche' ? ' ' : ''}${OPEN}${CARET_MARK}${CLOSE}`;
  const close = bracketSymbols.get(symbol);
  return close && symbol + CARET_MARK + close;
}

/** Everything that can be typed for something else: `\name`, words such as `ALL`, and signs such as `==>`. */
export class Abbreviations {
  /** Replacements by what is typed, most used first. */
  readonly all = new Map<string, string[]>();
  /** Spellings that were deleted, which also takes a keyword out of completion. */
  readonly deleted = new Set<string>();
  private readonly longest: number;
  private readonly sorted: readonly string[];

  constructor(
    readonly symbols: SymbolTable,
    abbrevs: readonly Abbrev[],
  ) {
    const plainFirst = symbols.entries.toSorted(
      (a, b) => Number(isControl(a.symbol)) - Number(isControl(b.symbol)),
    );
    for (const { symbol } of plainFirst) this.add(`\\${nameOf(symbol)}`, symbol);
    const commonFirst = symbols.entries.toSorted(
      (a, b) => usageRank(nameOf(a.symbol)) - usageRank(nameOf(b.symbol)),
    );
    for (const entry of commonFirst) for (const typed of entry.abbrevs) this.add(typed, entry.symbol);
    for (const { typed, replacement } of abbrevs) this.add(typed, replacement);
    this.sorted = [...this.all.keys()].sort();
    this.longest = this.sorted.reduce((longest, typed) => Math.max(longest, typed.length), 0);
  }

  /** The longest abbreviation made of signs that ends at `end` and does not start inside an escape. */
  signsBefore(text: string, end: number): string | undefined {
    for (let start = Math.max(0, end - this.longest); start < end; start++) {
      const typed = text.slice(start, end);
      if (
        this.all.has(typed) &&
        !isWord(typed) &&
        !isBackslashForm(typed) &&
        symbolStart(text, start) === start
      )
        return typed;
    }
    return undefined;
  }

  /** Every spelling that starts with `prefix`, itself included. */
  startingWith(prefix: string): string[] {
    const { sorted } = this;
    const first = firstIndex(sorted.length, (index) => sorted[index] >= prefix);
    const end = firstIndex(
      sorted.length,
      (index) => sorted[index] > prefix && !sorted[index].startsWith(prefix),
    );
    return sorted.slice(first, end);
  }

  typedFor(replacement: string): string[] {
    return [...this.all]
      .filter(([, replacements]) => replacements.includes(replacement))
      .map(([typed]) => typed);
  }

  private add(typed: string, replacement: string): void {
    if (typed === '') return;
    if (replacement === '') {
      this.all.delete(typed);
      this.deleted.add(typed);
    } else if (!this.all.has(typed)) this.all.set(typed, [replacement]);
    else if (!this.all.get(typed)!.includes(replacement)) this.all.get(typed)!.push(replacement);
  }
}

const latest = perLatest<readonly Abbrev[], Abbreviations>();

/** Those in force for a theory's `abbrevs` and the user's setting. */
export function abbreviationsFor(
  symbols: SymbolTable,
  abbrevs: readonly Abbrev[],
  setting: Readonly<Record<string, unknown>>,
): Abbreviations {
  return latest(
    abbrevs,
    [symbols, JSON.stringify(setting)],
    () => new Abbreviations(symbols, [...abbrevs, ...userAbbrevs(setting, symbols)]),
  );
}

/** In ML and prose, `=>` and `\alpha` mean something else. */
export function expandsAbbreviations(language: Language): boolean {
  return language !== 'ml' && language !== 'prose' && language !== 'verbatim';
}
