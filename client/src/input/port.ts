import type { ChangeSet } from '@codemirror/state';
import * as vscode from 'vscode';
import type { Display } from '../display/display';
import { applyEdits } from '../documents';
import type { LocalTheories } from '../local-theories';
import { type Mirrors, positionOf, rangeOf } from '../mirror';
import { roundTrip } from '../round-trip';
import type { ServerLink } from '../server-link';
import { settings } from '../settings';
import { replacementsOf } from './draft';
import type { EditorPort } from './engine';
import type { Selection } from './selection';
import { reopenSuggestions } from './suggestions';
import type { InputRules } from './typist';

export interface Services {
  readonly mirrors: Mirrors;
  readonly server: ServerLink;
  readonly display: Display;
  readonly theories: LocalTheories;
}

/** Carries out an input engine's requests in one VS Code editor. */
export class Port implements EditorPort {
  private wasStale = false;
  private expanded = false;

  constructor(
    private readonly editor: vscode.TextEditor,
    private readonly services: Services,
  ) {}

  async applyFix(fix: ChangeSet, ownUndoStep: boolean): ReturnType<EditorPort['applyFix']> {
    const { document } = this.editor;
    const { version } = document;
    // A reload from disk looks like a first edit, until the document fails to become dirty.
    if (!document.isDirty) await roundTrip();
    if (!document.isDirty || document.isClosed) return 'refused';
    this.wasStale ||= document.version !== version;
    if (document.version !== version) return 'stale';
    this.expanded ||= ownUndoStep;
    const applied = this.edit(fix, ownUndoStep);
    // When keys outrun the edits, drawing ahead would mostly be wrong.
    if (!this.wasStale) this.services.display.anticipate(document, fix);
    try {
      this.wasStale = !(await applied);
    } catch {
      return 'refused';
    }
    if (this.wasStale) this.services.display.repaint(document);
    return this.wasStale ? 'stale' : 'applied';
  }

  async select(selections: readonly Selection[]): Promise<void> {
    const text = this.services.mirrors.of(this.editor.document);
    this.editor.selections = selections.map(
      ({ anchor, head }) => new vscode.Selection(positionOf(text, anchor), positionOf(text, head)),
    );
    await roundTrip();
  }

  rules(): InputRules {
    const { server, display, theories } = this.services;
    const { typing } = settings();
    return {
      symbols: server.symbols,
      atomic: typing.atomicSymbols && display.drawsGlyphs,
      encodeLiterals: typing.encodeGlyphs,
      expansion: (text) => ({
        abbreviations: theories.abbreviations(this.editor.document, text),
        expandSigns: typing.replaceAbbreviations,
        expandNames: typing.replaceNames,
        languageAt: (offset) => theories.languageAt(this.editor.document, text, offset),
      }),
    };
  }

  settled(): void {
    if (this.expanded) reopenSuggestions(this.editor);
    this.wasStale = this.expanded = false;
    this.services.display.setCorrecting(this.editor.document, false);
  }

  private edit(fix: ChangeSet, ownUndoStep: boolean): Thenable<boolean> {
    const { editor } = this;
    const text = this.services.mirrors.of(editor.document);
    const edits = replacementsOf(fix).map((edit) => vscode.TextEdit.replace(rangeOf(text, edit), edit.text));
    if (!vscode.window.visibleTextEditors.includes(editor)) return applyEdits(editor.document, edits);
    return editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)), {
      undoStopBefore: ownUndoStep,
      undoStopAfter: ownUndoStep,
    });
  }
}
