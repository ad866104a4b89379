// Commands that declare types.
import { type Branch, child, children, keywordIn, type Leaf } from '../../outer/grammar/tree';
import { clauses, plainRange, variablesOf } from './clauses';
import type { Constructor, TypeParameter } from './definitions';
import * as derive from './derived';
import type { Details, Reader } from './reader';
import type { Derived } from './reading';

interface TypeHead {
  readonly name: string;
  readonly parameters: readonly TypeParameter[];
  declare(details: Details): void;
}

/** `('a :: sort, set: 'b) name (mixfix)`, among the children of a branch. */
function typeHeads(reader: Reader, parent: Branch): TypeHead[] {
  return children(parent, 'typeHead').flatMap((head) => {
    const binding = child(head, 'binding');
    if (!binding) return [];
    const name = reader.name(binding);
    const parameters = children(head, 'typeParameter').flatMap((parameter) => {
      const [variable, set] = [child(parameter, 'typeVariable'), child(parameter, 'binding')];
      reader.declare(set, 'constant', { part: set && plainRange(set), owner: name });
      if (!variable) return [];
      const sort = reader.source(child(parameter, 'sort'));
      const dead = keywordIn(parameter, 'dead') && true;
      return { name: reader.name(variable), sort, dead, setFunction: reader.name(set) };
    });
    const kind = reader.tree.grammar === 'nonterminal' ? 'nonterminal' : 'type';
    const mixfix = reader.mixfix(head);
    return { name, parameters, declare: (details) => reader.declare(binding, kind, { mixfix, ...details }) };
  });
}

/** Each `typeSpecification` that has a name. */
function specifications(reader: Reader): { head: TypeHead; branch: Branch }[] {
  return children(reader.tree, 'typeSpecification').flatMap((branch) =>
    typeHeads(reader, branch).map((head) => ({ head, branch })),
  );
}

export function typeDeclaration(reader: Reader): void {
  for (const { declare, parameters } of typeHeads(reader, reader.tree))
    declare({ definition: { form: 'abstract', parameters } });
}

export function typeSynonym(reader: Reader): void {
  const { type, mixfix } = reader.signature(reader.tree);
  for (const { declare, parameters } of typeHeads(reader, reader.tree))
    declare({ mixfix, definition: type === undefined ? undefined : { form: 'synonym', parameters, type } });
}

/** Declares the names after `morphisms` or `for`. */
function functionsOf(
  reader: Reader,
  branch: Branch,
  owner: string,
  derived: (index: number) => Derived,
): Leaf[] {
  const list = child(branch, 'functions');
  const bindings = children(list, 'binding');
  bindings.forEach((binding, index) => {
    const part = { start: list!.start, end: reader.extent(binding).end };
    reader.declare(binding, 'constant', { part, owner, derived: derived(index) });
  });
  return bindings;
}

export function typeDefinition(reader: Reader): void {
  for (const { head, branch } of specifications(reader)) {
    const { name, parameters } = head;
    const morphisms = functionsOf(reader, branch, name, (index) => (index === 0 ? derive.REP : derive.ABS));
    const [rep, abs] = morphisms.map((leaf) => reader.name(leaf));
    const [type, set] = [reader.source(child(branch, 'type')), reader.source(child(branch, 'term'))];
    if (reader.tree.grammar === 'quotient_type') {
      const definition = type ? ({ form: 'quotient', parameters, type, rep, abs } as const) : undefined;
      head.declare({ derived: derive.QUOTIENT, definition });
    } else {
      const definition = set ? ({ form: 'typedef', parameters, set, rep, abs } as const) : undefined;
      head.declare({ derived: rep ? derive.TYPEDEF_WITH_MORPHISMS : derive.TYPEDEF, definition });
    }
  }
}

