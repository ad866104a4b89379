import abbrevTable from '../../../../symbols/abbrevs.tsv?raw';
import keywordTable from '../../../../symbols/keywords.tsv?raw';
import { isCommandKind, type Keyword, Keywords } from './keywords';

export interface Abbrev {
  readonly typed: string;
  /** Encoded; U+0007 marks the caret. Empty deletes the earlier entries for `typed`. */
  readonly replacement: string;
}

/** What a theory header declares for the theory and its importers. */
export interface SyntaxDeclarations {
  readonly keywords: readonly Keyword[];
  readonly abbrevs: readonly Abbrev[];
}

/** The outer syntax in force in a theory. */
export interface Syntax {
  readonly keywords: Keywords;
  /** In order of declaration. */
  readonly abbrevs: readonly Abbrev[];
}

export function extendSyntax(base: Syntax, { keywords, abbrevs }: SyntaxDeclarations): Syntax {
  const extended = base.keywords.extend(keywords);
  if (extended === base.keywords && abbrevs.length === 0) return base;
  return { keywords: extended, abbrevs: [...base.abbrevs, ...abbrevs] };
}

function rows(table: string): string[][] {
  return table
    .split('\n')
    .slice(1)
    .filter(Boolean)
    .map((line) => line.split('\t'));
}

const keywordRows = rows(keywordTable);
const abbrevRows = rows(abbrevTable);

/** What the built-in tables know of the chosen theories, which are named like `HOL-Eisbach.Eisbach`. */
export function builtinDeclarations(chosen: (theory: string) => boolean): SyntaxDeclarations {
  return {
    keywords: keywordRows.filter((row) => chosen(row[2])).map(([name, kind]) => ({ name, kind })),
    abbrevs: abbrevRows
      .filter((row) => chosen(row[2]))
      .map(([typed, replacement]) => ({ typed, replacement })),
  };
}

/** The theory of the built-in table that declares a command. */
export function theoryOfCommand(name: string): string | undefined {
  return keywordRows.find((row) => row[0] === name && isCommandKind(row[1]))?.[2];
}

export function syntaxOf({ keywords, abbrevs }: SyntaxDeclarations): Syntax {
  return { keywords: new Keywords(keywords), abbrevs };
}

/** Enough to read a header. */
export const bootstrapSyntax = syntaxOf(builtinDeclarations((theory) => theory === 'Thy_Header'));
export const mainSyntax = syntaxOf(
  builtinDeclarations((theory) => /^(Thy_Header$|Pure$|Tools\.|HOL\.)/.test(theory)),
);
/** Given in place of what imports bring, it has a text read as an Isabelle/ML file. */
export const mlSyntax = syntaxOf({ keywords: [], abbrevs: [] });
