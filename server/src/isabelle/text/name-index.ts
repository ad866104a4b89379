import { hashStep } from './chars';

function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = hashStep(hash, text.charCodeAt(offset));
  return hash;
}

/** Finds a name's position in a list, straight from a piece of text and without allocating. */
export class NameIndex {
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;
  private readonly shift: number;

  constructor(private readonly names: readonly string[]) {
    this.shift = Math.clz32(names.length * 4 + 1);
    this.slots = new Int32Array(1 << (32 - this.shift)).fill(-1);
    this.hashes = new Int32Array(names.length);
    names.forEach((name, index) => {
      this.hashes[index] = hashOf(name, 0, name.length);
      let slot = this.firstSlot(this.hashes[index]);
      while (this.slots[slot] >= 0) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = index;
    });
  }

  /** -1 when absent. */
  find(text: string, start: number, end: number, hash = hashOf(text, start, end)): number {
    const { slots, hashes, names } = this;
    for (let slot = this.firstSlot(hash); ; slot = (slot + 1) & (slots.length - 1)) {
      const index = slots[slot];
      if (index < 0) return -1;
      if (hashes[index] !== hash) continue;
      const name = names[index];
      if (name.length !== end - start) continue;
      let same = 0;
      while (same < name.length && name.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === name.length) return index;
    }
  }

  private firstSlot(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }
}
