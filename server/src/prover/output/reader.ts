// Reads the output of a command, which Isabelle gives only for the command at its caret.
//
// That output names neither a place nor a version, and is not sent if it equals the last. So the caret first visits a
// theory of ours with an output like no other. What comes next is sure to come, and is for the place and the text asked.
import type { Position } from 'vscode-languageserver-textdocument';
import { joinUri } from '../../workspace/files/uris';
import type { Pide } from '../pide';
import { type Element, parseOutput } from './markup';

const MARKER = 'Isabelle_Thy_Caret';

export interface Place {
  readonly uri: string;
  readonly position: Position;
}

export class OutputReader {
  /** Hears of changes in the output at the last place that was read. */
  onUpdate?: () => void;
  private readonly marker: Place;
  private queue: Promise<unknown> = Promise.resolve();
  private awaited?: (content: string) => void;
  private last = '';

  constructor(
    private readonly pide: Pide,
    home: string,
  ) {
    const uri = joinUri(home, `${MARKER}.thy`);
    this.marker = { uri, position: { line: 1, character: 0 } };
    const text = `theory ${MARKER} imports Pure begin\nthm ${MARKER}\nend\n`;
    pide.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'isabelle', version: 1, text } });
    pide.on('PIDE/dynamic_output', ({ content }: { content: string }) => {
      this.last = content;
      if (this.awaited) this.awaited(content);
      else this.onUpdate?.();
    });
  }

  get isWaiting(): boolean {
    return this.awaited !== undefined;
  }

  /** `place` is asked when its turn has come. Undefined if it then gives none, or if the prover ends. */
  read(place: () => Place | undefined): Promise<Element[] | undefined> {
    return this.inTurn(async () => {
      if (!place()) return undefined;
      if (!this.last.includes(MARKER)) await this.visit(this.marker);
      const target = place();
      const content = target && (await this.visit(target));
      return content === undefined ? undefined : parseOutput(content);
    });
  }

  /** Makes the prover say something, if it still can. */
  async ping(): Promise<void> {
    await this.read(() => ({ ...this.marker, position: { line: 0, character: 0 } }));
    this.onUpdate?.();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async visit(place: Place): Promise<string | undefined> {
    this.pide.notify('PIDE/caret_update', { uri: place.uri, ...place.position, focus: false });
    const answer = new Promise<string>((resolve) => {
      this.awaited = (content) => {
        if (content.includes(MARKER) !== (place === this.marker)) return;
        this.awaited = undefined;
        resolve(content);
      };
    });
    return this.pide.whileRunning(answer);
  }
}
