// Starts, watches and stops the user's Isabelle. Theories run ML, so nothing here runs before `start` is called.
import { parentUri } from '../workspace/files/uris';
import { within } from '../workspace/tasks/deadline';
import { Emitter } from '../workspace/tasks/events';
import type { Document } from '../workspace/theories/document';
import type { Workspace } from '../workspace/workspace';
import { buildHeap, isOutdated } from './heap-image';
import { IsabelleTool, ProverFailure } from './isabelle-tool';
import { type Heap, heapOf, logicFor } from './logic';
import { type Launch, MissingHeap, Pide } from './pide';
import { Session } from './session';
import type { ProverStatus } from './views';

const TICK_MS = 1000;
const TICKS_PER_MEASUREMENT = 5;
/** Reports come in bursts, which are passed on as one change. */
const BURST_MS = 10;
/** In ticks, which unlike the clock stand still while a laptop sleeps. */
const PATIENCE = 180;

/** The one who has asked for the prover. */
export interface Owner {
  log(line: string): void;
  /** `problem` is a sentence on the heap image. Nothing is built unless this gives true. */
  mayBuild(problem: string, launch: Launch): Promise<boolean>;
  showBuild?(logic: string, cancel: () => void): { report(done: number, total: number): void; end(): void };
}

export class Prover {
  status: ProverStatus = { state: 'off' };
  /** Set while it is running. */
  session?: Session;
  /** The status, or any answer, may differ. */
  readonly changed: Emitter;
  private run?: { readonly controller: AbortController; readonly ended: Promise<unknown> };
  private burst?: ReturnType<typeof setTimeout>;

  /** `patience` is how many seconds it may be silent while an answer is due. */
  constructor(
    private readonly workspace: Workspace,
    private readonly patience = PATIENCE,
  ) {
    this.changed = new Emitter(workspace.background, "the prover's answer");
    for (const event of [workspace.documentChanged, workspace.documentClosed])
      event.on(() => this.session?.invalidate());
    workspace.filesReported.on(() => this.session?.invalidate(0));
    workspace.environmentChanged.on(({ configuration }) => (configuration.trusted ? undefined : this.stop()));
  }

  /** Ends a run that is going on, and starts one on the logic of a theory. The status tells what comes of it. */
  start(document: Document, owner: Owner): void {
    const stopped = this.stop();
    const controller = new AbortController();
    const { signal } = controller;
    this.setStatus({ state: 'starting' });
    const ended = this.workspace.background.run('Running the prover', async () => {
      await stopped;
      try {
        await this.runUntilFailure(document, owner, signal);
      } catch (error) {
        if (signal.aborted) return;
        controller.abort();
        this.session = undefined;
        this.setStatus({ state: 'failed', logic: this.status.logic, cause: (error as Error).message });
        if (!(error instanceof ProverFailure)) throw error;
      }
    });
    this.run = { controller, ended };
  }

  /** Resolves when no process is left. */
  async stop(): Promise<void> {
    const { run } = this;
    if (!run) return;
    this.session = undefined;
    run.controller.abort();
    this.setStatus({ state: 'off' });
    await run.ended;
  }

  private async runUntilFailure(document: Document, owner: Owner, signal: AbortSignal): Promise<void> {
    const snapshot = this.workspace.snapshot(signal);
    await snapshot.installationFound();
    const { host, configuration, installation } = snapshot.environment;
    if (!configuration.trusted)
      throw new ProverFailure(
        'Theories can run any program, so proofs are checked only in a trusted workspace.',
      );
    const tool = await IsabelleTool.at(host, installation.home);
    const folder = parentUri(document.uri);
    const [release, logic] = await Promise.all([
      within(this.patience * TICK_MS, tool.release(signal)),
      logicFor(snapshot, folder),
    ]);
    if (!release) throw this.silence;
    const heap = await heapOf(snapshot, folder, logic.name);
    const launch: Launch = {
      tool,
      release,
      logic,
      options: configuration.settings.prover.options,
      log: (line) => owner.log(line),
    };
    this.enter('starting', launch, signal);
    if (await isOutdated(launch, heap, signal))
      await this.build(launch, heap, owner, signal, 'is missing or out of date');
    try {
      await this.serve(launch, heap, signal);
    } catch (error) {
      if (!(error instanceof MissingHeap)) throw error;
      await this.build(launch, heap, owner, signal, 'is missing');
      await this.serve(launch, heap, signal);
    }
  }

  private async build(
    launch: Launch,
    heap: Heap,
    owner: Owner,
    signal: AbortSignal,
    why: string,
  ): Promise<void> {
    const problem = `The heap image of ${launch.logic.name} ${why}.`;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', () => resolve(false)));
    if (!(await Promise.race([owner.mayBuild(problem, launch), stopped]))) throw new ProverFailure(problem);
    this.enter('building', launch, signal);
    const bar = owner.showBuild?.(launch.logic.name, () => void (signal.aborted || this.stop()));
    await buildHeap(launch, heap, signal, (done, total) => bar?.report(done, total)).finally(() =>
      bar?.end(),
    );
  }

  /** Throws why the prover has ended. */
  private async serve(launch: Launch, heap: Heap, signal: AbortSignal): Promise<never> {
    this.enter('starting', launch, signal);
    const pide = new Pide(launch);
    signal.addEventListener('abort', () => void pide.stop());
    const timer = setInterval(this.watcher(pide), TICK_MS);
    try {
      await pide.initialize();
      this.enter('running', launch, signal);
      this.session = new Session(this.workspace, pide, launch, heap, () => this.announce());
      void this.session.sync();
      throw await pide.ended;
    } finally {
      clearInterval(timer);
      if (this.session?.pide === pide) this.session = undefined;
      this.announce();
      await pide.stop();
    }
  }

  private get silence(): ProverFailure {
    return new ProverFailure(`Isabelle has not answered for ${this.patience} seconds, and was stopped.`);
  }

  /** What to do at each tick. */
  private watcher(pide: Pide): () => void {
    let ticks = 0;
    let silence = 0;
    let heard = pide.lastHeard;
    return () => {
      const { session } = this;
      silence = pide.lastHeard === heard && (!session || session.awaitsAnswer) ? silence + 1 : 0;
      heard = pide.lastHeard;
      if (silence >= this.patience) pide.end(this.silence);
      // A change can go without a report, so a question that always has an answer comes first.
      if (silence === 2) void session?.output.ping();
      void session?.sync();
      if (session && ticks++ % TICKS_PER_MEASUREMENT === 0)
        void pide.memory().then((bytes) => {
          if (this.session === session)
            this.setStatus({ ...this.status, megabytes: bytes && Math.round(bytes / 1e6) });
        });
    };
  }

  private enter(state: ProverStatus['state'], { logic, release }: Launch, signal: AbortSignal): void {
    signal.throwIfAborted();
    this.setStatus({ state, logic: logic.name, release: release.name });
  }

  private setStatus(status: ProverStatus): void {
    this.status = status;
    this.announce();
  }

  private announce(): void {
    this.burst ??= setTimeout(() => {
      this.burst = undefined;
      this.changed.fire();
    }, BURST_MS);
  }
}
