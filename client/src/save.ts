import * as vscode from 'vscode';
import { withoutLinks } from '../../server/src/isabelle/analysis/markup';
import { applyEdits, encodingEdits, holdsEscapes } from './documents';
import type { Input } from './input/input';
import { within } from './round-trip';
import type { ServerLink } from './server-link';
import { settings } from './settings';

/** All will-save listeners share 1,500 ms, and one that overruns often is dropped for good. */
const INPUT_PATIENCE_MS = 800;
const SAVE_PATIENCE_MS = 1200;
/** An edit fails when the user types at the same moment. */
const ATTEMPTS = 10;
const REPAIR = 'Encode and Save';

/** Turns literal glyphs into escapes when a theory is saved, and speaks up if one reaches the disk all the same. */
export class Saving implements vscode.Disposable {
  private readonly justUndone = new WeakSet<vscode.TextDocument>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: ServerLink,
    private readonly input: Input,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
        if (reason !== undefined) this.justUndone.add(document);
        else if (contentChanges.length > 0) this.justUndone.delete(document);
      }),
      vscode.workspace.onWillSaveTextDocument((event) => {
        if (holdsEscapes(event.document)) event.waitUntil(within(SAVE_PATIENCE_MS, this.beforeSave(event)));
      }),
      vscode.workspace.onDidSaveTextDocument((document) => void this.afterSave(document)),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async beforeSave({ document, reason }: vscode.TextDocumentWillSaveEvent): Promise<void> {
    await within(INPUT_PATIENCE_MS, this.corrected(document));
    // Encoding again after each undo would wipe out redo, and undo could never get past it.
    const wouldTrap = reason !== vscode.TextDocumentSaveReason.Manual && this.justUndone.has(document);
    if (settings().encodeOnSave && !wouldTrap) await this.encode(document);
  }

  private async afterSave(document: vscode.TextDocument): Promise<void> {
    // Replace in Files saves at once, and on a busy machine does not wait for the correction.
    if (this.input.takeOutsideCorrection(document)) {
      await this.corrected(document);
      if (document.isDirty) return void document.save();
    }
    if (!holdsEscapes(document) || !settings().encodeOnSave) return;
    const count = encodingEdits(document, this.server.symbols).length;
    if (count === 0) return;
    const name = withoutLinks(document.uri.path.split('/').at(-1)!);
    const glyphs = count === 1 ? 'a literal glyph' : `${count} literal glyphs`;
    const choice = await vscode.window.showWarningMessage(
      `${name} was saved with ${glyphs}, which Isabelle may reject.`,
      REPAIR,
    );
    if (choice !== REPAIR) return;
    const reopened = await vscode.workspace.openTextDocument(document.uri);
    await this.encode(reopened);
    await reopened.save();
  }

  private corrected(document: vscode.TextDocument): Promise<void> {
    return this.input.settled(document).catch(() => undefined);
  }

  private async encode(document: vscode.TextDocument): Promise<void> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const edits = encodingEdits(document, this.server.symbols);
      if (edits.length === 0) return;
      await applyEdits(document, edits).then(undefined, () => false);
    }
  }
}
