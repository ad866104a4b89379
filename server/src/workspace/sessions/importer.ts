import type { Named } from '../../isabelle/outer/header';
import { LIBRARY_SESSIONS } from '../../isabelle/outer/library';
import { type ListClause, listing } from '../../isabelle/outer/root/edit';
import type { SessionEntry } from '../../isabelle/outer/root/parse';
import { renaming } from '../../isabelle/outer/root/spelling';
import type { Fix } from '../../isabelle/text/problem';
import { isTypo } from '../../isabelle/text/typos';
import { isWithin } from '../files/uris';
import type { Requirements } from './build';
import type { ImportResolver } from './imports';
import type { IsabelleSession } from './session';

export const MAX_FIXES = 3;

/** A session as its ROOT file has it now, saved or not. */
export interface DeclaredSession {
  readonly session: IsabelleSession;
  readonly entry: SessionEntry;
  /** Of the whole ROOT file. */
  readonly text: string;
  readonly requirements: Requirements;
}

/** A file that names theories: a theory's header, or a session's entry in a ROOT file. */
export interface Importer {
  readonly resolver: ImportResolver;
  readonly uri: string;
  readonly text: string;
  /** What its paths start from. */
  readonly folder: string;
  readonly declared?: DeclaredSession;
  /** Whether building its session loads it. Costly. */
  isBuilt(): Promise<boolean>;
}

export function changeTo({ text }: Importer, written: Named, name: string, shown = name): Fix {
  return { title: `Change to ${shown}`, edits: [renaming(text, written, name)] };
}

export function addToRoot(
  { uri }: Pick<Importer, 'uri'>,
  declared: DeclaredSession,
  clause: ListClause,
  name: string,
): Fix {
  const { session, entry, text } = declared;
  return {
    title: `Add ${name} to the ${clause} of ${session.name} in ROOT`,
    edits: [listing(text, entry, clause, name)],
    ...(session.root !== uri && { file: { uri: session.root, text } }),
  };
}

export function nearNames(name: string, known: Iterable<string>): string[] {
  const isNear = (other: string): boolean =>
    other !== name && (isTypo(other, name) || other.toLowerCase() === name.toLowerCase());
  return [...new Set(known)].filter(isNear).slice(0, MAX_FIXES);
}

/**
 * The sessions that a name may be a slip for; none if it is a session's name itself.
 * Any name may be that of a session we cannot see, so short names and numbered ones are left alone.
 */
export async function sessionsMeant({ resolver, folder }: Importer, name: string): Promise<string[]> {
  if (LIBRARY_SESSIONS.has(name) || (await resolver.catalog.named(folder, name))) return [];
  const known = [...LIBRARY_SESSIONS, ...(await resolver.catalog.all(folder)).map((each) => each.name)];
  const letters = (word: string): string => word.replace(/\d/g, '');
  return nearNames(name, known).filter(
    (other) =>
      other.toLowerCase() === name.toLowerCase() || (other.length > 6 && letters(other) !== letters(name)),
  );
}

/** In an untrusted workspace, what lies outside looks absent. */
export function canSee({ resolver }: Importer, uris: readonly string[]): boolean {
  const { trusted, folders } = resolver.environment.configuration;
  return trusted || uris.every((uri) => folders.some((top) => isWithin(top, uri)));
}

/** The path from one folder to another, as a ROOT file spells it. */
export function relativePath(from: string, to: string): string {
  const [source, target] = [from, to].map((uri) => uri.replace(/\/$/, '').split('/'));
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return [...source.slice(shared).map(() => '..'), ...target.slice(shared).map(decodeURIComponent)].join('/');
}
