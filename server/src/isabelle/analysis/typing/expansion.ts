// What is replaced without asking, as a key is typed.
import type { Language } from '../../outer/languages';
import type { Replacement } from '../../text/ranges';
import { startsEscape } from '../../symbols/scan';
import { type Abbreviations, expandsAbbreviations, isBackslashForm, templateOf } from './abbreviations';

export interface ExpansionRules {
  readonly abbreviations: Abbreviations;
  readonly expandSigns: boolean;
  readonly expandNames: boolean;
  /** Asked only when there is something to expand. */
  languageAt(offset: number): Language;
}

/** `text` ends with the key just typed. The replacement may hold a `CARET_MARK`. */
export function expansionAtEnd(text: string, rules: ExpansionRules): Replacement | undefined {
  const signs = rules.expandSigns ? expandSigns(text, rules.abbreviations) : undefined;
  if (signs && expandsAbbreviations(rules.languageAt(signs.start))) return signs;
  const name = rules.expandNames ? expandName(text, rules.abbreviations) : undefined;
  if (!name) return undefined;
  const language = rules.languageAt(name.start);
  return expandsAbbreviations(language) && language !== 'ml-text' ? name : undefined;
}

function expandSigns(text: string, abbreviations: Abbreviations): Replacement | undefined {
  const replace = (typed: string, end: number): Replacement | undefined => {
    const candidates = abbreviations.all.get(typed)!.filter((candidate) => candidate !== typed);
    const immediate = typed.length > 1 && candidates.length === 1;
    return immediate ? { start: end - typed.length, end, text: candidates[0] } : undefined;
  };
  const isWaiting = (typed: string): boolean => abbreviations.startingWith(typed).length > 1;

  // With `<=>` declared, `<=` has to wait for the next key.
  const waited = abbreviations.signsBefore(text, text.length - 1);
  if (waited && isWaiting(waited) && abbreviations.startingWith(waited + text.at(-1)).length === 0) {
    const replacement = replace(waited, text.length - 1);
    if (replacement) return replacement;
  }
  const typed = abbreviations.signsBefore(text, text.length);
  return typed && !isWaiting(typed) ? replace(typed, text.length) : undefined;
}

function expandName(text: string, abbreviations: Abbreviations): Replacement | undefined {
  const start = text.lastIndexOf('\\', text.length - 2);
  // `\\` is an escaped backslash in a string.
  if (start < 0 || text[start - 1] === '\\' || startsEscape(text, start)) return undefined;
  const typed = text.slice(start);
  const longer = abbreviations.startingWith(typed);
  if (longer.length > 0) {
    const [replacement, ...others] = abbreviations.all.get(typed) ?? [];
    const entry = replacement === undefined ? undefined : abbreviations.symbols.get(replacement);
    // Completion must get its chance to offer the closing bracket or the argument.
    const certain =
      isBackslashForm(typed) && longer.length === 1 && others.length === 0 && !(entry && templateOf(entry));
    return certain && replacement !== undefined ? { start, end: text.length, text: replacement } : undefined;
  }
  // A further letter makes another word, such as `\usepackage` after `\u`.
  const name = typed.slice(0, -1);
  const ended = isBackslashForm(name) && !/[A-Za-z]/.test(text.at(-1)!) && abbreviations.all.get(name)?.[0];
  return ended ? { start, end: text.length - 1, text: ended } : undefined;
}
