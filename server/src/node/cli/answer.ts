// How a query prints its answer or its failure, as text or as JSON.
import type { Invocation } from './options';
import type { Terminal } from './terminal';

/** The question was in order but has no answer, as when a rename is refused. It exits with 1, not 2. */
export class NoAnswer extends Error {}

export interface Answer {
  /** The fields of the JSON object. */
  readonly json: object;
  readonly text: string;
  /** What the answer may lack and why, a sentence each. With none it is complete. */
  readonly gaps: readonly string[];
}

export function printJson(terminal: Terminal, value: unknown): Promise<void> {
  return terminal.print(`${JSON.stringify(value, undefined, 2)}\n`);
}

export async function printAnswer(
  { options, terminal }: Invocation,
  { json, text, gaps }: Answer,
): Promise<void> {
  if (options.json) return printJson(terminal, { ...json, complete: gaps.length === 0, gaps });
  await terminal.print(text);
  for (const gap of gaps) terminal.note(`incomplete: ${gap}`);
}

/** Output that has begun is left as it is, since two JSON values in a row are none. */
export async function printFailureAsJson(terminal: Terminal, error: string): Promise<void> {
  if (!terminal.hasPrinted) await printJson(terminal, { error, complete: false });
}
