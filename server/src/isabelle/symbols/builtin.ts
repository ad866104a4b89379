import text from '../../../../symbols/isabelle.symbols?raw';
import { readSymbolFiles, type SymbolFile } from './file';

export const builtinSymbolFile: SymbolFile = { name: 'built-in symbols', text };
export const builtinSymbols = readSymbolFiles([builtinSymbolFile]).table;
