/**
 * Long work that can be interrupted. It does a bare `yield` after each small part, such as a command, and returns its
 * result; `yield*` calls other such work. The server answers requests between the steps, and waits for a promise that
 * is yielded.
 */
export type Steps<T> = Generator<void | Promise<void>, T, void>;

/** Stops work that needs something which is not at hand yet. The work is tried again once that is loaded. */
export class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super();
  }
}

/** For loops whose rounds are too cheap to be steps: whether the one with this number should end a step. */
export function endsStep(round: number): boolean {
  return round % 2048 === 2047;
}

/** Does all the steps at once. */
export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
