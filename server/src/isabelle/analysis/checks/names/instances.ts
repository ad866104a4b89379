// The arguments of a locale in an expression.
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, textOf } from '../../../outer/grammar/tree';
import {
  type Entry,
  itemsOf,
  type NameScope,
  parametersOf,
  provenanceOf,
  resolve,
} from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { counted, didYouMean, problemAt } from './finding';

/** Whether all locales that it takes parameters from are there. */
function isWhole(scope: NameScope, locale: Entry): boolean {
  const reached = new Set([locale]);
  for (const one of reached) {
    if (provenanceOf(scope, one) === 'assumed') return false;
    for (const link of itemsOf(scope.summaryOf(one.theory).links, one.command)) {
      const target = scope.targetOf(link);
      if (!target) return false;
      reached.add(target);
    }
  }
  return true;
}

function problemsOf(site: Site, instance: Branch): Problem[] {
  const { scope, command } = site;
  const leaf = child(instance, 'locale');
  const given = instance.children.filter(
    (node) => node.kind === 'term' || (node.kind === 'keyword' && node.word === '_'),
  );
  const named = children(instance, 'instantiation').flatMap((one) => child(one, 'variableName') ?? []);
  if (!leaf || given.length + named.length === 0) return [];
  const name = textOf(command, leaf);
  const [binding, rival] = resolve(scope, 'locale', name);
  // In `locale a = a + …` the import is an earlier namesake.
  if (!binding || rival || binding.entry.command === scope.point) return [];
  const parameters = parametersOf(scope, binding.entry).map((parameter) => parameter.name);
  const finding = { code: 'locale-arguments', severity: 'error' } as const;
  const problems = named.flatMap((variable) => {
    const written = textOf(command, variable);
    if (parameters.includes(written)) return [];
    const replacements = parameters.filter((one) => isTypo(one, written));
    const message = `The locale ${name} has no parameter ${written}.${didYouMean(replacements)}`;
    return problemAt(site, variable, { ...finding, message, replacements });
  });
  if (given.length > parameters.length) {
    const listed = parameters.length > 0 && parameters.length < 10 ? ` (${parameters.join(', ')})` : '';
    const message = `The locale ${name} has ${counted(parameters.length, 'parameter')}${listed}, but is given ${counted(given.length, 'argument')}.`;
    problems.push(
      problemAt(
        site,
        { start: given[parameters.length].start, end: given.at(-1)!.end },
        { ...finding, message },
      ),
    );
  }
  return problems.length > 0 && isWhole(scope, binding.entry) ? problems : [];
}

export function instanceProblems(site: Site): Problem[] {
  return children(parseCommand(site.command), 'instance').flatMap((instance) => problemsOf(site, instance));
}
