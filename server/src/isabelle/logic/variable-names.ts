// Fresh names for variables, as Isabelle chooses them: `x`, `xa`, `xb` and so on.
import { baseOf } from '../names/summary';
import { forEachSubterm, type Free, type Term, type Var } from './term';
import type { Typ } from './typ';

const ENDS_IN_SYMBOL = /(\\<\^sub>(.|\\<\w+>)|\\<\w+>)'*$/;

function bumped(name: string): string {
  const [, stem, quotes] = /^(.*?)(['_]*)$/s.exec(name)!;
  if (ENDS_IN_SYMBOL.test(stem)) return `${stem}'${quotes}`;
  const [, kept, last, carried] = /^(.*?)([a-y]?)(z*)$/s.exec(stem)!;
  const next = last ? String.fromCharCode(last.charCodeAt(0) + 1) : 'a';
  return kept + next + 'a'.repeat(carried.length) + quotes;
}

/** A name like this one that is not in `used`, to which it is added. Underscores at the end stay there. */
export function freshName(wanted: string, used: Set<string>): string {
  const stem = wanted.replace(/(?<=.)_+$/, '');
  let name = used.has(stem) ? stem + (ENDS_IN_SYMBOL.test(stem) ? "'" : 'a') : stem;
  while (used.has(name)) name = bumped(name);
  used.add(name);
  return name + wanted.slice(stem.length);
}

export function free(name: string, type: Typ): Free {
  return { kind: 'Free', name, type };
}

/** Of the free variables, and with `constants` also the base names of those. */
export function namesInTerms(terms: readonly Term[], constants = false): Set<string> {
  const names = new Set<string>();
  for (const term of terms)
    forEachSubterm(term, (part) => {
      if (part.kind === 'Free') names.add(part.name);
      else if (constants && part.kind === 'Const') names.add(baseOf(part.name));
    });
  return names;
}

/** Named after their types, and numbered where those repeat: `nat`, or `list1` and `list2`. */
export function namesForTypes(types: readonly Typ[]): string[] {
  const names = types.map((type) =>
    type.kind === 'Type' ? type.entry.name : (type.name ?? 'a').replace(/^\??'/, ''),
  );
  return numbered(names);
}

/** Names that repeat get numbers from 1. */
export function numbered(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    if (names.indexOf(name) === names.lastIndexOf(name)) return name;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return name + counts.get(name)!;
  });
}

/** As it is written after the question mark: `x`, `x1` for the index 1, and `x1.0` for the name `x1`. */
export function spellingOf({ name, index }: Pick<Var, 'name' | 'index'>): string {
  if (/(?<!\\<\^sub>)\d$/.test(name)) return `${name}.${index}`;
  return index === 0 ? name : name + index;
}
