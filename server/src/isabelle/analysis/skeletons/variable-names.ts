// Names for new variables, as an author would choose them.
import type { Typ } from '../../logic/typ';
import type { Theory } from '../../outer/theory';
import { type NameScope, resolve } from '../../semantics/names';

export interface Parameter {
  readonly type: Typ;
  /** The name that a rule's author gave it, if it was not made up by a package. */
  readonly name?: string;
}

const BY_TYPE = new Map(
  Object.entries({
    nat: 'n m k',
    int: 'i j k',
    bool: 'b c',
    list: 'xs ys zs',
    set: 'A B C',
    fun: 'f g h',
    prod: 'p q',
  }),
);

export interface Surroundings {
  /** The variables that must stay in reach. */
  readonly taken: Iterable<string>;
  /** Fixed variables whose names may be used again. */
  readonly reusable?: readonly string[];
  /** What is being taken apart. Its parts of the same type are called after it. */
  readonly whole?: Parameter;
}

export function variableNames(
  { syntax }: Theory,
  scope: NameScope,
  parameters: readonly Parameter[],
  { taken, reusable = [], whole }: Surroundings,
): string[] {
  const used = new Set(taken);
  const isFree = (name: string): boolean =>
    !used.has(name) &&
    !syntax.keywords.get(name) &&
    (reusable.includes(name) || resolve(scope, 'constant', name).length === 0);
  const stems = parameters.map(({ name, type }): string[] => {
    if (name) return [name];
    if (type.kind !== 'Type') return ['x', 'y', 'z'];
    const usual = BY_TYPE.get(type.entry.name)?.split(' ') ?? [
      /^[a-z]/.exec(type.entry.name.toLowerCase())?.[0] ?? 'x',
    ];
    const isPart = whole?.name && whole.type.kind === 'Type' && whole.type.entry === type.entry;
    return isPart ? [whole.name!, ...usual] : usual;
  });
  return stems.map(([stem, ...others]) => {
    const isRepeated = stems.filter(([other]) => other === stem).length > 1;
    let name = isRepeated ? undefined : [stem, ...others, `${stem}'`].find(isFree);
    for (let number = 1; !name; number++) if (isFree(`${stem}${number}`)) name = `${stem}${number}`;
    used.add(name);
    return name;
  });
}
