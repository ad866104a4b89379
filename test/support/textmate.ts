import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

export interface ScopedText {
  start: number;
  end: number;
  text: string;
  /** Outermost first, without the grammar's own. */
  scopes: string[];
}

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
);

export const readSyntaxFile = (name: string) =>
  JSON.parse(readFileSync(new URL(`../../syntaxes/${name}`, import.meta.url), 'utf8'));

/** A tokenizer for a committed grammar, on VS Code's own engine. Line breaks belong to no piece. */
export async function loadGrammar(language: string) {
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => readSyntaxFile(`${language}.tmLanguage.json`),
  });
  const grammar = (await registry.loadGrammar(`source.${language}`))!;
  return (source: string) => {
    const pieces: ScopedText[] = [];
    let state = textmate.INITIAL;
    for (const { 1: line, index } of source.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      for (const { startIndex, endIndex, scopes } of tokens) {
        const text = line.slice(startIndex, endIndex);
        const start = index + startIndex;
        if (text) pieces.push({ start, end: start + text.length, text, scopes: scopes.slice(1) });
      }
    }
    return pieces;
  };
}

/** VS Code pairs brackets unless the innermost scope that has a say is a string or a comment. */
function countsBrackets(scopes: string[]) {
  const types = scopes.flatMap((scope) => /\b(comment|string|regex|meta\.embedded)\b/.exec(scope)?.[1] ?? []);
  return (types.at(-1) ?? 'meta.embedded') === 'meta.embedded';
}

export function visibleBrackets(pieces: ScopedText[]) {
  return pieces.flatMap(({ start, text, scopes }) => {
    const found = [...text.matchAll(/[()[\]{}]/g)];
    if (found.length === 0 || !countsBrackets(scopes)) return [];
    return found.map(({ 0: bracket, index }) => ({ bracket, offset: start + index }));
  });
}

/** The offsets of the brackets that have no partner. */
export function unpairedBrackets(pieces: ScopedText[]) {
  const open: { bracket: string; offset: number }[] = [];
  const unpaired: number[] = [];
  for (const found of visibleBrackets(pieces)) {
    const opener = '([{'[')]}'.indexOf(found.bracket)];
    if (!opener) open.push(found);
    else if (open.at(-1)?.bracket === opener) open.pop();
    else unpaired.push(found.offset);
  }
  return [...unpaired, ...open.map(({ offset }) => offset)];
}

export function splitEscapes(source: string, pieces: ScopedText[]) {
  const boundaries = new Set(pieces.map(({ start }) => start));
  return [...source.matchAll(/\\<\^?[A-Za-z][\w']*>/g)]
    .filter(({ 0: escape, index }) => [...escape].some((_, at) => at > 0 && boundaries.has(index + at)))
    .map(([escape]) => escape);
}

/** The innermost scope of the first `part` of `source`, without the language's suffix; several are joined by `|`. */
export function scopeOf(tokenize: (source: string) => ScopedText[], source: string, part: string) {
  const from = source.indexOf(part);
  if (from < 0) throw new Error(`${part} is not in ${source}`);
  const pieces = tokenize(source).filter(({ start, end }) => start < from + part.length && end > from);
  return [...new Set(pieces.map(({ scopes }) => scopes.at(-1)?.replace(/\.isabelle$/, '') ?? ''))].join('|');
}
