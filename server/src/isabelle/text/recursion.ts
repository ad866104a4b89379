/** A function that yields each of its recursive calls, and is handed the result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs it with a stack of its own, so that it may go to any depth. */
export function unrolled<T>(first: Recursion<T>): T {
  const calls = [first];
  let result: T | undefined;
  while (calls.length > 0) {
    const step = calls.at(-1)!.next(result!);
    if (step.done) {
      result = step.value;
      calls.pop();
    } else calls.push(step.value);
  }
  return result!;
}
