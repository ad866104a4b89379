// The cache for all that elaboration derives. A value is computed when first needed, and hangs weakly on a key that
// stands for its inputs, so it goes when they change or their theory is dropped.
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
export function perItem<I extends Item, T, Rest extends unknown[] = []>(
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

/** For a value that depends on no more of a scope than `inputsOf` stands for. */
export function perScope<T, Rest extends unknown[] = []>(
  inputsOf: (scope: NameScope) => object,
  compute: (scope: NameScope, ...rest: Rest) => T,
): (scope: NameScope, ...rest: Rest) => T {
  const results = new WeakMap<object, T>();
  return (scope, ...rest) => {
    const inputs = inputsOf(scope);
    if (!results.has(inputs)) results.set(inputs, compute(scope, ...rest));
    return results.get(inputs)!;
  };
}

/** Answers by two keys, such as a type and a class. */
export class Table<A, B, T> {
  private readonly rows = new Map<A, Map<B, T>>();

  get(a: A, b: B, compute: () => T): T {
    let row = this.rows.get(a);
    if (!row) this.rows.set(a, (row = new Map()));
    let value = row.get(b);
    if (value === undefined && !row.has(b)) row.set(b, (value = compute()));
    return value!;
  }
}
