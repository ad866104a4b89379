// Commands that declare constructors, and the functions that come with a bounded natural functor.
import { type Branch, child, children } from '../../outer/grammar/tree';
import { clauses, plainRange } from './clauses';
import type { Constructor, TypeParameter } from './definitions';
import * as derive from './derived';
import type { Reader } from './reader';
import type { Derived } from './reading';
import { functionsOf, parametersIn, specifications } from './types';

/** Declares the names after `for`, and gives them by `map`, `rel` and `pred`. */
function namedFunctions(reader: Reader, branch: Branch, owner: string): Record<string, string> {
  const roles = children(child(branch, 'functions'), 'keyword')
    .slice(1)
    .filter(({ word }) => word !== ':');
  const named = functionsOf(reader, branch, owner, () => derive.DEFINITION);
  return Object.fromEntries(named.map((leaf, at) => [roles[at].word, reader.name(leaf)]));
}

/** Those that the command gives no name. A parameter may also be dead by its use, which only types tell. */
function defaultFunctions(parameters: readonly TypeParameter[], named: Record<string, string>): string[] {
  const live = parameters.filter(({ dead }) => !dead);
  const sets = live.flatMap(({ setFunction }, index) =>
    setFunction ? [] : ['set_%', ...(live.length > 1 ? [`set${index + 1}_%`] : [])],
  );
  return [...['map', 'rel', 'pred'].flatMap((role) => (named[role] ? [] : `${role}_%`)), ...new Set(sets)];
}

/** `is_C`, `un_C` and `un_C1`, for a discriminator and selectors that have no names. */
function defaultSelectors(
  { discriminator, arguments: fields }: Constructor,
  index: number,
  count: number,
): Derived {
  // A constant is told by an equation, and the second of two by the negation of the first.
  const needsTest = !discriminator && fields.length > 0 && (count > 2 || (count === 2 && index === 0));
  const selectors = fields.flatMap(({ selector }, at) =>
    selector ? [] : `un_%${fields.length > 1 ? at + 1 : ''}`,
  );
  return derive.together(derive.defined([...(needsTest ? ['is_%'] : []), ...selectors]));
}

function hasSelectors(reader: Reader, specifications: readonly Branch[]): boolean {
  const namesAny = (constructor: Branch): boolean =>
    !!child(constructor, 'discriminator') ||
    children(constructor, 'argument').some((one) => child(one, 'binding'));
  return (
    reader.tree.grammar !== 'datatype' ||
    reader.hasOption('discs_sels') ||
    specifications.some(
      (branch) => child(branch, 'equation') || children(branch, 'constructor').some(namesAny),
    )
  );
}

export function datatype(reader: Reader): void {
  const all = specifications(reader);
  const withSelectors = hasSelectors(
    reader,
    all.map(({ branch }) => branch),
  );
  const joint = derive.jointName(all.map(({ head }) => head.name));
  all.forEach(({ head, branch }, index) => {
    const { name: owner, parameters } = head;
    const variables = parameters.map(({ name }) => name).join(', ');
    const result = `${parameters.length > 1 ? `(${variables})` : variables} ${owner}`.trim();
    const constructors = children(branch, 'constructor').flatMap((each, position, { length }) => {
      const binding = child(each, 'binding');
      if (!binding) return [];
      const constructor = constructorOf(reader, each, reader.name(binding), owner);
      const operands = constructor.arguments.map(({ type = '_' }) =>
        /=>|\\<(?:Rightarrow|right)/.test(type) ? `(${type})` : type,
      );
      reader.declare(binding, 'constructor', {
        part: plainRange(each),
        owner,
        type: [...operands, result].join(' \\<Rightarrow> '),
        mixfix: reader.mixfix(each),
        derived: withSelectors ? defaultSelectors(constructor, position, length) : undefined,
      });
      return constructor;
    });
    const functions = namedFunctions(reader, branch, owner);
    const derived = derive.datatype({
      isCodatatype: reader.tree.grammar === 'codatatype',
      isLive: parameters.some(({ dead }) => !dead),
      hasSelectors: withSelectors,
      hasArguments: constructors.some((one) => one.arguments.length > 0),
      hasAlternatives: constructors.length > 1,
      functions: defaultFunctions(parameters, functions),
    });
    head.declare({
      derived:
        index === 0 && all.length > 1
          ? derive.together(derived, derive.namedAfter(derive.MUTUAL_TYPES, joint))
          : derived,
      // The constructors of a HOLCF `domain` are continuous functions.
      definition:
        reader.tree.grammar === 'domain'
          ? { form: 'abstract', parameters }
          : { form: 'datatype', parameters, constructors, functions },
    });
    for (const equation of children(branch, 'equation')) clauses(reader, equation, { owner });
  });
}

/** Declares a constructor's discriminator and selectors. */
function constructorOf(reader: Reader, branch: Branch, name: string, owner: string): Constructor {
  const details = { part: plainRange(branch), owner, derived: derive.DEFINITION };
  const discriminator = child(child(branch, 'discriminator'), 'binding');
  reader.declare(discriminator, 'constant', details);
  const fields = children(branch, 'argument').map((argument) => {
    const selector = child(argument, 'binding');
    reader.declare(selector, 'field', details);
    return { type: reader.source(child(argument, 'type')), selector: reader.name(selector) };
  });
  return { name, discriminator: reader.name(discriminator), arguments: fields };
}

/** `free_constructors case_t for is_C: C selectors | …` makes `t` as good as a datatype. */
export function freeConstructors(reader: Reader): void {
  const binding = child(reader.tree, 'binding');
  if (!binding) return;
  const owner = reader.name(binding).replace(/^case_/, '');
  const constructors = children(reader.tree, 'constructor').flatMap((each) => {
    const term = child(each, 'term');
    return term ? constructorOf(reader, each, reader.source(term), owner) : [];
  });
  const derived = derive.namedAfter({ fact: derive.FREE_CONSTRUCTORS.fact }, owner);
  reader.declare(binding, 'constant', { derived, definition: { form: 'free-constructors', constructors } });
}

/** `lift_bnf` and `copy_bnf` give a type that is there already its map and set functions, relator and predicator. */
export function liftedBnf(reader: Reader): void {
  const { tree } = reader;
  const type = child(tree, 'typeName');
  if (!type) return;
  const name = reader.name(type).replace(/.*\./, '');
  const functions = defaultFunctions(parametersIn(reader, tree, name), namedFunctions(reader, tree, name));
  reader.declare({ name, ...plainRange(type) }, 'registration', {
    derived: derive.together(derive.BNF, derive.defined(functions)),
    part: reader.extent(type),
  });
}
