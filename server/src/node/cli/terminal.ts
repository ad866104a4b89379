import { fstatSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { name as tool } from '../../../../package.json';

export enum ExitCode {
  Success = 0,
  Findings = 1,
  /** Misuse, or a file that could not be read or written. */
  Trouble = 2,
}

const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Results go to standard output, all else to standard error. The worst outcome is the exit code. */
export class Terminal {
  exitCode = ExitCode.Success;
  /** Nothing more can be printed, as when `head` has read enough. */
  closed = false;
  hasPrinted = false;
  /** The messages of `fail`. */
  readonly failures: string[] = [];
  private progressShown = false;
  private progressDue = 0;

  constructor() {
    // Writes learn of errors through their callbacks, but without a listener they would be thrown as well.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  /** Resolves when the system has the data, so that a slow reader neither loses output nor piles it up. */
  async print(data: string | Uint8Array): Promise<void> {
    if (this.closed || data.length === 0) return;
    this.hasPrinted = true;
    if (process.stdout.isTTY) this.endProgress();
    try {
      await writeOutput(data);
    } catch (error) {
      this.closed = true;
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') this.fail(`standard output: ${causeOf(error)}`);
    }
  }

  note(message: string): void {
    this.endProgress();
    process.stderr.write(`${tool}: ${printable(message)}\n`);
  }

  fail(message: string): void {
    this.failures.push(message);
    this.note(message);
    this.raise(ExitCode.Trouble);
  }

  raise(exitCode: ExitCode): void {
    this.exitCode = Math.max(this.exitCode, exitCode);
  }

  showProgress(done: number, total: number, name: string): void {
    const { isTTY, columns } = process.stderr;
    if (!isTTY || process.env.TERM === 'dumb' || performance.now() < this.progressDue) return;
    this.progressDue = performance.now() + PROGRESS_INTERVAL_MS;
    this.progressShown = true;
    // A line that wraps cannot be erased.
    const line = printable(`[${done + 1}/${total}] ${name}`).slice(0, (columns || 80) - 1);
    process.stderr.write(ERASE_LINE + line);
  }

  endProgress(): void {
    if (this.progressShown) process.stderr.write(ERASE_LINE);
    this.progressShown = false;
  }
}

async function writeOutput(data: string | Uint8Array): Promise<void> {
  // Node's stream overlooks that a file took only part of the data, as it does when the disk fills up.
  if (fstatSync(process.stdout.fd).isFile()) return writeFileSync(process.stdout.fd, data);
  return new Promise((resolve, reject) =>
    process.stdout.write(data, (error) => (error ? reject(error) : resolve())),
  );
}

/** Keeps a file's name or text from breaking the line or steering the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** "permission denied", without the system call and path that Node adds. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message;
}
