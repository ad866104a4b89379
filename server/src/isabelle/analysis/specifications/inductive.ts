// The shape of the rules of `inductive` and its kin.
import { argumentsOf, forEachSubterm, stripComb, type Term } from '../../logic/term';
import { parseCommand } from '../../outer/grammar';
import { child, children, textOf } from '../../outer/grammar/tree';
import { definedBy, equationOf, isVeiled, type Rule, rulesOf, wrongHead } from './equations';
import { type Elaborated, type Flaw, quoted, rangeOf } from './flaw';

export function inductiveFlaws(site: Elaborated): Flaw[] {
  // A rule with `\<equiv>` is an abbreviation for the others to use.
  const rules = rulesOf(site).filter((rule) => !equationOf(rule)?.isMeta);
  return rules.flatMap((rule) => wrongConclusion(site, rule) ?? changedParameter(site, rule) ?? []);
}

function wrongConclusion(site: Elaborated, { conclusion }: Rule): Flaw | undefined {
  const isSet = site.command.keyword!.name.endsWith('_set');
  const { head } = stripComb((isSet && argumentsOf(conclusion, 'Set.member', 2)?.[1]) || conclusion);
  const flaw =
    !isVeiled(conclusion) &&
    wrongHead(site, head, isSet ? 'The set in the conclusion' : 'The conclusion of a rule');
  const isApplied = isSet && !flaw && head.kind === 'Free' && !argumentsOf(conclusion, 'Set.member', 2);
  if (isApplied && definedBy(site).length === 1)
    return {
      ...rangeOf(site, head),
      message: `The rules of a set end in \`\\<dots> \\<in> ${head.name}\`. A predicate is defined by \`inductive\`.`,
    };
  if (!flaw || head.kind !== 'Const' || head.name !== 'HOL.implies') return flaw || undefined;
  const meta = '\\<Longrightarrow>';
  const message = `This rule ends in an implication. Its premises and its conclusion are joined by \`${meta}\`.`;
  return { ...rangeOf(site, head), message, replacements: [meta] };
}

/** The variables after `for` are the first arguments wherever the predicate is applied. */
function changedParameter(site: Elaborated, { premises, conclusion }: Rule): Flaw | undefined {
  const { command } = site;
  const parameters = children(child(parseCommand(command), 'for'), 'variables')
    .flatMap((group) => children(group, 'binding'))
    .map((leaf) => textOf(command, leaf));
  const defined = definedBy(site);
  if (parameters.length === 0 || defined.length > 1) return undefined;
  let flaw: Flaw | undefined;
  const visit = (term: Term): void => {
    const { head, args } = stripComb(term);
    const name = head.kind === 'Free' && head.binding?.entry === defined[0] && parameters[args.length - 1];
    const arg = args.at(-1)!;
    if (!name || isVeiled(arg) || arg.kind === 'Abs' || (arg.kind === 'Free' && arg.name === name)) return;
    const message = `\`${name}\` is a parameter, which must stand here unchanged, but there is ${quoted(site, arg).replace(/^This$/, 'another term')}.`;
    flaw ??= { ...rangeOf(site, arg), message, replacements: arg.kind === 'Free' ? [name] : [] };
  };
  for (const term of [...premises, conclusion]) forEachSubterm(term, visit);
  return flaw;
}
