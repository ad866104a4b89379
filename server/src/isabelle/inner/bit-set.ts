/** Words of 16 bits are small integers to every JavaScript engine. */
const WORD_SHIFT = 4;
const CHUNK_SHIFT = 9;
const WORD_BITS = 1 << WORD_SHIFT;
const CHUNK_WORDS = 1 << (CHUNK_SHIFT - WORD_SHIFT);

const EMPTY_CHUNK: readonly number[] = Array.from({ length: CHUNK_WORDS }, () => 0);

/** An immutable set of the numbers below a limit. A larger one shares all chunks that it does not add to. */
export class BitSet {
  private constructor(private readonly chunks: readonly (readonly number[])[]) {}

  static empty(limit: number): BitSet {
    return new BitSet(Array.from({ length: (limit >> CHUNK_SHIFT) + 1 }, () => EMPTY_CHUNK));
  }

  has(member: number): boolean {
    const word = this.chunks[member >> CHUNK_SHIFT][(member >> WORD_SHIFT) & (CHUNK_WORDS - 1)];
    return (word & (1 << (member & (WORD_BITS - 1)))) !== 0;
  }

  with(members: readonly number[]): BitSet {
    const chunks = this.chunks.slice() as number[][];
    for (const member of members) {
      const at = member >> CHUNK_SHIFT;
      if (chunks[at] === this.chunks[at]) chunks[at] = chunks[at].slice();
      chunks[at][(member >> WORD_SHIFT) & (CHUNK_WORDS - 1)] |= 1 << (member & (WORD_BITS - 1));
    }
    return new BitSet(chunks);
  }
}
