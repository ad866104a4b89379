import { isLibrarySession, sessionOfImport } from '../../outer/library';
import { openingOf, scopeAtEnd, severityOf, type TheoryInContext } from '../../semantics/names';
import { isControl } from '../../symbols/scan';

const isLibraryImport = (name: string): boolean => isLibrarySession(sessionOfImport(name) ?? '');

/**
 * Whether a symbol that no table lists may still mean something in a theory: as notation, or as an antiquotation
 * that the project defines in ML. Without a context, the imports are not read yet.
 */
export function mayBeDeclared(context: TheoryInContext | undefined, symbol: string): boolean {
  if (!context) return true;
  const { theory, summary, imports } = context;
  if (!imports.complete && !theory.header.imports.every(({ name }) => isLibraryImport(name))) return true;
  // A control symbol is short for the antiquotation of its name.
  const opening = isControl(symbol)
    ? openingOf(scopeAtEnd(context), 'constant', symbol.slice(3, -1))
    : undefined;
  if (opening?.cause && !severityOf(opening)) return true;
  return [...imports.summaries, summary].some(({ rules }) =>
    rules.some(({ mixfix }) => mixfix.template.includes(symbol)),
  );
}
