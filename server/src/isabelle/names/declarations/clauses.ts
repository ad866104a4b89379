// The pieces of syntax that many commands share.
import type { Named } from '../../outer/header';
import { InnerKind, InnerScanner } from '../../outer/rough-term-tokens';
import type { TextRange } from '../../text/ranges';
import { detach } from '../../text/detach';
import { encode } from '../../symbols/codec';
import { TokenKind } from '../../outer/tokens';
import type { Details, Reader } from './reader';
import type { DeclarationKind } from './reading';

export function andList(reader: Reader, item: () => void): void {
  do item();
  while (reader.accept('and'));
}

/** `:: type (mixfix)`, each optional. */
export function signature(reader: Reader): Pick<Details, 'type' | 'mixfix'> {
  const type = reader.accept('::') ? reader.type() : undefined;
  return { type, mixfix: reader.mixfix() };
}

export interface Variable extends Pick<Details, 'type' | 'mixfix' | 'part'> {
  readonly name: Named;
}

/** `x y :: type and z :: type (mixfix)` */
export function variables(reader: Reader): Variable[] {
  const found: Variable[] = [];
  andList(reader, () => {
    const names: Named[] = [];
    while (reader.atName()) names.push(reader.name()!);
    const start = names[0] && quoteStart(reader, names[0]);
    const { type, mixfix } = signature(reader);
    for (const name of names) found.push({ name, type, mixfix, part: reader.since(start) });
  });
  return found;
}

/** Where a name starts, with its quote if it has one. */
export function quoteStart({ tokens }: Reader, { start }: Named): number {
  return tokens.text[start - 1] === '"' ? start - 1 : start;
}

export function declareVariables(reader: Reader, kind: DeclarationKind, inner: boolean): void {
  for (const { name, type, mixfix, part } of variables(reader)) {
    reader.declare(name, kind, { type, mixfix, part, inner });
    if (inner) reader.fixes.push({ name: detach(name.name), type });
  }
}

/** Declares the schematic variables of a pattern, such as `?lhs`. */
export function declarePattern(reader: Reader, pattern: TextRange, details: Details): void {
  if (reader.brief && details.inner) return;
  const { text, symbols } = reader.tokens;
  for (const scanner = new InnerScanner(text, pattern, symbols); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === InnerKind.Var)
      reader.declare({ name: encode(text.slice(start, end), symbols), start, end }, 'variable', details);
  }
}

/** `"A" "B" (is "?P")`; gives the first proposition. */
export function propositions(reader: Reader, patternsAreInner: boolean): TextRange | undefined {
  let first: TextRange | undefined;
  for (let start = reader.offset, term; (term = reader.term()); start = reader.offset) {
    first ??= term;
    reader.propositions.push(term);
    if (!reader.at('(') || !reader.at('is', 1)) continue;
    reader.advance();
    const patterns: TextRange[] = [];
    for (let pattern; reader.accept('is') && (pattern = reader.text());) patterns.push(pattern);
    reader.accept(')');
    const details = { inner: patternsAreInner, part: reader.since(start) };
    for (const pattern of patterns) declarePattern(reader, pattern, details);
  }
  return first;
}

export interface LabelOptions extends Pick<Details, 'inner' | 'owner' | 'derived'> {
  /** The labels are what the command is about, and no mere parts. */
  readonly main?: boolean;
  readonly patternsAreInner?: boolean;
}

/** `label [attributes]: "A" "B"`; tells whether it has a name. */
export function labelled(reader: Reader, options: LabelOptions): { named: boolean; first?: TextRange } {
  const start = reader.offset;
  const name = reader.label();
  const { declarations } = reader.reading;
  const position = declarations.length;
  const first = propositions(reader, options.patternsAreInner ?? options.inner ?? false);
  if (name) {
    const patterns = declarations.splice(position);
    const { inner, owner, derived, main } = options;
    reader.declare(name, 'fact', { inner, owner, derived, part: main ? undefined : reader.since(start) });
    for (const pattern of patterns) declarations.push(pattern);
  }
  return { named: name !== undefined, first };
}

/** Declares a name that Isabelle gives by itself, such as `assms`, at the keyword that brings it. */
export function implicitFact(reader: Reader, name: string, keyword: string, read: () => void): void {
  const start = reader.offset;
  if (!reader.accept(keyword)) return;
  const part = { start, end: start };
  reader.declare({ name, start, end: start + keyword.length }, 'fact', { inner: true, part });
  read();
  part.end = reader.since(start).end;
}

