// What a command declares beside its terms: parameters, fields and notation.
import { statementsOf } from '../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import { ownBinding } from '../../inner/rule-productions';
import { uncurried } from '../../logic/typ';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { child, children, textOf } from '../../outer/grammar/tree';
import { printType } from '../../print/types';
import { cannotFit, isHol, operationType, typeOfBinding } from '../../semantics';
import {
  argumentFor,
  baseOf,
  type Entry,
  importsOf,
  type Item,
  itemsOf,
  NameScope,
  type NotationRule,
  openingOf,
  parametersOf,
  productionOfRule,
  provenanceOf,
  resolve,
} from '../../semantics/names';
import { counted } from '../checks/names/finding';
import type { Flaw } from './flaw';

const flawAt = ({ offset, length }: Item, message: string): Flaw => ({
  start: offset,
  end: offset + length,
  message,
});

/** For a command outside proofs. */
export function declarationFlaws(scope: NameScope, command: Command): Flaw[] {
  const { grammar, known, error } = parseCommand(command);
  if (!known || error) return [];
  const entries = itemsOf(scope.summary.entries, scope.point);
  const own =
    grammar === 'locale' || grammar === 'class'
      ? (repeatedParameter(scope, command, entries) ??
        (grammar === 'class' && (superclass(scope) ?? classVariable(scope, command))))
      : grammar === 'record' && isHol(scope) && recordFlaw(scope, command, entries);
  const flaw =
    own ||
    (grammar.endsWith('datatype') && badConstructor(command)) ||
    misfitOperation(scope, command, entries);
  if (flaw) return [flaw];
  return itemsOf(scope.summary.rules, scope.point).flatMap((rule) => mixfixFlaw(scope, rule) ?? []);
}

function repeatedParameter(scope: NameScope, command: Command, entries: readonly Entry[]): Flaw | undefined {
  const locale = entries.find(({ kind }) => kind === 'locale' || kind === 'class');
  const listed = child(parseCommand(command), 'for');
  const owners = new Map<string, string>();
  for (const link of locale ? importsOf(scope, locale) : []) {
    const target = scope.targetOf(link);
    // In `locale a = a + …` the import is an earlier namesake.
    if (!target || target === locale || resolve(scope, 'locale', link.locale).length > 1) continue;
    parametersOf(scope, target).forEach((parameter, at) => {
      if (argumentFor(link, parameter, at) === undefined) owners.set(parameter.name, target.name);
    });
  }
  const seen = new Set<string>();
  for (const entry of entries.filter(({ kind }) => kind === 'parameter')) {
    const { name, offset } = entry;
    if (seen.has(name)) return flawAt(entry, `\`${name}\` is fixed twice.`);
    seen.add(name);
    if (owners.has(name) && !(listed && offset < listed.end))
      return flawAt(entry, `\`${name}\` is already a parameter, of \`${owners.get(name)}\`.`);
  }
  return undefined;
}

function superclass(scope: NameScope): Flaw | undefined {
  const link = itemsOf(scope.summary.links, scope.point).find((one) => {
    const [binding, rival] = resolve(scope, 'locale', one.locale);
    // A class that ML declares is no locale, and may be hidden by one.
    const isAlone = scope.all('bindings', baseOf(one.locale)).every(({ entry }) => entry.kind !== 'class');
    return (
      binding?.entry.kind === 'locale' && !rival && isAlone && !openingOf(scope, 'locale', one.locale)?.cause
    );
  });
  return link && flawAt(link, `\`${link.locale}\` is a locale, and a class builds only on classes.`);
}

