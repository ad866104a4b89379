// The transitive closure of a relation between locales or classes, as it grows along a theory. Each locale holds those
// that it reaches as bits, which it takes from its parents, so a chain costs no walk for each of its members.
import { type Recursion, unrolled } from '../text/recursion';
import type { NameScope } from './name-scope';
import type { CommandKey, Entry } from './summary';

/** The points of a theory from `since` to `until`, with both. */
export interface Stretch {
  readonly since: CommandKey;
  readonly until: CommandKey;
}

/** What a locale leads to in one step, and where in the theory that stays so. */
export interface Parents extends Stretch {
  readonly parents: readonly (Entry | undefined)[];
}

/** All that a locale reaches. It stays the same object until one of those gets a further parent. */
export interface Ancestry extends Stretch {
  readonly bits: Uint32Array;
}

/** It holds no scope, and so keeps no theory alive. */
export class Hierarchy {
  private readonly members: Entry[] = [];
  private readonly numbers = new Map<Entry, number>();
  private readonly ancestries = new Map<Entry, Ancestry>();

  constructor(private readonly parentsOf: (scope: NameScope, locale: Entry) => Parents) {}

  /** Each locale reaches itself. */
  reaches(scope: NameScope, from: Entry, to: Entry): boolean {
    if (from === to) return true;
    const { bits } = this.ancestryOf(scope, from);
    const number = this.numbers.get(to);
    return number !== undefined && hasBit(bits, number);
  }

  reachedFrom(scope: NameScope, from: Entry): Entry[] {
    const { bits } = this.ancestryOf(scope, from);
    return this.members.filter((_, number) => hasBit(bits, number));
  }

  ancestryOf(scope: NameScope, locale: Entry): Ancestry {
    return this.known(scope, locale) ?? unrolled(this.close(scope, locale, new Map()));
  }

  private known({ point }: NameScope, locale: Entry): Ancestry | undefined {
    const ancestry = this.ancestries.get(locale);
    return ancestry && ancestry.since <= point && point <= ancestry.until ? ancestry : undefined;
  }

  /** Closes the parents first. Only those on a cycle stay open, and are walked. */
  private *close(scope: NameScope, locale: Entry, entered: Map<Entry, Parents>): Recursion<Ancestry> {
    const enter = (one: Entry): Parents => {
      if (!this.numbers.has(one)) this.numbers.set(one, this.members.push(one) - 1);
      return entered.get(one) ?? entered.set(one, this.parentsOf(scope, one)).get(one)!;
    };
    for (const parent of enter(locale).parents)
      if (parent && !entered.has(parent) && !this.known(scope, parent))
        yield this.close(scope, parent, entered);
    const reached = new Set([locale]);
    for (const one of reached)
      for (const parent of this.known(scope, one) ? [] : enter(one).parents) if (parent) reached.add(parent);
    const bits = new Uint32Array((this.members.length >> 5) + 1);
    let [since, until] = [-Infinity, Infinity];
    for (const one of reached) {
      const [number, known] = [this.numbers.get(one)!, this.known(scope, one)];
      bits[number >> 5] |= 1 << (number & 31);
      for (let at = 0; known && at < known.bits.length; at++) bits[at] |= known.bits[at];
      const stretch = known ?? enter(one);
      since = Math.max(since, stretch.since);
      until = Math.min(until, stretch.until);
    }
    return this.ancestries.set(locale, { bits, since, until }).get(locale)!;
  }
}

function hasBit(words: Uint32Array, number: number): boolean {
  return number >> 5 < words.length && (words[number >> 5] & (1 << (number & 31))) !== 0;
}
