import { ancestorsOf } from './closure';
import type { TheoryGraph } from './graph';

/**
 * For one who opens many theories in turn: keeps the index from growing with their number. A theory counts as used
 * with each of its importers and after it, so it never goes before them.
 */
export class Eviction {
  /** The length of each theory's text, the one that was used longest ago first. */
  private readonly lengths = new Map<string, number>();
  private total = 0;

  /** `budget` is the characters of source whose index is kept. What the latest theory imports is kept in any case. */
  constructor(private readonly budget: number) {}

  /** Notes that a theory was used, and gives the keys of those that must go for it. */
  afterUse(graph: TheoryGraph, key: string): string[] {
    const node = graph.get(key);
    const used = node ? [node, ...ancestorsOf(graph, node).reverse()] : [];
    for (const { key } of used) {
      const length = graph.files.get(key)?.theory?.length ?? 0;
      this.forget(key);
      this.lengths.set(key, length);
      this.total += length;
    }
    const evicted: string[] = [];
    for (const oldest of this.lengths.keys()) {
      if (this.total <= this.budget || this.lengths.size <= used.length) break;
      this.forget(oldest);
      evicted.push(oldest);
    }
    return evicted;
  }

  private forget(key: string): void {
    this.total -= this.lengths.get(key) ?? 0;
    this.lengths.delete(key);
  }
}
