// What any term can have wrong beside its types: `case`, records, and obtained variables.
import type { Term as PreTerm, RecordTerm } from '../../inner/term';
import { type Clause, destCase } from '../../logic/case';
import { forEachSubterm, subtermsOf } from '../../logic/term';
import { isTerm, namesField } from '../../semantics';
import { baseOf, itemsOf, stepsOf } from '../../semantics/names';
import { type Elaborated, type Flaw, rangeOf, unlessConstants } from './flaw';
import { PatternReader, redundancy } from './patterns';

export function termFlaws(site: Elaborated): Flaw[] {
  const { subterms } = site.elaboration;
  const flaws: Flaw[] = [];
  let hasCase = false;
  for (const term of subterms) {
    hasCase ||= term.kind === 'case';
    if (term.kind === 'record') flaws.push(...recordFlaws(site, term));
  }
  return [...flaws, ...(hasCase ? caseFlaws(site) : []), ...obtainedVariable(site)];
}

function caseFlaws(site: Elaborated): Flaw[] {
  const { statement, elaboration } = site;
  const flaws: Flaw[] = [];
  for (const { read, leaf } of statement.parts.filter(isTerm))
    if (leaf.kind !== 'pattern')
      forEachSubterm(elaboration.termOf(read.root as PreTerm), (term) => {
        const isWhole = term.kind === 'App' && elaboration.sourceOf(term)?.kind === 'case';
        const clauses = isWhole && destCase(term)?.clauses;
        if (clauses) flaws.push(...clauseFlaws(site, clauses));
      });
  return flaws;
}

function clauseFlaws(site: Elaborated, clauses: readonly Clause[]): Flaw[] {
  const reader = new PatternReader(site, true);
  const rows = clauses.map(({ variables, pattern }) => [
    reader.read(pattern, (term) =>
      term.kind === 'Bound' ? variables[variables.length - 1 - term.index] : undefined,
    ),
  ]);
  if (reader.flaws.length > 0) return reader.flaws;
  for (const { variables, pattern } of clauses) {
    const seen = new Set<number>();
    const again = subtermsOf(pattern, 'Bound').find(({ index }) => seen.has(index) || !seen.add(index));
    const name = again && variables[variables.length - 1 - again.index]?.name;
    if (name)
      return unlessConstants(site.scope, [name], {
        ...rangeOf(site, again),
        message: `\`${name}\` occurs twice in this pattern.`,
      });
  }
  return redundancy(
    site,
    rows,
    clauses.map(({ pattern }) => pattern),
    'clause',
  );
}

/** A record's value has all fields of each extension, in their order. */
function recordFlaws({ scope }: Elaborated, { fields, end }: RecordTerm): Flaw[] {
  for (let first = 0; first < fields.length;) {
    const field = fields[first].selector.binding?.entry;
    const record =
      field?.kind === 'field' &&
      itemsOf(scope.summaryOf(field.theory).entries, field.command).find(({ kind }) => kind === 'type');
    if (!record || record.definition?.form !== 'record') break;
    const names = record.definition.fields.map(({ name }) => name);
    const at = names.findIndex((name, index) => !namesField(fields.at(first + index)?.selector, name));
    if (at >= 0) {
      const written = fields.at(first + at)?.selector;
      const isLater = fields.some(({ selector }) => baseOf(selector.name) === names[at]);
      const message = isLater
        ? `The field \`${names[at]}\` must stand here: \`${record.name}\` has ${names.join(', ')}, in this order.`
        : `This value of \`${record.name}\` lacks the field \`${names[at]}\`.`;
      const isMisspelt = written && !written.binding && !isLater;
      const { start, end: last } = written ?? {
        start: fields[first].selector.start,
        end: Math.min(end, fields.at(-1)!.value.end),
      };
      return [{ start, end: last, message, replacements: isMisspelt ? [names[at]] : [] }];
    }
    first += names.length;
  }
  return [];
}

/** What `show` proves goes out to the goal, where a variable that was obtained since means nothing. */
function obtainedVariable({ scope, command, statement, elaboration }: Elaborated): Flaw[] {
  if (statement.kind !== 'statement' || !/^(show|thus)$/.test(command.keyword!.name)) return [];
  const { subterms } = elaboration;
  const obtained = subterms.filter(
    (term) => term.kind === 'fixed' && term.binding.entry.source?.keyword?.name === 'obtain',
  );
  // An abbreviation such as `?P` may drop its argument, and so may an abstraction.
  const mayDrop = (term: PreTerm): boolean =>
    term.kind === 'schematic' || (term.kind === 'application' && term.head.kind === 'abstraction');
  if (obtained.length === 0 || !elaboration.isSettled || subterms.some(mayDrop)) return [];
  for (const step of stepsOf(scope.locals.outer!)) {
    if (step.view === 'proof') break;
    const term = obtained.find((one) => one.kind === 'fixed' && one.binding.entry.source === step.command);
    if (term?.kind !== 'fixed') continue;
    const message = `\`${term.name}\` was obtained within this proof, so it may not occur in what \`${command.keyword!.name}\` states. Use \`have\`, and show the goal without it.`;
    return [{ start: term.start, end: term.end, message }];
  }
  return [];
}
