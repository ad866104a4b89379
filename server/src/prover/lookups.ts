// Hover and definition from the prover, for what ML declared and we cannot read.
import type { Range } from 'vscode-languageserver-textdocument';
import { codeBlock, type Markup } from '../isabelle/analysis/markup';
import { normalizeUri } from '../workspace/files/uris';
import type { FileLocation } from '../workspace/snapshot';
import { within } from '../workspace/tasks/deadline';
import type { Document } from '../workspace/theories/document';
import { shownText } from './problems';
import type { Session } from './session';

/** A busy prover must not hold up an answer that is most likely "nothing". */
const PATIENCE_MS = { hover: 150, definition: 1000 };

async function ask<Result>(
  session: Session | undefined,
  document: Document,
  offset: number,
  method: keyof typeof PATIENCE_MS,
): Promise<Result | undefined> {
  const copy = session?.exactCopyOf(document);
  if (!session || !copy?.isCurrent || !/\S/.test(copy.text!.charAt(offset))) return undefined;
  const { number } = copy;
  const params = { textDocument: { uri: copy.uri }, position: copy.positionAt(offset) };
  const answer = await within(
    PATIENCE_MS[method],
    session.pide.request<Result>(`textDocument/${method}`, params),
  );
  return session.isInStep && copy.number === number ? answer : undefined;
}

export async function proverHover(
  session: Session | undefined,
  document: Document,
  offset: number,
): Promise<{ content: Markup; range?: Range } | undefined> {
  type Contents = { value: string } | { value: string }[];
  const answer = await ask<{ contents: Contents; range?: Range }>(session, document, offset, 'hover');
  // That a word is a command, or that a text is a term, is no news.
  const lines = [answer?.contents ?? []]
    .flat()
    .map(({ value }) => value)
    .filter((line) => !/^(command "|language: )/.test(line));
  if (lines.length === 0) return undefined;
  const text = shownText([...new Set(lines)].join('\n'), session!.workspace.environment.symbols);
  return { content: codeBlock(text), range: answer!.range };
}

export async function proverDefinition(
  session: Session | undefined,
  document: Document,
  offset: number,
): Promise<FileLocation[] | undefined> {
  const found = await ask<FileLocation[]>(session, document, offset, 'definition');
  if (!found?.length) return undefined;
  return found.map(({ uri, range }) => ({
    uri: session!.documentAt(normalizeUri(uri))?.clientUri ?? normalizeUri(uri),
    range,
  }));
}
