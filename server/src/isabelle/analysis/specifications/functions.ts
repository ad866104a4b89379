// The shape of `fun`, `function` and `primrec`.
import {
  alphaEquivalent,
  forEachSubterm,
  sameAtom,
  stripComb,
  subtermsOf,
  type Term,
} from '../../logic/term';
import { type Typ, unknown } from '../../logic/typ';
import { parseCommand } from '../../outer/grammar';
import { child } from '../../outer/grammar/tree';
import { overloadingBlock } from '../../semantics';
import { asFun } from './definitions';
import {
  definedBy,
  type Equation,
  equationOf,
  extraVariables,
  isDummy,
  isVeiled,
  noEquation,
  repeatedVariable,
  rulesOf,
  variableOf,
  wrongHead,
} from './equations';
import { type Elaborated, type Flaw, quoted, rangeOf } from './flaw';
import { PatternReader, redundancy } from './patterns';

export function functionFlaws(site: Elaborated): Flaw[] {
  const tree = parseCommand(site.command);
  const equations: Equation[] = [];
  for (const rule of rulesOf(site)) {
    const equation = equationOf(rule);
    if (!equation) return noEquation(site, rule, '\\<longleftrightarrow>');
    const { sign, head, args, isMeta } = equation;
    if (isMeta)
      return [
        {
          ...rangeOf(site, sign),
          message: `The equations of \`${tree.grammar}\` are written with \`=\`.`,
          replacements: ['='],
        },
      ];
    if (isVeiled(head)) return [];
    const flaw = wrongHead(site, head);
    if (flaw) return [flaw];
    if (args.length === 0)
      return [
        {
          ...rangeOf(site, head),
          message: `\`${tree.grammar}\` needs an argument on the left side. \`definition\` needs none.`,
        },
      ];
    equations.push(equation);
  }
  const options = child(tree, 'options');
  const isSequential =
    tree.grammar === 'fun' ||
    (!!options && site.command.text.slice(options.start, options.end).includes('sequential'));
  const groups = byHead(equations);
  const flaws = groups.flatMap((group) => {
    if (tree.grammar === 'primrec') return primitiveFlaws(site, group);
    return differentCounts(site, group) ?? (isSequential ? sequentialFlaws(site, group) : []);
  });
  if (flaws.length > 0) return flaws;
  const understood = equations.filter(({ args }) =>
    args.every((arg) => subtermsOf(arg, 'Opaque').length === 0),
  );
  return [
    ...understood.flatMap((equation) => extraVariables(site, equation)),
    ...undefinedFunctions(site, groups),
  ];
}

/** The operations of two instances have one name, and differ in their types. */
function byHead(equations: readonly Equation[]): Equation[][] {
  const groups: Equation[][] = [];
  for (const equation of equations)
    if (!groups.find(([{ head }]) => alphaEquivalent(head, equation.head))?.push(equation))
      groups.push([equation]);
  return groups;
}

function differentCounts(site: Elaborated, [first, ...others]: readonly Equation[]): Flaw[] | undefined {
  const other = others.find(({ args }) => args.length !== first.args.length);
  const message =
    other &&
    `${quoted(site, other.head)} has ${other.args.length} argument${other.args.length === 1 ? '' : 's'} here, but ${first.args.length} in its first equation. All must have the same number.`;
  return other && [{ ...rangeOf(site, other.head), message: message! }];
}

function patternVariable(
  site: Elaborated,
  equation: Equation,
  term: Term,
): { name: string; type: Typ } | undefined {
  const name = variableOf(site, equation, term);
  return name === undefined ? undefined : { name, type: term.kind === 'Free' ? term.type : unknown() };
}

function sequentialFlaws(site: Elaborated, equations: readonly Equation[]): Flaw[] {
  const [premise] = equations.flatMap(({ premises }) => premises);
  if (premise)
    return [
      {
        ...rangeOf(site, premise),
        message: '`fun` takes no conditions. Use `if` on the right side, or `function`.',
      },
    ];
  const reader = new PatternReader(site);
  const rows = equations.map((equation) =>
    equation.args.map((arg) => reader.read(arg, (term) => patternVariable(site, equation, term))),
  );
  const flaws =
    reader.flaws.length > 0
      ? reader.flaws
      : equations.flatMap((equation) => repeatedVariable(site, equation));
  return flaws.length > 0
    ? flaws
    : redundancy(
        site,
        rows,
        equations.map(({ head }) => head),
        'equation',
      );
}

function primitiveFlaws(site: Elaborated, equations: readonly Equation[]): Flaw[] {
  const reader = new PatternReader(site);
  const isVariable = (term: Term): boolean => term.kind === 'Free' || term.kind === 'Bound' || isDummy(term);
  const seen = new Set<string>();
  for (const equation of equations) {
    const flawAt = (term: Term, message: string): Flaw[] => [
      { ...rangeOf(site, term), message, fix: asFun(site, equation) },
    ];
    const patterns = equation.args.filter((arg) => !isVariable(arg));
    if (patterns.length === 0)
      return flawAt(
        equation.head,
        '`primrec` needs a constructor in one argument of each equation. `fun` needs none.',
      );
    const [pattern, second] = patterns;
    const { head, args } = stripComb(pattern);
    // Here a variable that the context fixes counts as any other.
    const [own] = patterns.map((one) =>
      reader.read(one, (term) => (term.kind === 'Free' ? term : patternVariable(site, equation, term))),
    );
    if (reader.flaws.length > 0) return reader.flaws;
    if (patterns.some(isVeiled) || own.kind === 'unknown') continue;
    if (second) return flawAt(second, '`primrec` takes a pattern in one argument only. `fun` takes more.');
    const nested = args.find((arg) => !isVariable(arg) && !isVeiled(arg));
    if (nested) return flawAt(nested, '`primrec` takes no nested pattern. `fun` does.');
    if (own.kind === 'constructor' && (seen.has(own.name) || !seen.add(own.name)))
      return [{ ...rangeOf(site, head), message: `There is already an equation for ${quoted(site, head)}.` }];
    const call = unboundedCall(equation, pattern);
    if (call)
      return flawAt(
        call,
        '`primrec` recurses only on an argument of the constructor in the pattern. `fun` allows more.',
      );
    const repeated = repeatedVariable(site, equation);
    if (repeated.length > 0) return repeated;
  }
  return [];
}

/** The argument of a recursive call that surely is no part of the pattern. */
function unboundedCall({ head, args, right }: Equation, pattern: Term): Term | undefined {
  const parts = stripComb(pattern).args;
  let found: Term | undefined;
  forEachSubterm(right, (term) => {
    const call = stripComb(term);
    if (head.kind !== 'Free' || !sameAtom(call.head, head) || call.args.length !== args.indexOf(pattern) + 1)
      return;
    const argument = call.args.at(-1)!;
    let isPart = false;
    forEachSubterm(argument, (part) => (isPart ||= part.kind === 'Bound' || part.kind === 'Opaque'));
    isPart ||= parts.some((part) => sameAtom(part, stripComb(argument).head));
    if (!isPart && !isVeiled(argument)) found ??= argument;
  });
  return found;
}

function undefinedFunctions(site: Elaborated, groups: readonly (readonly Equation[])[]): Flaw[] {
  if (overloadingBlock(site.scope) || site.command.keyword!.name === 'primrec') return [];
  return definedBy(site)
    .filter((entry) => !groups.some(([{ head }]) => head.kind === 'Free' && head.name === entry.name))
    .map(({ name, offset, length }) => ({
      start: offset,
      end: offset + length,
      message: `\`${name}\` has no equation.`,
    }));
}
