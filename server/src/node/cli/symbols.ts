import { codePointLabel, latexMacro, waysToType } from '../../isabelle/analysis/typing/describe';
import { searchSymbols } from '../../isabelle/symbols/search';
import type { SymbolEntry } from '../../isabelle/symbols/table';
import { mainSyntax } from '../../isabelle/outer/syntax';
import { columns } from './columns';
import type { Invocation } from './options';
import { editorSymbols } from './surroundings';
import { ExitCode, printable } from './terminal';

/** An element of the JSON output. */
interface Description {
  readonly glyph: string | null;
  readonly symbol: string;
  readonly codePoint: string | null;
  readonly latex: string;
  readonly groups: readonly string[];
  readonly typed: readonly string[];
}

export async function listSymbols(invocation: Invocation): Promise<void> {
  const { operands, options, terminal } = invocation;
  const table = await editorSymbols(invocation);
  const matches = operands.flatMap((query) => {
    const entries = searchSymbols(table, query);
    if (entries.length === 0) {
      terminal.note(`no symbol matches "${query}"`);
      terminal.raise(ExitCode.Findings);
    }
    return entries;
  });
  const descriptions = [...new Set(operands.length > 0 ? matches : table.entries)].map(describe);
  await terminal.print(
    options.json ? `${JSON.stringify(descriptions, null, 2)}\n` : columns(descriptions.map(asRow)),
  );
}

function describe(entry: SymbolEntry): Description {
  const { glyph, symbol, groups } = entry;
  return {
    glyph: glyph ?? null,
    symbol,
    codePoint: glyph ? codePointLabel(glyph) : null,
    latex: latexMacro(symbol),
    groups,
    typed: waysToType(entry, mainSyntax.abbrevs),
  };
}

function asRow({ glyph, symbol, codePoint, latex, groups, typed }: Description): string[] {
  return [glyph ?? '', symbol, codePoint ?? '', latex, groups.join(','), typed.join(' ')].map(printable);
}
