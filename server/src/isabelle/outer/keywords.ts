import { Char } from '../text/chars';
import { NameIndex } from '../text/name-index';

export interface Keyword {
  /** Encoded. */
  readonly name: string;
  /** `minor`, or one of Isabelle's kinds, such as `thy_goal_stmt`. */
  readonly kind: string;
  /** From `% "ML"` and the like in a header. */
  readonly tags?: readonly string[];
}

export function isCommandKind(kind: string): boolean {
  return kind !== 'minor' && kind !== 'quasi_command' && kind !== 'before_command';
}

/** Tokens hold a keyword's id in 16 bits. Real theories have a few hundred keywords. */
const MAX_KEYWORDS = 0xffff;

/** An immutable set of keywords. A keyword's id is its position in `all`. */
export class Keywords {
  readonly all: readonly Keyword[];
  readonly index: NameIndex;
  /** 1 for each id that is a command. */
  readonly commandFlags: Uint8Array;
  /** By first character, the ids of the keywords that are not plain words, longest first. */
  readonly irregular: readonly (readonly number[])[];
  readonly longest: number;

  /** A later declaration wins, except that a minor keyword never hides a command. */
  constructor(declarations: readonly Keyword[]) {
    const byName = new Map<string, Keyword>();
    for (const keyword of declarations) {
      const earlier = byName.get(keyword.name);
      const hidden =
        earlier &&
        (keyword.kind === 'minor' || (isCommandKind(earlier.kind) && !isCommandKind(keyword.kind)));
      if (keyword.name !== '' && !hidden && byName.size < MAX_KEYWORDS) byName.set(keyword.name, keyword);
    }
    const all = (this.all = [...byName.values()]);
    this.index = new NameIndex([...byName.keys()]);
    this.commandFlags = Uint8Array.from(all, ({ kind }) => Number(isCommandKind(kind)));
    this.longest = all.reduce((longest, { name }) => Math.max(longest, name.length), 0);

    // Literal glyphs are looked up under the backslash of their escapes.
    const irregular = Array.from({ length: Char.FirstNonAscii }, (): number[] => []);
    all.forEach(({ name }, id) => {
      if (!/^[A-Za-z][\w']*$/.test(name))
        (irregular[name.charCodeAt(0)] ?? irregular[Char.Backslash]).push(id);
    });
    for (const ids of irregular) ids.sort((a, b) => all[b].name.length - all[a].name.length);
    this.irregular = irregular;
  }

  get(name: string): Keyword | undefined {
    const id = this.index.find(name, 0, name.length);
    return id < 0 ? undefined : this.all[id];
  }

  /** Returns this very set when the declarations add nothing. */
  extend(declarations: readonly Keyword[]): Keywords {
    const known = ({ name, kind, tags }: Keyword): boolean => this.get(name)?.kind === kind && !tags?.length;
    return declarations.every(known) ? this : new Keywords([...this.all, ...declarations]);
  }
}
