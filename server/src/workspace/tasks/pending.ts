/** Work of one kind that is under way, and that others may wait for. */
export class Pending {
  private readonly works = new Set<Promise<unknown>>();

  get isDone(): boolean {
    return this.works.size === 0;
  }

  add(work: Promise<unknown>): void {
    const tracked = work.finally(() => this.works.delete(tracked));
    this.works.add(tracked);
  }

  /** Also waits for work that is added meanwhile. */
  async done(): Promise<void> {
    while (!this.isDone) await Promise.all(this.works);
  }
}
