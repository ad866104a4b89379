/** Stands for a sequence of objects: the same sequence from the same root gives the same key. */
export class CacheKey {
  private longer?: WeakMap<object, CacheKey>;

  with(part: object | undefined): CacheKey {
    if (!part) return this;
    let key = (this.longer ??= new WeakMap()).get(part);
    if (!key) this.longer.set(part, (key = new CacheKey()));
    return key;
  }
}

/** What a run of declarations has changed, from the most that can change to the least. */
export interface CacheKeys {
  /** Every name but those of facts. */
  readonly names: CacheKey;
  readonly notation: CacheKey;
  /** The locales, and the links between them. */
  readonly locales: CacheKey;
}

export function rootKeys(): CacheKeys {
  const key = new CacheKey();
  return { names: key, notation: key, locales: key };
}

/** Notation and links mention other names, so their keys take in all that was declared before them. */
export function extendKeys(keys: CacheKeys, item: object, changes: keyof CacheKeys): CacheKeys {
  const names = keys.names.with(item);
  return {
    names,
    notation: changes === 'names' ? keys.notation : names,
    locales: changes === 'locales' ? names : keys.locales,
  };
}
