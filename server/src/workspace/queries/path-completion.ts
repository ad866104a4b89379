import { isSkipped } from '../files/walk';
import { ImportResolver } from '../sessions/imports';
import { expandPath } from '../sessions/paths';
import type { CandidateKind, CompletionCandidate } from '../../isabelle/analysis/completion/candidate';
import type { CompletionContext } from '../../isabelle/analysis/completion/context';
import type { Environment } from '../environment/environment';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { pathBefore, type PathPrefix } from '../../isabelle/analysis/completion/paths';

const MAX_ITEMS = 200;

interface Choice {
  /** All that is to stand between the quotes. */
  readonly name: string;
  readonly kind: CandidateKind;
}

/** Completes imports, and the paths after `ML_file` and its kin. */
export async function pathCandidates(
  snapshot: Snapshot,
  document: Document,
  caret: CompletionContext,
): Promise<CompletionCandidate[]> {
  const range = pathBefore(caret);
  const folder = range && snapshot.folderOf(document);
  if (!folder || !range) return [];
  const { typed } = range;
  const choices =
    range.of === 'file' || typed.includes('/')
      ? await inFolder(snapshot.environment, folder, typed, range.of)
      : await theories(snapshot, folder, typed);
  const taken = [
    caret.theoryName,
    ...caret.theory.header.imports.filter(({ start }) => start !== range.start).map(({ name }) => name),
  ];
  const fitting = choices.filter(
    ({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()) && !taken.includes(name),
  );
  return [...new Map(fitting.map((choice) => [choice.name, choice])).values()]
    .slice(0, MAX_ITEMS)
    .map((choice) => suggestion(choice, range));
}

function suggestion({ name, kind }: Choice, range: PathPrefix): CompletionCandidate {
  const bare = range.quoted || /^[A-Za-z][\w']*(\.([A-Za-z][\w']*)?)?$/.test(name);
  const unfinished = !bare && kind !== 'File';
  return {
    label: name.slice(name.slice(0, -1).lastIndexOf('/') + 1),
    kind,
    filterText: name,
    sortText: `${kind === 'File' ? 0 : 1}${name}`,
    range,
    text: bare ? name : `"${name}"`,
    snippet: unfinished ? `"${name.replace(/[$}\\]/g, '\\$&')}$0"` : undefined,
  };
}

async function inFolder(
  environment: Environment,
  folder: string,
  typed: string,
  of: PathPrefix['of'],
): Promise<Choice[]> {
  const directory = typed.slice(0, typed.lastIndexOf('/') + 1);
  const listed = expandPath(environment, folder, directory);
  return (listed ? await environment.files.list(listed) : []).flatMap(({ name, kind }): Choice[] => {
    if (isSkipped(name) || /["\\]/.test(name)) return [];
    if (kind === 'directory') return [{ name: `${directory}${name}/`, kind: 'Folder' }];
    if (name.endsWith('.thy') !== (of === 'import')) return [];
    return [{ name: directory + name.replace(/\.thy$/, ''), kind: 'File' }];
  });
}

async function theories(
  { environment, catalog }: Snapshot,
  folder: string,
  typed: string,
): Promise<Choice[]> {
  const resolver = new ImportResolver(environment, catalog);
  const files = (names: readonly string[]): Choice[] => names.map((name) => ({ name, kind: 'File' }));
  const qualifier = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
  if (qualifier !== '') {
    const session = await catalog.named(folder, qualifier);
    return files(
      (await resolver.theoriesIn(session?.directories ?? [])).map((name) => `${qualifier}.${name}`),
    );
  }
  const sessions = await catalog.all(folder);
  const own = (await catalog.sessionAt(folder))?.directories ?? [];
  return [
    ...files(['Main', 'Complex_Main', ...sessions.flatMap(({ globals }) => [...globals.keys()])]),
    ...files(await resolver.theoriesIn(own)),
    ...(await inFolder(environment, folder, '', 'import')),
    ...sessions.map(({ name }): Choice => ({ name: `${name}.`, kind: 'Module' })),
  ];
}
