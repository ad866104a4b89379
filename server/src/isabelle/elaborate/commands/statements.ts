// The types in one statement of a command.
import { siblingsOf } from '../context/places';
import type { ReadPart, Statement } from '../../inner/command-terms';
import { embeddedIn } from '../../inner/statements';
import type { Term as PreTerm, Type as WrittenType } from '../../inner/term';
import { leavesOf, propType, someLeaf, type Typ, unknown } from '../../logic/typ';
import { SPACES } from '../../names/declarations/reading';
import type { Entry } from '../../names/summary';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { methodNameOf } from '../../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../../outer/grammar/method-table';
import { type Branch, child, children, textOf } from '../../outer/grammar/tree';
import { openingForTypes, type Trust } from '../context/trust';
import type { Constraints } from '../inference/constraints';
import type { Elaboration } from '../inference/elaboration';
import { Inference } from '../inference/inference';
import { matchPattern } from '../inference/patterns';
import type { Context } from '../inference/store';
import {
  constrainSpecification,
  declare,
  type Declared,
  keepSpecification,
} from '../signature/specifications';
import { mayParseOtherwise } from './other-parses';
import { constrainArguments, constrainImports, declaredLocale } from './locale-commands';

/** The commands whose terms are read as they stand, with no type given from outside and no further names. */
const CHECKED = new Set(
  `theorem lemma corollary proposition schematic_goal have show hence thus assume presume obtain consider define let
   definition abbreviation fun function primrec primcorec primcorecursive partial_function inductive coinductive
   inductive_set coinductive_set inductive_cases inductive_simps fun_cases axiomatization locale class context
   experiment term prop value typedef fix`.split(/\s+/),
);

/** Each of their propositions is read by itself. */
const SEPARATE = /^(inductive_cases|inductive_simps|fun_cases)$/;

/** Whether Isabelle checks the statement as we do, so that a clash is an error and what stays open is arbitrary. */
export function isChecked(command: Command, { kind, certain, parts }: Statement): boolean {
  if (!certain || kind === 'attribute' || kind === 'method' || parts.some(hasFailed)) return false;
  const { grammar, error } = parseCommand(command);
  return !error && (kind === 'fact' || kind === 'instance' || CHECKED.has(grammar));
}

const hasFailed = ({ read }: ReadPart): boolean => read.failure !== undefined;

/** These read their terms in the proof's context, where the parameters of the goal have no names. */
const READS_IN_CONTEXT = /^(of|where|cases|induct|induction|relation)$/;

/** Whether a clash is an error. Isabelle may know more of the types of an argument than we do, but never less. */
export function mayClash(command: Command, statement: Statement): boolean {
  const { kind, certain, parts, branch } = statement;
  const { grammar, error } = parseCommand(command);
  const isRead = certain && !error && !parts.some(hasFailed);
  if (kind !== 'attribute' && kind !== 'method')
    return isChecked(command, statement) || (isRead && /^(lift_definition|specification)$/.test(grammar));
  const isKnown = (call: Branch): boolean =>
    call.kind !== 'methodCall' || METHOD_ARGUMENTS.has(methodNameOf(command, call));
  // The variables after `for` are not told from their namesakes in the proof.
  return (
    isRead &&
    READS_IN_CONTEXT.test(textOf(command, child(branch, kind)!)) &&
    !child(branch, 'for') &&
    parts[0].ancestors.every(isKnown)
  );
}

export function isTerm({ category }: ReadPart): boolean {
  return category === 'term' || category === 'proposition';
}

