import { dirname } from 'node:path';

/** With this many batches for each thread, none is left working alone for long. */
const BATCHES_PER_THREAD = 4;

export interface SizedFile {
  readonly path: string;
  readonly size: number;
}

/**
 * Shares files out among threads, as lists of their indices, in order of their first files. Theories of one folder have
 * most of their imports in common, so they stay together unless they are too much for one batch.
 */
export function batchesOf(files: readonly SizedFile[], threads: number): number[][] {
  const limit = files.reduce((total, { size }) => total + size, 0) / (threads * BATCHES_PER_THREAD);
  const batches: number[][] = [];
  const filling = new Map<string, { indices: number[]; size: number }>();
  for (const [index, { path, size }] of files.entries()) {
    let batch = filling.get(dirname(path));
    if (!batch || batch.size + size > limit) {
      filling.set(dirname(path), (batch = { indices: [], size: 0 }));
      batches.push(batch.indices);
    }
    batch.indices.push(index);
    batch.size += size;
  }
  return batches;
}
