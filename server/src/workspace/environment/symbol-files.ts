import { builtinSymbolFile, builtinSymbols } from '../../isabelle/symbols/builtin';
import { readSymbolFiles, type SymbolFile, type SymbolFileProblem } from '../../isabelle/symbols/file';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { FileSystem } from '../files/host';
import { readText } from '../files/text-file';
import { displayPath } from '../files/uris';

export interface SymbolSource {
  /** Each of these that exists is read. */
  readonly uris: readonly string[];
  /** The path as the user gave it; it is a problem if such a file is missing. */
  readonly requestedAs?: string;
}

export interface LoadedSymbols {
  readonly table: SymbolTable;
  readonly problems: readonly SymbolFileProblem[];
}

/** The built-in table, overridden by each source in turn. */
export async function loadSymbols(
  files: FileSystem,
  sources: readonly SymbolSource[],
): Promise<LoadedSymbols> {
  const found: SymbolFile[] = [];
  const unreadable: SymbolFileProblem[] = [];
  for (const { uris, requestedAs } of sources) {
    let missing = true;
    for (const uri of uris) {
      if ((await files.stat(uri))?.kind !== 'file') continue;
      missing = false;
      try {
        found.push({ name: displayPath(uri), text: await readText(files, uri) });
      } catch (error) {
        unreadable.push({ file: displayPath(uri), message: (error as Error).message });
      }
    }
    if (missing && requestedAs) unreadable.push({ file: requestedAs, message: 'no such symbol file' });
  }
  if (found.length === 0) return { table: builtinSymbols, problems: unreadable };
  const { table, problems } = readSymbolFiles([builtinSymbolFile, ...found]);
  return { table, problems: [...unreadable, ...problems] };
}
