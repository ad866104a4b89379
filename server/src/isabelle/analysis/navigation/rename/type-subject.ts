// From the type variable at a caret to the place where its author chose it.
import type { TheoryInContext } from '../../../semantics/names';
import { commandAt, idOf, Refusal } from './sources';
import {
  headsAround,
  isInstantiatedType,
  mayBeInvented,
  type TypeVariableHit,
  typeVariablesIn,
  writes,
} from './type-scopes';

const MAX_NAME = 100;

export function typeVariableAt(context: TheoryInContext, offset: number): TypeVariableHit | undefined {
  const { start, end } = commandAt(context, offset);
  const near = { start: Math.max(start, offset - MAX_NAME), end: Math.min(end, offset + MAX_NAME) };
  for (const hit of typeVariablesIn(context, near, (_, at) => at <= offset))
    if (offset <= hit.end) return hit;
  return undefined;
}

/** One of a locale is declared in the locale's head, which may be in another theory. */
export function declarationOfType(hit: TypeVariableHit): {
  theory: string;
  offsetIn(home: TheoryInContext): number;
} {
  const [head] = headsAround(hit.context, hit.start, () => undefined);
  const { locale } = head;
  if (!locale || !writes(head, hit.name) || isInstantiatedType(hit))
    return { theory: idOf(hit.context), offsetIn: () => hit.start };
  return {
    theory: locale.theory.id,
    offsetIn: (home) =>
      [...typeVariablesIn(home, home.positions.commandRange(locale.command), (name) => name === hit.name)][0]
        .start,
  };
}

/** Refuses one whose name is not the author's choice. */
export function checkTypeVariable(hit: TypeVariableHit): void {
  const { context, start, name } = hit;
  if (isInstantiatedType(hit))
    throw new Refusal(`${name} belongs to the fact. Rename it where that is stated.`);
  const heads = headsAround(context, start, () => undefined);
  if (heads[0].locale?.kind === 'class' && name === "'a")
    throw new Refusal("Isabelle calls the type of a class 'a.");
  if (heads.at(-1)!.place?.command.keyword?.name === 'quotient_definition')
    throw new Refusal(
      'The two sides of a quotient_definition are paired by the names of their type variables.',
    );
  const index = heads.findIndex((head) => writes(head, name));
  if (index < 0 || (mayBeInvented(name) && heads.slice(0, index).some(({ infers }) => infers)))
    throw new Refusal(
      `${name} may be the name that Isabelle chose for a type that its statement or locale does not write.`,
    );
}
