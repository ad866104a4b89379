// Commands that declare types.
import { type Branch, child, children, keywordIn, type Leaf } from '../../outer/grammar/tree';
import { plainRange, variablesOf } from './clauses';
import type { TypeParameter } from './definitions';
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
    const parameters = parametersIn(reader, head, name);
    const kind = reader.tree.grammar === 'nonterminal' ? 'nonterminal' : 'type';
    const mixfix = reader.mixfix(head);
    return { name, parameters, declare: (details) => reader.declare(binding, kind, { mixfix, ...details }) };
  });
}

/** Declares the set functions that they name. */
export function parametersIn(reader: Reader, parent: Branch, owner: string): TypeParameter[] {
  return children(parent, 'typeParameter').flatMap((parameter) => {
    const [variable, set] = [child(parameter, 'typeVariable'), child(parameter, 'binding')];
    reader.declare(set, 'constant', { part: set && plainRange(set), owner, derived: derive.DEFINITION });
    if (!variable) return [];
    const sort = reader.source(child(parameter, 'sort'));
    const dead = keywordIn(parameter, 'dead') && true;
    return { name: reader.name(variable), sort, dead, setFunction: reader.name(set) };
  });
}

/** Each `typeSpecification` that has a name. */
export function specifications(reader: Reader): { head: TypeHead; branch: Branch }[] {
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
export function functionsOf(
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
  const isQuotient = reader.tree.grammar === 'quotient_type';
  for (const { head, branch } of specifications(reader)) {
    const { name, parameters } = head;
    const morphisms = functionsOf(reader, branch, name, (index) =>
      derive.together(index === 0 ? derive.REP : derive.ABS, isQuotient && derive.DEFINITION),
    );
    const [rep, abs] = morphisms.map((leaf) => reader.name(leaf));
    const [type, set] = [reader.source(child(branch, 'type')), reader.source(child(branch, 'term'))];
    if (isQuotient) {
      const definition = type ? ({ form: 'quotient', parameters, type, rep, abs } as const) : undefined;
      head.declare({ derived: derive.QUOTIENT, definition });
    } else {
      const definition = set ? ({ form: 'typedef', parameters, set, rep, abs } as const) : undefined;
      head.declare({ derived: rep ? derive.TYPEDEF_WITH_MORPHISMS : derive.TYPEDEF, definition });
    }
  }
}

export function record(reader: Reader): void {
  const { tree } = reader;
  for (const { name: owner, parameters, declare } of typeHeads(reader, tree)) {
    const fields = variablesOf(reader, child(tree, 'constants')).map(({ binding, type, mixfix, part }) => {
      reader.declare(binding, 'field', { type, mixfix, part, owner, derived: derive.FIELD });
      return { name: reader.name(binding), type };
    });
    const parent = reader.source(child(tree, 'type'));
    const derived = tree.grammar === 'record' ? derive.RECORD : derive.DATATYPE_RECORD;
    declare({ derived, definition: { form: 'record', parameters, parent, fields } });
  }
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
    if (!subject || !name) return registerAtKeyword(reader, undefined, derived);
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
  registerAtKeyword(reader, name, derive.LIFTING);
}

/** The type is known only if a constructor is constrained to it. */
export function oldRepDatatype(reader: Reader): void {
  const name = children(reader.tree, 'term')
    .map((term) => /::.*?([\w']+)$/.exec(reader.source(term).slice(-100))?.[1])
    .find(Boolean);
  registerAtKeyword(reader, name, derive.OLD_DATATYPE);
}

/** Under the keyword itself, if the text does not tell the type. */
function registerAtKeyword(reader: Reader, name: string | undefined, derived: Derived): void {
  const { tokens, keywordToken } = reader.command;
  reader.declare({ name: name ?? reader.reading.command, ...tokens.range(keywordToken) }, 'registration', {
    derived,
  });
}
