// The types of names and of terms that stand in no command.
import type { Term as PreTerm } from '../../inner/term';
import type { Term } from '../../logic/term';
import { type Typ, unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { type Binding, fullName } from '../../names/table';
import type { Command } from '../../outer/command';
import type { Elaboration } from '../inference/elaboration';
import type { Use } from '../inference/elaborator';
import { Inference, soundInference } from '../inference/inference';
import { ELABORATOR } from '../signature/constants';
import { assume, readTerm } from '../signature/specifications';
import { contextFor } from './elaborate';

/** Undefined if its types grow beyond the bounds. */
export function elaborateTerm(scope: NameScope, root: PreTerm): Elaboration | undefined {
  const inference = Inference.of(contextFor(scope), (constraints) => constraints.typeOf(root));
  inference?.nameVariables([inference.result]);
  return inference?.elaboration();
}

/**
 * Encoded texts, checked together. Undefined if one does not parse or they have no type. Outside proofs, `?x` has one
 * type throughout. With `general`, what stays open is a `TVar` and gets no name.
 */
export function readTerms(
  scope: NameScope,
  category: 'term' | 'proposition',
  texts: readonly string[],
  general = false,
): Term[] | undefined {
  const roots = texts.map((text) => readTerm(scope, category, text));
  if (!roots.every((root) => root !== undefined)) return undefined;
  const context = scope.locals.step ? contextFor(scope) : { ...contextFor(scope), typeOfVariable: undefined };
  const inference = soundInference(context, (constraints) =>
    category === 'term' ? roots.forEach((root) => constraints.typeOf(root)) : assume(constraints, roots),
  );
  if (!inference) return undefined;
  if (!general) inference.nameVariables(inference.leafTypes);
  const elaboration = inference.elaboration();
  return roots.map((root) => elaboration.termOf(root));
}

/** Of a constant as it is written in a command. */
export function generalTypeOf(scope: NameScope, command: Command | undefined, use: Use): Typ {
  // The context takes the types of the whole proof, and matters only after an `interpret`.
  const isInterpreted = use.binding?.entry.region && scope.locals.links.length > 0;
  return ELABORATOR.schemeOf(scope, use, isInterpreted ? contextFor(scope, command).morphisms : undefined)
    .type;
}

/** The general type of a constant, or the type of a variable, that is in sight under a name. */
export function typeOfBinding(scope: NameScope, binding: Binding, name = fullName(binding)): Typ {
  const { entry } = binding;
  const command = scope.locals.step?.command;
  if (entry.source) return contextFor(scope, command).typeOfVariable?.(name)?.type ?? unknown();
  const isFixed = entry.kind === 'parameter' && (entry.within ?? scope.localeOf(entry)?.kind !== 'class');
  const place = { start: 0, end: 0, name, written: true, notation: undefined, binding };
  return generalTypeOf(
    scope,
    command,
    isFixed ? { kind: 'fixed', ...place, skolem: false } : { kind: 'constant', ...place },
  );
}
