// Commands that declare types.
import type { Named } from '../../outer/header';
import { TokenKind } from '../../outer/tokens';
import { andList, labelled, signature } from './clauses';
import * as derive from './derived';
import type { Reader } from './reader';
import type { Derived } from './reading';

/** Skips options and `('a, set: 'b)`, and gives the names of set functions in there. */
function typeParameters(reader: Reader): Named[] {
  const setFunctions: Named[] = [];
  while (reader.accept('(')) {
    for (let depth = 1; depth > 0 && !reader.done;) {
      const label = reader.at(':', 1) ? reader.name() : undefined;
      if (label && reader.accept(':') && reader.atKind(TokenKind.TypeIdent)) setFunctions.push(label);
      if (reader.accept('::')) reader.mention('locale');
      if (reader.at('(')) depth++;
      else if (reader.at(')')) depth--;
      reader.advance();
    }
  }
  if (reader.atKind(TokenKind.TypeIdent)) reader.advance();
  if (reader.accept('::')) reader.mention('locale');
  return setFunctions;
}

function typeHead(reader: Reader, derived?: Derived | (() => Derived)): Named | undefined {
  const setFunctions = typeParameters(reader);
  const name = reader.name();
  if (!name) return undefined;
  for (const set of setFunctions) reader.declare(set, 'constant', { part: set, owner: name.name });
  const mixfix = reader.mixfix();
  reader.declare(name, 'type', { mixfix, derived: typeof derived === 'function' ? derived() : derived });
  return name;
}

export function typeDeclaration(reader: Reader): void {
  andList(reader, () => typeHead(reader));
}

export function typeSynonym(reader: Reader): void {
  typeParameters(reader);
  const name = reader.name();
  if (reader.accept('=')) reader.type();
  if (name) reader.declare(name, 'type', { mixfix: reader.mixfix() });
}

export function typeDefinition(reader: Reader): void {
  const quotient = reader.reading.command === 'quotient_type';
  const name = typeHead(reader, () => {
    if (quotient) return derive.QUOTIENT;
    return reader.at('morphisms', 2) ? derive.TYPEDEF_WITH_MORPHISMS : derive.TYPEDEF;
  });
  if (!name || !reader.accept('=')) return;
  if (quotient && reader.type() && reader.accept('/')) reader.label();
  reader.term();
  const start = reader.offset;
  if (!reader.accept('morphisms')) return;
  for (const derived of [derive.REP, derive.ABS]) {
    const morphism = reader.name();
    if (morphism)
      reader.declare(morphism, 'constant', { part: reader.since(start), owner: name.name, derived });
  }
}

export function datatype(reader: Reader): void {
  const first = reader.reading.declarations.length;
  const names: string[] = [];
  andList(reader, () => {
    const head = reader.offset;
    const owner = typeHead(reader, derive.DATATYPE)?.name;
    if (!owner || !reader.accept('=')) return;
    names.push(owner);
    const { text } = reader.tokens;
    const variables = text.slice(head, reader.offset).match(/(?<![\w'])'[\w'\\<>^]+/g) ?? [];
    const type =
      `${variables.length > 1 ? `(${variables.join(', ')})` : (variables[0] ?? '')} ${owner}`.trim();
    do constructor(reader, owner, type);
    while (reader.accept('|'));
    const start = reader.offset;
    if (reader.accept('for'))
      for (let name; reader.label() && (name = reader.name());)
        reader.declare(name, 'constant', { part: reader.since(start), owner, derived: derive.DEFINITION });
    if (reader.accept('where'))
      do labelled(reader, { owner });
      while (reader.accept('|'));
  });
  if (names.length < 2) return;
  const { declarations } = reader.reading;
  const index = declarations.findIndex(({ kind }, at) => at >= first && kind === 'type');
  declarations[index] = { ...declarations[index], derived: derive.jointly(derive.DATATYPE, names) };
}

function constructor(reader: Reader, owner: string, result: string): void {
  const start = reader.offset;
  const discriminator = reader.label();
  const name = reader.name();
  const selectors: Named[] = [];
  const { types } = reader.reading;
  const firstArgument = types.length;
  for (;;) {
    while (reader.type());
    if (reader.atMixfix() || !reader.accept('(')) break;
    reader.accept('lazy');
    const selector = reader.at('::', 1) ? reader.name() : reader.label();
    reader.accept('::');
    if (selector) selectors.push(selector);
    reader.type();
    reader.accept(')');
  }
  const mixfix = reader.mixfix();
  const details = { part: reader.since(start), owner, derived: derive.DEFINITION };
  const argumentTypes = types
    .slice(firstArgument)
    .map((range) => reader.tokens.text.slice(range.start, range.end));
  const type = [
    ...argumentTypes.map((text) => (/=>|⇒|\\<Rightarrow>/.test(text) ? `(${text})` : text)),
    result,
  ].join(' \\<Rightarrow> ');
  if (discriminator) reader.declare(discriminator, 'constant', details);
  if (name) reader.declare(name, 'constructor', { ...details, type, mixfix, derived: derive.CONSTRUCTOR });
  for (const selector of selectors) reader.declare(selector, 'field', details);
}

export function record(reader: Reader): void {
  const owner = typeHead(reader, derive.RECORD)?.name;
  if (!reader.accept('=')) return;
  if (reader.at('+', 1) && reader.type()) reader.advance();
  for (let start = reader.offset, name; (name = reader.name()); start = reader.offset)
    reader.declare(name, 'field', {
      ...signature(reader),
      part: reader.since(start),
      owner,
      derived: derive.FIELD,
    });
}

/** `free_constructors case_t for …` makes `t` as good as a datatype. */
export function freeConstructors(reader: Reader): void {
  reader.skipGroup('(');
  const name = reader.name();
  const derived = name && derive.namedAfter(derive.FREE_CONSTRUCTORS, name.name.replace(/^case_/, ''));
  if (name) reader.declare(name, 'constant', { derived });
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
