// Locales, classes, and the commands that relate them.
import { type Branch, child, children, keywordIn, type Leaf } from '../../outer/grammar/tree';
import { clauses, contextElements, declareVariables, labelOf, plainRange, variablesOf } from './clauses';
import { DEFINITION, locale as ofLocale, typeClass } from './derived';
import type { Reader } from './reader';

function instance(reader: Reader, branch: Branch): void {
  const locale = child(branch, 'locale') ?? child(branch, 'class');
  if (!locale) return;
  const qualifier = child(branch, 'qualifier');
  const prefix = child(qualifier, 'binding');
  const positional = branch.children.filter(
    (node): node is Leaf => node.kind === 'term' || (node.kind === 'keyword' && node.word === '_'),
  );
  reader.reading.instances.push({
    locale: reader.named(locale),
    prefix: prefix && reader.named(prefix),
    optionalPrefix: keywordIn(qualifier, '?') !== undefined,
    arguments: positional.map((leaf) => (leaf.kind === 'term' ? reader.source(leaf) : undefined)),
    named: children(branch, 'instantiation').flatMap((each) => {
      const [name, term] = [child(each, 'variableName'), child(each, 'term')];
      return name && term ? [[reader.name(name), reader.source(term)] as const] : [];
    }),
  });
  clauses(reader, child(branch, 'rewrites'), {});
}

/** `prefix?: locale arguments rewrites … + … for …` */
function expression(reader: Reader, parameters: 'parameter' | 'variable'): void {
  for (const each of children(reader.tree, 'instance')) instance(reader, each);
  declareVariables(reader, child(reader.tree, 'for'), parameters, parameters === 'variable');
}

export function locale(reader: Reader): void {
  const isClass = reader.tree.grammar === 'class';
  const propositions = (element: 'assumes' | 'defines'): string[] =>
    children(reader.tree, element)
      .flatMap((branch) => children(branch, 'clause'))
      .flatMap((clause) => children(clause, 'proposition').map((leaf) => reader.source(leaf)));
  expression(reader, 'parameter');
  contextElements(reader, false);
  const assumptions = propositions('assumes');
  reader.declare(child(reader.tree, 'binding'), isClass ? 'class' : 'locale', {
    derived: (isClass ? typeClass : ofLocale)(assumptions.length > 0, reader.reading.instances.length > 0),
    definition: {
      form: 'locale',
      assumptions,
      definitions: propositions('defines'),
      constraints: reader.fixes,
    },
  });
}

export function context(reader: Reader): void {
  const name = child(reader.tree, 'locale');
  reader.reading.target ??= name && reader.named(name);
  contextElements(reader, false);
  reader.defineUntyped();
}

export function interpretation(reader: Reader): void {
  expression(reader, 'variable');
  const equations: string[] = [];
  for (const each of children(reader.tree, 'definedConstant')) {
    const [label, term, part] = [labelOf(each), child(each, 'term'), plainRange(each)];
    reader.declare(label, 'fact', { part });
    for (const { binding, type, mixfix } of variablesOf(reader, each)) {
      reader.declare(binding, 'constant', { type, mixfix, part, derived: label ? undefined : DEFINITION });
      if (term) equations.push(`${reader.name(binding)} \\<equiv> (${reader.source(term)})`);
    }
  }
  reader.defineUntyped(equations);
  clauses(reader, child(reader.tree, 'rewrites'), {});
}

/** `instantiation t and u :: (sorts) sort`, and `instance`. */
export function arity(reader: Reader): void {
  const { tree, reading } = reader;
  const [subclass, superclass] = children(tree, 'class').map((leaf) => reader.name(leaf));
  if (superclass) reading.effects.push({ kind: 'subclass', subclass, superclass });
  const branch = child(tree, 'arity');
  const types = children(branch, 'typeName');
  if (tree.grammar === 'instantiation' && types.length > 0) reading.target = reader.named(types.at(-1)!);
  const argumentSorts = children(branch, 'sort').map((leaf) => reader.source(leaf));
  const sort = argumentSorts.pop();
  if (sort)
    for (const type of types)
      reading.effects.push({ kind: 'arity', type: reader.name(type), argumentSorts, sort });
}

/** Within `overloading name ≡ "c :: type" begin … end`, the name stands for that instance of the constant. */
export function overloading(reader: Reader): void {
  const equations: string[] = [];
  for (const each of children(reader.tree, 'overloaded')) {
    const [binding, term] = [child(each, 'binding'), child(each, 'term')];
    reader.declare(binding, 'parameter', { part: plainRange(each) });
    // Its definition may name it by the constant's notation only.
    reader.declare(binding, 'registration', { part: plainRange(each), derived: DEFINITION });
    if (binding && term) equations.push(`${reader.name(binding)} \\<equiv> (${reader.source(term)})`);
  }
  reader.defineUntyped(equations);
}
