import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import { type Change, changeOf, composeChanges } from '../../isabelle/text/change';
import { difference, type Replacement, type TextRange } from '../../isabelle/text/ranges';
import { SourceText } from '../../isabelle/text/source-text';
import { type Damage, damageAfter } from '../../isabelle/symbols/damage';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { type Header, parseHeader } from '../../isabelle/outer/header';
import { mlSyntax, type Syntax } from '../../isabelle/outer/syntax';
import { isBinary, MAX_THEORY_LENGTH, Theory } from '../../isabelle/outer/theory';
import { baseName, normalizeUri } from '../files/uris';

export interface DocumentSurroundings {
  symbols(): SymbolTable;
  inheritedSyntax(): Syntax;
}

/** A theory, ROOT or Isabelle/ML file that is open in the editor, or being checked. */
export class Document {
  /** Normalized. Messages to the client about this document use `clientUri`. */
  readonly uri: string;
  readonly kind: 'theory' | 'root' | 'ml';
  /** Set when the editor itself decodes on load and encodes on save, so that glyphs are in order. */
  holdsGlyphs = false;
  /** The symbols that edits have made unknown. */
  damage: Damage = new Map();
  private current: { readonly version: number; readonly source: SourceText };
  /** The latest version that was asked for, and how the text has changed since. */
  private parsed?: { readonly theory: Theory; readonly change?: Change };

  constructor(
    readonly clientUri: string,
    languageId: string,
    version: number,
    text: string,
    private readonly surroundings: DocumentSurroundings,
  ) {
    this.uri = normalizeUri(clientUri);
    this.kind = kindOf(baseName(clientUri), languageId);
    this.current = { version, source: SourceText.of(text) };
  }

  get source(): SourceText {
    return this.current.source;
  }

  /** The first use after an edit copies the whole text: what runs at every key uses `source`. */
  get text(): string {
    return this.source.toString();
  }

  get version(): number {
    return this.current.version;
  }

  /** Why the text is not analysed, if it is not. */
  get declined(): 'too-large' | 'binary' | undefined {
    if (this.source.length > MAX_THEORY_LENGTH) return 'too-large';
    return isBinary(this.source) ? 'binary' : undefined;
  }

  /** Parsed on demand. Undefined for a ROOT file and for declined text. */
  get theory(): Theory | undefined {
    if (this.kind === 'root' || this.declined) return (this.parsed = undefined);
    return this.parse(this.kind === 'ml' ? mlSyntax : this.surroundings.inheritedSyntax());
  }

  /** Known before the imports are, which the rest of a theory cannot be read without. */
  get header(): Header {
    const isRead = this.kind === 'theory' && !this.declined;
    if (isRead && this.parsed) return this.parse(this.parsed.theory.inherited).header;
    return parseHeader(isRead ? this.text : '', this.surroundings.symbols());
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const event of changes) {
      const replacement = this.replacementOf(event);
      this.damage = damageAfter(this.damage, this.source, replacement, this.surroundings.symbols());
      this.current = { version, source: this.source.replace(replacement) };
      this.parsed &&= { ...this.parsed, change: composeChanges(this.parsed.change, changeOf(replacement)) };
    }
    this.current = { ...this.current, version };
  }

  offsetAt(position: Position): number {
    return this.source.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.source.positionAt(offset);
  }

  rangeOf({ start, end }: TextRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsOf({ start, end }: Range): TextRange {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  private parse(inherited: Syntax): Theory {
    const { parsed, source } = this;
    const symbols = this.surroundings.symbols();
    const theory =
      parsed?.theory.edit(source, parsed.change, symbols, inherited) ??
      Theory.parse(source, symbols, inherited);
    this.parsed = { theory };
    return theory;
  }

  /** A client may send the whole text, or a range with its ends swapped. */
  private replacementOf(event: TextDocumentContentChangeEvent): Replacement {
    if (!('range' in event && event.range)) return difference(this.text, event.text);
    const { start, end } = this.offsetsOf(event.range);
    return { start: Math.min(start, end), end: Math.max(start, end), text: event.text };
  }
}

export function kindOf(name: string, languageId: string): Document['kind'] {
  if (languageId === 'isabelle-root' || name === 'ROOT') return 'root';
  return languageId === 'isabelle-ml' || name.endsWith('.ML') ? 'ml' : 'theory';
}
