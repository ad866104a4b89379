// A rename across the workspace, for the editor and the command line alike. Every function throws a `Refusal`.
import { planRename } from '../../isabelle/analysis/navigation/rename';
import { newName } from '../../isabelle/analysis/navigation/rename/new-name';
import type { RenamePlan } from '../../isabelle/analysis/navigation/rename/plan';
import { OutOfReach, Refusal } from '../../isabelle/analysis/navigation/rename/sources';
import {
  pointerAt,
  rangeAt,
  type Subject,
  subjectAt,
  theoryAsSubject,
} from '../../isabelle/analysis/navigation/rename/subject';
import { grouped } from '../../isabelle/text/grouped';
import { type Replacement, shifted, type TextRange } from '../../isabelle/text/ranges';
import { displayPath, isWithin, joinUri, parentUri } from '../files/uris';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import type { TheoryNode } from '../theories/theory-node';
import { gapsAmong, isInWorkspace } from './reach';
import { type FileSource, type FileText, mlSources, theorySource } from './rename-sources';
import { type FileEdit, importEdits, refuseTakenName, sessionEdits } from './rename-theory';

export interface RenameTarget {
  readonly subject: Subject;
  /** The theory that declares it. */
  readonly home: TheoryNode;
  readonly source: FileSource;
}

export interface RenameEdit extends Replacement {
  /** Set if the edit needs the user's word: why, in words that follow "it stands". */
  readonly doubt?: string;
}

export interface Renaming {
  /** In escapes. */
  readonly name: string;
  /** Each with its edits in order. */
  readonly files: readonly (FileText & { readonly edits: readonly RenameEdit[] })[];
  /** A theory's file, which is moved after the edits. */
  readonly moved?: { readonly from: string; readonly to: string };
  readonly gaps: readonly string[];
}

/** With the range of its name at the caret. */
export async function renameTargetAt(
  snapshot: Snapshot,
  document: Document,
  offset: number,
): Promise<RenameTarget & { readonly range: TextRange }> {
  const context = snapshot.contextOf(document);
  if (!context) throw new Refusal('Names are renamed from within a theory.');
  const index = context.theory.header.imports.findIndex(({ start, end }) => start <= offset && offset <= end);
  if (index >= 0) {
    const edge = snapshot.nodeOf(document)?.imports[index];
    const target = await theoryTarget(snapshot, edge?.uri && edge.key);
    return { ...target, range: rangeAt(context, context.theory.header.imports[index], target.subject) };
  }
  const pointer = pointerAt(context, offset);
  const { home, source } = await homeOf(snapshot, pointer.theory);
  const declared = pointer.offsetIn?.(source.context());
  const subject =
    declared === undefined ? theoryAsSubject(source.context()) : subjectAt(source.context(), declared);
  if (!subject.extent || pointer.theory !== context.summary.theory.id) refuseOutside(snapshot, home);
  return { subject, home, source, range: rangeAt(context, pointer, subject) };
}

export async function theoryTarget(snapshot: Snapshot, key: string | undefined): Promise<RenameTarget> {
  const { home, source } = await homeOf(snapshot, key);
  refuseOutside(snapshot, home);
  return { subject: theoryAsSubject(source.context()), home, source };
}

async function homeOf(snapshot: Snapshot, key: string | undefined): Promise<Omit<RenameTarget, 'subject'>> {
  const home = snapshot.theory(key);
  if (!home)
    throw new Refusal("It is declared outside the workspace, in Isabelle's library or a missing import.");
  return { home, source: await theorySource(snapshot, home) };
}

function refuseOutside(snapshot: Snapshot, home: TheoryNode): void {
  if (!mayEdit(snapshot, home.key, home.uri))
    throw new Refusal(`It is declared outside the workspace, in ${displayPath(home.uri)}.`);
}

/** With no folder open, the open files are the workspace. An unsaved text has no importers to miss. */
function mayEdit(snapshot: Snapshot, key: string, uri: string): boolean {
  const { configuration, installation } = snapshot.environment;
  if (isInWorkspace(snapshot, key) || key.startsWith('document:')) return true;
  const isLibrary = installation.home !== undefined && isWithin(installation.home, uri);
  return configuration.folders.length === 0 && !isLibrary && snapshot.document(uri) !== undefined;
}

