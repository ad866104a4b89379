// The findings of the LaTeX checks, in words and with their fixes.
import type { Named } from '../../outer/header';
import { symbolMacro } from '../../symbols/latex';
import type { Fix, Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { isTypo } from '../../text/typos';

const MAX_FIXES = 3;

function withNearKeys(
  { name, start, end }: Named,
  keys: Iterable<string>,
  message: string,
): Omit<Problem, 'code' | 'severity'> {
  const meant = [...new Set(keys)]
    .filter((key) => key.toLowerCase() === name.toLowerCase() || isTypo(name, key))
    .slice(0, MAX_FIXES);
  return {
    start,
    end,
    message: message + (meant.length > 0 ? ` Did you mean ${meant.join(' or ')}?` : ''),
    fixes: meant.map((key) => ({ title: `Change to ${key}`, edits: [{ start, end, text: key }] })),
  };
}

export function unknownKey(key: Named, keys: Iterable<string>, isCertain: boolean): Problem {
  const message = `No entry "${key.name}" is in the .bib files among the session's document_files.`;
  return {
    ...withNearKeys(key, keys, message),
    severity: isCertain ? 'error' : 'warning',
    code: 'unknown-citation',
  };
}

export function unknownLabel(key: Named, labels: Iterable<string>): Problem {
  const message = `The document has no \\label{${key.name}}, so LaTeX will print "??" here.`;
  return { ...withNearKeys(key, labels, message), severity: 'warning', code: 'unknown-label' };
}

const SPECIALS: Record<string, [meaning: string, escape: string]> = {
  _: ['starts a subscript, which needs a formula', '\\_'],
  '^': ['starts a superscript, which needs a formula', '\\^{}'],
  '&': ['separates the columns of a table', '\\&'],
  '#': ['stands for the parameter of a macro', '\\#'],
};

/** `word` is the name or term around the character, and `isString` says that the prose is in quotes. */
export function bareSpecial(character: string, at: TextRange, word: Named, isString = false): Problem {
  const [meaning, escape] = SPECIALS[character];
  const escaped = word.name.replace(/[_^&#]/g, (each) => SPECIALS[each][1]);
  const replace = (title: string, text: string): Fix => ({
    title,
    edits: [{ start: word.start, end: word.end, text }],
  });
  const isName = /^\w.*\w/.test(word.name) && /[_^]/.test(character);
  return {
    start: at.start,
    end: at.end,
    severity: 'warning',
    code: 'latex-special',
    message: `LaTeX will stop at this ${character}: it ${meaning}. ${isName ? `Put ${word.name} in a cartouche, or write` : 'Write'} ${escape} for the character.`,
    fixes: [
      ...(isName ? [replace(`Change to ‹${word.name}›`, `\\<open>${word.name}\\<close>`)] : []),
      replace(`Change to ${escaped}`, isString ? escaped.replaceAll('\\', '\\\\') : escaped),
    ],
  };
}

export function missingMacro({ name, start, end }: Named, file: NonNullable<Fix['file']>): Problem {
  const macro = `\\${symbolMacro(name)}`;
  const at = file.text.search(/(?<=^|[\r\n])[ \t]*\\begin\s*\{document\}/);
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const text = `\\newcommand{${macro}}{\\isatext{${name.replaceAll('_', '\\_')}}}${lineBreak}`;
  return {
    start,
    end,
    severity: 'warning',
    code: 'latex-symbol',
    message: `LaTeX will stop at \\<${name}>: it is not one of Isabelle's symbols, and no document file defines ${macro}.`,
    fixes:
      at < 0 ? [] : [{ title: `Define ${macro} in root.tex`, file, edits: [{ start: at, end: at, text }] }],
  };
}
