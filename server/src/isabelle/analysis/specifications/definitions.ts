// The shape of `definition` and `abbreviation`.
import { stripComb, subtermsOf, type Term } from '../../logic/term';
import { parseCommand } from '../../outer/grammar';
import { child } from '../../outer/grammar/tree';
import { isHol, mayMeanAnother, overloadingBlock } from '../../semantics';
import { NameScope, resolve } from '../../semantics/names';
import {
  definedBy,
  type Equation,
  equationOf,
  existingConstant,
  extraVariables,
  isDummy,
  isVeiled,
  mayBeRewritten,
  mayBeVariable,
  noEquation,
  repeatedVariable,
  rulesOf,
  variableOf,
  wrongHead,
} from './equations';
import { type Elaborated, type Flaw, quoted, rangeOf } from './flaw';

const META_EQUALS = '\\<equiv>';

export function definitionFlaws(site: Elaborated): Flaw[] {
  const isAbbreviation = site.command.keyword!.name === 'abbreviation';
  const [rule] = rulesOf(site);
  const equation = rule && equationOf(rule);
  // Another logic has equalities of its own.
  if (!equation)
    return rule && isHol(site.scope)
      ? noEquation(site, rule, isAbbreviation ? META_EQUALS : '\\<longleftrightarrow>')
      : [];
  if (isAbbreviation && !equation.isMeta)
    return [
      {
        ...rangeOf(site, equation.sign),
        message: `An abbreviation is written with \`${META_EQUALS}\`.`,
        replacements: [META_EQUALS],
      },
    ];
  const { head } = equation;
  if (isVeiled(head)) return [];
  // With no declaration, the index has only guessed which name is defined.
  const [guess] = child(parseCommand(site.command), 'constants') ? [] : definedBy(site);
  if (guess && !(head.kind === 'Free' && head.binding?.entry === guess) && !guess.region?.instantiates)
    return head.kind === 'Const' && head.binding && !overloadingBlock(site.scope)
      ? [existingConstant(site, head, head.binding.entry)]
      : [];
  const flaw =
    wrongHead(site, equation.head) ??
    redefinition(site, equation.head) ??
    equation.args.map((arg) => wrongArgument(site, equation, arg)).find(Boolean) ??
    recursion(site, equation);
  if (flaw) return [flaw];
  return equation.args.some(isVeiled)
    ? []
    : [...repeatedVariable(site, equation), ...extraVariables(site, equation)];
}

/** With no declaration before `where`, Isabelle reads the name as any other. */
function redefinition(site: Elaborated, head: Term): Flaw | undefined {
  const { scope, command } = site;
  if (head.kind !== 'Free' || child(parseCommand(command), 'constants') || overloadingBlock(site.scope))
    return undefined;
  const before = new NameScope(scope.summary, scope.imports, scope.point - 1, scope.region);
  const [earlier] = resolve(before, 'constant', head.name);
  const isSure = earlier && !earlier.isDerived && !/^(syntax|parameter)$/.test(earlier.entry.kind);
  // A second one in the same theory is a duplicate name, and reported as that.
  if (!isSure || earlier.entry.theory === scope.summary.theory || earlier.entry.region?.locale)
    return undefined;
  return mayMeanAnother(scope, head.name, earlier.entry)
    ? undefined
    : existingConstant(site, head, earlier.entry);
}

function wrongArgument(site: Elaborated, equation: Equation, arg: Term): Flaw | undefined {
  const isType = arg.kind === 'Const' && arg.name === 'Pure.type';
  if (variableOf(site, equation, arg) !== undefined || isDummy(arg) || isType || arg.kind === 'Abs')
    return undefined;
  const named = constantAsVariable(site, arg);
  if (named || mayBeVariable(site, arg) || isVeiled(arg) || mayBeRewritten(site, arg)) return named;
  const { head } = stripComb(arg);
  const isPattern = head.kind === 'Const' && site.command.keyword!.name === 'definition';
  return {
    ...rangeOf(site, arg),
    message: `The left side of a definition takes only variables as arguments.${isPattern ? ' `fun` takes patterns.' : ''}`,
    fix: isPattern ? asFun(site, equation) : undefined,
  };
}

/** A name that stands alone where a variable must, but means something here. */
export function constantAsVariable(site: Elaborated, arg: Term): Flaw | undefined {
  const source = site.elaboration.sourceOf(arg);
  const entry = (arg.kind === 'Const' || arg.kind === 'Free') && arg.binding?.entry;
  if (!entry || !source || !('written' in source) || !source.written || entry.kind === 'constructor')
    return undefined;
  if (mayBeVariable(site, arg)) return undefined;
  // An abbreviation in a context may stand for a variable.
  if (entry.kind === 'abbreviation' && entry.region) return undefined;
  const what = arg.kind === 'Const' ? `a constant of theory ${entry.theory.name}` : 'fixed here';
  return {
    ...rangeOf(site, arg),
    message: `${quoted(site, arg)} is ${what}, and not a variable. Choose another name.`,
    causesClash: true,
  };
}

function recursion(site: Elaborated, equation: Equation): Flaw | undefined {
  const { head, right } = equation;
  const entry = head.kind === 'Free' && head.binding?.entry;
  if (!entry || !definedBy(site).includes(entry) || overloadingBlock(site.scope)) return undefined;
  const call = subtermsOf(right, 'Free').find(
    ({ binding }) => binding?.entry === entry && !binding.isDerived,
  );
  const isDefinition = site.command.keyword!.name === 'definition';
  return (
    call && {
      ...rangeOf(site, call),
      message: isDefinition
        ? `A definition cannot be recursive: \`${entry.name}\` occurs on its right side. \`fun\` allows that.`
        : `An abbreviation cannot be recursive: \`${entry.name}\` occurs on its right side.`,
      fix: isDefinition ? asFun(site, equation) : undefined,
    }
  );
}

/** If the rest of the command suits `fun`. */
export function asFun({ command }: Elaborated, { isMeta, args, premises }: Equation): Flaw['fix'] {
  if (isMeta || args.length === 0 || premises.length > 0 || !child(parseCommand(command), 'constants'))
    return undefined;
  return { title: 'Change to fun', edits: [{ ...command.tokens.range(command.keywordToken), text: 'fun' }] };
}
