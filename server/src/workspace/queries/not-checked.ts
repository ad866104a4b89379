// The imports that are not at hand. They may declare anything, so the theory's terms and names are not checked.
import { isLibrarySession, libraryTheory, sessionOfImport } from '../../isabelle/outer/library';
import type { Header } from '../../isabelle/outer/header';
import { grouped } from '../../isabelle/text/grouped';
import type { Problem } from '../../isabelle/text/problem';
import type { Snapshot } from '../snapshot';
import type { ImportEdge, TheoryNode } from '../theories/theory-node';

const MAX_NAMED = 3;

export interface Gap {
  /** The import, as written. */
  readonly name: string;
  readonly importer: TheoryNode;
  /** The index of the theory's own import that leads to it. */
  readonly through: number;
  readonly cause: 'no-isabelle' | 'no-session' | 'variable' | 'no-file' | 'unreadable';
}

/** Each missing import once, with the first of the theory's own imports that leads to it. */
export function gapsOf(snapshot: Snapshot, node: TheoryNode): Gap[] {
  const gaps = new Map<string, Gap>();
  const seen = new Set([node.key]);
  node.imports.forEach((first, through) => {
    const pending = [{ importer: node, edge: first }];
    for (const { importer, edge } of pending) {
      const cause = causeOf(snapshot, edge);
      if (cause && !gaps.has(edge.name)) gaps.set(edge.name, { name: edge.name, importer, through, cause });
      const parent = edge.uri ? snapshot.theory(edge.key) : undefined;
      if (!parent || seen.has(parent.key)) continue;
      seen.add(parent.key);
      for (const next of parent.imports) pending.push({ importer: parent, edge: next });
    }
  });
  return [...gaps.values()];
}

function causeOf(snapshot: Snapshot, { name, uri, key, guessed }: ImportEdge): Gap['cause'] | undefined {
  if (guessed) return 'variable';
  if ((uri && key && snapshot.summaryOf(key)) || libraryTheory(name).knownNotation) return undefined;
  if (uri) return 'unreadable';
  const session = sessionOfImport(name);
  if (session !== undefined && !isLibrarySession(session)) return 'no-session';
  if (session !== undefined) return snapshot.environment.installation.home ? 'no-file' : 'no-isabelle';
  return name.includes('$') ? 'variable' : 'no-file';
}

const REMEDIES: Record<Gap['cause'], string> = {
  'no-isabelle': "Name Isabelle's folder in thy.isabelleHome, or with --isabelle-home.",
  'no-session': "Name the session's folder, such as the AFP's thys, in thy.sessionDirectories, or with -d.",
  variable: 'Its path has a variable: set that in thy.variables, or with --variable.',
  'no-file': 'Add its file, or correct the import.',
  unreadable: 'Its file is too large, is not text, or may not be read.',
};

/** One for each cause. An import that has an error among `reported` needs no more. */
export function notChecked(
  snapshot: Snapshot,
  node: TheoryNode,
  header: Header,
  reported: readonly Problem[],
): Problem[] {
  if (header.error) return [];
  const gaps = gapsOf(snapshot, node).filter(({ through }) =>
    reported.every(({ severity, start }) => severity !== 'error' || start !== header.imports[through].start),
  );
  return [...grouped(gaps, ({ cause }) => cause).values()].map((alike) => {
    const [{ through, cause }] = alike;
    const names = alike
      .slice(0, MAX_NAMED)
      .map(({ name, importer }) => (importer === node ? name : `${name} (imported by ${importer.name})`));
    const more = alike.length > MAX_NAMED ? ` and ${alike.length - MAX_NAMED} more` : '';
    const { start, end } = header.imports[through];
    const message = `Terms, types and names are not checked without ${names.join(', ')}${more}. ${REMEDIES[cause]}`;
    return { start, end, severity: 'information', code: 'not-checked', message };
  });
}
