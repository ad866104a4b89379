// The equations and rules of a specification, taken apart, and the flaws that all of them can have.
import type { Term as PreTerm } from '../../inner/term';
import { argumentsOf, DUMMY_PATTERN, forEachSubterm, stripComb, type Term } from '../../logic/term';
import { isOverloaded, mayMeanAnother, overloadingBlock } from '../../semantics';
import { type Entry, isLibraryTheory, itemsOf, SPACES } from '../../semantics/names';
import { isTypo } from '../../text/typos';
import { nearNames } from '../checks/names/near';
import { didYouMean, type Elaborated, type Flaw, quoted, rangeOf, unlessConstants } from './flaw';

/** `\<And>xs. premises \<Longrightarrow> conclusion`, with the conclusion out of its `Trueprop`. */
export interface Rule {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
  /** The names of the variables that `\<And>` binds, the innermost first. */
  readonly bound: readonly string[];
}

export interface Equation extends Rule {
  /** The `=` or `\<equiv>`. */
  readonly sign: Term;
  readonly isMeta: boolean;
  readonly head: Term;
  readonly args: readonly Term[];
  readonly right: Term;
}

export function rulesOf({ statement, elaboration }: Elaborated): Rule[] {
  const termOf = ({ read }: (typeof statement.parts)[number]): Term =>
    elaboration.termOf(read.root as PreTerm);
  const propositions = statement.parts.filter(({ leaf }) => leaf.kind === 'proposition');
  const conditions = propositions.filter(({ ancestors }) => ancestors.some(({ kind }) => kind === 'if'));
  return propositions
    .filter((part) => !conditions.includes(part))
    .map((part) => {
      const equation = part.ancestors.find(({ kind }) => kind === 'equation')!;
      const premises = conditions.filter(({ ancestors }) => ancestors.includes(equation)).map(termOf);
      const bound: string[] = [];
      for (let term = termOf(part); ;) {
        const [body] = argumentsOf(term, 'Pure.all', 1) ?? [];
        const implication = argumentsOf(term, 'Pure.imp', 2);
        if (body?.kind === 'Abs') bound.unshift(body.name);
        if (implication) premises.push(implication[0]);
        const next = body?.kind === 'Abs' ? body.body : implication?.[1];
        if (!next) return { premises, bound, conclusion: argumentsOf(term, 'HOL.Trueprop', 1)?.[0] ?? term };
        term = next;
      }
    });
}

const SIGNS = new Set(['Pure.eq', 'HOL.eq', 'HOL.iff']);

export function equationOf(rule: Rule): Equation | undefined {
  const { head: sign, args: sides } = stripComb(rule.conclusion);
  if (sign.kind !== 'Const' || !SIGNS.has(sign.name) || sides.length !== 2) return undefined;
  return { ...rule, sign, isMeta: sign.name === 'Pure.eq', ...stripComb(sides[0]), right: sides[1] };
}

/** Whether Isabelle may see another term at its head than we do. */
export function isVeiled(term: Term): boolean {
  const { head } = stripComb(term);
  if (head.kind === 'Const') return head.binding?.entry.kind === 'abbreviation';
  return head.kind === 'Opaque' || head.kind === 'Var' || (head.kind === 'Abs' && head !== term);
}

/** Whether its head is overloaded, or from a theory with ML, which may rewrite terms after their types are checked. */
export function mayBeRewritten({ scope }: Elaborated, term: Term): boolean {
  const { head } = stripComb(term);
  const entry = head.kind === 'Const' && head.binding?.entry;
  if (!entry || isLibraryTheory(scope.imports, entry.theory)) return false;
  const { directives } = scope.summaryOf(entry.theory);
  return (
    isOverloaded(scope, entry) || directives.some((one) => one.kind === 'ml' && one.source !== 'package')
  );
}

/** A name that stands alone, and that Isabelle may not take for the constant that we see. */
export function mayBeVariable({ scope, elaboration }: Elaborated, term: Term): boolean {
  const source = elaboration.sourceOf(term);
  const binding = source?.kind === 'constant' && source.written && source.binding;
  return !!binding && (binding.isDerived || mayMeanAnother(scope, source.name, binding.entry));
}

/** The constants that the command declares. */
export function definedBy({ scope }: Elaborated): Entry[] {
  return itemsOf(scope.summary.entries, scope.point).filter(({ kind }) => SPACES[kind] === 'constant');
}

/** The name of a variable of the rule itself. `depth` counts the abstractions within the rule around the term. */
export function variableOf(site: Elaborated, { bound }: Rule, term: Term, depth = 0): string | undefined {
  if (term.kind === 'Bound') return bound[term.index - depth];
  return term.kind === 'Free' && (!term.binding || term.binding.entry.source === site.command)
    ? term.name
    : undefined;
}

export function isDummy(term: Term): boolean {
  return term.kind === 'Const' && term.name === DUMMY_PATTERN;
}

