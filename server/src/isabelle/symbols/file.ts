import { isWellFormedEscape } from './scan';
import { type SymbolEntry, SymbolTable } from './table';

/** A file in the format of `etc/symbols`. */
export interface SymbolFile {
  readonly name: string;
  readonly text: string;
}

export interface SymbolFileProblem {
  readonly file: string;
  /** From 1; absent when the whole file is at fault. */
  readonly line?: number;
  readonly message: string;
}

interface Declaration {
  readonly entry: SymbolEntry;
  readonly file: string;
  readonly line: number;
}

export function describeSymbolFileProblem({ file, line, message }: SymbolFileProblem): string {
  return `${file}${line ? `:${line}` : ''}: ${message}`;
}

/** A symbol's last declaration replaces the earlier ones. Bad lines are reported and skipped. */
export function readSymbolFiles(files: readonly SymbolFile[]): {
  table: SymbolTable;
  problems: SymbolFileProblem[];
} {
  const problems: SymbolFileProblem[] = [];
  const declarations: Declaration[] = [];
  for (const { name: file, text } of files) {
    text.split(/\r\n?|\n/).forEach((source, index) => {
      const words = source.trim().split(/\s+/);
      if (words[0] === '' || words[0].startsWith('#')) return;
      const entry = parseDeclaration(words);
      if (typeof entry === 'string') problems.push({ file, line: index + 1, message: entry });
      else declarations.push({ entry, file, line: index + 1 });
    });
  }
  return { table: new SymbolTable(settle(declarations, problems)), problems };
}

/** Of two symbols with one code the earlier keeps it, and the later falls back to what it was before. */
function settle(declarations: readonly Declaration[], problems: SymbolFileProblem[]): SymbolEntry[] {
  const last = new Map(declarations.map((declaration) => [declaration.entry.symbol, declaration]));
  const owners = new Map<string, string>();
  const accepted = new Map<string, SymbolEntry>();
  const accept = (entry: SymbolEntry): void => {
    accepted.set(entry.symbol, entry);
    if (entry.glyph) owners.set(entry.glyph, entry.symbol);
  };
  for (const declaration of declarations) {
    const { entry, file, line } = declaration;
    if (last.get(entry.symbol) !== declaration) continue;
    const owner = entry.glyph && owners.get(entry.glyph);
    if (!owner) accept(entry);
    else problems.push({ file, line, message: `${entry.symbol} has the same code as ${owner}` });
  }
  for (const { entry } of declarations.toReversed()) {
    if (!accepted.has(entry.symbol) && !(entry.glyph && owners.has(entry.glyph))) accept(entry);
  }
  return [...last.keys()].flatMap((symbol) => accepted.get(symbol) ?? []);
}

/** The entry, or what is wrong with it. */
function parseDeclaration([symbol, ...words]: string[]): SymbolEntry | string {
  if (!isWellFormedEscape(symbol)) return `expected a symbol such as \\<name>, found ${quote(symbol)}`;
  const properties = new Map<string, string[]>();
  for (let index = 0; index < words.length; index += 2) {
    const key = words[index];
    if (!/^.+:$/.test(key)) return `expected "key: value", found ${quote(key)}`;
    if (index + 1 === words.length) return `${quote(key)} lacks a value`;
    if (!properties.has(key)) properties.set(key, []);
    properties.get(key)!.push(words[index + 1].replaceAll('␣', ' '));
  }
  const code = properties.get('code:')?.[0];
  const codeProblem = code === undefined ? undefined : checkCode(code);
  if (codeProblem) return codeProblem;
  const argument = properties.get('argument:')?.[0] ?? 'none';
  if (argument !== 'cartouche' && argument !== 'space_cartouche' && argument !== 'none') {
    return `the argument must be cartouche, space_cartouche or none, not ${quote(argument)}`;
  }
  return {
    symbol,
    glyph: code === undefined ? undefined : String.fromCodePoint(Number(code)),
    groups: properties.get('group:') ?? ['unsorted'],
    abbrevs: properties.get('abbrev:') ?? [],
    argument: argument === 'none' ? undefined : argument,
    font: properties.get('font:')?.[0],
  };
}

function checkCode(code: string): string | undefined {
  if (!/^(0x[\da-f]+|\d+)$/i.test(code)) return `the code ${quote(code)} is not a decimal or 0x number`;
  const value = Number(code);
  if (value < 128) return `the code ${quote(code)} is ASCII; it must be at least 128`;
  if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) {
    return `the code ${quote(code)} is not a Unicode character`;
  }
  return undefined;
}

function quote(word: string): string {
  return `"${word.length > 40 ? word.slice(0, 40) + '…' : word}"`;
}
