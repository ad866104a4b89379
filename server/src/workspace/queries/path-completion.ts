import type { TextRange } from '../../isabelle/text/ranges';
import { contentRange, delimitedKind, isName } from '../../isabelle/outer/token-content';
import { TokenKind } from '../../isabelle/outer/tokens';
import { isSkipped } from '../files/walk';
import { ImportResolver } from '../sessions/imports';
import { expandPath } from '../sessions/paths';
import type { CandidateKind, CompletionCandidate } from '../../isabelle/analysis/completion/candidate';
import type { CompletionContext } from '../../isabelle/analysis/completion/context';
import type { Environment } from '../environment/environment';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';

const MAX_ITEMS = 200;

interface Choice {
  /** All that is to stand between the quotes. */
  readonly name: string;
  readonly kind: CandidateKind;
}

interface Typed extends TextRange {
  readonly of: 'import' | 'file';
  readonly quoted: boolean;
}

/** Completes imports, and the paths after `ML_file` and its kin. */
export async function pathCandidates(
  snapshot: Snapshot,
  document: Document,
  caret: CompletionContext,
): Promise<CompletionCandidate[]> {
  const range = typedPath(caret);
  const folder = range && snapshot.folderOf(document);
  if (!folder || !range) return [];
  const typed = caret.theory.text.slice(range.start, range.end);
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

function suggestion({ name, kind }: Choice, range: Typed): CompletionCandidate {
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

function typedPath({ theory, offset, trigger }: CompletionContext): Typed | undefined {
  const { tokens, spans, header, text } = theory;
  const token = tokens.indexAt(offset - 1);
  const delimited = delimitedKind(tokens, token);
  const quoted = delimited === TokenKind.String || delimited === TokenKind.Cartouche;
  const inside = quoted ? contentRange(tokens, token) : undefined;
  if (inside ? offset < inside.start || offset > inside.end : delimited !== undefined) return undefined;
  const start =
    inside?.start ?? offset - /[\w'.]*$/.exec(text.slice(Math.max(0, offset - 200), offset))![0].length;
  const typed = text.slice(start, offset);
  const triggered = trigger === 'character';
  if (/[\r\n\\]/.test(typed) || (!quoted && typed === '' && triggered)) return undefined;
  const range = { start, end: offset, quoted };
  if (quoted && spans.command(spans.indexAt(offset))?.kind === 'thy_load') return { ...range, of: 'file' };
  if (start > header.end && !header.error) return undefined;
  let before = tokens.previous(quoted ? token : tokens.indexAt(start - 1) + 1);
  while (isName(tokens, before)) before = tokens.previous(before);
  return tokens.is(before, 'imports') && text[start - 1] !== '\\' ? { ...range, of: 'import' } : undefined;
}

async function inFolder(
  environment: Environment,
  folder: string,
  typed: string,
  of: Typed['of'],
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
