// The locale expression of a `locale` command or of an interpretation, as part of that command's statements.
import { isDeclaringLocale } from '../context/places';
import type { Statement } from '../../inner/command-terms';
import type { Term as PreTerm } from '../../inner/term';
import { inventedName, leavesOf, tfree } from '../../logic/typ';
import { readingOf } from '../../names/declarations';
import { SPACES } from '../../names/declarations/reading';
import { linkOf } from '../../names/items';
import { parametersOf } from '../../names/locale-parameters';
import type { NameScope } from '../../names/name-scope';
import { type Entry, itemsOf, type Link, type Summary } from '../../names/summary';
import type { Command } from '../../outer/command';
import { grouped } from '../../text/grouped';
import { perObject } from '../../text/memo';
import type { Constraints } from '../inference/constraints';
import { dependenciesOfEntry } from '../signature/dependencies';
import type { OpenInstance, WrittenArguments } from '../signature/locale-expressions';
import { constrainInterpretation, declareParameters } from '../signature/locales';

/** The locale or class that the command declares. */
export function declaredLocale(scope: NameScope, command: Command): Entry | undefined {
  return /^(locale|class)$/.test(command.keyword?.name ?? '') && isDeclaringLocale(scope)
    ? scope.locale
    : undefined;
}

/** The instances of the command's locale expression. */
function linksOfCommand(scope: NameScope, command: Command): Link[] {
  const { summary, point } = scope;
  if (command.keyword?.name !== 'interpret') return itemsOf(summary.links, point);
  const context = { theory: summary.theory, command: 0, from: 0, source: command };
  return readingOf(command).instances.map((instance) => linkOf(instance, context, false));
}

export function constrainArguments(constraints: Constraints, command: Command, { parts }: Statement): void {
  const { scope } = constraints.context;
  const written: WrittenArguments = ({ offset }) =>
    parts
      .filter(({ ancestors }) =>
        ancestors.some((one) => one.kind === 'instance' && one.start <= offset && offset < one.end),
      )
      .map(({ read }) => (read.failure ? undefined : (read.root as PreTerm)));
  const locale = declaredLocale(scope, command);
  if (locale) declareParameters(constraints, locale, { written });
  else for (const link of linksOfCommand(scope, command)) constrainInterpretation(constraints, link, written);
}

/** Gives the parameters of a locale the types that its elements start from. */
export function constrainImports(constraints: Constraints, locale: Entry): void {
  const { terms, types, subtypings, choices } = constraints;
  const afterEach =
    locale.kind === 'locale' ? (instance: OpenInstance) => fixTypes(constraints, instance) : undefined;
  declareParameters(constraints, locale, { afterEach });
  // The arguments are a statement of their own, and here they have no place in the text.
  if (constraints.clash || choices.length > 0)
    for (const type of constraints.declared.values()) constraints.markUnknown(type);
  constraints.clash = undefined;
  terms.length = types.length = choices.length = 0;
  for (const { lower, upper } of subtypings.splice(0)) constraints.unifier.unify(lower, upper);
}

/** Of more constants, only the first are looked at. */
const MAX_CONSTANTS = 12;

const constantsByLocale = perObject(({ entries }: Summary) =>
  grouped(
    entries.filter(
      ({ kind, region }) => SPACES[kind] === 'constant' && kind !== 'parameter' && region?.locale,
    ),
    ({ region }) => region!.locale!.name,
  ),
);

/**
 * An imported locale brings its constants along at once. That fixes the types of the parameters that they depend on,
 * under new names, before Isabelle has seen what the rest of the command says of them.
 */
function fixTypes(constraints: Constraints, { link, parameterTypes, arguments: given }: OpenInstance): void {
  const { scope, elaborator } = constraints.context;
  const target = scope.targetOf(link)!;
  if (target.kind !== 'locale' || given.size > 0) return;
  const constants = (constantsByLocale(scope.summaryOf(target.theory)).get(target.name) ?? [])
    .slice(0, MAX_CONSTANTS)
    .filter(
      (entry) => !entry.within && !entry.owner && scope.sees(entry) && scope.localeOf(entry) === target,
    );
  const used = new Set(
    constants.flatMap((entry) => [...(dependenciesOfEntry(scope, entry, elaborator) ?? [])]),
  );
  const { unifier, reader } = constraints;
  parametersOf(scope, target).forEach(({ name }, at) => {
    for (const leaf of used.has(name) ? leavesOf(parameterTypes[at]) : []) {
      if (leaf.kind !== 'TVar' || leaf.value || constraints.unknowns.length > 0) continue;
      const fixed = tfree(
        inventedName((one) => reader.names.has(one)),
        leaf.sort,
        'locale',
      );
      reader.names.set(fixed.name, fixed);
      unifier.unify(leaf, fixed);
    }
  });
}
