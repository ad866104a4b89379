import { fstatSync, readFileSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { decodeTextFile, type TextFile } from '../../workspace/files/text-file';
import { type Invocation, UsageError } from './options';
import { causeOf } from './terminal';
import { filesBelow, isFolder } from './walk';

export const STANDARD_INPUT = '-';

export interface Input extends TextFile {
  /** As given; `-` for standard input. */
  readonly path: string;
  /** How messages call it. */
  readonly name: string;
}

interface Source {
  readonly path: string;
  /** Named by the user, not found in a folder. */
  readonly given: boolean;
}

export interface Reading {
  /** Which files of a folder are taken; by default the theories. */
  readonly wanted?: (name: string) => boolean;
  /** Whether the remaining files can be left; by default when nobody reads the output any more. */
  readonly finished?: () => boolean;
}

export function isTheoryName(name: string): boolean {
  return name.endsWith('.thy');
}

export function readsStandardInput({ operands }: Invocation): boolean {
  return operands.length === 0 || operands.includes(STANDARD_INPUT);
}

/** Visits the text of each file that the operands name. A file that fails is reported, and the rest go on. */
export async function forEachInput(
  invocation: Invocation,
  visit: (input: Input) => void | Promise<void>,
  { wanted = isTheoryName, finished = () => invocation.terminal.closed }: Reading = {},
): Promise<void> {
  const { options, terminal } = invocation;
  const sources = sourcesOf(invocation, wanted);
  for (const [index, { path, given }] of sources.entries()) {
    if (finished()) break;
    const name = path === STANDARD_INPUT ? (options['stdin-name'] ?? '<stdin>') : path;
    if (sources.length > 1) terminal.showProgress(index, sources.length, name);
    try {
      // A pipe is welcome as an operand, but one that lies about in a folder would block for ever.
      if (path !== STANDARD_INPUT && (!given || options.write) && !statSync(path).isFile())
        throw new Error('not a regular file');
      const bytes = path === STANDARD_INPUT ? await readStandardInput(invocation) : readFileSync(path);
      await visit({ ...decodeTextFile(bytes), path, name });
    } catch (error) {
      terminal.fail(`${name}: ${causeOf(error)}`);
    }
    // Lets signal handlers run.
    await setImmediate();
  }
  terminal.endProgress();
}

export function noteUtf16({ terminal }: Invocation, { name, encoding }: Input): void {
  if (encoding !== 'utf-8') terminal.note(`${name}: is in UTF-16, but Isabelle reads UTF-8 only`);
}

function sourcesOf({ operands, terminal }: Invocation, wanted: (name: string) => boolean): Source[] {
  if (operands.includes('')) throw new UsageError('a path is empty');
  if (operands.indexOf(STANDARD_INPUT) !== operands.lastIndexOf(STANDARD_INPUT))
    throw new UsageError('standard input can be read only once');
  return (operands.length > 0 ? operands : [STANDARD_INPUT]).flatMap((operand): Source[] => {
    if (operand === STANDARD_INPUT || !isFolder(operand)) return [{ path: operand, given: true }];
    const paths = filesBelow(operand, wanted, (path, error) => terminal.fail(`${path}: ${causeOf(error)}`));
    if (paths.length === 0) terminal.fail(`${operand}: holds no .thy file`);
    return paths.map((path) => ({ path, given: false }));
  });
}

async function readStandardInput({ terminal }: Invocation): Promise<Uint8Array> {
  // Node would read it as empty.
  if (fstatSync(0).isDirectory()) throw new Error('is a folder');
  if (process.stdin.isTTY)
    terminal.note('reading standard input; name a file or folder to read that instead');
  return buffer(process.stdin);
}
