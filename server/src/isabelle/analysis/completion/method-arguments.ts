// Where in a method's call the caret is, and what only that place takes.
import type { Command } from '../../outer/command';
import { buildTree } from '../../outer/grammar';
import { methodCallsIn, methodNameOf, sectionsOf } from '../../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../../outer/grammar/method-table';
import type { VisibleName } from './visible-names';

export interface MethodPlace {
  readonly method: string;
  /** The last one before the caret; empty if there is none. */
  readonly modifier: string;
  /** The word just before the caret, which may be the first of a modifier's two. */
  readonly lastWord: string;
}

/** Undefined outside a method's parentheses, and within further brackets there. Offsets are the command's. */
export function methodPlaceAt(command: Command, start: number): MethodPlace | undefined {
  const { tokens } = command;
  const limit = start >= tokens.text.length ? tokens.count : tokens.indexAt(start);
  const call = methodCallsIn(buildTree(command, limit)).at(-1);
  if (
    !call ||
    (!tokens.is(tokens.previous(tokens.indexAt(call.start)), '(') && !isAfterSeparator(command, call.start))
  )
    return undefined;
  let depth = 0;
  for (let token = tokens.indexAt(call.start); token < limit && depth >= 0; token++) {
    const word = tokens.keyword(token)?.name ?? '';
    if (word === '(' || word === '[') depth++;
    else if (word === ')' || word === ']' || (depth === 0 && SEPARATORS.includes(word))) depth--;
  }
  if (depth !== 0) return undefined;
  const { modifier } = sectionsOf(call).at(-1)!;
  const previous = tokens.previous(limit);
  const lastWord = tokens.start(previous) > call.start ? tokens.source(previous) : '';
  return { method: methodNameOf(command, call), modifier, lastWord };
}

const SEPARATORS = [',', ';', '|'];

function isAfterSeparator({ tokens }: Command, start: number): boolean {
  return SEPARATORS.includes(tokens.source(tokens.previous(tokens.indexAt(start))));
}

/** Each with its colon. After the `simp` of `auto simp add:`, the second words. */
export function modifiersAt({ method, lastWord }: MethodPlace): string[] {
  if (lastWord === ':') return [];
  const all = METHOD_ARGUMENTS.get(method)?.modifiers ?? [];
  const seconds = all
    .filter((one) => one.startsWith(`${lastWord} `))
    .map((one) => one.slice(lastWord.length + 1));
  return (seconds.length > 0 ? seconds : all).map((modifier) => `${modifier}:`);
}

/** Whether names can stand here at all: `simp` takes none before a modifier. */
export function takesNames({ method, modifier }: MethodPlace): boolean {
  return modifier !== '' || METHOD_ARGUMENTS.get(method)?.leading !== 'nothing';
}

function splitsGoal(method: string): boolean {
  return METHOD_ARGUMENTS.get(method)?.modifiers?.includes('rule') ?? false;
}

export function takesGoalVariables({ method, modifier }: MethodPlace): boolean {
  return splitsGoal(method) && (modifier === '' || modifier === 'arbitrary');
}

/** After `rule:`, what is named like a rule of induction or cases, or is declared with cases. */
export function ruleTest({ method, modifier }: MethodPlace): ((name: VisibleName) => boolean) | undefined {
  if (!splitsGoal(method) || modifier !== 'rule') return undefined;
  const named = method.startsWith('case') ? /cases|exhaust|elims|E\d*'*$/ : /induct/;
  return ({ name, binding: { entry } }) =>
    named.test(name) || entry.definition?.form === 'rule' || !!entry.source;
}
