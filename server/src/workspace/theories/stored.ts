import type { Summarized } from '../../isabelle/names/summarize';
import type { Syntax } from '../../isabelle/outer/syntax';
import type { Theory } from '../../isabelle/outer/theory';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { FileStat } from '../files/host';
import { LineIndex } from '../../isabelle/text/line-index';
import { indexNames } from './search';
import type { TheoryInterface } from './theory-node';

/** What is kept of a theory's file: all of it follows from the text, the symbols and the inherited syntax. */
export interface StoredTheory extends Summarized {
  readonly symbols: SymbolTable;
  readonly inherited: Syntax;
  readonly interface: TheoryInterface;
  readonly lines: LineIndex;
  readonly length: number;
}

export interface StoredFile {
  /** As it was when the file was read; absent if there was no file. */
  readonly stat?: FileStat;
  /** Absent if the file could not be read or analysed. */
  readonly theory?: StoredTheory;
}

export function storedTheory(
  { symbols, inherited, text }: Theory,
  header: TheoryInterface,
  { summary, positions }: Summarized,
): StoredTheory {
  indexNames(summary);
  return {
    symbols,
    inherited,
    interface: header,
    summary,
    positions,
    lines: new LineIndex(text),
    length: text.length,
  };
}
