// What makes an imported theory matter to those that import it.
import type { Named } from '../../outer/header';
import { delimitersOf } from '../../outer/mixfix';
import { isQuoted } from '../../outer/root/spelling';
import type { Theory } from '../../outer/theory';
import { bindingsIn, productionOfRule, type Summary } from '../../semantics/names';
import type { SymbolTable } from '../../symbols/table';
import type { Problem } from '../../text/problem';
import { addWords } from './vocabulary';

/** Whether a theory declares an instance, ML or the like, or a name or notation whose words are all written. */
export function mayMatter(
  summary: Summary,
  symbols: SymbolTable,
  isWritten: (word: string) => boolean,
): boolean {
  const { theory, links, rules, directives, translations, unbundlings, hidings } = summary;
  function isSpelt(texts: readonly string[]): boolean {
    const words = new Set<string>();
    for (const text of texts) addWords(text, symbols, words);
    return [...words].every(isWritten);
  }
  return (
    [directives, translations, unbundlings, hidings].some(({ length }) => length > 0) ||
    links.some(({ isImport }) => !isImport) ||
    isWritten(theory.name) ||
    rules.some((rule) => rule.removes || isSpelt(delimitersOf(productionOfRule(rule)))) ||
    (['fact', 'constant'] as const).some((space) =>
      bindingsIn(summary, space).some(({ name, path }) => isSpelt([...path, name])),
    )
  );
}

export function unusedImport(theory: Theory, written: Named, message: string): Problem {
  const { source, header } = theory;
  const head = source.slice(0, header.end);
  const quote = Number(isQuoted(head, written));
  const [start, end] = [written.start - quote, written.end + quote];
  // The blanks on one side go too: those after it, unless it is the last on its line.
  const after = /^[ \t]+(?=\S)/.exec(head.slice(end))?.[0].length ?? 0;
  const before = after > 0 || /^\S/.test(head.slice(end)) ? 0 : start - head.slice(0, start).trimEnd().length;
  return {
    start: written.start,
    end: written.end,
    severity: 'hint',
    code: 'unused-import',
    message,
    fixes: [
      {
        title: `Remove the import ${written.name}`,
        edits: [{ start: start - before, end: end + after, text: '' }],
      },
    ],
  };
}
