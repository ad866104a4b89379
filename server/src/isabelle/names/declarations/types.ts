// Commands that declare types.
import type { Named } from '../../outer/header';
import { TokenKind } from '../../outer/tokens';
import { detach } from '../../text/detach';
import { andList, labelled, signature } from './clauses';
import type { Constructor, TypeDefinition, TypedName, TypeParameter } from './definitions';
import * as derive from './derived';
import type { Details, Reader } from './reader';
import type { Derived } from './reading';

const nameOf = (named: Named | undefined): string | undefined => named && detach(named.name);

/** Skips options, and reads `('a :: sort, set: 'b)`. */
function typeParameters(reader: Reader): { parameters: TypeParameter[]; setFunctions: Named[] } {
  const parameters: TypeParameter[] = [];
  const setFunctions: Named[] = [];
  const parameter = (): boolean => {
    const dead = reader.accept('dead') || undefined;
    const label = reader.at(':', 1) ? reader.name() : undefined;
    if (label) reader.advance();
    if (!reader.atKind(TokenKind.TypeIdent)) return false;
    const name = reader.source(reader.text()!);
    const sort = reader.accept('::') ? reader.type() : undefined;
    if (label) setFunctions.push(label);
    parameters.push({ name, sort, dead, setFunction: nameOf(label) });
    return true;
  };
  while (reader.accept('('))
    for (let depth = 1; depth > 0 && !reader.done;) {
      if (parameter()) continue;
      if (reader.at('(')) depth++;
      else if (reader.at(')')) depth--;
      reader.advance();
    }
  if (reader.atKind(TokenKind.TypeIdent)) parameter();
  return { parameters, setFunctions };
}

interface TypeHead {
  readonly name: string;
  readonly parameters: readonly TypeParameter[];
  /** Completes the declaration, once the rest of the command is read. */
  define(definition: TypeDefinition, details?: Details): void;
}

function typeHead(reader: Reader, derived?: Derived): TypeHead | undefined {
  const { parameters, setFunctions } = typeParameters(reader);
  const named = reader.name();
  if (!named) return undefined;
  const { declarations, command } = reader.reading;
  for (const set of setFunctions) reader.declare(set, 'constant', { part: set, owner: named.name });
  const index = declarations.length;
  const kind = command === 'nonterminal' ? command : 'type';
  reader.declare(named, kind, { mixfix: reader.mixfix(), derived });
  if (index === declarations.length) return undefined;
  return {
    name: detach(named.name),
    parameters,
    define: (definition, details) =>
      (declarations[index] = { ...declarations[index], definition, ...details }),
  };
}

export function typeDeclaration(reader: Reader): void {
  andList(reader, () => {
    const head = typeHead(reader);
    head?.define({ form: 'abstract', parameters: head.parameters });
  });
}

export function typeSynonym(reader: Reader): void {
  const head = typeHead(reader);
  const type = reader.accept('=') && reader.type();
  if (type) head?.define({ form: 'synonym', parameters: head.parameters, type }, { mixfix: reader.mixfix() });
}

export function typeDefinition(reader: Reader): void {
  const quotient = reader.reading.command === 'quotient_type';
  const head = typeHead(reader, quotient ? derive.QUOTIENT : derive.TYPEDEF);
  if (!head || !reader.accept('=')) return;
  const type = quotient ? reader.type() : undefined;
  if (type && reader.accept('/')) reader.label();
  const term = reader.term();
  const start = reader.offset;
  const [rep, abs] = (reader.accept('morphisms') ? [derive.REP, derive.ABS] : []).map((derived) => {
    const morphism = reader.name();
    if (morphism)
      reader.declare(morphism, 'constant', { part: reader.since(start), owner: head.name, derived });
    return nameOf(morphism);
  });
  const { parameters } = head;
  if (type) head.define({ form: 'quotient', parameters, type, rep, abs });
  else if (term) {
    const derived = rep ? derive.TYPEDEF_WITH_MORPHISMS : derive.TYPEDEF;
    head.define({ form: 'typedef', parameters, set: reader.source(term), rep, abs }, { derived });
  }
}

