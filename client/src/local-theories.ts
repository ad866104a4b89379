import type { Text } from '@codemirror/state';
import type * as vscode from 'vscode';
import { contextAt } from '../../server/src/isabelle/outer/context';
import type { Language } from '../../server/src/isabelle/outer/languages';
import { MAX_THEORY_LENGTH, Theory } from '../../server/src/isabelle/outer/theory';
import {
  type Abbreviations,
  abbreviationsFor,
} from '../../server/src/isabelle/analysis/typing/abbreviations';
import type { ServerLink } from './server-link';
import { settings } from './settings';

/** Typing cannot wait for the server, so the client runs the same tokenizer on the text being typed. */
export class LocalTheories {
  private readonly parsed = new WeakMap<vscode.TextDocument, { text: Text; theory: Theory }>();

  constructor(private readonly server: ServerLink) {}

  languageAt(document: vscode.TextDocument, text: Text, offset: number): Language {
    const theory = this.theoryOf(document, text);
    return theory ? contextAt(theory, offset).language : 'verbatim';
  }

  abbreviations(document: vscode.TextDocument, text: Text): Abbreviations {
    const { symbols } = this.server;
    const inherited = this.server.inheritedSyntax(document);
    // This runs at every key, and nearly every key leaves the header alone.
    const last = this.parsed.get(document)?.theory;
    const sameHeader =
      last &&
      !last.header.error &&
      last.inherited === inherited &&
      last.text.startsWith(text.sliceString(0, last.header.end + 1));
    const syntax = (sameHeader ? last : this.theoryOf(document, text))?.syntax ?? inherited;
    return abbreviationsFor(symbols, syntax.abbrevs, settings().abbreviations);
  }

  private theoryOf(document: vscode.TextDocument, text: Text): Theory | undefined {
    if (text.length > MAX_THEORY_LENGTH) return undefined;
    const { symbols } = this.server;
    const inherited = this.server.inheritedSyntax(document);
    const last = this.parsed.get(document);
    const source = last?.text === text ? last.theory.text : text.toString();
    const theory =
      last?.theory.update(source, symbols, inherited) ?? Theory.parse(source, symbols, inherited);
    this.parsed.set(document, { text, theory });
    return theory;
  }
}
