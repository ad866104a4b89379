import {
  type CancellationToken,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  type NotificationType,
  type ProgressToken,
  ProgressType,
  type RequestType,
  ResponseError,
} from 'vscode-languageserver';
import { Outdated, type Snapshot } from '../workspace/snapshot';
import { Cancelled } from '../workspace/tasks/pacer';
import type { Workspace } from '../workspace/workspace';
import { badParameterOf } from './bad-params';

/** `cancel` ends the request as if the client had. */
type RequestHandler<Params, Result> = (
  params: Params,
  snapshot: Snapshot,
  cancel: () => void,
) => Result | Promise<Result>;

function methodOf(type: string | { readonly method: string }): string {
  return typeof type === 'string' ? type : type.method;
}

export function shutDownError(): ResponseError {
  return new ResponseError(ErrorCodes.InvalidRequest, 'The server is shut down.');
}

export function logFailure(connection: Connection, task: string, error: unknown): void {
  connection.console.error(
    `${task} failed: ${error instanceof Error ? (error.stack ?? error.message) : error}`,
  );
}

/**
 * The features' way to the client, and the boundary for its messages. Whatever a handler throws is logged and ends
 * that message only, so handlers catch nothing themselves.
 */
export class Channel {
  private unanswered = 0;
  private lastAnswer = -Infinity;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    /** After that, requests are refused and notifications dropped. */
    private readonly isShutDown: () => boolean,
  ) {}

  /** In milliseconds, for how long the client has waited for no answer. */
  get idleTime(): number {
    return this.unanswered > 0 ? 0 : performance.now() - this.lastAnswer;
  }

  /** The handler is stopped, at its next wait on the snapshot, if the client cancels or edits the document. */
  onRequest<Params, Result>(
    type: RequestType<Params, Result, unknown> | string,
    handler: RequestHandler<Params, NoInfer<Result>>,
  ): void {
    const method = methodOf(type);
    const badParameter = badParameterOf(method);
    this.connection.onRequest(method, async (params: Params, token: CancellationToken) => {
      if (this.isShutDown()) return shutDownError();
      const bad = badParameter(params);
      if (bad)
        return new ResponseError(ErrorCodes.InvalidParams, `${method}: "${bad}" is missing or malformed.`);
      const controller = new AbortController();
      const cancel = (): void => controller.abort();
      const subscription = token.onCancellationRequested(cancel);
      this.unanswered++;
      try {
        // The handler still starts: indentation must see every key. Its first wait ends it.
        if (token.isCancellationRequested) cancel();
        return await handler(params, this.workspace.snapshot(controller.signal), cancel);
      } catch (error) {
        return this.answerTo(method, error);
      } finally {
        subscription.dispose();
        this.unanswered--;
        this.lastAnswer = performance.now();
      }
    });
  }

  onNotification<Params>(
    type: NotificationType<Params> | string,
    handler: (params: Params) => unknown,
  ): void {
    const method = methodOf(type);
    this.connection.onNotification(method, (params: Params) => {
      if (!this.isShutDown()) void this.workspace.background.run(method, () => handler(params));
    });
  }

  notify<Params>(type: NotificationType<Params> | string, params: NoInfer<Params>): void {
    const method = methodOf(type);
    void this.workspace.background.run(method, () => this.connection.sendNotification(method, params));
  }

  /** Gives undefined, and logs why, if the client answers with an error. */
  ask<Params, Result>(
    type: RequestType<Params, Result, unknown> | string,
    ...params: [NoInfer<Params>] | []
  ): Promise<Result | undefined> {
    const method = methodOf(type);
    return this.workspace.background.run(method, () =>
      params.length > 0
        ? this.connection.sendRequest<Result>(method, params[0])
        : this.connection.sendRequest<Result>(method),
    );
  }

  /** Sends a part of a result, or a report of work done. */
  progress(token: ProgressToken, value: unknown): void {
    void this.workspace.background.run('$/progress', () =>
      this.connection.sendProgress(new ProgressType<unknown>(), token, value),
    );
  }

  private answerTo(method: string, error: unknown): ResponseError {
    if (error instanceof ResponseError) return error;
    if (error instanceof Outdated)
      return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    if (error instanceof Cancelled) return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    logFailure(this.connection, method, error);
    return new ResponseError(
      ErrorCodes.InternalError,
      `${method} failed: ${error instanceof Error ? error.message : error}`,
    );
  }
}