export function datatype(reader: Reader): void {
  const names: string[] = [];
  andList(reader, () => {
    const head = typeHead(reader, derive.DATATYPE);
    if (!head || !reader.accept('=')) return;
    const { name: owner, parameters } = head;
    names.push(owner);
    const variables = parameters.map(({ name }) => name).join(', ');
    const type = `${parameters.length > 1 ? `(${variables})` : variables} ${owner}`.trim();
    const constructors: Constructor[] = [];
    do constructors.push(...constructor(reader, owner, type));
    while (reader.accept('|'));
    const start = reader.offset;
    const functions: Record<string, string> = {};
    if (reader.accept('for'))
      for (let role, name; (role = reader.label()) && (name = reader.name());) {
        reader.declare(name, 'constant', { part: reader.since(start), owner, derived: derive.DEFINITION });
        functions[role.name] = detach(name.name);
      }
    head.define({ form: 'datatype', parameters, constructors, functions });
    if (reader.accept('where'))
      do labelled(reader, { owner });
      while (reader.accept('|'));
  });
  if (names.length < 2) return;
  const { declarations } = reader.reading;
  const index = declarations.findIndex(({ kind }) => kind === 'type');
  declarations[index] = { ...declarations[index], derived: derive.jointly(derive.DATATYPE, names) };
}

function constructor(reader: Reader, owner: string, result: string): Constructor[] {
  const start = reader.offset;
  const discriminator = reader.label();
  const name = reader.name();
  const selectors: Named[] = [];
  const fields: { type: string; selector?: string }[] = [];
  for (;;) {
    for (let type; (type = reader.type());) fields.push({ type });
    if (reader.atMixfix() || !reader.accept('(')) break;
    reader.accept('lazy');
    const selector = reader.at('::', 1) ? reader.name() : reader.label();
    reader.accept('::');
    if (selector) selectors.push(selector);
    const type = reader.type();
    if (type) fields.push({ type, selector: nameOf(selector) });
    reader.accept(')');
  }
  const mixfix = reader.mixfix();
  const details = { part: reader.since(start), owner, derived: derive.DEFINITION };
  const operands = fields.map(({ type }) => (/=>|\\<(?:Rightarrow|right)/.test(type) ? `(${type})` : type));
  const type = [...operands, result].join(' \\<Rightarrow> ');
  if (discriminator) reader.declare(discriminator, 'constant', details);
  if (name) reader.declare(name, 'constructor', { ...details, type, mixfix, derived: derive.CONSTRUCTOR });
  for (const selector of selectors) reader.declare(selector, 'field', details);
  return name ? [{ name: detach(name.name), discriminator: nameOf(discriminator), arguments: fields }] : [];
}

export function record(reader: Reader): void {
  const head = typeHead(reader, derive.RECORD);
  if (!head || !reader.accept('=')) return;
  const parent = reader.at('+', 1) ? reader.type() : undefined;
  if (parent) reader.advance();
  const fields: TypedName[] = [];
  for (let start = reader.offset, name; (name = reader.name()); start = reader.offset) {
    const { type, mixfix } = signature(reader);
    const part = reader.since(start);
    reader.declare(name, 'field', { type, mixfix, part, owner: head.name, derived: derive.FIELD });
    fields.push({ name: detach(name.name), type });
  }
  head.define({ form: 'record', parameters: head.parameters, parent, fields });
}

/** `free_constructors case_t for is_C: C selectors | …` makes `t` as good as a datatype. */
export function freeConstructors(reader: Reader): void {
  reader.skipGroup('(');
  const name = reader.name();
  if (!name) return;
  const owner = name.name.replace(/^case_/, '');
  const constructors: Constructor[] = [];
  const derived = derive.namedAfter(derive.FREE_CONSTRUCTORS, owner);
  reader.declare(name, 'constant', { derived, definition: { form: 'free-constructors', constructors } });
  if (!reader.accept('for')) return;
  do {
    const start = reader.offset;
    const discriminator = reader.label();
    const term = reader.term();
    const selectors: Named[] = [];
    while (reader.atName()) selectors.push(reader.name()!);
    const details = { part: reader.since(start), owner, derived: derive.DEFINITION };
    if (discriminator) reader.declare(discriminator, 'constant', details);
    for (const selector of selectors) reader.declare(selector, 'field', details);
    if (term)
      constructors.push({
        name: reader.source(term),
        discriminator: nameOf(discriminator),
        arguments: selectors.map((selector) => ({ selector: nameOf(selector) })),
      });
  } while (reader.accept('|'));
}

/** `functor` and `bnf` declare no name of their own, but facts under that of a constant or type. */
export function registration(derived: Derived): (reader: Reader) => void {
  return (reader) => {
    const label = reader.label();
    if (!label) typeParameters(reader);
    const subject = label ?? reader.name();
    const name = subject && /[A-Za-z][\w']*$/.exec(subject.name.slice(-100))?.[0];
    if (name)
      reader.declare({ ...subject, name }, 'registration', { derived, part: reader.since(subject.start) });
  };
}
