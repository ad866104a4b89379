// The facts that a case of an induction gives: all its assumptions, and their parts `IH`, `hyps` and `prems`.
import { parseCommand } from '../../../outer/grammar';
import { child, textOf } from '../../../outer/grammar/tree';
import { type Binding, localBinding, localBindings, type Locals } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { problemAt } from './finding';
import type { Reference } from './references';
import { ruleCasesAt } from './rule-cases';

/** The most theorems that the name of a case, or of one of its parts, can stand for. */
export function mostInCase(site: Site, { entry, name, isDerived }: Binding): number | undefined {
  const { locals } = site.scope;
  let at: Locals | undefined = locals;
  while (at?.step && at.step.command !== entry.source) at = at.outer;
  const leaf = at?.step && child(parseCommand(entry.source!), 'case');
  if (!leaf || !at!.outer?.step) return undefined;
  // A part that a case lacks leaves that of an outer namesake in sight.
  const isNamesake = (other: Binding): boolean => other.entry.kind === 'case' && other.name === entry.name;
  if (isDerived && [...localBindings(at!.outer)].some(isNamesake)) return undefined;
  const { method, cases, premises, isSimplified } = ruleCasesAt(site, at!.outer) ?? {};
  const { assumptions } = cases?.get(textOf(entry.source!, leaf)) ?? {};
  if (!assumptions) return undefined;
  const all = assumptions.inductive + assumptions.plain;
  if (!isDerived) return premises === undefined ? undefined : all + premises;
  if (name === 'prems') return premises;
  if (name === 'IH') return method === 'induction' ? assumptions.inductive : 0;
  return name !== 'hyps' ? undefined : method === 'induction' && !isSimplified ? assumptions.plain : all;
}

/** `prems` is there even if it is empty; the other two are not. */
export function casePartProblems(site: Site, reference: Reference): Problem[] {
  const { name } = reference;
  const part = name.endsWith('.IH') ? 'IH' : name.endsWith('.hyps') && 'hyps';
  const binding = part && localBinding(site.scope.locals, 'fact', name);
  if (!binding || binding.entry.kind !== 'case' || mostInCase(site, binding) !== 0) return [];
  const owner = name.slice(0, -part.length - 1);
  const other = part === 'IH' ? 'hyps' : 'IH';
  const hasOther = !!mostInCase(site, { ...binding, name: other });
  const cause = hasOther
    ? `what the case assumes is called ${owner}.${other}`
    : `the case has no ${part === 'IH' ? 'induction hypothesis' : 'hypotheses'}`;
  return [
    problemAt(site, reference, {
      code: 'unknown-fact',
      severity: 'error',
      message: `There is no fact ${name}: ${cause}.`,
      replacements: hasOther ? [`${owner}.${other}`] : [],
    }),
  ];
}
