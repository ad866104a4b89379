import * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  type Middleware,
  RevealOutputChannelOn,
  State,
  WorkspaceSymbolRequest,
} from 'vscode-languageclient';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { type SymbolEntry, SymbolTable } from '../../server/src/isabelle/symbols/table';
import { mainSyntax, mlSyntax, type Syntax, syntaxOf } from '../../server/src/isabelle/outer/syntax';
import type {
  ClientNotifications,
  InitializationOptions,
  Requests,
  ServerNotifications,
  TheoryStatus,
} from '../../server/src/protocol';
import { hasSymbols, holdsGlyphs, onDidClassify } from './documents';
import { LANGUAGES, ROOT_LANGUAGE } from './languages';
import { isMl } from './ml-files';
import { roundTrip } from './round-trip';

export type ClientFactory = (
  id: string,
  name: string,
  options: LanguageClientOptions,
) => Promise<BaseLanguageClient>;

/** A cache: with it, the user's own symbols are drawn and saved before the server is up. */
const LAST_SYMBOLS = 'lastSymbols';
const PROVER_MESSAGES = ['thy/prover', 'thy/goals', 'thy/proofsFound'] as const;

/** The language server, and the last that it said of symbols and syntax. That stays usable while it is down. */
export class ServerLink implements vscode.Disposable {
  symbols: SymbolTable;
  /** Read when the server starts. */
  middleware: Middleware = {};
  private client?: BaseLanguageClient;
  private starting?: Promise<void>;
  private readonly inherited = new Map<string, Syntax>();
  private readonly reportedAsHoldingGlyphs = new Set<vscode.TextDocument>();
  private readonly emitter = new vscode.EventEmitter<void>();
  readonly onDidChangeSymbols = this.emitter.event;
  private readonly statuses = new Map<string, TheoryStatus>();
  private readonly statusEmitter = new vscode.EventEmitter<void>();
  readonly onDidChangeStatus = this.statusEmitter.event;
  private readonly runningEmitter = new vscode.EventEmitter<void>();
  readonly onDidChangeRunning = this.runningEmitter.event;
  private readonly proverMessages = new vscode.EventEmitter<{ method: string; params: unknown }>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly createClient: ClientFactory,
    private readonly storage: vscode.Memento,
  ) {
    this.symbols = tableOf(storage.get(LAST_SYMBOLS));
    this.listeners = vscode.Disposable.from(
      onDidClassify((document) => this.notice(document)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.inherited.delete(document.uri.toString());
        this.statuses.delete(document.uri.toString());
        this.reportedAsHoldingGlyphs.delete(document);
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => void this.restart()),
    );
  }

  /** Starts the server as soon as an Isabelle source is open. */
  startWhenNeeded(): void {
    vscode.workspace.textDocuments.forEach((document) => this.notice(document));
  }

  /** For a search that began before the server was up, and so does not ask it. */
  async firstWorkspaceSymbols(query: string): Promise<vscode.SymbolInformation[]> {
    if (this.isRunning) return [];
    this.start();
    await this.starting;
    const { client } = this;
    const found = await client?.sendRequest(WorkspaceSymbolRequest.type, { query });
    return (await client?.protocol2CodeConverter.asSymbolInformations(found)) ?? [];
  }

  async restart(): Promise<void> {
    await this.starting;
    const { client } = this;
    this.client = this.starting = undefined;
    await client?.dispose().catch(() => undefined);
    if (client) this.start();
    this.startWhenNeeded();
  }

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  inheritedSyntax(document: vscode.TextDocument): Syntax {
    return isMl(document) ? mlSyntax : (this.inherited.get(document.uri.toString()) ?? mainSyntax);
  }

  statusOf(document: vscode.TextDocument): TheoryStatus | undefined {
    return this.statuses.get(document.uri.toString());
  }

  /** Undefined when the server cannot answer. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result'] | undefined> {
    if (!this.isRunning) return undefined;
    // A token that is undefined would be sent as a second parameter.
    const rest = token ? [params, token] : [params];
    return this.client!.sendRequest<Requests[Method]['result']>(method, ...(rest as [unknown])).catch(
      () => undefined,
    );
  }

  /** Lost if the server is down. */
  notify<Method extends keyof ClientNotifications>(
    method: Method,
    params: ClientNotifications[Method],
  ): void {
    if (this.isRunning) this.client!.sendNotification(method, params).catch(() => undefined);
  }

  on<Method extends (typeof PROVER_MESSAGES)[number]>(
    wanted: Method,
    listener: (params: ServerNotifications[Method]) => unknown,
  ): vscode.Disposable {
    return this.proverMessages.event(
      ({ method, params }) => method === wanted && listener(params as ServerNotifications[Method]),
    );
  }

  async dispose(): Promise<void> {
    this.listeners.dispose();
    await this.client?.dispose().catch(() => undefined);
  }

  private notice(document: vscode.TextDocument): void {
    if (hasSymbols(document) || document.languageId === ROOT_LANGUAGE) this.start();
    if (!this.isRunning || holdsGlyphs(document) === this.reportedAsHoldingGlyphs.has(document)) return;
    if (!this.reportedAsHoldingGlyphs.delete(document)) this.reportedAsHoldingGlyphs.add(document);
    const params: ClientNotifications['thy/holdsGlyphs'] = {
      uri: document.uri.toString(),
      holdsGlyphs: holdsGlyphs(document),
    };
    // After the language client has reported the document as open.
    void roundTrip()
      .then(() => this.client?.sendNotification('thy/holdsGlyphs', params))
      .catch(() => undefined);
  }

  private start(): void {
    this.starting ??= this.connect().catch((error: Error) => {
      void vscode.window.showErrorMessage(`The Isabelle language server could not start: ${error.message}`);
    });
  }

  private async connect(): Promise<void> {
    const client = (this.client = await this.createClient('thy', 'Isabelle Theories', {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: (): InitializationOptions => ({
        // VS Code hands out a proxy, which cannot be posted to a worker.
        settings: JSON.parse(JSON.stringify(vscode.workspace.getConfiguration().get('thy'))),
        trusted: vscode.workspace.isTrusted,
        notifications: true,
        startsProver: true,
      }),
      // Saving must not depend on the server, so the client encodes by itself.
      middleware: { ...this.middleware, willSaveWaitUntil: () => Promise.resolve([]) },
    }));
    client.onNotification('thy/symbols', ({ entries }: ServerNotifications['thy/symbols']) => {
      this.symbols = tableOf(entries);
      void this.storage.update(LAST_SYMBOLS, entries ?? undefined);
      this.emitter.fire();
    });
    client.onNotification('thy/syntax', ({ uri, inherited }: ServerNotifications['thy/syntax']) => {
      this.inherited.set(uri, syntaxOf(inherited));
    });
    client.onNotification('thy/status', (status: TheoryStatus) => {
      this.statuses.set(status.uri, status);
      this.statusEmitter.fire();
    });
    for (const method of PROVER_MESSAGES)
      client.onNotification(method, (params) => this.proverMessages.fire({ method, params }));
    client.onDidChangeState(({ newState }) => {
      this.runningEmitter.fire();
      if (newState !== State.Running) return;
      this.reportedAsHoldingGlyphs.clear();
      vscode.workspace.textDocuments.forEach((document) => this.notice(document));
    });
    // The language client has told the user by then.
    client.start().catch(() => undefined);
  }
}

function tableOf(entries: readonly SymbolEntry[] | null | undefined): SymbolTable {
  try {
    return entries ? new SymbolTable(entries) : builtinSymbols;
  } catch {
    return builtinSymbols;
  }
}
