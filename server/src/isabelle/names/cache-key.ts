/** Stands for a sequence of objects: the same sequence from the same root gives the same key. */
export class CacheKey {
  private longer: WeakMap<object, CacheKey> | undefined = undefined;
  private latest: { readonly outer: CacheKey; readonly key: CacheKey } | undefined = undefined;

  with(part: object | undefined): CacheKey {
    if (!part) return this;
    let key = (this.longer ??= new WeakMap()).get(part);
    if (!key) this.longer.set(part, (key = new CacheKey()));
    return key;
  }

  /**
   * Like `outer.with(this)`, for the key of a proof's step. It knows only the latest `outer`, and so needs no weak map,
   * whose values the garbage collector would keep for long.
   */
  within(outer: CacheKey): CacheKey {
    if (this.latest?.outer !== outer) this.latest = { outer, key: new CacheKey() };
    return this.latest.key;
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
export function extendKeys(keys: CacheKeys, names: CacheKey, changes: keyof CacheKeys): CacheKeys {
  return {
    names,
    notation: changes === 'names' ? keys.notation : names,
    locales: changes === 'locales' ? names : keys.locales,
  };
}
