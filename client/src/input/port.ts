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
import type { EditorPort } from './events';
import type { Selection } from './selection';
import { reopenSuggestions } from './suggestions';
import type { InputRules } from './typist';

export interface Services {
  readonly mirrors: Mirrors;
  readonly server: ServerLink;
  readonly display: Display;
  readonly theories: LocalTheories;
}

const savedVersions = new WeakMap<vscode.TextDocument, number>();

/** An edit that is saved before its correction leaves the document clean too, but is no reload. */
export function watchSaves(): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument((document) => savedVersions.set(document, document.version));
}

/** Carries out an input engine's requests in one VS Code editor, or in a document that has none at work. */
export class Port implements EditorPort {
  private wasStale = false;
  private expanded = false;

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly services: Services,
    private readonly editor?: vscode.TextEditor,
  ) {}

  async applyFix(fix: ChangeSet, ownUndoStep: boolean): ReturnType<EditorPort['applyFix']> {
    const { document } = this;
    const { version } = document;
    // A reload from disk looks like a first edit, until the document fails to become dirty.
    if (!document.isDirty) await roundTrip();
    if ((!document.isDirty && savedVersions.get(document) !== version) || document.isClosed) return 'refused';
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
    const text = this.services.mirrors.of(this.document);
    this.editor!.selections = selections.map(
      ({ anchor, head }) => new vscode.Selection(positionOf(text, anchor), positionOf(text, head)),
    );
    await roundTrip();
  }

  async run(command: Parameters<EditorPort['run']>[0]): Promise<void> {
    // A command goes to the editor that has the focus.
    if (this.editor && this.editor === vscode.window.activeTextEditor)
      await vscode.commands.executeCommand(command);
    else await roundTrip();
  }

  rules(): InputRules {
    const { server, display, theories } = this.services;
    const { typing } = settings();
    return {
      symbols: server.symbols,
      atomic: typing.atomicSymbols && display.drawsGlyphs,
      encodeLiterals: typing.encodeGlyphs,
      expansion: (text) => ({
        abbreviations: theories.abbreviations(this.document, text),
        expandSigns: typing.replaceAbbreviations,
        expandNames: typing.replaceNames,
        languageAt: (offset) => theories.languageAt(this.document, text, offset),
      }),
    };
  }

  settled(): void {
    if (this.expanded && this.editor) reopenSuggestions(this.editor);
    this.wasStale = this.expanded = false;
    this.services.display.setCorrecting(this.document, false);
  }

  private edit(fix: ChangeSet, ownUndoStep: boolean): Thenable<boolean> {
    const { editor, document } = this;
    const text = this.services.mirrors.of(document);
    const edits = replacementsOf(fix).map((edit) => vscode.TextEdit.replace(rangeOf(text, edit), edit.text));
    if (!editor || !vscode.window.visibleTextEditors.includes(editor)) return applyEdits(document, edits);
    return editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)), {
      undoStopBefore: ownUndoStep,
      undoStopAfter: ownUndoStep,
    });
  }
}
