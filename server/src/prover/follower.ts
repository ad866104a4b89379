// Keeps the goals at one place up to date.
import type { Position } from 'vscode-languageserver-textdocument';
import type { Document } from '../workspace/theories/document';
import { type CommandOutput, goalsOf, isCommandPending, outputOf, stepBefore } from './goals';
import type { Element } from './output/markup';
import type { Session } from './session';
import type { Goals } from './views';

export interface Followed {
  readonly document: Document;
  readonly position: Position;
  /** In characters. */
  readonly margin: number;
}

export class Follower {
  private followed?: Followed;
  private isReading = false;
  private isDue = false;
  /** The output before the last step that was shown. */
  private before?: { readonly key: string; readonly messages?: Element[] };
  private shown = '';

  /** `show` is given nothing where no command has begun. */
  constructor(
    private readonly session: Session,
    private readonly show: (goals: Goals | undefined) => void,
  ) {
    session.output.onUpdate = () => this.refresh();
  }

  follow(followed: Followed | undefined): void {
    if (followed && followed.margin !== this.followed?.margin && this.session.launch.release.formatsOutput)
      this.session.pide.notify('PIDE/output_set_margin', { margin: followed.margin });
    this.followed = followed;
    this.shown = '';
    this.refresh();
  }

  refresh(): void {
    this.isDue = true;
    if (this.isReading) return;
    this.isReading = true;
    void this.session.workspace.background
      .run('Reading the goals', async () => {
        while (this.isDue) {
          this.isDue = false;
          await this.read();
        }
      })
      .finally(() => (this.isReading = false));
  }

  private async read(): Promise<void> {
    const { session, followed } = this;
    const theory = followed?.document.theory;
    if (!followed || !theory) return;
    const { document, position, margin } = followed;
    const { version } = document;
    const span = theory.spans.indexAt(document.offsetAt(position));
    const copy = session.exactCopyOf(document);
    if (span < 0 || (session.isInStep && !session.copyOf(document))) return this.showOnce(undefined);
    if (!copy) return;
    const key = `${copy.uri} ${copy.number} ${span}`;
    const publish = (output: CommandOutput): void => {
      if (this.followed === followed && document.version === version)
        this.showOnce(goalsOf(session.workspace.snapshot(), document, output, margin));
    };
    // Asked first: output that is read while a command runs may be incomplete.
    const pending = isCommandPending(session, document, span);
    const messages = await outputOf(session, document, span);
    if (!messages || document.version !== version) return;
    const step = pending ? undefined : stepBefore(session, document, span);
    publish({
      span,
      messages,
      pending,
      before: step !== undefined && this.before?.key === key ? this.before.messages : undefined,
    });
    if (step === undefined || this.before?.key === key || this.followed !== followed) return;
    this.before = { key, messages: await outputOf(session, document, step) };
    // The prover's caret goes back, so that later output is heard of.
    this.isDue = true;
  }

  private showOnce(goals: Goals | undefined): void {
    const json = JSON.stringify(goals ?? null);
    if (json !== this.shown) this.show(goals);
    this.shown = json;
  }
}
