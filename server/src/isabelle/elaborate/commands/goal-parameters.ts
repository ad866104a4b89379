// The parameters of the goal, which the arguments of `rule_tac`, `case_tac` and their kin may name. Only the prover
// knows them. So the type of such a name is presumed, where all that the script so far may have called so agrees.
import { sameType, type Typ, type TypeApp, unknown } from '../../logic/typ';
import type { Command } from '../../outer/command';
import { methodNameOf, sectionsOf } from '../../outer/grammar/method-calls';
import type { Branch } from '../../outer/grammar/tree';
import type { Elaboration } from '../inference/elaboration';

/** The different types that a parameter may have, by its name without the letters that make that fresh. */
export type Candidates = ReadonlyMap<string, readonly Typ[]>;

/** Those that read their terms within the goal. */
const TACTICS = /^(rule|erule|drule|frule|cut|case|induct|subgoal|thin)_tac$/;
const SPLITTING = /^(case_tac|cases|induct_tac|induct|induction)$/;
/** These replace a parameter that is a pair by its components. */
const CLASSICAL = /^(auto|clarify|clarsimp|safe)$/;
const QUANTIFIERS = /^(all|All|Ex|Ball|Bex)$/;

export function readsParameters(command: Command, call: Branch): boolean {
  return TACTICS.test(methodNameOf(command, call));
}

/** `x` is made fresh as `xa`, `xb` and so on. */
export function typeOfParameter(candidates: Candidates, name: string): Typ | undefined {
  const [, stem, quotes] = /^(.+)[a-z]('*)$/.exec(name) ?? [];
  const types = [...(candidates.get(name) ?? []), ...(stem ? (candidates.get(stem + quotes) ?? []) : [])];
  return types.length > 0 && types.every((type) => sameType(type, types[0])) ? types[0] : undefined;
}

function add(candidates: Map<string, readonly Typ[]>, name: string, type: Typ): void {
  const known = candidates.get(name) ?? [];
  // Two are enough to disagree.
  if (known.length < 2 && !known.some((one) => sameType(one, type))) candidates.set(name, [...known, type]);
}

/** With the variables that a proposition quantifies. */
export function withQuantified(before: Candidates, elaboration: Elaboration): Map<string, readonly Typ[]> {
  const candidates = new Map(before);
  for (const term of elaboration.subterms) {
    const isQuantifier =
      term.kind === 'application' &&
      term.head.kind === 'constant' &&
      QUANTIFIERS.test(term.head.binding?.name ?? '');
    const body = isQuantifier && term.args.at(-1);
    if (body && body.kind === 'abstraction')
      add(candidates, body.binder.name, elaboration.typeOf(body.binder) ?? unknown());
  }
  return candidates;
}

/** `elaboration` is that of the method's terms, if it has any. */
export function afterMethod(
  before: Candidates,
  command: Command,
  call: Branch,
  elaboration: Elaboration | undefined,
): Candidates {
  const method = methodNameOf(command, call);
  if (CLASSICAL.test(method)) return withoutPairs(before);
  const [{ items }, ...modified] = sectionsOf(call);
  if (method === 'rename_tac')
    return new Map([
      ...before,
      ...items.map((one): [string, Typ[]] => [command.text.slice(one.start, one.end), [unknown()]]),
    ]);
  if (!elaboration || elaboration.clash) return before;
  const candidates = method === 'subgoal_tac' ? withQuantified(before, elaboration) : new Map(before);
  const subject = items.find(({ kind }) => kind === 'term');
  const root = subject && elaboration.outermostAt(subject);
  const type = root && elaboration.typeOf(root);
  if (
    SPLITTING.test(method) &&
    type?.kind === 'Type' &&
    modified.every(({ modifier }) => modifier === 'arbitrary')
  )
    for (const [name, one] of parametersOfRule(type, method)) add(candidates, name, one);
  return candidates;
}

function isPair(type: Typ): type is TypeApp {
  return type.kind === 'Type' && type.entry.name === 'prod' && type.entry.theory.name === 'Product_Type';
}

function withoutPairs(before: Candidates): Candidates {
  const pairs = [...before.values()].flat().filter(isPair);
  if (pairs.length === 0) return before;
  const candidates = new Map([...before].map(([name, types]) => [name, types.filter((one) => !isPair(one))]));
  for (const { args } of pairs)
    args.forEach((arg, at) => (isPair(arg) ? pairs.push(arg) : add(candidates, 'ab'[at], arg)));
  return candidates;
}

/** As the library's rules for its basic types call them. `induct` calls a recursive one after its subject. */
function parametersOfRule(type: TypeApp, method: string): [string, Typ][] {
  const { entry, args } = type;
  const isInduction = method.startsWith('induct');
  const keepsName = method !== 'induct' && method !== 'induction';
  switch (`${entry.theory.name}.${entry.name}`) {
    case 'List.list':
      return keepsName
        ? [
            ['a', args[0]],
            ['list', type],
          ]
        : [['a', args[0]]];
    case 'Nat.nat':
      return keepsName ? [[isInduction ? 'n' : 'nat', type]] : [];
    case 'Option.option':
      return isInduction ? [] : [['a', args[0]]];
    case 'Product_Type.prod':
    case 'Sum_Type.sum':
      return [
        ['a', args[0]],
        ['b', args[1]],
      ];
    default:
      return [];
  }
}
