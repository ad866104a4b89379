import {
  type ClientCapabilities,
  type ProgressToken,
  WorkDoneProgressCancelNotification,
  WorkDoneProgressCreateRequest,
} from 'vscode-languageserver';
import type { Channel } from './channel';

export interface ProgressBar {
  report(done: number, total: number): void;
  end(): void;
}

interface ProgressOptions {
  /** The client's own, if it sent one with a request. */
  readonly token?: ProgressToken;
  /** Called when the user cancels. */
  readonly cancel?: () => void;
}

/** Shows the progress of long work, to a client that can show it. */
export class Progress {
  private readonly cancellations = new Map<ProgressToken, (() => void) | undefined>();
  private created = 0;

  constructor(
    private readonly channel: Channel,
    private readonly client: ClientCapabilities,
  ) {
    channel.onNotification(WorkDoneProgressCancelNotification.type, ({ token }) =>
      this.cancellations.get(token)?.(),
    );
  }

  begin(title: string, { token: given, cancel }: ProgressOptions = {}): ProgressBar {
    const token = given ?? `isabelle-thy-${++this.created}`;
    // The client's token is valid only until the response, so nothing for it may be put off.
    const accepted = given === undefined ? this.create(token) : undefined;
    const send = (value: object): void => {
      if (accepted) void accepted.then((isAccepted) => isAccepted && this.channel.progress(token, value));
      else this.channel.progress(token, value);
    };
    let shown = 0;
    this.cancellations.set(token, cancel);
    send({ kind: 'begin', title, percentage: 0, cancellable: cancel !== undefined });
    return {
      report(done, total) {
        const percentage = Math.floor((100 * done) / total);
        if (percentage > shown) send({ kind: 'report', percentage, message: `${done} of ${total}` });
        shown = Math.max(shown, percentage);
      },
      end: () => {
        this.cancellations.delete(token);
        send({ kind: 'end' });
      },
    };
  }

  private async create(token: ProgressToken): Promise<boolean> {
    if (!this.client.window?.workDoneProgress) return false;
    return (await this.channel.ask(WorkDoneProgressCreateRequest.type, { token })) !== undefined;
  }
}
