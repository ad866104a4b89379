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

/** A function that gives each object a value of its own, made when first asked for. */
export function perObject<K extends object, T>(make: (key: K) => T): (key: K) => T {
  const values = new WeakMap<K, T>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = make(key)));
    return value;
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
