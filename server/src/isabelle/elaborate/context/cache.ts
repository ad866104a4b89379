// What elaboration derives from the items of the index. Unlike other cached values, these depend on each other, in
// cycles and in long chains.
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

export interface PerItem<I, T, Helper> {
  (user: NameScope, item: I, helper: Helper): T | undefined;
  /** For one who has all that the value takes at hand, so that it need not be computed from the index. */
  offer(scope: NameScope, item: I, make: () => T): void;
}

/**
 * `compute` gets the scope in which the item was written. The result is undefined for an item that depends on
 * itself, and is shared by items with the same `subjectOf`.
 */
export function perItem<I extends Item, T, Helper = void>(
  compute: (scope: NameScope, item: I, helper: Helper) => T,
  subjectOf: (item: I) => object = (item) => item,
): PerItem<I, T, Helper> {
  const results = perObject<object, WeakMap<object, T>>(() => new WeakMap());
  const begun = new Set<object>();
  const lastingAt = (scope: NameScope, item: I): WeakMap<object, T> =>
    results(scope.imports.versionOf(item.theory) ?? scope.namesKey);
  const find = (scope: NameScope, item: I, helper: Helper): T | undefined => {
    const [subject, lasting] = [subjectOf(item), lastingAt(scope, item)];
    if (!lasting.has(subject)) {
      const run = (): void => void lasting.set(subject, compute(scope, item, helper));
      if (nesting >= MAX_NESTING) throw new Postponed({ run, begun, subject });
      (nesting === 0 ? runFromTop : runNested)({ run, begun, subject });
    }
    return lasting.get(subject);
  };
  const get = (user: NameScope, item: I, helper: Helper): T | undefined => {
    const subject = subjectOf(item);
    const near = results(
      item.source ? user.namesKey : (user.imports.versionOf(item.theory) ?? user.theoryKey),
    );
    let value = near.get(subject);
    if (value === undefined && !near.has(subject) && !begun.has(subject))
      near.set(subject, (value = find(scopeOf(user, item), item, helper)!));
    return value;
  };
  const offer = (scope: NameScope, item: I, make: () => T): void => {
    const lasting = lastingAt(scopeOf(scope, item), item);
    if (!lasting.has(subjectOf(item))) lasting.set(subjectOf(item), make());
  };
  return Object.assign(get, { offer });
}

/** Answers by two keys, such as a type and a class. */
export class Table<A, B, T> {
  private readonly rows = new Map<A, Map<B, T>>();

  get(a: A, b: B): T | undefined {
    return this.rows.get(a)?.get(b);
  }

  set(a: A, b: B, value: T): T {
    if (!this.rows.get(a)?.set(b, value)) this.rows.set(a, new Map<B, T>().set(b, value));
    return value;
  }
}