/** As in `datatype t = "nat list"`. */
function badConstructor(command: Command): Flaw | undefined {
  const leaf = children(parseCommand(command), 'typeSpecification')
    .flatMap((one) => children(one, 'constructor'))
    .map((one) => child(one, 'binding'))
    .find((one) => one && /[\s.(]/.test(textOf(command, one)));
  const message =
    'This stands where the name of a constructor must. `type_synonym` gives a type another name.';
  return leaf && { start: leaf.start, end: leaf.end, message };
}

function leavesOf(node: InnerNode): InnerNode[] {
  return node.kind === 'typeApplication' ? node.args.flatMap(leavesOf) : [node];
}

/** Each operation of a class has `'a` in its type, and no other variable. */
function classVariable(scope: NameScope, command: Command): Flaw | undefined {
  for (const { leaf, ancestors, read } of statementsOf(scope, command).flatMap(({ parts }) => parts)) {
    if (leaf.kind !== 'type' || read.failure || !ancestors.some(({ kind }) => kind === 'fixes')) continue;
    const leaves = leavesOf(read.root);
    const other = leaves.find((one) => one.kind === 'typeVariable' && /^'(?!a$)/.test(one.name));
    if (other)
      return { start: other.start, end: other.end, message: "A class has no other type variable than `'a`." };
    const isKnown = (node: InnerNode): boolean =>
      node.kind !== 'typeApplication' ||
      (node.constructor.name !== 'dummy' && !!node.constructor.binding && childrenOf(node).every(isKnown));
    if (leaves.length === 0 && isKnown(read.root))
      return {
        start: leaf.start,
        end: leaf.end,
        message: "The type of a class's operation must mention `'a`.",
      };
  }
  return undefined;
}

function recordFlaw(scope: NameScope, command: Command, entries: readonly Entry[]): Flaw | undefined {
  const seen = new Set<string>();
  for (const field of entries.filter(({ kind }) => kind === 'field')) {
    if (field.name === 'more')
      return flawAt(field, 'Each record has a field `more` of its own. Choose another name.');
    if (seen.has(field.name)) return flawAt(field, `The record has the field \`${field.name}\` twice.`);
    seen.add(field.name);
  }
  const leaf = child(parseCommand(command), 'type');
  const parent = statementsOf(scope, command)[0]?.parts.find((part) => part.leaf === leaf)?.read.root;
  const entry = parent?.kind === 'typeApplication' ? parent.constructor.binding?.entry : undefined;
  const form = entry && provenanceOf(scope, entry) !== 'assumed' && entry.definition?.form;
  return form === 'datatype' || form === 'typedef' || form === 'quotient'
    ? {
        start: leaf!.start,
        end: leaf!.end,
        message: `\`${entry!.name}\` is no record, so it cannot be extended.`,
      }
    : undefined;
}

function mixfixFlaw(scope: NameScope, rule: NotationRule): Flaw | undefined {
  const { entry, mixfix, space, isSyntax, removes } = rule;
  if (removes || mixfix.form === 'structure' || mixfix.form === 'binder') return undefined;
  const { items } = productionOfRule(rule);
  const count = mixfix.form === 'template' ? items.filter((item) => typeof item !== 'string').length : 2;
  if (mixfix.template.includes('\\<index>')) return undefined;
  if (mixfix.priorities.length > count)
    return flawAt(rule, `This has more priorities than arguments: it has ${counted(count, 'argument')}.`);
  if (
    count === 0 ||
    !entry?.type ||
    isSyntax ||
    space !== 'constant' ||
    !/^(constant|function|predicate|field)$/.test(entry.kind)
  )
    return undefined;
  const after = new NameScope(scope.summary, scope.imports, scope.point + 1, scope.region);
  const { args, result } = uncurried(typeOfBinding(after, ownBinding(entry)));
  return args.length < count && result.kind === 'Type'
    ? flawAt(
        rule,
        `This notation has ${counted(count, 'argument')}, but the type of \`${entry.name}\` takes ${args.length === 0 ? 'none' : `only ${args.length}`}.`,
      )
    : undefined;
}

/** In `instantiation t :: plus`, a type that is written for `plus_t` must be that of the class's operation at `t`. */
function misfitOperation(scope: NameScope, command: Command, entries: readonly Entry[]): Flaw | undefined {
  for (const entry of entries) {
    const instantiated = entry.type !== undefined && !entry.within && entry.region?.instantiates;
    const wanted = instantiated && operationType(scope, entry);
    const written = wanted && typeOfBinding(scope, ownBinding(entry));
    if (!written || !cannotFit(scope, command, written, wanted)) continue;
    const message = `The class gives \`${entry.name}\` the type \`${printType(scope, wanted)}\`, which this one does not fit.`;
    // If an earlier instance has defined the operation, the name is free for something else.
    const isFirst =
      scope
        .all('directives', `arity ${baseOf(instantiated)}`)
        .filter(
          (one) => scope.sees(one) && (one.theory !== entry.theory || one.command !== entry.region!.command),
        ).length === 0;
    return { ...flawAt(entry, message), severity: isFirst ? 'error' : 'warning' };
  }
  return undefined;
}
