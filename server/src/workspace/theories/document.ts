import {
  type Position,
  type Range,
  TextDocument,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver-textdocument';
import type { TextRange } from '../../isabelle/text/ranges';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { Syntax } from '../../isabelle/outer/syntax';
import { isBinary, MAX_THEORY_LENGTH, Theory } from '../../isabelle/outer/theory';
import { baseName, normalizeUri } from '../files/uris';

export interface DocumentSurroundings {
  symbols(): SymbolTable;
  inheritedSyntax(uri: string): Syntax;
}

/** A theory or ROOT file that is open in the editor, or being checked. */
export class Document {
  /** Normalized. Messages to the client about this document use `clientUri`. */
  readonly uri: string;
  readonly kind: 'theory' | 'root';
  /** Set when the editor itself decodes on load and encodes on save, so that glyphs are in order. */
  holdsGlyphs = false;
  private readonly lines: TextDocument;
  private parsed?: Theory;

  constructor(
    readonly clientUri: string,
    languageId: string,
    version: number,
    text: string,
    private readonly surroundings: DocumentSurroundings,
  ) {
    this.uri = normalizeUri(clientUri);
    this.kind = languageId === 'isabelle-root' || baseName(clientUri) === 'ROOT' ? 'root' : 'theory';
    this.lines = TextDocument.create(clientUri, languageId, version, text);
  }

  get text(): string {
    return this.lines.getText();
  }

  get version(): number {
    return this.lines.version;
  }

  /** Why the text is not analysed, if it is not. */
  get declined(): 'too-large' | 'binary' | undefined {
    if (this.text.length > MAX_THEORY_LENGTH) return 'too-large';
    return isBinary(this.text) ? 'binary' : undefined;
  }

  /** Parsed on demand. Undefined for a ROOT file and for declined text. */
  get theory(): Theory | undefined {
    if (this.kind !== 'theory' || this.declined) return (this.parsed = undefined);
    const symbols = this.surroundings.symbols();
    const inherited = this.surroundings.inheritedSyntax(this.uri);
    return (this.parsed =
      this.parsed?.update(this.text, symbols, inherited) ?? Theory.parse(this.text, symbols, inherited));
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.lines, changes, version);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  rangeOf({ start, end }: TextRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsOf({ start, end }: Range): TextRange {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }
}
