// The facts that a `function` has only once its termination is proved.
import { parseCommand } from '../../../outer/grammar';
import { isTheoryRole, Role, roleOfSpan } from '../../../outer/roles';
import type { Problem } from '../../../text/problem';
import { sameItems } from '../../../text/same-items';
import type { Site } from '../site';
import { problemAt } from './finding';
import type { Reference } from './references';
import { sureFact } from './sure-fact';

const TOTAL = /\.(simps|induct|elims)$/;

/** Whether a `termination` after the span, or something that may stand for it, is done at the site. */
function mayBeProved({ context: { theory }, span }: Site, from: number): boolean {
  let current = span;
  while (current > from && !isTheoryRole(roleOfSpan(theory.spans, current))) current--;
  const isProof =
    theory.spans.command(current)?.name === 'termination' &&
    roleOfSpan(theory.spans, span) >= Role.TheoryGoal;
  for (let at = from + 1; at < (isProof ? current : span); at++) {
    if (!isTheoryRole(roleOfSpan(theory.spans, at))) continue;
    if (/termination|ML|setup/.test(theory.spans.command(at)?.name ?? '')) return true;
    if (!parseCommand(theory.command(at)).known) return true;
  }
  return false;
}

export function terminationProblems(site: Site, reference: Reference): Problem[] {
  const { scope, context } = site;
  const { name } = reference;
  const rule = scope.imports.complete && TOTAL.exec(name)?.[1];
  const binding = rule && sureFact(site, name);
  if (!binding || binding.entry.theory !== scope.summary.theory || binding.entry.kind !== 'function')
    return [];
  const { spans } = context.theory;
  const declaring = spans.indexAt(context.positions.commandRange(binding.entry.command).start);
  if (
    spans.command(declaring)?.name !== 'function' ||
    /_rel$/.test(binding.path.at(-1) ?? '') ||
    mayBeProved(site, declaring)
  )
    return [];
  // The fact of an earlier namesake is still in sight.
  if (
    scope
      .named('fact', rule)
      .some(({ entry, path }) => entry !== binding.entry && sameItems(path, binding.path))
  )
    return [];
  const partial = name.replace(TOTAL, '.p$1');
  const message = `There is no fact ${name} before the termination of ${binding.entry.name} is proved. Until then there is ${partial}.`;
  return [
    problemAt(site, reference, { code: 'unknown-fact', severity: 'error', message, replacements: [partial] }),
  ];
}
