import { SymbolKind } from 'vscode-languageserver';
import type { RootOutlineKind } from '../isabelle/analysis/root-outline';
import type { OutlineKind } from '../isabelle/analysis/structure/command-outline';

// Only the kinds of LSP's first version, which every client knows.
export const SYMBOL_KINDS: Record<OutlineKind | RootOutlineKind, SymbolKind> = {
  chapter: SymbolKind.Namespace,
  session: SymbolKind.Package,
  file: SymbolKind.File,
  theory: SymbolKind.Module,
  heading: SymbolKind.String,
  block: SymbolKind.Namespace,
  instance: SymbolKind.Interface,
  fact: SymbolKind.Method,
  case: SymbolKind.Method,
  constant: SymbolKind.Constant,
  abbreviation: SymbolKind.Constant,
  syntax: SymbolKind.Constant,
  function: SymbolKind.Function,
  predicate: SymbolKind.Function,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  parameter: SymbolKind.Variable,
  variable: SymbolKind.Variable,
  skolem: SymbolKind.Variable,
  registration: SymbolKind.Interface,
  type: SymbolKind.Enum,
  nonterminal: SymbolKind.Enum,
  locale: SymbolKind.Namespace,
  class: SymbolKind.Class,
  method: SymbolKind.Property,
  attribute: SymbolKind.Property,
  bundle: SymbolKind.Package,
};
