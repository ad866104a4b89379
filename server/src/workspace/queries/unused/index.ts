// What a development could do without. These checks read the theories that import one, so they run only if asked for.
import { unusedFacts } from '../../../isabelle/analysis/unused/facts';
import type { Theory } from '../../../isabelle/outer/theory';
import type { Problem } from '../../../isabelle/text/problem';
import type { ProblemCode } from '../../../isabelle/text/problem-codes';
import { isOff, type Severities } from '../../../isabelle/text/severities';
import { isWithin, parentUri } from '../../files/uris';
import type { Snapshot } from '../../snapshot';
import type { TheoryNode } from '../../theories/theory-node';
import { unusedImports } from './imports';
import { unbuiltTheory } from './unbuilt';
import { vocabulariesFrom } from './vocabularies';

const CODES: readonly ProblemCode[] = ['unused-fact', 'unused-import', 'unbuilt-theory'];

/** If so, all of the workspace must be indexed, and a theory's problems depend on the theories that import it. */
export function looksForUnused(severities: Severities): boolean {
  return CODES.some((code) => !isOff(code, severities));
}

export async function unusedProblems(
  snapshot: Snapshot,
  loaded: TheoryNode,
  theory: Theory,
): Promise<Problem[]> {
  const { severities } = snapshot.environment.configuration.settings;
  if (!looksForUnused(severities)) return [];
  await snapshot.indexed();
  const node = snapshot.theory(loaded.key);
  if (!node || !snapshot.descendantsOf(node).includes(node)) return [];
  const wants = (code: ProblemCode): boolean => !isOff(code, severities);
  const isCovered = await isInWorkspace(snapshot, node);
  const users =
    isCovered && (wants('unused-fact') || wants('unused-import'))
      ? await vocabulariesFrom(snapshot, node)
      : undefined;
  const isNamed = users && ((name: string): boolean => users.some(({ factWords }) => factWords.has(name)));
  const isWritten = users && ((word: string): boolean => users.some(({ words }) => words.has(word)));
  return [
    isNamed && wants('unused-fact') ? await snapshot.run(unusedFacts(theory, isNamed)) : [],
    wants('unused-import') ? await unusedImports(snapshot, node, theory, isWritten) : [],
    isCovered && wants('unbuilt-theory') ? await unbuiltTheory(snapshot, node, theory) : [],
  ].flat();
}

/** Unless all of its session is indexed, a theory may have users that we do not see. */
async function isInWorkspace({ catalog, environment }: Snapshot, { uri }: TheoryNode): Promise<boolean> {
  const { keys, configuration } = environment;
  const folder = parentUri(uri);
  const directories = (await catalog.sessionOf(folder))?.directories ?? [];
  return [folder, ...directories].every((directory) =>
    configuration.folders.some((top) => isWithin(keys.ofFolder(top), keys.ofFolder(directory))),
  );
}
