/** Items by key, each list in the order given. */
export function grouped<T>(items: readonly T[], keysOf: (item: T) => string | Set<string>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  const add = (key: string, item: T): void => {
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  };
  for (const item of items) {
    const keys = keysOf(item);
    if (typeof keys === 'string') add(keys, item);
    else for (const key of keys) add(key, item);
  }
  return groups;
}
