// The types in one statement of a command.
import type { ReadPart, Statement } from '../../inner/command-terms';
import { syntaxAt, widestSyntaxAt } from '../../inner/inner-syntax';
import { SPACES } from '../../names/declarations/reading';
import type { Entry } from '../../names/summary';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { type Branch, children } from '../../outer/grammar/tree';
import type { Term, Type } from '../../inner/term';
import type { Constraints } from '../inference/constraints';
import { operationType } from '../signature/specifications';
import { Inference } from '../inference/inference';
import { matchPattern } from '../inference/patterns';
import type { Context } from '../inference/store';
import { applied, pureType, type Typ, tvar } from '../../logic/typ';
import { siblingsOf } from '../context/written-types';

/** The commands whose terms are read as they stand, with no type given from outside and no further names. */
const CHECKED = new Set(
  `theorem lemma corollary proposition schematic_goal have show hence thus assume presume obtain consider define let
   definition abbreviation fun function primrec primcorec primcorecursive partial_function inductive coinductive
   inductive_set coinductive_set inductive_cases inductive_simps fun_cases axiomatization locale class context
   experiment term prop value typedef`.split(/\s+/),
);

/** Each of their propositions is read by itself. */
const SEPARATE = /^(inductive_cases|inductive_simps|fun_cases)$/;

/** Whether Isabelle checks the statement as we do, so that a clash is an error and what stays open is arbitrary. */
export function isChecked(command: Command, { kind, certain, parts }: Statement): boolean {
  if (!certain || parts.some(({ read }) => read.failure)) return false;
  if (kind === 'attribute' || kind === 'method' || kind === 'instance') return false;
  const { grammar, error } = parseCommand(command);
  return !error && (kind === 'fact' || grammar === 'fix' || CHECKED.has(grammar));
}

/** What the command fixes, binds or defines, and whose type it therefore decides. */
function declaredBy({ scope }: Context, command: Command, { kind }: Statement): Entry[] {
  const { step } = scope.locals;
  const variables = step?.command === command ? step.variables.map(({ entry }) => entry) : [];
  if (kind !== 'specification' && kind !== 'axioms') return variables;
  const defined = siblingsOf(scope, { theory: scope.summary.theory, command: scope.point });
  return [...defined.filter((entry) => SPACES[entry.kind] === 'constant'), ...variables];
}

function constrainVariables(
  constraints: Constraints,
  { leaf, ancestors, read }: ReadPart,
  own: Entry[],
): void {
  const type = constraints.instance({ type: constraints.reader.convert(read.root as Type) });
  const group = ancestors.at(-1)!;
  if (group.kind !== 'variables' || leaf.kind !== 'type') return;
  for (const entry of own)
    if (children(group, 'binding').some(({ start }) => start === entry.offset))
      constraints.unifier.unify(constraints.declared.get(entry)!, type);
}

/** Gives the types of what the command declares. */
function constrain(constraints: Constraints, command: Command, statement: Statement): Map<Entry, Typ> {
  const { kind, parts } = statement;
  const { context, declared } = constraints;
  const own = declaredBy(context, command, statement);
  const isSure = isChecked(command, statement);
  for (const entry of own) {
    const operation = entry.source || entry.type ? undefined : operationType(context.scope, entry);
    declared.set(entry, operation ? constraints.instance({ type: operation }) : tvar());
  }
  for (const part of parts) if (part.category === 'type') constrainVariables(constraints, part, own);
  let equation: Branch | undefined;
  const terms = parts.filter(({ category }) => category === 'term' || category === 'proposition');
  for (const { leaf, category, ancestors, read } of terms) {
    const root = read.root as Term;
    const around = ancestors.find((branch) => branch.kind === 'equation');
    if (around !== equation || kind === 'axioms' || SEPARATE.test(command.keyword?.name ?? ''))
      constraints.frees = new Map();
    equation = around;
    if (read.failure) constraints.markVariablesUnknown(root);
    else if (category === 'proposition') constraints.check(root, applied(pureType('prop')));
    else if (leaf.kind !== 'pattern') constraints.typeOf(root);
  }
  terms.forEach(({ leaf, read }, at) => {
    if (leaf.kind !== 'pattern' || read.failure) return;
    const subject =
      kind === 'let'
        ? terms.at(-1)
        : terms.findLast((part, index) => index < at && part.leaf.kind !== 'pattern');
    const { clash, terms: all, types } = constraints;
    const first = all.length;
    matchPattern(constraints, read.root as Term, (subject?.read.root ?? read.root) as Term, kind !== 'let');
    constraints.clash = clash;
    if (kind !== 'let' || (read.root as Term).kind !== 'schematic')
      types.slice(first).forEach((type) => constraints.markUnknown(type));
  });
  if (!isSure) for (const type of [...constraints.types, ...declared.values()]) constraints.markUnknown(type);
  return new Map(own.map((entry) => [entry, declared.get(entry)!]));
}

/** The constants of the built-in table that Isabelle2023 lacks, and the operators that had other priorities there. */
const DIFFER_BY_RELEASE =
  'wfp wfp_on wf_on kernel some_elem set_difference strict_antimono omega_chain omega_cont choose gchoose'.split(
    ' ',
  );

/**
 * Whether it has the delimiters of notation that an interpretation may or may not have brought into force, or words
 * that the user's release may read otherwise.
 */
function mayMeanOtherwise({ scope }: Context, { parts }: Statement): boolean {
  const sure = new Set(syntaxAt(scope).notation.productions);
  const words = new Set(parts.flatMap(({ read }) => read.tokens.map(({ text }) => text)));
  const isReleaseUnknown = scope.imports.summaries.some(
    ({ theory }) => theory.id === '' && theory.name === 'Main',
  );
  if (isReleaseUnknown && DIFFER_BY_RELEASE.some((word) => words.has(word))) return true;
  return widestSyntaxAt(scope).notation.productions.some((one) => {
    const delimiters = one.production.items.filter((item) => typeof item === 'string');
    return !sure.has(one) && delimiters.length > 0 && delimiters.every((text) => words.has(text));
  });
}

export type StatementInference = Inference<ReadonlyMap<Entry, Typ>>;

/** Undefined if it was likely misread, or its types grow beyond the bounds. It has a clash only if Isabelle is sure to reject it. */
export function inferStatement(
  context: Context,
  command: Command,
  statement: Statement,
): StatementInference | undefined {
  const infer = (lenient: boolean): StatementInference | undefined =>
    Inference.of(context, (constraints) => constrain(constraints, command, statement), lenient);
  let inference = infer(false);
  if (inference?.clash) {
    const lenient = infer(true);
    if (!lenient?.clash) inference = lenient;
  }
  if (!inference) return undefined;
  if (inference.clash && mayMeanOtherwise(context, statement)) return undefined;
  if (!isChecked(command, statement)) inference.clash = undefined;
  const { constraints, result } = inference;
  // An abbreviation stays polymorphic, unlike the variables in it.
  if (statement.kind === 'let') inference.nameVariables([...constraints.frees.values()]);
  else
    inference.nameVariables(
      statement.kind === 'specification'
        ? [...result.values(), ...constraints.types]
        : leafTypes(constraints),
    );
  return inference;
}

/** In the order in which Isabelle names type variables. */
function leafTypes({ terms, types }: Constraints): Typ[] {
  return types.filter((_, at) => terms[at].kind !== 'application');
}
