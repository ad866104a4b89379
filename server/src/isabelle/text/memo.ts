// The cache for all that is derived. A value is computed when it is first needed, and hangs weakly on an object that
// stands for its inputs, so it goes when they change or their theory is dropped. A `helper` lends what the computation
// needs, and must make no difference to the value.
import { sameItems } from './same-items';

/** Computes the value for each key once. */
export function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const values = new Map<string, T>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(key)));
    return value!;
  };
}

/** Computes the value when it is first asked for. */
export function lazy<T extends object>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** For a value that depends on one object alone. */
export function perObject<K extends object, T>(compute: (key: K) => T): (key: K) => T;
export function perObject<K extends object, T, Helper>(
  compute: (key: K, helper: Helper) => T,
): (key: K, helper: Helper) => T;
export function perObject<K extends object, T, Helper>(
  compute: (key: K, helper: Helper) => T,
): (key: K, helper: Helper) => T {
  const values = new WeakMap<K, T>();
  return (key, helper) => {
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(key, helper)));
    return value!;
  };
}

/** For a value that depends on no more of its subject, such as a scope, than `keyOf` stands for. */
export function perKey<Subject, T, Helper = void>(
  keyOf: (subject: Subject) => object,
  compute: (subject: Subject, helper: Helper) => T,
): (subject: Subject, helper: Helper) => T {
  const values = new WeakMap<object, T>();
  return (subject, helper) => {
    const key = keyOf(subject);
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(subject, helper)));
    return value!;
  };
}

/** For a value that also depends on other inputs. Each object keeps the one for the latest of those. */
export function perLatest<K extends object, T>(): (
  key: K,
  inputs: readonly unknown[],
  compute: () => T,
) => T {
  const latest = new WeakMap<K, { readonly inputs: readonly unknown[]; readonly value: T }>();
  return (key, inputs, compute) => {
    let known = latest.get(key);
    if (!known || !sameItems(known.inputs, inputs)) latest.set(key, (known = { inputs, value: compute() }));
    return known.value;
  };
}

/** Weights are counted in entries of a table. */
const MAX_WEIGHT = 100_000;

/** Like `perObject`, for values that are too large to keep for every key. Those that were not used lately are dropped. */
export class Recent<K extends object, T> {
  private young = new WeakMap<K, T>();
  private old = new WeakMap<K, T>();
  private weight = 0;

  constructor(private readonly make: () => T) {}

  get(key: K): T {
    let value = this.young.get(key);
    if (value === undefined) this.young.set(key, (value = this.old.get(key) ?? this.make()));
    return value;
  }

  /** Tells that so much was added to some value. */
  charge(weight: number): void {
    if ((this.weight += weight) < MAX_WEIGHT) return;
    [this.old, this.young, this.weight] = [this.young, new WeakMap(), 0];
  }
}
