import type { Imports } from '../../names/imports';
import { runsMl } from '../../names/summary';
import type { TheoryInContext } from '../../names/theory-in-context';
import { isLibraryGlobal, isLibrarySession, sessionOfImport } from '../../outer/library';
import { isControl } from '../../symbols/scan';
import { perObject } from '../../text/memo';

const isLibraryImport = (name: string): boolean => isLibrarySession(sessionOfImport(name) ?? '');
const importsRunMl = perObject((imports: Imports): boolean => imports.beyond(isLibraryGlobal).some(runsMl));

/**
 * Whether a symbol that no table lists may still mean something in a theory: as notation, or as an antiquotation
 * that the project defines in ML. Without a context, the imports are not read yet.
 */
export function mayBeDeclared(context: TheoryInContext | undefined, symbol: string): boolean {
  if (!context) return true;
  const { theory, summary, imports } = context;
  if (!imports.complete && !theory.header.imports.every(({ name }) => isLibraryImport(name))) return true;
  if (isControl(symbol) && (importsRunMl(imports) || runsMl(summary))) return true;
  return [...imports.summaries, summary].some(({ rules }) =>
    rules.some(({ mixfix }) => mixfix.template.includes(symbol)),
  );
}
