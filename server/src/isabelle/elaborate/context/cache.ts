// What is worked out about an item of the index, when first needed, and kept while all before the item stays the same.
import { type NameScope, scopeOf } from '../../names/name-scope';
import type { Item } from '../../names/summary';
import { perObject } from '../../text/memo';

/** One definition needs the type of another, in chains of any length. Deeper ones are done first, from the top. */
const MAX_NESTING = 6;

class Postponed extends Error {
  constructor(readonly task: Task) {
    super();
  }
}

interface Task {
  readonly run: () => void;
  readonly begun: Set<object>;
  readonly subject: object;
}

let nesting = 0;

function runNested({ run, begun, subject }: Task): void {
  begun.add(subject);
  nesting++;
  try {
    run();
  } finally {
    nesting--;
    begun.delete(subject);
  }
}

function runFromTop(first: Task): void {
  const tasks = [first];
  try {
    while (tasks.length > 0) {
      const task = tasks.at(-1)!;
      try {
        runNested(task);
        tasks.pop();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        task.begun.add(task.subject);
        tasks.push(error.task);
      }
    }
  } finally {
    for (const { begun, subject } of tasks) begun.delete(subject);
  }
}

/**
 * `compute` gets the scope in which the item was written. The result is undefined for an item that depends on
 * itself, and is shared by items with the same `subjectOf`.
 */
export function onDemand<I extends Item, T, Rest extends unknown[] = []>(
  compute: (scope: NameScope, item: I, ...rest: Rest) => T,
  subjectOf: (item: I) => object = (item) => item,
): (user: NameScope, item: I, ...rest: Rest) => T | undefined {
  const results = perObject<object, WeakMap<object, T>>(() => new WeakMap());
  const begun = new Set<object>();
  return (user, item, ...rest) => {
    const subject = subjectOf(item);
    const near = results(item.source ? user.namesKey : user.cacheOwnerOf(item.theory));
    if (near.has(subject)) return near.get(subject);
    const scope = scopeOf(user, item);
    const lasting = results(user.imports.versionOf(item.theory) ?? scope.namesKey);
    if (!lasting.has(subject)) {
      if (begun.has(subject)) return undefined;
      const run = (): void => void lasting.set(subject, compute(scope, item, ...rest));
      if (nesting >= MAX_NESTING) throw new Postponed({ run, begun, subject });
      (nesting === 0 ? runFromTop : runNested)({ run, begun, subject });
    }
    near.set(subject, lasting.get(subject)!);
    return lasting.get(subject);
  };
}