/** What the command fixes, binds or defines, and whose type it therefore decides. */
function declaredBy(
  { scope }: Context,
  command: Command,
  { kind, parts }: Statement,
): (Declared & { entry: Entry })[] {
  const { step } = scope.locals;
  const entries = step?.command === command ? step.variables.map(({ entry }) => entry) : [];
  if (kind === 'specification' || kind === 'axioms') {
    const defined = siblingsOf(scope, { theory: scope.summary.theory, command: scope.point });
    entries.unshift(...defined.filter((entry) => SPACES[entry.kind] === 'constant'));
  }
  if (entries.length === 0) return [];
  const types = new Map<number, WrittenType>();
  for (const { leaf, ancestors, read } of parts)
    if (leaf.kind === 'type')
      for (const { start } of children(ancestors.at(-1), 'binding'))
        types.set(start, read.root as WrittenType);
  // A pattern declares `?x` wherever it has it.
  return entries.map((entry) => ({
    entry,
    name: entry.name[0] === '?' ? entry.name : undefined,
    type: types.get(entry.offset),
  }));
}

/** The terms that share their free variables. */
function groupsOf(command: Command, { kind, parts }: Statement): (readonly ReadPart[])[] {
  const isSeparate = kind === 'axioms' || SEPARATE.test(command.keyword?.name ?? '');
  if (parts.length === 1 && isTerm(parts[0]) && parts[0].leaf.kind !== 'pattern') return [parts];
  const groups = new Map<Branch | ReadPart | undefined, ReadPart[]>();
  for (const part of parts) {
    if (!isTerm(part) || part.leaf.kind === 'pattern') continue;
    const key = isSeparate ? part : part.ancestors.find((branch) => branch.kind === 'equation');
    if (!groups.get(key)?.push(part)) groups.set(key, [part]);
  }
  return [...groups.values()];
}

function constrainTerms(constraints: Constraints, parts: readonly ReadPart[]): void {
  for (const { category, read } of parts) {
    const root = read.root as PreTerm;
    if (read.failure) constraints.markVariablesUnknown(root);
    else if (category === 'proposition') constraints.check(root, propType());
    else constraints.typeOf(root);
  }
}

function constrainPatterns(constraints: Constraints, { kind, parts }: Statement): void {
  parts.forEach(({ leaf, read }, at) => {
    if (leaf.kind !== 'pattern' || read.failure) return;
    const subject = parts.findLast(
      (part, index) => isTerm(part) && (kind === 'let' || (index < at && part.leaf.kind !== 'pattern')),
    );
    const { clash, terms, unknowns } = constraints;
    const count = unknowns.length;
    constraints.firstPattern = Math.min(constraints.firstPattern, terms.length);
    const pattern = read.root as PreTerm;
    matchPattern(constraints, pattern, (subject?.read.root as PreTerm) ?? pattern, kind !== 'let');
    // A pattern is matched after its subject has its types, and changes none of them.
    constraints.clash = clash;
    unknowns.length = count;
  });
}

/** A variable that the proof has not typed has its type from the goal or the rule, and may be coerced from that. */
function markArgument(constraints: Constraints): void {
  const { frees, declared, context } = constraints;
  constraints.isFragment = true;
  for (const type of declared.values()) constraints.markUnknown(type);
  for (const [name, type] of frees) {
    const known = context.typeOfVariable?.(name)?.type;
    if (!known || someLeaf(known, ({ kind }) => kind === 'TVar')) constraints.markUnknown(type);
  }
}

type Declarations = ReadonlyMap<Entry, Typ>;

const NO_DECLARATIONS: Declarations = new Map();

