import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import type { FileStat, FileSystem } from './host';
import { decodeTextFile } from './text-file';

export interface SourceFile {
  /** Absent if there is no file. */
  readonly stat?: FileStat;
  /** As an editor would show it; absent if the file is unreadable, huge or binary. */
  readonly text?: string;
}

export async function readSourceFile(files: FileSystem, uri: string): Promise<SourceFile> {
  const stat = await files.stat(uri);
  if (stat?.kind !== 'file' || stat.size > MAX_THEORY_LENGTH) return { stat };
  // `read` rejects for a file that may not be read or has just gone, and such a file counts as absent.
  const bytes = await files.read(uri).catch(() => undefined);
  const text = bytes && decodeTextFile(bytes).text;
  return { stat, text: text?.includes('\0') ? undefined : text };
}

export async function readSource(files: FileSystem, uri: string): Promise<string | undefined> {
  return (await readSourceFile(files, uri)).text;
}