/** `if … for …` after a statement. */
export function conditions(reader: Reader): void {
  for (const keyword of ['if', 'when'])
    implicitFact(reader, 'that', keyword, () => andList(reader, () => labelled(reader, { inner: true })));
  if (reader.accept('for')) declareVariables(reader, 'variable', true);
}

/** `name [attributes] = facts and …`, as in `lemmas` and `note`. The facts are left to `argumentsOf`. */
export function factBindings(reader: Reader, details: Details = {}): void {
  andList(reader, () => {
    const name = reader.name();
    reader.skipGroup('[');
    if (name && reader.accept('=')) reader.declare(name, 'fact', details);
    while (reader.skipGroup('[') || reader.skipGroup('(') || reader.text() || acceptAltString(reader));
  });
  if (reader.accept('for')) declareVariables(reader, 'variable', true);
}

function acceptAltString(reader: Reader): boolean {
  const found = reader.atKind(TokenKind.AltString);
  if (found) reader.advance();
  return found;
}

export function bundleNames(reader: Reader): void {
  do {
    const reversed = reader.at('no') && reader.atName(1) && reader.accept('no');
    const bundle = reader.mention('bundle');
    if (bundle) reader.reading.bundles.push({ ...bundle, reversed });
  } while (reader.accept('and') || reader.atName());
}

/** `fixes`, `assumes` and the other elements of a locale, a context or a long statement. */
export function contextElements(reader: Reader, inner: boolean): void {
  const facts = (): void => andList(reader, () => labelled(reader, { inner }));
  for (;;) {
    if (reader.acceptAny('includes', 'opening')) bundleNames(reader);
    else if (reader.accept('fixes')) declareVariables(reader, inner ? 'variable' : 'parameter', inner);
    else if (reader.accept('constrains'))
      for (const { name, type } of variables(reader)) reader.fixes.push({ name: detach(name.name), type });
    else if (reader.accept('notes')) factBindings(reader, { inner, part: reader.since(reader.offset) });
    else if (inner && reader.at('assumes')) implicitFact(reader, 'assms', 'assumes', facts);
    else if (reader.accept('assumes')) facts();
    else if (reader.accept('defines')) andList(reader, () => localDefinition(reader, inner));
    else if (!reader.accept('+')) return;
  }
}

function localDefinition(reader: Reader, inner: boolean): void {
  const start = reader.offset;
  const { named, first } = labelled(reader, { inner });
  const head = first && equationHead(reader, first);
  if (!head || head.operator) return;
  const part = reader.since(start);
  const fixed = reader.reading.declarations.slice(-100).some(({ name }) => name === head.name);
  if (!fixed) reader.declare(head, inner ? 'variable' : 'parameter', { inner, part });
  if (!named)
    reader.declare({ name: `${head.name}_def`, start: head.start, end: head.end }, 'fact', { inner, part });
}

const WORD_OPERATORS = new Set('div mod dvd AND OR XOR'.split(' '));
const PREMISE_ENDS = new Set(['\\<Longrightarrow>', '==>']);
const EQUALS = new Set(['=', '==', '\\<equiv>', '\\<longleftrightarrow>']);

/** What an equation defines: the function on its left, or else the operator or numeral there. */
export function equationHead(
  reader: Reader,
  equation: TextRange,
): (Named & { operator: boolean }) | undefined {
  const { text, symbols } = reader.tokens;
  let head: (Named & { operator: boolean }) | undefined;
  let depth = 0;
  let binding = false;
  let typed = false;
  for (const scanner = new InnerScanner(text, equation, symbols); scanner.next();) {
    const { kind, start, end } = scanner;
    const name = encode(text.slice(start, end), symbols);
    if (binding) binding = name !== '.';
    else if (name === '(' || name === '[' || name === '{') depth++;
    else if (name === ')' || name === ']' || name === '}') depth--;
    else if (name === ':') typed = true;
    else if (depth === 0 && EQUALS.has(name)) return head;
    else if (depth === 0 && PREMISE_ENDS.has(name)) head = undefined;
    else if (!head && (name === '\\<And>' || name === '!!')) binding = true;
    else if (kind === InnerKind.Operator || WORD_OPERATORS.has(name)) {
      if (!head || (depth === 0 && !typed && !head.operator))
        head = { name: head ? `_${name}` : name, start, end, operator: true };
    } else if (!head && (kind === InnerKind.Ident || kind === InnerKind.Numeral))
      head = { name, start, end, operator: kind === InnerKind.Numeral };
    if (depth === 0 && name === ')') typed = false;
  }
  return head;
}
