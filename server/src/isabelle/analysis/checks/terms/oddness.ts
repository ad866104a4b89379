// How unlikely it is that someone wrote a term in some way. It orders the repairs that parse.
import type { ParseTree, Phrase } from '../../../inner/parse-tree';
import type { Argument } from '../../../inner/production';
import type { Replacement, TextRange } from '../../../text/ranges';

/** Fitted to brackets dropped from AFP theories, and rounded. No such slip needs a removal, so its weight is chosen. */
const COST = {
  bracketsAroundAtom: 10,
  bracketsAroundAll: 7,
  idleBrackets: 3,
  removal: 9,
  /** For each number of arguments that each name is given. */
  arity: 9,
  /** `x#xs` is seldom `f x # xs`. */
  tightOperator: 2,
  knownGroup: -4,
  /** For each run of words that stands nearby with the new bracket, and that does without it. */
  knownWith: -1,
  knownWithout: 0.7,
};
const ATOM_PRIORITY = 1000;
const LONGEST_RUN = 6;
const RUN_REACH = 100;

const wordsOf = (text: string): string[] => text.match(/\\<\^?\w+>|[\w']+|\S/g) ?? [];

/** The text around a term. Statements and proofs repeat themselves, so it shows what the author tends to write. */
export class Neighbourhood {
  private readonly runs = new Map<string, number>();
  private readonly text: string;

  constructor(text: string) {
    const words = wordsOf(text);
    this.text = words.join(' ');
    for (let start = 0; start < words.length; start++)
      for (let end = start, run = ''; end < Math.min(words.length, start + LONGEST_RUN); end++) {
        run += `${words[end]} `;
        this.runs.set(run, (this.runs.get(run) ?? 0) + 1);
      }
  }

  count(...words: string[]): number {
    return this.runs.get(`${words.join(' ')} `) ?? 0;
  }

  holds(phrase: string): boolean {
    return this.text.includes(wordsOf(phrase).join(' '));
  }
}

/** Of an edit of `text`, by the words on either side of it. */
export function oddnessOfEdit(text: string, edit: Replacement, nearby: Neighbourhood): number {
  if (edit.text === '') return COST.removal;
  const before = wordsOf(text.slice(Math.max(0, edit.start - RUN_REACH), edit.start));
  const after = wordsOf(text.slice(edit.end, edit.end + RUN_REACH));
  let cost = 0;
  for (let left = 0; left <= before.length && left < LONGEST_RUN; left++)
    for (let right = 0; right <= after.length && left + right < LONGEST_RUN; right++) {
      const [head, tail] = [before.slice(before.length - left), after.slice(0, right)];
      if (left + right > 0 && nearby.count(...head, edit.text, ...tail) > 0) cost += COST.knownWith;
      // The faulty text itself is one of them.
      if (left > 0 && right > 0 && nearby.count(...head, ...tail) > 1) cost += COST.knownWithout;
    }
  return cost;
}

/** Of a tree whose offsets count in `text`. */
export function oddnessOfTree(root: ParseTree, text: string, nearby: Neighbourhood): number {
  const textOf = ({ start, end }: TextRange): string => text.slice(start, end);
  const arities = new Set<string>();
  let cost = 0;
  const pending = [{ tree: bare(root), wanted: 0, isHead: false }];
  for (const { tree, wanted, isHead } of pending) {
    if (tree.kind !== 'phrase') {
      if (!isHead) arities.add(`${textOf(tree)} 0`);
      continue;
    }
    const { head, items } = tree.production;
    const children = tree.children.map(bare);
    if (head === '' && items[0] === '(') {
      const priority = priorityOf(children[0]);
      if (priority === ATOM_PRIORITY) cost += COST.bracketsAroundAtom;
      else if (tree === pending[0].tree) cost += COST.bracketsAroundAll;
      else if (priority >= wanted) cost += COST.idleBrackets;
      if (nearby.holds(textOf(tree))) cost += COST.knownGroup;
    }
    if (head === '_applC') arities.add(`${textOf(children[0])} ${argumentCount(children[1])}`);
    if (isTightInfix(tree))
      for (const child of children)
        if (priorityOf(child) < ATOM_PRIORITY && /\s/.test(textOf(child))) cost += COST.tightOperator;
    const places = items.filter((item): item is Argument => typeof item !== 'string');
    children.forEach((child, at) =>
      pending.push({ tree: child, wanted: places[at].priority, isHead: head === '_applC' && at === 0 }),
    );
  }
  return cost + COST.arity * arities.size;
}

/** Without the phrases that only wrap it, and as its first parse. */
function bare(tree: ParseTree): ParseTree {
  if (tree.kind === 'choice') return bare(tree.alternatives[0]);
  return tree.kind === 'phrase' && tree.production.items.length === 1 && tree.children.length === 1
    ? bare(tree.children[0])
    : tree;
}

function priorityOf(tree: ParseTree): number {
  return tree.kind === 'phrase' ? tree.production.priority : ATOM_PRIORITY;
}

function argumentCount(args: ParseTree): number {
  return args.kind === 'phrase' && args.production.head === '_cargs'
    ? 1 + argumentCount(args.children[1])
    : 1;
}

function isTightInfix({ children, delimiters }: Phrase): boolean {
  return (
    children.length === 2 &&
    delimiters.length === 1 &&
    children[0].end === delimiters[0].start &&
    delimiters[0].end === children[1].start
  );
}
