import { relative } from 'node:path';
import { libraryTheory } from '../../isabelle/outer/library';
import { displayPath } from '../../workspace/files/uris';
import type { ImportEdge } from '../../workspace/theories/theory-node';
import { printAnswer } from './answer';
import { theoryOf, withDocument, workspaceOf } from './documents';
import { isTheoryName, readInput, sourcesOf } from './inputs';
import { type Invocation, UsageError } from './options';
import { causeOf } from './terminal';

/** An element of the JSON output. An import has no `file` if none was found. */
interface Vertex {
  readonly name: string;
  readonly file: string;
  readonly imports: readonly { readonly name: string; readonly file: string | null }[];
}

export async function graph(invocation: Invocation): Promise<void> {
  const { operands, terminal } = invocation;
  if (operands.length === 0) throw new UsageError('graph needs a PATH');
  const workspace = await workspaceOf(invocation);
  const sources = await sourcesOf(invocation, isTheoryName);
  const gaps: string[] = [];
  const given = new Map<string, { name: string; file: string; edges: readonly ImportEdge[] }>();
  for (const source of sources) {
    try {
      await withDocument(workspace, invocation, await readInput(invocation, source), (document, snapshot) => {
        if (theoryOf(document).header.error) gaps.push(`${source.name} has a malformed header.`);
        const { key, name, imports } = snapshot.nodeOf(document)!;
        given.set(key, { name, file: source.name, edges: imports });
      });
    } catch (error) {
      terminal.fail(`${source.name}: ${causeOf(error)}`);
    }
  }
  gaps.push(...terminal.failures);
  const theories = [...given.values()].map(({ name, file, edges }): Vertex => {
    const imports = edges.map(({ name, key, uri }) => {
      if (!uri && !libraryTheory(name).knownNotation)
        gaps.push(`${file} imports ${name}, which was not found.`);
      return { name, file: uri ? (given.get(key!)?.file ?? nearPath(uri)) : null };
    });
    return { name, file, imports };
  });
  await printAnswer(invocation, { json: { theories }, text: dotOf(theories), gaps });
}

function nearPath(uri: string): string {
  const path = relative('', displayPath(uri));
  return path.startsWith('..') ? displayPath(uri) : path;
}

/** Arrows lead from a theory to those that import it, as in Isabelle's session graphs. Outside theories are dashed. */
function dotOf(theories: readonly Vertex[]): string {
  const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
  const nodes = new Map(theories.map(({ file, name }) => [file, `label=${quoted(name)}`]));
  const arrows = theories.flatMap(({ file: importer, imports }) =>
    imports.map(({ name, file }) => {
      if (!nodes.has(file ?? name)) nodes.set(file ?? name, `label=${quoted(name)}, style=dashed`);
      return `${quoted(file ?? name)} -> ${quoted(importer)}`;
    }),
  );
  const lines = ['node [shape=box]', ...[...nodes].map(([id, look]) => `${quoted(id)} [${look}]`), ...arrows];
  return `digraph imports {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}