/** Each occurrence, in order. */
export function variablesIn(site: Elaborated, rule: Rule, terms: readonly Term[]): [string, Term][] {
  const found: [string, Term][] = [];
  for (const term of terms)
    forEachSubterm(term, (part, depth) => {
      const name = variableOf(site, rule, part, depth);
      if (name !== undefined) found.push([name, part]);
    });
  return found;
}

/** For a conclusion that `equationOf` does not take. `sign` is what binds weakly enough to mend `f x = a \<and> b`. */
export function noEquation(site: Elaborated, rule: Rule, sign: string): Flaw[] {
  const { head, args } = stripComb(rule.conclusion);
  if (isVeiled(rule.conclusion)) return [];
  const command = `\`${site.command.keyword!.name}\``;
  let left = args.at(0);
  while (left && !equationOf({ ...rule, conclusion: left }) && stripComb(left).args.length === 2)
    left = stripComb(left).args[0];
  const inner =
    head.kind === 'Const' && args.length === 2 && left && equationOf({ ...rule, conclusion: left });
  if (!inner)
    return [
      {
        ...rangeOf(site, args.length === 2 ? head : rule.conclusion),
        message: `${command} needs an equation here.`,
      },
    ];
  return [
    {
      ...rangeOf(site, head),
      message: `${command} needs an equation, but ${quoted(site, head)} binds more weakly than ${quoted(site, inner.sign)}, so it is the main operator. Put the right side in brackets, or write \`${sign}\`.`,
      fix: { title: `Change to ${sign}`, edits: [{ ...rangeOf(site, inner.sign), text: sign }] },
    },
  ];
}

/** Undefined if the head is, or may be, one of the constants that the command defines. */
export function wrongHead(site: Elaborated, head: Term, subject = 'The left side'): Flaw | undefined {
  const defined = definedBy(site);
  const block = overloadingBlock(site.scope);
  const entry = head.kind === 'Const' || head.kind === 'Free' ? head.binding?.entry : undefined;
  const isOverloaded = block === 'overloading' ? entry : block && entry?.kind === 'parameter';
  if (isVeiled(head) || isOverloaded || (entry && defined.includes(entry))) return undefined;
  const names = defined.map(({ name }) => name);
  const range = rangeOf(site, head);
  if (names.length === 0 || (block && head.kind === 'Const'))
    return head.kind === 'Const' ? existingConstant(site, head, entry!) : undefined;
  const source = site.elaboration.sourceOf(head);
  const isName = source && 'written' in source && source.written;
  const near = names.filter((name) => isName && (names.length === 1 || isTypo(name, source.name)));
  return {
    ...range,
    message: `${subject} must start with ${names.map((name) => `\`${name}\``).join(' or ')}, which is declared here, but its head is ${quoted(site, head).replace(/^This$/, 'another')}.`,
    replacements: block ? [] : near,
  };
}

export function existingConstant(site: Elaborated, head: Term, { theory }: Entry): Flaw {
  return {
    ...rangeOf(site, head),
    message: `${quoted(site, head)} is already a constant, of theory ${theory.name}. Choose another name, or declare a new constant before \`where\`.`,
    causesClash: true,
  };
}

/** A variable that the left side has twice. */
export function repeatedVariable(site: Elaborated, equation: Equation): Flaw[] {
  const seen = new Set<string>();
  const found = variablesIn(site, equation, equation.args).find(
    ([name]) => seen.has(name) || !seen.add(name),
  );
  if (!found) return [];
  const [name, term] = found;
  const message = `\`${name}\` occurs twice on the left side. Give the second another name, and compare them on the right.`;
  return unlessConstants(site.scope, [name], { ...rangeOf(site, term), message });
}

/** The variables on the right side that the left side lacks. */
export function extraVariables(site: Elaborated, equation: Equation): Flaw[] {
  const left = new Set(variablesIn(site, equation, [equation.head, ...equation.args]).map(([name]) => name));
  const seen = new Set(left);
  return variablesIn(site, equation, [equation.right]).flatMap(([name, term]) => {
    if (seen.has(name)) return [];
    seen.add(name);
    // Any two letters are one slip apart, so a variable is near only if the right side has no other use for it.
    const used = new Set(variablesIn(site, equation, [equation.right]).map(([one]) => one));
    const variables = [...left].filter((one) => isTypo(one, name) && (!used.has(one) || one.length > 2));
    const own = definedBy(site).flatMap((entry) => (isTypo(entry.name, name) ? entry.name : []));
    const near = [...new Set([...variables, ...own, ...nearNames(site.scope, 'constant', name)])].slice(0, 3);
    const message = `\`${name}\` is an extra variable on the right side: it is no constant, and not on the left side.${didYouMean(near)}`;
    return unlessConstants(site.scope, [name], { ...rangeOf(site, term), message, replacements: near });
  });
}
