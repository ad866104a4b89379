import { type FileStat, type FileSystem, isSameStat } from '../files/host';

/** What is derived from files, kept for as long as their sizes and times stay the same. */
export class FileCache<Value> {
  private readonly known = new Map<string, { stat: FileStat; value: Value | undefined }>();

  constructor(
    private readonly derive: (files: FileSystem, uri: string, stat: FileStat) => Promise<Value | undefined>,
  ) {}

  async get(files: FileSystem, uri: string): Promise<Value | undefined> {
    const stat = await files.stat(uri);
    if (stat?.kind !== 'file') return undefined;
    const known = this.known.get(uri);
    if (known && isSameStat(known.stat, stat)) return known.value;
    const value = await this.derive(files, uri, stat);
    this.known.set(uri, { stat, value });
    return value;
  }
}
