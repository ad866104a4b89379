// How likely a name is the one that is wanted. The weights were fitted to what authors in the AFP wrote next;
// the first two are set so that a match inside a name comes after those at the start.
import usageTable from '../../../../../symbols/library-usage.txt?raw';
import {
  baseOf,
  type Binding,
  isLibraryTheory,
  type NameScope,
  type TheoryInContext,
} from '../../semantics/names';
import { goalsAround, namesInGoal } from './goal';

/** How much of the text before the caret is searched for earlier uses, and how much of it is about the same things. */
const HISTORY = 200_000;
const NEARBY = 1200;

const WEIGHTS = {
  inside: -55,
  atWord: 35,
  otherCase: -36,
  ofProof: 17,
  ofProject: 26,
  age: -3,
  used: 26,
  uses: 1.6,
  distance: -1.3,
  popularity: 4,
  inGoal: 6,
  nearby: 1,
  foreign: -9,
  definesGoal: 9,
  definesNearby: 9,
  derived: -7,
  length: -0.05,
};

type Features = Record<keyof typeof WEIGHTS, number>;

interface Use {
  count: number;
  /** From the caret back to the latest. */
  distance: number;
}

let usage: Map<string, number> | undefined;
let qualified: string[] | undefined;

/** How many of Isabelle's own theories use each of the library's common facts. */
function libraryUses(): Map<string, number> {
  if (usage) return usage;
  usage = new Map();
  for (const [count, ...names] of usageTable.split('\n').map((row) => row.split(' ')))
    if (count !== '#') for (const name of names) usage.set(name, Number(count));
  return usage;
}

function commonQualifiedNames(): string[] {
  return (qualified ??= [...libraryUses().keys()].filter((name) => name.includes('.')));
}

/** A name's parts between `_` and `.`, in lower case. */
function partsOf(text: string): string[] {
  return text.toLowerCase().match(/[a-z]+/g) ?? [];
}

export class Relevance {
  /** The names that start like the typed one and are written before it. */
  private readonly uses = new Map<string, Use>();
  private readonly goalWords = new Set<string>();
  private readonly nearbyWords: ReadonlySet<string>;

  constructor(
    context: TheoryInContext,
    private readonly scope: NameScope,
    start: number,
    private readonly typed: string,
  ) {
    const { source, spans } = context.theory;
    const history = source.slice(Math.max(0, start - HISTORY), start);
    const earlier = new RegExp(
      `(?<![\\w'.?<])${typed.replace(/\W/g, '\\$&')}(?:[\\w']|\\.(?=\\w)|\\\\<\\^sub>)*`,
      'g',
    );
    for (const { 0: name, index } of history.slice(typed === '' ? -NEARBY : 0).matchAll(earlier)) {
      const count = (this.uses.get(name)?.count ?? 0) + 1;
      this.uses.set(name, { count, distance: (typed === '' ? NEARBY : history.length) - index });
    }
    const wordsOf = (text: string): string[] => [...(text.match(/[\w']+/g) ?? []), ...partsOf(text)];
    const [own = [], ...outer] = goalsAround(context.theory, spans.indexAt(start)).map((goal) =>
      namesInGoal(context, goal).flatMap((name) => wordsOf(baseOf(name))),
    );
    for (const word of own) this.goalWords.add(word);
    this.nearbyWords = new Set([...wordsOf(history.slice(-NEARBY)), ...outer.flat()]);
  }

  /** Names that a search by their parts may miss, since an interpretation gives them a qualifier. */
  likelyNames(): string[] {
    return [...this.uses.keys(), ...(this.typed === '' ? [] : commonQualifiedNames())];
  }

  /** `age` counts the names of the proof that were declared after it. */
  private featuresOf(name: string, { entry, isDerived }: Binding, age = 0): Features {
    const { typed, goalWords, nearbyWords, scope } = this;
    const at = name.toLowerCase().indexOf(typed.toLowerCase());
    const use = this.uses.get(name);
    const parts = partsOf(name);
    const inGoal = parts.filter((part) => goalWords.has(part)).length;
    const nearby = parts.filter((part) => nearbyWords.has(part)).length;
    return {
      inside: Number(at > 0),
      atWord: Number(at > 0 && /[_.]/.test(name[at - 1])),
      otherCase: Number(!name.includes(typed)),
      ofProof: Number(entry.source !== undefined),
      ofProject: Number(!isLibraryTheory(scope.imports, entry.theory)),
      age: Math.log2(1 + age),
      used: Number(use !== undefined),
      uses: use ? Math.log2(use.count) : 0,
      distance: use ? Math.log2(1 + Math.max(0, use.distance) / 100) : 0,
      popularity: Math.log2(1 + (libraryUses().get(name) ?? 0)),
      inGoal,
      nearby,
      foreign: parts.filter((part) => part !== typed && !goalWords.has(part) && !nearbyWords.has(part))
        .length,
      definesGoal: Number(isDerived && goalWords.has(entry.name)),
      definesNearby: Number(isDerived && nearbyWords.has(entry.name)),
      derived: Number(isDerived),
      length: name.length,
    };
  }

  scoreOf(name: string, binding: Binding, age?: number): number {
    const features = this.featuresOf(name, binding, age);
    let score = 0;
    for (const key in WEIGHTS) score += WEIGHTS[key as keyof Features] * features[key as keyof Features];
    return score;
  }
}
