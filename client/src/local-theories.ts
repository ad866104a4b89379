import type { Text } from '@codemirror/state';
import type * as vscode from 'vscode';
import { changeOf } from '../../server/src/isabelle/text/change';
import type { Replacement } from '../../server/src/isabelle/text/ranges';
import type { SymbolTable } from '../../server/src/isabelle/symbols/table';
import type { Syntax } from '../../server/src/isabelle/outer/syntax';
import { contextAt } from '../../server/src/isabelle/outer/context';
import type { Language } from '../../server/src/isabelle/outer/languages';
import { MAX_THEORY_LENGTH, Theory } from '../../server/src/isabelle/outer/theory';
import {
  type Abbreviations,
  abbreviationsFor,
} from '../../server/src/isabelle/analysis/typing/abbreviations';
import { replacementBetween } from './text-difference';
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
    const inherited = this.server.inheritedSyntax(document);
    // This runs at every key, and nearly every key leaves the header alone.
    const last = this.parsed.get(document)?.theory;
    const theory =
      last?.inherited === inherited && startsAlike(last, text) ? last : this.theoryOf(document, text);
    const syntax = theory?.syntax ?? inherited;
    return abbreviationsFor(this.server.symbols, syntax.abbrevs, settings().abbreviations);
  }

  private theoryOf(document: vscode.TextDocument, text: Text): Theory | undefined {
    if (text.length > MAX_THEORY_LENGTH) return undefined;
    const { symbols } = this.server;
    const inherited = this.server.inheritedSyntax(document);
    const last = this.parsed.get(document);
    const theory = last
      ? edited(last.theory, replacementBetween(last.text, text), symbols, inherited)
      : Theory.parse(text.toString(), symbols, inherited);
    this.parsed.set(document, { text, theory });
    return theory;
  }
}

/** Whether the text has the theory's header, with the blank after it. */
function startsAlike({ header, source }: Theory, text: Text): boolean {
  return !header.error && source.slice(0, header.end + 1) === text.sliceString(0, header.end + 1);
}

function edited(theory: Theory, edit: Replacement, symbols: SymbolTable, inherited: Syntax): Theory {
  return edit.start === edit.end && edit.text === ''
    ? theory.edit(theory.source, undefined, symbols, inherited)
    : theory.edit(theory.source.replace(edit), changeOf(edit), symbols, inherited);
}
