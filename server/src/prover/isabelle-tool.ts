// Runs `bin/isabelle` of an installation, and learns what its release needs.
import { URI } from 'vscode-uri';
import type { Host } from '../workspace/files/host';
import type { ProcessExit, ProcessTree } from '../workspace/files/processes';
import { readSource } from '../workspace/files/source';
import { displayPath, joinUri } from '../workspace/files/uris';

const OLDEST_YEAR = 2024;
export const KEPT_OUTPUT = 4000;
const CYGWIN_BASH = 'contrib/cygwin/bin/bash.exe';

/** The prover cannot start or go on, for a cause that the message names to the user. */
export class ProverFailure extends Error {}

export interface Release {
  readonly name: string;
  /** From Isabelle2025 on: output is HTML only on request, and comes broken into lines. */
  readonly formatsOutput: boolean;
}

export interface ToolResult extends ProcessExit {
  /** The end of what it printed. */
  readonly output: string;
}

export class IsabelleTool {
  private constructor(
    private readonly host: Host,
    readonly home: string,
  ) {}

  static async at(host: Host, home: string | undefined): Promise<IsabelleTool> {
    if (!host.startProcess) throw new ProverFailure('Isabelle cannot be started from a browser.');
    if (!home) throw new ProverFailure('No Isabelle was found. Name its folder in thy.isabelleHome.');
    for (const file of ['bin/isabelle', ...(host.system === 'windows' ? [CYGWIN_BASH] : [])])
      if (!(await host.files.stat(joinUri(home, file))))
        throw new ProverFailure(`${displayPath(home)} is no complete Isabelle: it has no ${file}.`);
    return new IsabelleTool(host, home);
  }

  /** Whether there is something to start. It runs nothing. */
  static async isAt(host: Host, home: string | undefined): Promise<boolean> {
    return Boolean(host.startProcess && home && (await host.files.stat(joinUri(home, 'bin/isabelle'))));
  }

  /** As Isabelle spells a path, which on Windows is Cygwin's way. */
  pathOf(uri: string): string {
    const path = systemPath(uri);
    return this.host.system === 'windows'
      ? path.replace(/^\/([a-z]):/i, (_, drive: string) => `/cygdrive/${drive.toLowerCase()}`)
      : path;
  }

  start(args: readonly string[]): ProcessTree {
    const tool = this.pathOf(joinUri(this.home, 'bin/isabelle'));
    if (this.host.system !== 'windows') return this.host.startProcess!({ program: tool, args, bash: 'bash' });
    const bash = systemPath(joinUri(this.home, CYGWIN_BASH))
      .replace(/^\/(?=[a-z]:)/i, '')
      .replaceAll('/', '\\');
    return this.host.startProcess!({ program: bash, args: ['-l', tool, ...args], bash });
  }

  /** Runs a tool to its end, or until the signal stops it. */
  async run(
    args: readonly string[],
    signal: AbortSignal,
    onLine?: (line: string) => void,
  ): Promise<ToolResult> {
    signal.throwIfAborted();
    const tree = this.start(args);
    const stop = (): void => void tree.stop();
    signal.addEventListener('abort', stop);
    let output = '';
    const add = (text: string): void => {
      const lines = (output.slice(output.lastIndexOf('\n') + 1) + text).split('\n');
      for (const line of lines.slice(0, -1)) onLine?.(line);
      output = (output + text).slice(-KEPT_OUTPUT);
    };
    const decoder = new TextDecoder();
    tree.onOutput((data) => add(decoder.decode(data, { stream: true })));
    tree.onErrorOutput(add);
    const exit = await tree.exit;
    await tree.stop();
    signal.removeEventListener('abort', stop);
    signal.throwIfAborted();
    return { ...exit, output };
  }

  async release(signal: AbortSignal): Promise<Release> {
    const result = await this.run(['version'], signal);
    if (result.code !== 0) throw new ProverFailure(`"isabelle version" ${describeExit(result)}`);
    const name = result.output.trim().split('\n').at(-1)!.trim();
    const year = Number(/^Isabelle(\d{4})/.exec(name)?.[1]);
    if (year < OLDEST_YEAR || !/^Isabelle(\d{4}.*|_.+)?$/.test(name))
      throw new ProverFailure(
        `Proofs are checked with Isabelle${OLDEST_YEAR} and later, but "isabelle version" says "${name}".`,
      );
    if (year) return { name, formatsOutput: year > OLDEST_YEAR };
    // A clone or a snapshot of the repository has no year, so its own list of options decides.
    const options = await readSource(this.host.files, joinUri(this.home, 'src/Tools/VSCode/etc/options'));
    return { name, formatsOutput: options?.includes('vscode_html_output') ?? false };
  }
}

function systemPath(uri: string): string {
  const { authority, path } = URI.parse(uri);
  return authority ? `//${authority}${path}` : path;
}

/** Completes a sentence about a program, with the last that it said. */
export function describeExit({ code, cause, output }: ToolResult): string {
  const lines = output.trim().split('\n');
  const errors = lines.filter((line) => line.startsWith('***')).map((line) => line.slice(3));
  const said = (errors.length > 0 ? errors.slice(0, 4) : lines.slice(-2))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
  return `${cause ? `ended with ${cause}` : `exited with code ${code}`}${said ? `: ${said}` : '.'}`;
}
