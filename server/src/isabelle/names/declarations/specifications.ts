// Commands that declare constants, methods and attributes.
import { child, children, isQuoted } from '../../outer/grammar/tree';
import { clauses, conditions, forVariables, labelOf, plainRange, variablesOf } from './clauses';
import {
  DEFINITION,
  DOMAIN_RULES,
  namedAfter,
  type Package,
  jointName,
  partialNames,
  LIFT_DEFINITION,
  together,
  TRANSFER_RULE,
} from './derived';
import { equationHead, OPERATIONS } from './equation-head';
import type { Reader } from './reader';
import type { DeclarationKind, Derived } from './reading';

/** Gives their names. */
function declareConstants(
  reader: Reader,
  kind: DeclarationKind,
  derived?: Derived | ((index: number, names: readonly string[]) => Derived),
): string[] {
  const found = variablesOf(reader, child(reader.tree, 'constants'));
  const names = found.map(({ binding }) => reader.named(binding).name);
  found.forEach(({ binding, type, mixfix }, index) =>
    reader.declare(binding, kind, {
      type,
      mixfix,
      derived: typeof derived === 'function' ? derived(index, names) : derived,
    }),
  );
  return names;
}

/** `definition` and `abbreviation`, whose constant may be named by the equation alone. */
export function definition(kind: 'constant' | 'abbreviation'): (reader: Reader) => void {
  return (reader) => {
    const equation = child(reader.tree, 'equation');
    const clause = child(equation, 'clause');
    const [label, proposition] = [labelOf(clause), child(clause, 'proposition')];
    const derived = kind === 'constant' && !label ? DEFINITION : undefined;
    const declared = declareConstants(reader, kind, derived).length > 0;
    const head = !declared && proposition ? equationHead(reader.command, proposition) : undefined;
    const named = head?.operator ? undefined : head;
    reader.declare(named, kind, { derived });
    reader.declare(label, 'fact', { part: clause && (declared || named) ? plainRange(clause) : undefined });
    const operation = head?.operator ? OPERATIONS.get(head.name) : head?.name;
    if (head && operation && isQuoted(proposition!))
      reader.reading.head = { name: operation, ...plainRange(head) };
    conditions(reader, equation);
    reader.defineUntyped();
  };
}

/** Among the rules of an `inductive`, it states an abbreviation. */
const META_EQUALITY = /==(?!>)|\\<equiv>|≡/;

/** `f :: type and g … for … where label: "…" | …` */
export function equations(kind: DeclarationKind, { each, joint, mutual }: Package): (reader: Reader) => void {
  const alone = together(each, joint);
  return (reader) => {
    const isSet = reader.tree.grammar.endsWith('_set');
    const options = [
      reader.hasOption('domintros') && DOMAIN_RULES,
      reader.hasOption('transfer') && TRANSFER_RULE,
    ];
    const namesOfRules = (names: readonly string[]): string[] =>
      names.length > 1 && META_EQUALITY.test(reader.command.text) ? partialNames(names) : [jointName(names)];
    // The rules of sets are also those of their predicates.
    const jointNames = (names: readonly string[]): string[] =>
      kind === 'predicate'
        ? [...namesOfRules(names), ...(isSet ? namesOfRules(names.map((name) => `${name}p`)) : [])]
        : [jointName(names)];
    const names = declareConstants(reader, kind, (index, all) => {
      if (all.length === 1) return options.some(Boolean) ? together(alone, ...options) : alone;
      const common =
        index === 0
          ? jointNames(all).map((name) => namedAfter(together(joint, mutual, ...options), name))
          : [];
      return together(each, mutual, ...options, ...common);
    });
    const owner = jointName(names);
    forVariables(reader, reader.tree);
    const owners = jointNames(names).filter((name) => name !== owner);
    const ruleNames = owners.length > 0 ? { fact: owners.map((name) => `${name}.%`) } : undefined;
    const rules = children(reader.tree, 'equation');
    for (const rule of rules) {
      clauses(reader, rule, { owner, derived: ruleNames });
      conditions(reader, rule);
    }
    if (rules.length > 0) reader.defineUntyped();
  };
}

export function axiomatization(reader: Reader): void {
  const main = declareConstants(reader, 'constant').length === 0;
  clauses(reader, child(reader.tree, 'shows'), { main });
  conditions(reader, reader.tree);
  reader.defineUntyped();
}

export function consts(reader: Reader): void {
  declareConstants(reader, 'constant');
}

export function liftDefinition(reader: Reader): void {
  declareConstants(reader, 'constant', LIFT_DEFINITION);
}

export function quotientDefinition(reader: Reader): void {
  if (child(reader.tree, 'constants')) return liftDefinition(reader);
  const term = child(reader.tree, 'term');
  const head = term && equationHead(reader.command, term);
  if (!head || head.operator) return;
  reader.declare(head, 'constant', { derived: LIFT_DEFINITION });
  reader.defineUntyped([`${head.name} \\<equiv> (${reader.source(term)})`]);
}

/** A command of unknown grammar, as far as it looks like a specification. */
export function presumedDeclarations(reader: Reader): void {
  clauses(reader, reader.tree, { main: declareConstants(reader, 'constant').length === 0 });
}

/** A command whose own `binding`s are all that it declares. */
export function bindings(kind: DeclarationKind, derived?: Derived): (reader: Reader) => void {
  return (reader) =>
    children(reader.tree, 'binding').forEach((binding) => reader.declare(binding, kind, { derived }));
}

/** Eisbach's `method name for x methods m uses facts = …` */
export function method(reader: Reader): void {
  const { tree } = reader;
  reader.declare(child(tree, 'binding'), 'method');
  forVariables(reader, tree);
  for (const [list, kind] of [
    ['methodParameters', 'method'],
    ['factParameters', 'fact'],
  ] as const)
    for (const branch of children(tree, list))
      for (const binding of children(branch, 'binding'))
        reader.declare(binding, kind, { inner: true, part: { start: branch.start, end: binding.end } });
}
