// The shape of `define` and `typedef`, whose terms are statements and no specifications.
import type { Term as PreTerm } from '../../inner/term';
import { subtermsOf } from '../../logic/term';
import { parseCommand } from '../../outer/grammar';
import { child, children, textOf } from '../../outer/grammar/tree';
import { isTerm } from '../../semantics';
import { equationOf, isVeiled, noEquation, rulesOf } from './equations';
import { type Elaborated, type Flaw, quoted, rangeOf, unlessConstants } from './flaw';

export function defineFlaws(site: Elaborated): Flaw[] {
  const { command } = site;
  const names = children(child(parseCommand(command), 'fixes'), 'variables')
    .flatMap((group) => children(group, 'binding'))
    .map((leaf) => textOf(command, leaf));
  return rulesOf(site).flatMap((rule) => {
    const equation = equationOf(rule);
    if (!equation) return noEquation(site, rule, '\\<longleftrightarrow>');
    const { head, right } = equation;
    if (isVeiled(head)) return [];
    if (head.kind !== 'Free' || !names.includes(head.name)) {
      const message = `The left side must start with ${names.map((name) => `\`${name}\``).join(' or ')}, which is defined here.`;
      return {
        ...rangeOf(site, head),
        message,
        replacements: head.kind === 'Free' && names.length === 1 ? names : [],
      };
    }
    const call = subtermsOf(right, 'Free').find(
      ({ binding }) => binding && binding.entry === head.binding?.entry,
    );
    return call
      ? {
          ...rangeOf(site, call),
          message: `${quoted(site, call)} is defined here, so it cannot occur on the right side.`,
        }
      : [];
  });
}

export function typedefFlaws(site: Elaborated): Flaw[] {
  const { scope, statement, elaboration } = site;
  const root = statement.parts.find(isTerm)?.read.root as PreTerm | undefined;
  const type = root && elaboration.isSettled && !elaboration.isPresumed && elaboration.typeOf(root);
  if (!type) return [];
  if (type.kind === 'Type' && type.entry.name !== 'set')
    return [
      {
        start: root.start,
        end: root.end,
        message: '`typedef` needs a set here, whose elements the new type stands for.',
      },
    ];
  const variable = subtermsOf(elaboration.termOf(root), 'Free').find(({ binding }) => !binding);
  return variable
    ? unlessConstants(scope, [variable.name], {
        ...rangeOf(site, variable),
        message: `The set of a \`typedef\` cannot depend on the variable \`${variable.name}\`.`,
      })
    : [];
}
