import { fstatSync, readFileSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { faithfulTextFile, encodeTextFile, type TextFile } from '../../workspace/files/text-file';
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

export interface Source {
  readonly path: string;
  /** How messages call it. */
  readonly name: string;
  /** Named by the user, not found in a folder. */
  readonly given: boolean;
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
): Promise<void> {
  const { terminal } = invocation;
  const sources = await sourcesOf(invocation, isTheoryName);
  for (const [index, source] of sources.entries()) {
    if (terminal.closed) break;
    if (sources.length > 1) terminal.showProgress(index, sources.length, source.name);
    try {
      await visit(await readInput(invocation, source));
    } catch (error) {
      terminal.fail(`${source.name}: ${causeOf(error)}`);
    }
    // Lets signal handlers run.
    await setImmediate();
  }
  terminal.endProgress();
}

export async function readInput(invocation: Invocation, { path, name, given }: Source): Promise<Input> {
  // A pipe is welcome as an operand, but one that lies about in a folder would block for ever.
  if (
    path !== STANDARD_INPUT &&
    (!given || invocation.options.write || invocation.options.fix) &&
    !statSync(path).isFile()
  )
    throw new Error('not a regular file');
  const bytes = path === STANDARD_INPUT ? await readStandardInput(invocation) : readFileSync(path);
  return { ...faithfulTextFile(bytes), path, name };
}

/** Pipes, terminals and Isabelle expect UTF-8, so UTF-16 becomes that and loses the mark that it needed. */
export function printInput({ terminal }: Invocation, input: TextFile): Promise<void> {
  const byteOrderMark = input.byteOrderMark && input.encoding === 'utf-8';
  return terminal.print(encodeTextFile({ text: input.text, encoding: 'utf-8', byteOrderMark }));
}

export function noteUtf16(
  { terminal }: Invocation,
  { name, encoding }: Pick<Input, 'name' | 'encoding'>,
): void {
  if (encoding !== 'utf-8') terminal.note(`${name}: is in UTF-16, but Isabelle reads UTF-8 only`);
}

/** `wanted` chooses among the files of a folder. */
export async function sourcesOf(
  { operands, options, terminal }: Invocation,
  wanted: (name: string) => boolean,
): Promise<Source[]> {
  if (operands.includes('')) throw new UsageError('a path is empty');
  if (operands.indexOf(STANDARD_INPUT) !== operands.lastIndexOf(STANDARD_INPUT))
    throw new UsageError('standard input can be read only once');
  const sources: Source[] = [];
  for (const operand of operands.length > 0 ? operands : [STANDARD_INPUT]) {
    if (operand === STANDARD_INPUT)
      sources.push({ path: operand, name: options['stdin-name'] ?? '<stdin>', given: true });
    else if (!isFolder(operand)) sources.push({ path: operand, name: operand, given: true });
    else {
      const paths = await filesBelow(operand, wanted, (path, error) =>
        terminal.fail(`${path}: ${causeOf(error)}`),
      );
      if (paths.length === 0) terminal.fail(`${operand}: holds no .thy file`);
      for (const path of paths) sources.push({ path, name: path, given: false });
    }
  }
  return sources;
}

async function readStandardInput({ terminal }: Invocation): Promise<Uint8Array> {
  // Node would read it as empty.
  if (fstatSync(0).isDirectory()) throw new Error('is a folder');
  if (process.stdin.isTTY)
    terminal.note('reading standard input; name a file or folder to read that instead');
  return buffer(process.stdin);
}
