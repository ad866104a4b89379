import { hashOf } from './chars';

/** Finds a name's position in a list, straight from a piece of text and without allocating. */
export class NameIndex {
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;
  /** The names one after the other, which reads faster than their strings do. */
  private readonly codes: Uint16Array;
  private readonly starts: Int32Array;
  private readonly shift: number;

  constructor(names: readonly string[]) {
    this.shift = Math.clz32(names.length * 4 + 1);
    this.slots = new Int32Array(1 << (32 - this.shift)).fill(-1);
    this.hashes = new Int32Array(names.length);
    this.codes = new Uint16Array(names.reduce((total, { length }) => total + length, 0));
    this.starts = new Int32Array(names.length + 1);
    names.forEach((name, index) => {
      for (let at = 0; at < name.length; at++) this.codes[this.starts[index] + at] = name.charCodeAt(at);
      this.starts[index + 1] = this.starts[index] + name.length;
      this.hashes[index] = hashOf(name, 0, name.length);
      let slot = this.firstSlot(this.hashes[index]);
      while (this.slots[slot] >= 0) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = index;
    });
  }

  /** -1 when absent. */
  find(text: string, start: number, end: number, hash = hashOf(text, start, end)): number {
    const { slots, hashes, codes, starts } = this;
    for (let slot = this.firstSlot(hash); ; slot = (slot + 1) & (slots.length - 1)) {
      const index = slots[slot];
      if (index < 0) return -1;
      if (hashes[index] !== hash) continue;
      let at = starts[index];
      if (starts[index + 1] - at !== end - start) continue;
      let offset = start;
      while (offset < end && codes[at++] === text.charCodeAt(offset)) offset++;
      if (offset === end) return index;
    }
  }

  private firstSlot(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }
}
