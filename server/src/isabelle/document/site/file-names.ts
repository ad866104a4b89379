/** Windows keeps some names for its devices. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)\./i;

/** Gives each page a file of its own, also on disks that ignore case. */
export class FileNames {
  private readonly taken = new Set<string>();

  constructor(reserved: readonly string[]) {
    for (const name of reserved) this.taken.add(name.toLowerCase());
  }

  /** The first of the names that is free, or else the last with a number. The result needs no escaping in a URL. */
  take(names: readonly string[], extension: string): string {
    const stems = names.map((name) =>
      name
        .replace(/\\<\^?|>/g, '')
        .replace(/[^\w'.+-]|^\./g, '_')
        .replace(DEVICE, '$1_')
        .slice(0, 150),
    );
    for (let attempt = 0; ; attempt++) {
      const file = (stems[attempt] ?? `${stems.at(-1)}-${attempt - stems.length + 2}`) + extension;
      if (this.taken.has(file.toLowerCase()) || DEVICE.test(file)) continue;
      this.taken.add(file.toLowerCase());
      return file;
    }
  }
}
