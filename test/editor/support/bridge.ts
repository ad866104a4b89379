import { createServer, type Server, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { waitFor } from './wait';

type Reply = { id: number; value?: unknown; error?: string };

/** The test's end of the socket to the companion extension. A reloaded window connects anew. */
export class Bridge {
  private readonly server: Server;
  private readonly pending = new Map<number, { socket: Socket; settle: (reply: Reply) => void }>();
  private socket?: Socket;
  private nextId = 0;

  constructor(readonly path: string) {
    this.server = createServer((socket) => this.accept(socket)).listen(path);
  }

  private accept(socket: Socket) {
    this.socket = socket;
    createInterface({ input: socket })
      .on('line', (line) => {
        const reply: Reply = JSON.parse(line);
        this.pending.get(reply.id)?.settle(reply);
      })
      .on('error', () => socket.destroy());
    socket.on('close', () => {
      if (this.socket === socket) this.socket = undefined;
      for (const [id, call] of this.pending) {
        if (call.socket === socket) call.settle({ id, error: 'The extension host went away.' });
      }
    });
  }

  connected() {
    return waitFor('the extension host', () => this.socket, 120_000);
  }

  disconnect() {
    this.socket?.destroy();
    this.socket = undefined;
  }

  async call(source: string, args: unknown[]) {
    const socket = await this.connected();
    const id = this.nextId++;
    const reply = await new Promise<Reply>((settle) => {
      this.pending.set(id, { socket, settle });
      socket.write(`${JSON.stringify({ id, source, args })}\n`);
    });
    this.pending.delete(id);
    if (reply.error) throw new Error(`In the extension host: ${reply.error}`);
    return reply.value;
  }

  close() {
    this.disconnect();
    this.server.close();
  }
}