/** Gives the types of what the command declares. */
function constrain(constraints: Constraints, command: Command, statement: Statement): Declarations {
  const { kind } = statement;
  const declared = declaredBy(constraints.context, command, statement);
  const groups = groupsOf(command, statement);
  const locale = declaredLocale(constraints.context.scope, command);
  if (kind === 'specification' || kind === 'axioms') {
    const equations = groups.map((group) =>
      group.map(({ read }) => (read.failure ? undefined : (read.root as PreTerm))),
    );
    constrainSpecification(constraints, { declared, equations });
  } else {
    const { scope } = constraints.context;
    if (command.keyword?.name === 'typedef')
      for (const entry of siblingsOf(scope, { theory: scope.summary.theory, command: scope.point }))
        constraints.reader.parameters(entry);
    for (const one of declared) declare(constraints, one);
    if (locale && kind === 'statement') constrainImports(constraints, locale);
    if (kind === 'instance') constrainArguments(constraints, command, statement);
    else
      groups.forEach((group, at) => {
        if (at > 0) constraints.frees = new Map();
        constrainTerms(constraints, group);
      });
  }
  constrainPatterns(constraints, statement);
  // The arguments of a locale are checked with the rest of their command.
  const hasRest = kind === 'instance' && embeddedIn(command).some((other) => other.kind === 'statement');
  // A relation for `termination` is read by itself, before it meets the goal.
  const standsAlone = kind === 'method' && methodNameOf(command, statement.branch) === 'relation';
  if (!standsAlone && statement.certain && (kind === 'method' || kind === 'attribute'))
    markArgument(constraints);
  else if (hasRest || !(standsAlone || isChecked(command, statement)))
    for (const type of [...constraints.types, ...constraints.declared.values()])
      constraints.markUnknown(type);
  if (declared.length === 0) return NO_DECLARATIONS;
  return new Map(declared.map(({ entry }) => [entry, constraints.declared.get(entry)!]));
}

/** Undefined if its types grow beyond the bounds. A clash says how sure it is. */
export function elaborateStatement(
  context: Context,
  command: Command,
  statement: Statement,
): Elaboration | undefined {
  const infer = (trust: Trust): Inference<Declarations> | undefined =>
    Inference.of(context, (constraints) => constrain(constraints, command, statement), trust);
  const checked = isChecked(command, statement);
  let inference = infer('all');
  if (statement.kind === 'specification' && inference && !inference.clash && checked)
    keepSpecification(inference, declaredBy(context, command, statement));
  if (inference?.clash) {
    const sure = infer('sure');
    if (!sure?.clash) inference = sure;
  }
  if (!inference) return undefined;
  if (!checked) inference.ambiguity = undefined;
  // Where Isabelle knows more of the types, it may know the sorts of their variables.
  const lacksSort = inference.clash?.sortFailure?.type.kind === 'TFree' && !isChecked(command, statement);
  if (inference.clash && (lacksSort || !mayClash(command, statement))) inference.clash = undefined;
  if (!checked || statement.kind === 'instance')
    for (const one of inference.typeVariables.values()) one.sortIs = 'unknown';
  const fault = inference.clash?.term ?? inference.ambiguity;
  if (fault && mayParseOtherwise(context.scope, statement, fault)) {
    inference.clash = inference.ambiguity = undefined;
    inference.constraints.isPresumed = true;
  }
  const opening = inference.clash && openingForTypes(context.scope);
  if (opening && !infer('closed')?.clash) inference.clash = { ...inference.clash!, opening };
  const { constraints, result, leafTypes } = inference;
  const { terms, types, frees, firstPattern } = constraints;
  // An abbreviation stays polymorphic, unlike the variables in it.
  if (statement.kind === 'let') inference.nameVariables([...frees.values()]);
  // Isabelle may name those of an interpretation in another order than we do.
  else if (statement.kind === 'instance') inference.nameVariables(leafTypes, 'unsure');
  else
    inference.nameVariables(statement.kind === 'specification' ? [...result.values(), ...types] : leafTypes);
  if (statement.kind === 'let' && terms.length <= firstPattern + 1)
    return inference.elaboration(
      new Map([...result].map(([entry, type]) => [entry, unlessHiding(type, leafTypes)])),
    );
  if (firstPattern < types.length) inference.markUnknown(types.slice(firstPattern));
  return inference.elaboration(result);
}

/** An abbreviation takes `TYPE('a)` for each type variable that its term hides, and we may see more of those than there are. */
function unlessHiding(type: Typ, parts: readonly Typ[]): Typ {
  const shown = new Set(leavesOf(type));
  const hides = parts
    .flatMap(leavesOf)
    .some((leaf) => leaf.kind === 'TVar' && !leaf.unknown && !shown.has(leaf));
  return hides ? unknown() : type;
}