export interface Reach {
  /** The theory at the caret, which may be an unsaved text that the index does not list. */
  readonly asking?: TheoryNode;
  /** For one who has not indexed the whole workspace. */
  indexImportersOf?(key: string): Promise<void>;
}

export async function renaming(
  snapshot: Snapshot,
  target: RenameTarget,
  typed: string,
  reach: Reach = {},
): Promise<Renaming> {
  const { subject, home } = target;
  const name = newName(subject, typed);
  if (name === subject.name) return { name, files: [], gaps: [] };
  const { plan, sources, gaps } = await planned(snapshot, target, name, reach, [home]);
  const placed = (id: string, edit: RenameEdit): FileEdit => {
    const { file, margin } = sources.get(id)!;
    if (id !== home.key && !mayEdit(snapshot, id, file.uri))
      throw new Refusal(`It is used outside the workspace, in ${displayPath(file.uri)}.`);
    return { file, edit: shifted(edit, -margin) };
  };
  const edits = [
    ...[...plan.edits].flatMap(([id, own]) => own.map((edit) => placed(id, edit))),
    ...plan.doubts.map(({ theory, reason, ...edit }) => placed(theory, { ...edit, doubt: reason })),
  ];
  const isFile = subject.kind === 'theory' && !home.key.startsWith('document:');
  if (isFile) {
    for (const source of sources.values()) edits.push(...importEdits(snapshot, home, source, name));
    edits.push(...(await sessionEdits(snapshot, home, name)));
  }
  const from = target.source.file.uri;
  return {
    name,
    files: byFile(edits),
    gaps,
    moved: isFile ? { from, to: joinUri(parentUri(from), `${name}.thy`) } : undefined,
  };
}

export function byFile(edits: readonly FileEdit[]): Renaming['files'] {
  const sorted = edits.toSorted((a, b) => a.file.uri.localeCompare(b.file.uri, 'en'));
  return [...grouped(sorted, ({ file }) => file.uri).values()].map((own) => ({
    ...own[0].file,
    edits: disjoint(own.map(({ edit }) => edit)),
  }));
}

/** In order. Of two edits at one place, the earlier in the list stays. */
function disjoint(edits: readonly RenameEdit[]): RenameEdit[] {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .filter((edit, index, all) => index === 0 || all[index - 1].end <= edit.start);
}

/** In all that import one of the `homes`, to which each theory is added whose declaration has to change too. */
async function planned(
  snapshot: Snapshot,
  target: RenameTarget,
  name: string,
  reach: Reach,
  homes: readonly TheoryNode[],
): Promise<{ plan: RenamePlan; sources: Map<string, FileSource>; gaps: string[] }> {
  const { subject, home } = target;
  const { theories, sources, gaps } = await reachOf(snapshot, target, reach, homes);
  if (subject.kind === 'theory') await refuseTakenName(snapshot, home, theories, name);
  try {
    return { plan: await snapshot.run(planRename(subject, name, sources)), sources, gaps };
  } catch (error) {
    const further = error instanceof OutOfReach && snapshot.theory(error.theory.id);
    if (!further || homes.includes(further) || !mayEdit(snapshot, further.key, further.uri)) throw error;
    return planned(snapshot, target, name, reach, [...homes, further]);
  }
}

async function reachOf(
  snapshot: Snapshot,
  { subject, home, source }: RenameTarget,
  { asking, indexImportersOf }: Reach,
  homes: readonly TheoryNode[],
): Promise<{ theories: TheoryNode[]; sources: Map<string, FileSource>; gaps: string[] }> {
  const sources = new Map([[home.key, source]]);
  if (!subject.isExported) return { theories: [home], sources, gaps: [] };
  await indexImportersOf?.(homes.at(-1)!.key);
  await snapshot.indexUpToDate();
  if (snapshot.summaryOf(home.key) !== source.summary)
    throw new Refusal(`The theory ${home.name} has just changed. Try again.`);
  const theories = [...new Set([...homes.flatMap((each) => snapshot.descendantsOf(each)), asking ?? home])];
  const gaps = subject.extent ? [] : gapsAmong(snapshot, theories);
  for (const theory of theories)
    if (!sources.has(theory.key)) sources.set(theory.key, await theorySource(snapshot, theory));
  for (const loader of [...sources.values()])
    for (const ml of await mlSources(snapshot, loader, subject, subject.extent ? [] : gaps))
      sources.set(ml.summary.theory.id, ml);
  return { theories, sources, gaps };
}
