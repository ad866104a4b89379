// The rules that read one token ("Common syntax entities" in the Isar reference manual).
import { TokenKind } from '../tokens';
import type { Rule } from './parser';
import type { Expectation, LeafKind } from './tree';

/** A set of token kinds, as bits. */
type TokenSet = number;

const setOf = (...kinds: TokenKind[]): TokenSet => kinds.reduce((set, kind) => set | (1 << kind), 0);

export function isAmong(kind: TokenKind | undefined, set: TokenSet): boolean {
  return kind !== undefined && ((1 << kind) & set) !== 0;
}

const { Ident, LongIdent, SymIdent, Nat, Var, TypeIdent, TypeVar, Cartouche, Control, Verbatim } = TokenKind;

export const NAME = setOf(Ident, LongIdent, SymIdent, Nat, TokenKind.String);
export const QUOTED = setOf(TokenKind.String, Cartouche);
export const OPERAND = setOf(Ident, LongIdent, Nat, Var);
export const TYPE_VARIABLE = setOf(TypeIdent, TypeVar);
/** The manual's *embedded*, with the `{* … *}` of releases before 2022. */
export const EMBEDDED = NAME | QUOTED | TYPE_VARIABLE | setOf(Var, Control, Verbatim);

export function leaf(kind: LeafKind, tokens: TokenSet): Rule {
  const expectation: Expectation = { kind };
  return (parser) => (isAmong(parser.kind, tokens) ? parser.take(kind) : parser.miss(expectation));
}

export const binding = leaf('binding', NAME);
export const name = leaf('name', NAME);
export const factName = leaf('fact', NAME);
export const caseName = leaf('case', NAME);
export const localeName = leaf('locale', NAME);
export const bundleName = leaf('bundle', NAME);
export const variableName = leaf('variableName', NAME | setOf(Var));
export const typeVariable = leaf('typeVariable', TYPE_VARIABLE);
export const className = leaf('class', EMBEDDED);
export const constant = leaf('constant', EMBEDDED);
export const typeName = leaf('typeName', EMBEDDED);

export const term = leaf('term', EMBEDDED);
export const proposition = leaf('proposition', EMBEDDED);
export const pattern = leaf('pattern', EMBEDDED);
export const literalFact = leaf('literalFact', setOf(TokenKind.AltString, Cartouche));
export const astPattern = leaf('astPattern', QUOTED);
export const type = leaf('type', EMBEDDED);
export const sort = leaf('sort', EMBEDDED);

export const template = leaf('template', QUOTED);
export const nat = leaf('number', setOf(Nat));
export const ml = leaf('ml', EMBEDDED);
export const prose = leaf('prose', EMBEDDED);
export const path = leaf('path', EMBEDDED);
export const verbatim = leaf('verbatim', EMBEDDED);

/** A name that serves as a fixed word, such as a method's modifier. */
export const word: Rule = (parser) =>
  (parser.kind === Ident || parser.kind === TokenKind.Keyword) &&
  /^[A-Za-z]/.test(parser.source) &&
  parser.take('keyword', parser.source);
