// Two things about notation that surprise people, and that Isabelle accepts in silence.
import {
  baseOf,
  isOutputOnly,
  type NotationRule,
  productionOfRule,
  readingOf,
  scopeOfOffset,
  type TheoryInContext,
} from '../../semantics/names';
import { identEnd } from '../../symbols/identifiers';
import type { Problem } from '../../text/problem';
import { firstIndex } from '../../text/ranges';
import { decode } from '../../symbols/codec';
import { delimitersOf, mixfixSource, templateParts } from '../../outer/mixfix';
import { syntaxAt } from '../../inner/inner-syntax';
import { removes } from '../../inner/notation-set';
import { productionsOf, subjectOf } from '../../inner/rule-productions';
import type { Steps } from '../../text/steps';

/** One plain or Greek letter, perhaps with a digit, prime or plural `s`: how variables are named. */
const VARIABLE_LIKE = /^([A-Za-z]|\\<[a-z]{2,}>|\\<[A-Z][a-z]+>)(s|\d|\\<\^sub>\d)?'*$/;
const BESIDE_BRACKET = /^(?:[[({]|\\<l\w{4,5}>)([a-z])(?![\w'])|^([a-z])(?:[\])}]|\\<r\w{4,5}>)$/;
const WORDS = new Set(['as', 'is', 'us']);
const MAX_ALTERNATIVES = 3;
// Each removal is compared with each declaration; real theories stay far below these.
const MAX_REMOVALS = 200;
const MAX_COMPARED = 200;

export function* notationProblems(context: TheoryInContext): Steps<Problem[]> {
  const problems: Problem[] = [];
  let removals = 0;
  for (const rule of context.summary.rules) {
    if (!rule.removes) problems.push(...variablesAsDelimiters(context, rule));
    else if (removals++ < MAX_REMOVALS) problems.push(...idleRemoval(context, rule));
    yield;
  }
  return problems;
}

/** A name that is the whole template, or an infix, is meant as notation. One among other delimiters seldom is. */
function variablesAsDelimiters({ theory, positions }: TheoryInContext, rule: NotationRule): Problem[] {
  const { symbols, spans } = theory;
  if (rule.mixfix.form !== 'template' || isOutputOnly(rule)) return [];
  const delimiters = delimitersOf(productionOfRule(rule));
  const suspect = (delimiter: string): boolean =>
    VARIABLE_LIKE.test(delimiter) &&
    !WORDS.has(delimiter) &&
    identEnd(delimiter, 0, symbols) === delimiter.length;
  // The lexer takes `[x` as one delimiter, but whoever wrote it meant a variable all the same.
  const glued = (delimiter: string): string | undefined => BESIDE_BRACKET.exec(delimiter)?.slice(1).join('');
  if (productionOfRule(rule).items.length < 2 || !delimiters.some((each) => suspect(each) || glued(each)))
    return [];
  const { start: base } = positions.commandRange(rule.command);
  const command = theory.command(spans.indexAt(base));
  const { annotations } = readingOf(command);
  const annotation =
    annotations[firstIndex(annotations.length, (index) => annotations[index].start >= rule.offset)];
  return (annotation ? templateParts(command.text, annotation.templateRange, symbols) : []).flatMap(
    (part) => {
      const name = decode(part.text, symbols);
      const inner = glued(part.text);
      if (part.kind !== 'delimiter' || !(inner || suspect(part.text))) return [];
      const message = inner
        ? `${inner} is part of the delimiter ${name} here, not an argument: from now on ${name} is one token, so ${inner} cannot be used as a variable in that scope. For an argument, write _.`
        : `${name} is a delimiter here, not an argument: from now on it cannot be used as a variable. For an argument, write _.`;
      return {
        start: base + part.start,
        end: base + part.end,
        severity: 'hint',
        code: 'variable-as-delimiter',
        message,
      } as const;
    },
  );
}

function idleRemoval(context: TheoryInContext, removal: NotationRule): Problem[] {
  const range = context.positions.rangeOf(removal);
  const scope = scopeOfOffset(context, range.start);
  const removed = productionsOf(scope, removal);
  const declared = scope
    .all('notations', baseOf(removal.subject))
    .filter((rule) => !rule.removes && rule.space === removal.space && scope.sees(rule))
    .slice(-MAX_COMPARED);
  const present = declared.flatMap((rule) => productionsOf(scope, rule));
  // Notation that a locale or bundle may have brought in some way counts as matched.
  if (removed.every((one) => present.some((other) => removes(scope, one, other)))) return [];
  const subject = removal.isSyntax ? declared.at(-1)?.entry : subjectOf(scope, removal)?.entry;
  const certain = context.imports.complete || subject?.theory === context.summary.theory;
  const inForce = new Set(syntaxAt(scope).notation.productions.map(({ production }) => production.rule));
  const inScope = declared.filter(
    (rule) => inForce.has(rule) && (!subject || (subjectOf(scope, rule)?.entry ?? subject) === subject),
  );
  // Pure's own productions are in no rule.
  if (
    !certain ||
    (inScope.length === 0 && (!subject || subject.region?.locale || subject.theory.name === 'Pure'))
  )
    return [];

  const { symbols } = context.theory;
  const delimiters = (rule: NotationRule): string => delimitersOf(productionOfRule(rule)).join(' ');
  const alike = inScope.filter((rule) => delimiters(rule) === delimiters(removal));
  const alternatives = new Map(
    (alike.length > 0 ? alike : inScope).map((rule) => [mixfixSource(rule.mixfix), rule]),
  );
  const shown = [...alternatives.values()].slice(0, MAX_ALTERNATIVES);
  const source = (rule: NotationRule): string => `(${mixfixSource(rule.mixfix)})`;
  const name = decode(removal.subject, symbols);
  const actual = shown.map((rule) => `${decode(source(rule), symbols)} in ${rule.theory.name}`).join(' and ');
  return [
    {
      ...range,
      severity: 'hint',
      code: 'notation-not-removed',
      message: `This removes nothing: ${actual ? `the notation of ${name} is declared as ${actual}` : `${name} has no notation`}.`,
      fixes: shown.map((rule) => ({
        title: `Change to ${decode(source(rule), symbols)}`,
        edits: [{ ...range, text: source(rule) }],
      })),
    },
  ];
}
