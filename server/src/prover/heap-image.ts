// Whether the logic's heap image fits its sources, and building it.
import { theoryName } from '../workspace/files/uris';
import { describeExit, ProverFailure } from './isabelle-tool';
import type { Heap } from './logic';
import { directoryArguments, type Launch } from './pide';

/** Asking takes seconds, so the heaps of Isabelle's own library are taken as they are. */
export async function isOutdated(launch: Launch, heap: Heap, signal: AbortSignal): Promise<boolean> {
  if ([...heap.values()].every((text) => text === undefined)) return false;
  const result = await launch.tool.run(
    ['build', '-n', '-b', ...directoryArguments(launch), launch.logic.name],
    signal,
  );
  if (result.code === 0 || result.code === 1) return result.code === 1;
  throw new ProverFailure(`"isabelle build" ${describeExit(result)}`);
}

/** `progress` counts the theories of the heap. */
export async function buildHeap(
  launch: Launch,
  heap: Heap,
  signal: AbortSignal,
  progress: (done: number, total: number) => void,
): Promise<void> {
  const { tool, logic, log } = launch;
  const names = [...heap.keys()].filter((uri) => uri.endsWith('.thy')).map(theoryName);
  let done: number | undefined;
  const result = await tool.run(
    ['build', '-b', '-v', ...directoryArguments(launch), logic.name],
    signal,
    (line) => {
      log(line);
      const name = /^\S+: theory (?:\S*\.)?(\S+)$/.exec(line.trim())?.[1];
      if (!name) return;
      // The theories before the first one are in heaps that exist.
      done = (done ?? Math.max(0, names.indexOf(name))) + 1;
      progress(Math.min(done, names.length), names.length);
    },
  );
  if (result.code !== 0) throw new ProverFailure(`Building ${logic.name} ${describeExit(result)}`);
}
