const NONE: readonly number[] = [];

/** Lists of numbers by a small key. They start as those of a base, and each is copied when it is first added to. */
export class SharedLists {
  private readonly lists: (readonly number[])[];

  constructor(private readonly base?: SharedLists) {
    this.lists = base?.lists.slice() ?? [];
  }

  at(key: number): readonly number[] {
    return key < this.lists.length ? this.lists[key] : NONE;
  }

  /** Gives the list, which is now this one's own. */
  add(key: number, value: number): number[] {
    const { lists } = this;
    while (lists.length <= key) lists.push(NONE);
    const list = lists[key] as number[];
    if (list === NONE || list === this.base?.at(key)) return (lists[key] = list.concat(value));
    list.push(value);
    return list;
  }
}
