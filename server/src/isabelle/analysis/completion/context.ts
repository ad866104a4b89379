import type { TheoryInContext } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import { identEnd, qualifiersEnd } from '../../symbols/identifiers';
import { symbolEnd, symbolStart } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';
import { contextAt } from '../../outer/context';
import type { Language } from '../../outer/languages';
import type { Theory } from '../../outer/theory';
import type { Facts } from '../../semantics/facts';

/** The user asked for a list, typed a trigger character, or typed on with the list open. */
export type CompletionTrigger = 'invoked' | 'character' | 'refining';

export interface CompletionRequest {
  readonly theory: Theory;
  readonly offset: number;
  /** Absent if the client does not say. */
  readonly trigger?: CompletionTrigger;
  /** The name that the file gives its theory. */
  readonly theoryName?: string;
  /** The user's own. */
  readonly abbreviations: Readonly<Record<string, string>>;
  /** Whether the client asks for the detail of an item when it shows it. */
  readonly resolvesDetail?: boolean;
  /** Waits a moment for imports that are still loading, so ask only when there is something to complete. */
  withImports(): Promise<TheoryInContext | undefined>;
  /** Waits for the texts and the table that the statements of facts need. */
  withFacts<T>(compute: (facts: Facts) => T): Promise<T>;
}

/** Text that ends at the caret, or for an escape that is already closed, after it. */
export interface Prefix extends TextRange {
  /** Up to the caret; may be empty. */
  readonly typed: string;
}

/** `\name`, `\<name` or `\<^name`, as far as it is typed. */
export interface EscapePrefix extends Prefix {
  readonly hasAngle: boolean;
  readonly isControl: boolean;
  readonly name: string;
}

/** What is before the caret. It is worked out once for a request, and every source of completions reads it. */
export interface CompletionContext extends CompletionRequest {
  readonly isInvoked: boolean;
  /** The text next to the caret, up to `LOOK_AROUND` characters of it. */
  readonly before: string;
  readonly after: string;
  /** ASCII letters, digits, `_`, `'` and `.`: a keyword, a theory's name, or an abbreviation such as `ALL`. */
  readonly word: Prefix;
  /**
   * A name with its symbols, qualifiers and `?`. It is empty only where completion was invoked and a name may start,
   * and absent where no name is being typed.
   */
  readonly name: Prefix | undefined;
  readonly escape: EscapePrefix | undefined;
  /** The language in which a prefix starts. */
  languageAt(offset: number): Language;
}

/** No name or abbreviation is longer, and a line may be megabytes long. */
const LOOK_AROUND = 200;
/** Room for the start of a symbol that `LOOK_AROUND` cuts through. */
const LONGEST_SYMBOL = 60;

export function completionContext(request: CompletionRequest): CompletionContext {
  const { theory, offset: caret, trigger = 'invoked' } = request;
  const isInvoked = trigger === 'invoked';
  const { source, symbols } = theory;
  const wider = source.slice(caret - LOOK_AROUND - LONGEST_SYMBOL, caret);
  const before = wider.slice(symbolStart(wider, Math.max(0, wider.length - LOOK_AROUND)));
  const after = source.slice(caret, caret + LOOK_AROUND);
  const prefix = (typed: string): Prefix => ({ start: caret - typed.length, end: caret, typed });
  const name = nameBefore(before, symbols, isInvoked);
  return {
    ...request,
    isInvoked,
    before,
    after,
    word: prefix(/[\w'.]*$/.exec(before)![0]),
    name: name === undefined ? undefined : prefix(name),
    escape: escapeBefore(before, after, caret),
    languageAt: (offset) => contextAt(theory, offset).language,
  };
}

function nameBefore(before: string, symbols: SymbolTable, isInvoked: boolean): string | undefined {
  for (let start = 0, end; start < before.length; start = Math.max(end, symbolEnd(before, start))) {
    const ident = identEnd(before, start, symbols);
    end = ident > start ? qualifiersEnd(before, ident, symbols) : start;
    if (end === start || (end < before.length && before.slice(end) !== '.')) continue;
    const previous = before.charAt(start - 1);
    return /[\\'\d_]/.test(previous) ? undefined : before.slice(previous === '?' ? start - 1 : start);
  }
  if (/(^|[\s("‹>])\?$/.test(before)) return '?';
  return isInvoked && /(^|[\s([:,;"‹]|\\<open>)$/.test(before.slice(-8)) ? '' : undefined;
}

function escapeBefore(before: string, after: string, caret: number): EscapePrefix | undefined {
  const match = /\\(<?)(\^?)([A-Za-z][\w']*)?$/.exec(before);
  if (!match) return undefined;
  const [typed, angle, control, name = ''] = match;
  const rest = angle ? (/^\^?[\w']*>/.exec(after)?.[0] ?? '') : '';
  const range = { start: caret - typed.length, end: caret + rest.length };
  return { ...range, typed, hasAngle: angle !== '', isControl: control !== '', name };
}
