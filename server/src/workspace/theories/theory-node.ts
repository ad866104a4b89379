import type { Range } from 'vscode-languageserver-textdocument';
import type { Header } from '../../isabelle/outer/header';
import type { Imports } from '../../isabelle/names/imports';
import { resummarize, summarize, type Summarized } from '../../isabelle/names/summarize';
import type { Summary } from '../../isabelle/names/summary';
import type { TextRange } from '../../isabelle/text/ranges';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { mainSyntax, type Syntax, type SyntaxDeclarations } from '../../isabelle/outer/syntax';
import type { Theory } from '../../isabelle/outer/theory';
import type { Document } from './document';
import type { Catalog } from '../sessions/catalog';
import { type Resolution, theoryName } from '../sessions/imports';
import type { Inheritance } from './inheritance';
import type { LineStarts } from '../files/source';

/** All of a header that other theories depend on. */
export interface Interface extends SyntaxDeclarations {
  readonly imports: readonly string[];
}

export function interfaceText({ imports, keywords, abbrevs }: Header): string {
  return JSON.stringify({ imports: imports.map(({ name }) => name), keywords, abbrevs });
}

/** What is kept of a file that is not open. */
export interface Stored extends Summarized {
  readonly lines: LineStarts;
  readonly length: number;
  readonly inherited: Syntax;
  readonly symbols: SymbolTable;
}

/** A theory in the graph of imports: a file, an open document, or both. */
export class TheoryNode {
  readonly name: string;
  document?: Document;
  /** Absent until the file is read; null if it cannot be. */
  interface?: Interface | null;
  /** Held from reading the header until the imports' keywords are known. */
  text?: string;
  stored?: Stored;
  /** One for each import, and the catalog that they come from. */
  resolutions: readonly Resolution[] = [];
  catalog?: Catalog;
  inherited: Syntax = mainSyntax;
  exported?: Inheritance;
  knowsAllCommands = false;
  /** False from a change of the header until the imports are loaded. */
  hasImports = false;
  /** The generation of the graph in which it was last brought up to date. */
  loadedIn = -1;
  imports?: Imports;
  /** While it is open, its header or its file has changed. */
  diverged = false;
  private open?: Summarized & { readonly theory: Theory };

  constructor(readonly uri: string) {
    this.name = theoryName(uri);
  }

  get summary(): Summary | undefined {
    return this.summarized?.summary;
  }

  get summarized(): Summarized | undefined {
    if (!this.document) return this.stored;
    const { theory } = this.document;
    if (theory !== this.open?.theory) {
      const name = this.uri.endsWith('.thy') ? this.name : (theory?.header.name?.name ?? this.name);
      const { open } = this;
      this.open = theory && {
        ...(open?.summary.theory.name === name
          ? resummarize(open, open.theory, theory)
          : summarize(theory, name, this.uri)),
        theory,
      };
    }
    return this.open;
  }

  /** Whether what is stored still stands for the file, so that closing the document needs no reading. */
  get matchesStored(): boolean {
    return !this.diverged && this.stored?.inherited === this.inherited;
  }

  /** Where the editor holds the text from now on, or no longer does. */
  setDocument(document: Document | undefined): void {
    const unread = this.interface === undefined || this.text !== undefined;
    this.document = document;
    this.open = this.imports = this.text = undefined;
    if (!document && !this.matchesStored) this.interface = undefined;
    this.diverged = unread;
  }

  rangeOf(range: TextRange): Range | undefined {
    const lines = this.document ?? this.stored?.lines;
    return lines && { start: lines.positionAt(range.start), end: lines.positionAt(range.end) };
  }
}
