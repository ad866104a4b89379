// The conversation with one `isabelle vscode_server`.
import {
  createMessageConnection,
  type Disposable,
  type MessageConnection,
  ReadableStreamMessageReader,
  ResponseError,
  WriteableStreamMessageWriter,
} from 'vscode-jsonrpc';
import type { ProcessTree } from '../workspace/files/processes';
import { withoutUnusedDecorations } from './decorations';
import { describeExit, type IsabelleTool, KEPT_OUTPUT, ProverFailure, type Release } from './isabelle-tool';
import type { Logic } from './logic';

/** Isabelle would run these on every lemma of every theory that it is given, for minutes. */
const DEFAULT_OPTIONS = ['auto_quickcheck=false', 'auto_solve_direct=false'];

/** These come after the user's, and so win. */
const NEEDED_OPTIONS = [
  'skip_proofs=false',
  'vscode_pide_extensions',
  'editor_output_state',
  // Whole theories, and not only up to the caret.
  'vscode_caret_perspective=0',
  // We wait for a pause in typing ourselves, and move the caret several times for one answer.
  'vscode_input_delay=0.01',
  'vscode_output_delay=0.08',
  'spell_checker=false',
];

export class MissingHeap extends ProverFailure {}

export interface Launch {
  readonly tool: IsabelleTool;
  readonly release: Release;
  readonly logic: Logic;
  /** The user's own system options, as `NAME=VALUE`. */
  readonly options: readonly string[];
  log(line: string): void;
}

export function directoryArguments({ tool, logic }: Pick<Launch, 'tool' | 'logic'>): string[] {
  return logic.directories.flatMap((directory) => ['-d', tool.pathOf(directory)]);
}

export class Pide {
  /** Resolves when the prover is lost or stopped. */
  readonly ended: Promise<ProverFailure>;
  /** When it last said anything. */
  lastHeard = performance.now();
  isOver = false;
  private readonly tree: ProcessTree;
  private readonly connection: MessageConnection;
  private resolveEnded!: (failure: ProverFailure) => void;
  /** Woken at the end. A race with `ended` would keep each answer for as long as the prover runs. */
  private readonly waiting = new Set<() => void>();

  constructor(launch: Launch) {
    const { tool, release, logic, log } = launch;
    this.ended = new Promise((resolve) => (this.resolveEnded = resolve));
    const options = [
      ...DEFAULT_OPTIONS,
      ...launch.options,
      ...NEEDED_OPTIONS,
      ...(release.formatsOutput ? ['vscode_html_output=true'] : []),
    ];
    this.tree = tool.start([
      ...['vscode_server', '-n', '-l', logic.name],
      ...directoryArguments(launch),
      ...options.flatMap((option) => ['-o', option]),
    ]);
    let output = '';
    this.tree.onErrorOutput((text) => (output = (output + text).slice(-KEPT_OUTPUT)));
    this.tree.onOutput(() => (this.lastHeard = performance.now()));
    this.connection = connect(this.tree);
    this.on('window/showMessage', ({ type, message }: { type: number; message: string }) => {
      if (type === 1) output += `\n*** ${message}`;
    });
    this.on('window/logMessage', ({ message }: { message: string }) => {
      log(message);
      // In neither case does the server end, or answer.
      if (/^Missing heap image/m.test(message)) this.end(new MissingHeap(message));
      const code = /^Return code: (.*)/.exec(message)?.[1];
      if (code) this.end(new ProverFailure(`Isabelle's ML process (poly) ended with code ${code}.`));
    });
    void this.tree.exit.then((exit) =>
      this.end(new ProverFailure(`Isabelle's server (Java) ${describeExit({ ...exit, output })}`)),
    );
    this.connection.listen();
  }

  async initialize(): Promise<void> {
    const params = { processId: null, rootUri: null, capabilities: {} };
    try {
      await this.whileRunning(this.connection.sendRequest('initialize', params));
    } catch (error) {
      if (!(error instanceof ResponseError)) throw error;
      this.end(new ProverFailure(`Isabelle did not start: ${error.message.replace(/\s+/g, ' ')}`));
    }
    if (this.isOver) throw await this.ended;
    this.notify('initialized', {});
  }

  on<Params>(method: string, handler: (params: Params) => void): void {
    this.connection.onNotification(method, (params: Params) => void (this.isOver || handler(params)));
  }

  notify(method: string, params: object): void {
    if (!this.isOver) void this.connection.sendNotification(method, params);
  }

  /** Undefined if the prover ends first. */
  async request<Result>(method: string, params: object): Promise<Result | undefined> {
    return this.isOver ? undefined : this.whileRunning(this.connection.sendRequest<Result>(method, params));
  }

  /** Undefined if the prover ends first. */
  whileRunning<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const wake = (): void => resolve(undefined);
      this.waiting.add(wake);
      void work.then(resolve, reject).finally(() => this.waiting.delete(wake));
      if (this.isOver) wake();
    });
  }

  memory(): Promise<number | undefined> {
    return this.tree.memory();
  }

  /** Only the first cause counts. */
  end(failure: ProverFailure): void {
    this.isOver = true;
    this.resolveEnded(failure);
    for (const wake of this.waiting) wake();
    void this.tree.stop();
  }

  /** Resolves when no process is left. */
  stop(): Promise<void> {
    this.end(new ProverFailure('The prover was stopped.'));
    return this.tree.stop();
  }
}

/** The streams report neither errors nor their end: the exit of the process says more. */
function connect(tree: ProcessTree): MessageConnection {
  const never = (): Disposable => ({ dispose: () => undefined });
  const events = { onClose: never, onError: never, onEnd: never };
  const reader = new ReadableStreamMessageReader(
    { ...events, onData: (listener) => (tree.onOutput(listener), never()) },
    {
      contentTypeDecoder: {
        name: 'application/json',
        decode: async (bytes) => JSON.parse(withoutUnusedDecorations(new TextDecoder().decode(bytes))),
      },
    },
  );
  reader.partialMessageTimeout = 0;
  const writer = new WriteableStreamMessageWriter({
    ...events,
    write: async (data: Uint8Array | string) =>
      tree.write(typeof data === 'string' ? new TextEncoder().encode(data) : data),
    end: () => undefined,
  });
  return createMessageConnection(reader, writer);
}
