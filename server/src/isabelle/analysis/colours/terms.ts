// The colours that take the parsed term to know: what each name in it is.
import { type Statement, statementsOf } from '../../inner/command-terms';
import { type NameRole, nameRoleOf } from '../../inner/name-roles';
import { occurrencesIn } from '../../inner/occurrences';
import { embeddedIn } from '../../inner/statements';
import { isProofRole, roleOfSpan } from '../../outer/roles';
import { readingOf, scopeOfSpan, type TheoryInContext } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import { parseFilter, type ParseFilter } from '../../semantics';
import { paintTheory } from '.';
import type { Colour, Paint } from './colour';

interface Coloured extends TextRange {
  readonly colour: Colour;
  /** Would be a constant if an absent import declared it. */
  readonly undeclared?: boolean;
}

export const ROLE_COLOURS: Record<NameRole, Colour> = {
  free: 'free',
  bound: 'bound',
  skolem: 'skolem',
  const: 'constant',
  var: 'schematic',
  tfree: 'typeVariable',
  tvar: 'typeVariable',
  type: 'type',
  class: 'type',
};

/** Kept for unambiguous statements only: choosing a parse takes types, which depend on other commands. */
const kept = new WeakMap<Statement, Coloured[]>();

function keptColoursOf(statement: Statement, filter: ParseFilter): Coloured[] {
  let isAmbiguous = false;
  const colours =
    kept.get(statement) ?? coloursOf(statement, (parses) => ((isAmbiguous = true), filter(parses)));
  if (!isAmbiguous) kept.set(statement, colours);
  return colours;
}

const WORD = /^[A-Za-z]\w*$/;

function coloursOf(statement: Statement, filter: ParseFilter): Coloured[] {
  const colours: Coloured[] = [];
  for (const { read } of statement.parts) {
    if (read.failure && !statement.certain) continue;
    let token = 0;
    for (const occurrence of occurrencesIn(read.root, read.tree, (parses) => filter(parses)[0])) {
      const { start, end, node, notation } = occurrence;
      const role = nameRoleOf(occurrence, statement);
      while (read.tokens[token].start < start) token++;
      const colour = role
        ? ROLE_COLOURS[role]
        : notation && WORD.test(read.tokens[token].text) && 'termKeyword';
      if (colour) colours.push({ start, end, colour, undeclared: !notation && node!.kind === 'free' });
    }
  }
  return colours;
}

/** In order, from the start of the command. */
function coloursOfSpan(context: TheoryInContext, span: number): Coloured[] {
  const command = context.theory.command(span);
  const colours: Coloured[] = [];
  if (embeddedIn(command).length > 0) {
    const scope = scopeOfSpan(context, span);
    for (const statement of statementsOf(scope, command))
      for (const each of keptColoursOf(statement, parseFilter(scope, command, statement)))
        if (!each.undeclared || context.imports.complete) colours.push(each);
  }
  const colour: Colour = isProofRole(roleOfSpan(context.theory.spans, span)) ? 'skolem' : 'free';
  for (const { kind, name, start, end } of readingOf(command).declarations)
    if (kind === 'variable' && name[0] !== '?') colours.push({ start, end, colour, undeclared: false });
  return colours.sort((a, b) => a.start - b.start);
}

/** Like `paintTheory`, with the names in terms coloured by what they are. */
export function paintWithTerms(context: TheoryInContext, range: TextRange, paint: Paint): void {
  const { spans } = context.theory;
  const names: Coloured[] = [];
  for (
    let span = Math.max(0, spans.indexAt(range.start));
    span < spans.count && spans.start(span) < range.end;
    span++
  ) {
    const base = spans.start(span);
    for (const { start, end, colour } of coloursOfSpan(context, span))
      names.push({ start: base + start, end: base + end, colour });
  }
  let painted = 0;
  let next = 0;
  const put: Paint = (start, end, colour) => {
    if (end > Math.max(start, painted)) paint(Math.max(start, painted), (painted = end), colour);
  };
  paintTheory(context.theory, range, (start, end, colour) => {
    for (; next < names.length && names[next].start < end; next++) {
      put(start, names[next].start, colour);
      put(names[next].start, names[next].end, names[next].colour);
    }
    put(start, end, colour);
  });
  for (const { start, end, colour } of names.slice(next)) if (start < range.end) put(start, end, colour);
}
