// Commands that declare types.
import type { Named } from '../header';
import { TokenKind } from '../tokens';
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
    const owner = typeHead(reader, derive.DATATYPE)?.name;
    if (!owner || !reader.accept('=')) return;
    names.push(owner);
    do constructor(reader, owner);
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

function constructor(reader: Reader, owner: string): void {
  const start = reader.offset;
  const discriminator = reader.label();
  const name = reader.name();
  const selectors: Named[] = [];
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
  if (discriminator) reader.declare(discriminator, 'constant', details);
  if (name) reader.declare(name, 'constructor', { ...details, mixfix, derived: derive.CONSTRUCTOR });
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