export function datatype(reader: Reader): void {
  const all = specifications(reader);
  all.forEach(({ head, branch }, index) => {
    const { name: owner, parameters } = head;
    const variables = parameters.map(({ name }) => name).join(', ');
    const result = `${parameters.length > 1 ? `(${variables})` : variables} ${owner}`.trim();
    const constructors = children(branch, 'constructor').flatMap((each) => {
      const binding = child(each, 'binding');
      if (!binding) return [];
      const constructor = constructorOf(reader, each, reader.name(binding), owner);
      const operands = constructor.arguments.map(({ type = '_' }) =>
        /=>|\\<(?:Rightarrow|right)/.test(type) ? `(${type})` : type,
      );
      const type = [...operands, result].join(' \\<Rightarrow> ');
      const details = {
        part: plainRange(each),
        owner,
        type,
        mixfix: reader.mixfix(each),
        derived: derive.CONSTRUCTOR,
      };
      reader.declare(binding, 'constructor', details);
      return constructor;
    });
    const roles = children(child(branch, 'functions'), 'keyword')
      .slice(1)
      .filter(({ word }) => word !== ':');
    const named = functionsOf(reader, branch, owner, () => derive.DEFINITION);
    const functions = Object.fromEntries(named.map((leaf, at) => [roles[at].word, reader.name(leaf)]));
    const joint = index === 0 && all.length > 1;
    head.declare({
      derived: joint
        ? derive.jointly(
            derive.DATATYPE,
            all.map((each) => each.head.name),
          )
        : derive.DATATYPE,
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

export function record(reader: Reader): void {
  const { tree } = reader;
  for (const { name: owner, parameters, declare } of typeHeads(reader, tree)) {
    const fields = variablesOf(reader, child(tree, 'constants')).map(({ binding, type, mixfix, part }) => {
      reader.declare(binding, 'field', { type, mixfix, part, owner, derived: derive.FIELD });
      return { name: reader.name(binding), type };
    });
    const parent = reader.source(child(tree, 'type'));
    declare({ derived: derive.RECORD, definition: { form: 'record', parameters, parent, fields } });
  }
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
  const derived = derive.namedAfter(derive.FREE_CONSTRUCTORS, owner);
  reader.declare(binding, 'constant', { derived, definition: { form: 'free-constructors', constructors } });
}

const INFIX_TYPES = new Map<string | undefined, string>([
  ['+', 'sum'],
  ['\\<times>', 'prod'],
  ['\\<Rightarrow>', 'fun'],
]);

/** `functor` and `bnf` declare no name of their own, but facts under that of a constant or type. */
export function registration(derived: Derived): (reader: Reader) => void {
  return (reader) => {
    const subject = reader.tree.children.find((node): node is Leaf =>
      /^(binding|term|type|typeName)$/.test(node.kind),
    );
    const text = subject ? reader.name(subject).slice(-100) : '';
    const name = INFIX_TYPES.get(/^'\w+ *(\S+) *'\w+$/.exec(text)?.[1]) ?? /[A-Za-z][\w']*$/.exec(text)?.[0];
    if (subject && name)
      reader.declare({ name, ...plainRange(subject) }, 'registration', {
        derived,
        part: reader.extent(subject),
      });
  };
}

/** `setup_lifting type_definition_t` names what it generates after `t`. */
export function setupLifting(reader: Reader): void {
  const fact = child(child(reader.tree, 'factReference'), 'fact');
  const name = fact && /(?:^|\.)(?:type_definition|Quotient)_(.+)$/.exec(reader.name(fact))?.[1];
  if (name) registerAtKeyword(reader, name, derive.LIFTING);
}

/** The type is known only if a constructor is constrained to it. */
export function oldRepDatatype(reader: Reader): void {
  const name = /::.*?([\w']+)$/.exec(reader.source(child(reader.tree, 'term'))?.slice(-100) ?? '')?.[1];
  if (name) registerAtKeyword(reader, name, derive.OLD_DATATYPE);
}

function registerAtKeyword(reader: Reader, name: string, derived: Derived): void {
  const { tokens, keywordToken } = reader.command;
  reader.declare({ name, ...tokens.range(keywordToken) }, 'registration', { derived });
}
