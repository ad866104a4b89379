// The variables that `case` fixes without naming them. They keep the names that they have where the case comes from.
import { type Command, perCommand } from '../outer/command';
import { parseCommand } from '../outer/grammar';
import { methodCallsIn, methodNameOf, sectionsOf } from '../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../outer/grammar/method-table';
import { type Branch, child, children, forEachLeaf, type Leaf, textOf } from '../outer/grammar/tree';
import type { Named } from '../outer/header';
import type { TextRange } from '../text/ranges';

/** A name as another command has it. */
export interface CaseVariable extends Named {
  readonly source: Command;
}

const NAME = /^(?:[\w']|\\<\^?\w+>)+$/;

/** What a case of an induction calls its premises. */
export const INDUCTION_FACTS = ['IH', 'hyps', 'prems'];

/** The one method of a command that may give cases. The name is empty if there is none, and `?` if there are more. */
export const caseMethodOf = perCommand((command): { readonly name: string; readonly call?: Branch } => {
  const givers = methodCallsIn(parseCommand(command)).filter((call) => {
    const known = METHOD_ARGUMENTS.get(methodNameOf(command, call));
    return !known || known.givesCases;
  });
  if (givers.length !== 1) return { name: givers.length === 0 ? '' : '?' };
  return { name: methodNameOf(command, givers[0]), call: givers[0] };
});

/** The `proof` whose cases a `case` most likely invokes. `earlier` are the commands in sight, nearest first. */
export function proofOfCase(earlier: Iterable<Command>): Command | undefined {
  for (const command of earlier) if (command.keyword?.name === 'proof') return command;
  return undefined;
}

/** Whether the cases of a `proof` may have a fact with this name. A mere case split has none, and `induct` no `IH`. */
export function givesCaseFact(proof: Command, name: string): boolean {
  const method = caseMethodOf(proof).name;
  if (method === 'goal_cases') return false;
  if (!['cases', 'induct', 'induction'].includes(method) || hasOwnRule(proof)) return true;
  return method !== 'cases' && INDUCTION_FACTS.includes(name) && (method === 'induction' || name !== 'IH');
}

/** Whether a `proof` only splits its goal, so that its cases leave `?case` unbound. */
export function onlySplits(proof: Command): boolean {
  return caseMethodOf(proof).name === 'cases' && !hasOwnRule(proof);
}

/** One that no package generates may name its hypotheses, and conclude anything. */
function hasOwnRule(proof: Command): boolean {
  const isGenerated = ({ start, end }: TextRange): boolean =>
    /\.(?:p?inducts?|cases|exhaust)$/.test(proof.text.slice(start, end));
  return sectionsOf(caseMethodOf(proof).call!).some(
    ({ modifier, items }) => modifier === 'rule' && !items.every(isGenerated),
  );
}

function variableAt(source: Command, leaf: Leaf): CaseVariable {
  return { name: textOf(source, leaf), start: leaf.start, end: leaf.end, source };
}

/** Those after `arbitrary:` in the method of a `proof`. */
const generalized = perCommand((proof): CaseVariable[] => {
  const found: CaseVariable[] = [];
  let isListed = false;
  forEachLeaf(parseCommand(proof), (leaf) => {
    if (leaf.kind !== 'term')
      isListed = leaf.word === 'arbitrary' || (isListed && (leaf.word === ':' || leaf.word === 'and'));
    else if (isListed && NAME.test(textOf(proof, leaf))) found.push(variableAt(proof, leaf));
  });
  return found;
});

/** By the name of the case, which is its number unless it has one. */
const considered = perCommand((consider): Map<string, CaseVariable[]> => {
  const variablesOf = (branch: Branch): CaseVariable[] =>
    children(child(branch, 'fixes'), 'variables')
      .flatMap((group) => children(group, 'binding'))
      .map((leaf) => variableAt(consider, leaf));
  return new Map(
    children(child(parseCommand(consider), 'obtains'), 'obtainCase').map((branch, index) => {
      const name = child(branch, 'binding');
      return [name ? textOf(consider, name) : String(index + 1), variablesOf(branch)];
    }),
  );
});

/** The names, or `_`, in `case (Cons x _)`. */
export function caseParameters(command: Command): Leaf[] {
  return parseCommand(command).children.filter(
    (node): node is Leaf => node.kind === 'binding' || (node.kind === 'keyword' && node.word === '_'),
  );
}

/** A chained `consider` stands just before the goal, or a few steps before. */
const MAX_STEPS_TO_CONSIDER = 4;

/** `earlier` are the commands in sight, nearest first. */
export function caseVariables(command: Command, earlier: Iterable<Command>): readonly CaseVariable[] {
  const tree = parseCommand(command);
  const name = child(tree, 'case');
  let steps = -1;
  for (const source of name ? earlier : []) {
    const keyword = source.keyword?.name;
    if (steps < 0 && keyword !== 'proof') continue;
    if (++steps === 0 && caseMethodOf(source).name !== 'cases') return generalized(source);
    if (keyword === 'consider') {
      const renamed = caseParameters(command);
      const variables = considered(source).get(textOf(command, name!)) ?? [];
      return variables.filter((_, index) => renamed[index]?.kind !== 'binding');
    }
    if (steps === MAX_STEPS_TO_CONSIDER) break;
  }
  return [];
}
