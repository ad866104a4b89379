// One run of the prover: keeps its copies in step with the editor and the disk.
import { applyReplacements, type Replacement } from '../isabelle/text/ranges';
import { normalizeUri } from '../workspace/files/uris';
import type { Document } from '../workspace/theories/document';
import type { Workspace } from '../workspace/workspace';
import { Copy } from './copy';
import type { Decoration } from './decorations';
import type { Heap } from './logic';
import { OutputReader } from './output/reader';
import type { Launch, Pide } from './pide';
import { type Plan, type Source, Sources } from './sources';

/** A little less than Isabelle's own wait for the next key, which we turn off. */
const INPUT_DELAY_MS = 80;

export class Session {
  readonly output: OutputReader;
  plan: Plan = { sources: new Map(), uris: new Map() };
  private readonly copies = new Map<string, Copy>();
  private readonly sources: Sources;
  /** Commands of ours in the prover's copy of one theory. */
  private insertion?: { readonly document: Document; readonly version: number; readonly edit: Replacement };
  private changes = 1;
  private changesSent = 0;
  private syncing?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;

  /** `changed` is called whenever an answer may differ. */
  constructor(
    readonly workspace: Workspace,
    readonly pide: Pide,
    readonly launch: Launch,
    readonly heap: Heap,
    readonly changed: () => void,
  ) {
    this.sources = new Sources(heap);
    this.output = new OutputReader(pide, launch.tool.home);
    pide.on('PIDE/decoration', ({ uri, entries }: { uri: string; entries: Decoration[] }) => {
      this.copies.get(normalizeUri(uri))?.takeDecorations(entries);
      changed();
    });
    pide.on('textDocument/publishDiagnostics', ({ uri, diagnostics }: { uri: string; diagnostics: [] }) => {
      this.copies.get(normalizeUri(uri))?.takeDiagnostics(diagnostics);
      changed();
    });
  }

  /** Whether the prover has been sent every change that we know of. */
  get isInStep(): boolean {
    return this.changesSent === this.changes;
  }

  get awaitsAnswer(): boolean {
    return this.output.isWaiting || [...this.copies.values()].some((copy) => copy.awaitsAnswer);
  }

  copyAt(uri: string | undefined): Copy | undefined {
    return uri && this.plan.sources.has(uri) ? this.copies.get(uri) : undefined;
  }

  copyOf(document: Document): Copy | undefined {
    return this.copyAt(this.plan.uris.get(document));
  }

  sourceOf(document: Document): Source | undefined {
    return this.plan.sources.get(this.plan.uris.get(document) ?? '');
  }

  /** A document's copy, if the prover has been sent this very text. */
  exactCopyOf(document: Document): Copy | undefined {
    const copy = this.isInStep ? this.copyOf(document) : undefined;
    return copy?.text === this.sourceOf(document)?.checkable ? copy : undefined;
  }

  documentAt(uri: string): Document | undefined {
    return [...this.plan.uris].find(([, each]) => each === uri)?.[0];
  }

  /** A document or a file has changed. */
  invalidate(delay = INPUT_DELAY_MS): void {
    this.changes++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sync(), delay);
    this.changed();
  }

  /** Edits the prover's copy alone, until the result is called or the document changes. */
  insert(document: Document, edit: Replacement): () => void {
    const insertion = (this.insertion = { document, version: document.version, edit });
    this.invalidate(0);
    return () => {
      if (this.insertion === insertion) this.insertion = undefined;
      this.invalidate(0);
    };
  }

  /** Sends what differs. It also finds the files that have changed unreported. */
  sync(): Promise<void> {
    return (this.syncing ??= this.workspace.background
      .run('Updating the prover', async () => {
        do await this.sendChanges();
        while (!this.isInStep && !this.pide.isOver);
      })
      .finally(() => (this.syncing = undefined)));
  }

  private async sendChanges(): Promise<void> {
    const { workspace, changes, insertion } = this;
    const plan = await this.sources.plan(workspace.snapshot(), workspace.documents);
    const revisions = new Map<string | undefined, number>();
    let differs = changes !== this.changesSent;
    for (const source of plan.sources.values()) {
      const { uri, isTheory, checkable, needs } = source;
      differs ||= this.plan.sources.get(uri) !== source;
      if (this.heap.has(uri)) continue;
      const copy = this.copies.get(uri) ?? new Copy(this.pide, uri, isTheory);
      this.copies.set(uri, copy);
      const isInserted =
        insertion &&
        plan.uris.get(insertion.document) === uri &&
        insertion.version === insertion.document.version;
      // An edit in an import changes a theory's verdict, so that theory gets a new revision too.
      const basis = needs.map((need) => revisions.get(need.uri)).join();
      copy.update(isInserted ? applyReplacements(checkable, [insertion.edit]) : checkable, basis);
      revisions.set(uri, copy.number);
    }
    // Emptied and not closed, since Isabelle would go on with the file on disk. What is finished costs no time.
    for (const [uri, copy] of this.copies)
      if (!plan.sources.has(uri) && !copy.isFinished && copy.text) copy.update('', '');
    differs ||= plan.sources.size !== this.plan.sources.size;
    this.plan = plan;
    this.changesSent = changes;
    if (differs) this.changed();
  }
}
