import { parseArgs } from 'node:util';
import type { Terminal } from './terminal';

export const OPTIONS = {
  write: { type: 'boolean', short: 'w', help: 'change the files in place' },
  check: { type: 'boolean', help: 'change nothing; exit with 1 if a file would change' },
  fix: { type: 'boolean', help: 'apply the fixes that are sure, and report what is left' },
  sarif: { type: 'boolean', help: 'print SARIF, for code review' },
  out: { type: 'string', short: 'o', value: 'DIR', help: 'the folder to write to' },
  'hidden-text': { type: 'boolean', help: 'also publish what the document leaves out, behind a switch' },
  json: { type: 'boolean', help: 'print JSON' },
  in: { type: 'string', value: 'THEORY', help: 'a .thy file, or a name such as Complex_Main' },
  quiet: { type: 'boolean', short: 'q', help: 'print only what makes the command fail' },
  symbols: {
    type: 'string',
    multiple: true,
    value: 'FILE',
    help: 'add symbols in the format of etc/symbols (repeatable)',
  },
  'isabelle-home': { type: 'string', value: 'DIR', help: "Isabelle's folder, if it is not found by itself" },
  'session-dir': {
    type: 'string',
    short: 'd',
    multiple: true,
    value: 'DIR',
    help: "more sessions, such as the AFP's thys (repeatable)",
  },
  variable: {
    type: 'string',
    multiple: true,
    value: 'NAME=VALUE',
    help: 'set $NAME for ROOT files and imports (repeatable)',
  },
  deny: { type: 'string', multiple: true, value: 'CODE', help: 'report this code, as an error (repeatable)' },
  allow: { type: 'string', multiple: true, value: 'CODE', help: 'do not report this code (repeatable)' },
  jobs: {
    type: 'string',
    short: 'j',
    value: 'NUMBER',
    help: 'how many threads to use; by default, one for each 2 MB, up to the number of cores',
  },
  project: { type: 'string', value: 'DIR', help: 'the folder whose theories are searched' },
  dependents: { type: 'boolean', help: 'list all that rests on it, also indirectly' },
  uncertain: { type: 'string', value: 'CHOICE', help: '"change" or "keep" the uncertain places' },
  prover: { type: 'boolean', help: 'also have Isabelle check the proofs, which runs their ML' },
  logic: {
    type: 'string',
    value: 'SESSION',
    help: "the prover's heap image; by default, the parent in ROOT",
  },
  timeout: { type: 'string', value: 'SECONDS', help: "the prover's time for each theory; by default, 600" },
  'list-codes': { type: 'boolean', help: 'list the codes instead of checking' },
  'stdin-name': { type: 'string', value: 'FILE', help: 'treat standard input as the text of this file' },
  stdio: { type: 'boolean', help: 'talk on standard input and output (the default)' },
  clientProcessId: { type: 'string', value: 'PID', help: 'exit when this process has ended' },
  help: { type: 'boolean', short: 'h', help: 'show this help' },
  version: { type: 'boolean', short: 'V', help: 'show the version' },
} as const;

export type OptionName = keyof typeof OPTIONS;
export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Invocation {
  readonly operands: readonly string[];
  readonly options: Options;
  readonly terminal: Terminal;
}

/** A mistake in the arguments, as opposed to one in a file. */
export class UsageError extends Error {}

export interface Arguments {
  readonly words: readonly string[];
  readonly options: Options;
}

export function parseArguments(args: readonly string[]): Arguments {
  // Abbreviations such as `-->` are operands, so only a letter after the dashes makes an option.
  const masked = args.map((arg) => (/^-(?!-?([a-z]|$))/i.test(arg) ? '-' : arg));
  try {
    const { values, tokens } = parseArgs({
      args: masked,
      options: OPTIONS,
      allowPositionals: true,
      tokens: true,
    });
    const words = tokens.filter(({ kind }) => kind === 'positional').map(({ index }) => args[index]);
    return { words, options: values };
  } catch (error) {
    // Node goes on with advice for programmers.
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}
