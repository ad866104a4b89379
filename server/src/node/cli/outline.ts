import { rootOutline, type RootOutlineItem } from '../../isabelle/analysis/root-outline';
import type { OutlineItem } from '../../isabelle/analysis/structure/command-outline';
import { MAX_OUTLINE_COMMANDS, outlineSteps } from '../../isabelle/analysis/structure/outline';
import type { Document } from '../../workspace/theories/document';
import { printAnswer } from './answer';
import { theoryOf, withDocument, workspaceOf } from './documents';
import { readInput, STANDARD_INPUT } from './inputs';
import { type Invocation, UsageError } from './options';
import { causeOf, printable } from './terminal';

/** An element of the JSON output. The place is that of the name, and `endLine` that of the item's end. */
interface Entry {
  readonly name: string;
  readonly kind: string;
  readonly command: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly children: readonly Entry[];
}

export async function outline(invocation: Invocation): Promise<void> {
  const { operands, options } = invocation;
  if (operands.length !== 1) throw new UsageError('outline needs one FILE');
  const [path] = operands;
  const name = path === STANDARD_INPUT ? (options['stdin-name'] ?? '<stdin>') : path;
  const workspace = await workspaceOf(invocation);
  try {
    const input = await readInput(invocation, { path, name, given: true });
    await withDocument(workspace, invocation, input, async (document, snapshot) => {
      const isRoot = document.kind === 'root';
      const found = isRoot
        ? rootOutline(document.text, snapshot.environment.symbols)
        : await snapshot.run(outlineSteps(theoryOf(document)));
      const items = found.map((item) => entryOf(document, item));
      const gaps = [];
      if (!isRoot && !snapshot.knowsAllCommands(document))
        gaps.push('Some imports were not found, so commands of theirs are not recognised.');
      if (countOf(items) >= MAX_OUTLINE_COMMANDS)
        gaps.push(`An outline ends after ${MAX_OUTLINE_COMMANDS} commands.`);
      await printAnswer(invocation, { json: { file: name, items }, text: linesOf(items, 0), gaps });
    });
  } catch (error) {
    throw new Error(`${name}: ${causeOf(error)}`, { cause: error });
  }
}

function entryOf(document: Document, item: OutlineItem | RootOutlineItem): Entry {
  const { start } = document.rangeOf(item.selection);
  return {
    name: item.name,
    kind: item.kind,
    command: item.detail ?? '',
    line: start.line + 1,
    column: start.character + 1,
    endLine: document.rangeOf(item).end.line + 1,
    children: item.children.map((child) => entryOf(document, child)),
  };
}

function countOf(entries: readonly Entry[]): number {
  return entries.reduce((count, { children }) => count + 1 + countOf(children), 0);
}

function linesOf(entries: readonly Entry[], depth: number): string {
  return entries
    .map(({ line, command, kind, name, children }) => {
      const label = printable(`${command || kind} ${name}`);
      return `${String(line).padStart(5)}  ${'  '.repeat(depth)}${label}\n${linesOf(children, depth + 1)}`;
    })
    .join('');
}
