// Commands that state theorems or define constants.

import type { TextRange } from '../../text/ranges';
import {
  andList,
  conditions,
  contextElements,
  declareVariables,
  equationHead,
  labelled,
  signature,
  type Variable,
  variables,
} from './clauses';
import { DEFINITION, INDUCTIVE_SET, jointly, jointName, LIFT_DEFINITION } from './derived';
import { printMode } from './notations';
import type { Reader } from './reader';
import type { DeclarationKind, Derived } from './reading';

const LONG_STATEMENT = ['fixes', 'assumes', 'shows', 'obtains', 'includes', 'defines', 'notes', 'constrains'];

export function theorem(reader: Reader): void {
  const name = reader.label();
  if (name) reader.declare(name, 'fact');
  contextElements(reader, true);
  const start = reader.offset;
  if (reader.accept('obtains')) {
    const part = { start, end: start };
    reader.declare({ name: 'that', start, end: start + 'obtains'.length }, 'fact', { inner: true, part });
    obtainedCases(reader, true);
    part.end = reader.since(start).end;
    return;
  }
  reader.accept('shows');
  // In `lemma a: "A" and b: "B"` the names are equals.
  const main = !name || !LONG_STATEMENT.some((word) => reader.tokens.text.startsWith(word, start));
  andList(reader, () => labelled(reader, { main, patternsAreInner: true }));
  conditions(reader);
}

/** `(name) x where "A" | …` */
export function obtainedCases(reader: Reader, namesAreFacts: boolean): void {
  do {
    const start = reader.offset;
    const name = reader.accept('(') ? reader.name() : undefined;
    reader.accept(')');
    if (name && namesAreFacts) reader.declare(name, 'fact', { inner: true, part: reader.since(start) });
    const found = variables(reader);
    if (!reader.accept('where')) continue;
    for (const { name, ...details } of found) reader.declare(name, 'variable', { ...details, inner: true });
    andList(reader, () => labelled(reader, { inner: true }));
  } while (reader.accept('|'));
}

/** The class operations that definitions in an `instantiation` name by their operator; `_` marks an infix. */
const OPERATIONS = new Map(
  (
    '0 zero,1 one,_+ plus,_- minus,- uminus,_* times,_/ divide,_div divide,_mod modulo,_\\<le> less_eq,_<= less_eq,' +
    '_< less,_\\<sqinter> inf,_\\<squnion> sup,\\<Sqinter> Inf,\\<Squnion> Sup,\\<bottom> bot,\\<top> top,' +
    '\\<bar> abs,_*\\<^sub>R scaleR,_AND and,_OR or,_XOR xor,\\<infinity> infinity'
  )
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
);

function atConstant(reader: Reader): boolean {
  return reader.atName() && (reader.at('::', 1) || reader.at('where', 1) || reader.at('(', 1));
}

/** `definition` and `abbreviation`, whose constant may be named by the equation alone. */
export function definition(kind: 'constant' | 'abbreviation'): (reader: Reader) => void {
  return (reader) => {
    if (kind === 'abbreviation') printMode(reader);
    const declared = atConstant(reader) ? reader.name() : undefined;
    const details = declared && signature(reader);
    reader.accept('where');
    const start = reader.offset;
    const label = reader.label();
    const quoted = /^["\\\u2039]/.test(reader.tokens.text.charAt(reader.offset));
    const equation = reader.text();
    if (equation) reader.propositions.push(equation);
    const derived = kind === 'constant' && !label ? DEFINITION : undefined;
    const head = !declared && equation ? equationHead(reader, equation) : undefined;
    const name = declared ?? (head?.operator ? undefined : head);
    if (name) reader.declare(name, kind, { ...details, derived });
    if (label) reader.declare(label, 'fact', { part: name && reader.since(start) });
    const operation = head?.operator ? OPERATIONS.get(head.name) : head?.name;
    if (head && operation && quoted)
      reader.reading.head = { name: operation, start: head.start, end: head.end };
    conditions(reader);
    reader.defineUntyped();
  };
}

function declareConstants(reader: Reader, found: Variable[], kind: DeclarationKind, derived?: Derived): void {
  found.forEach(({ name, type, mixfix }, index) => {
    const joint = derived && index === 0 && found.length > 1;
    const names = joint ? found.map((variable) => variable.name.name) : [];
    reader.declare(name, kind, { type, mixfix, derived: joint ? jointly(derived, names) : derived });
  });
}

/** `f :: type and g … for … where label: "…" | …` */
export function equations(kind: DeclarationKind, derived: Derived): (reader: Reader) => void {
  return (reader) => {
    reader.skipGroup('(');
    const found = variables(reader);
    declareConstants(reader, found, kind, derived);
    if (reader.accept('for')) declareVariables(reader, 'variable', true);
    if (!reader.accept('where')) return;
    const owner = jointName(found.map(({ name }) => name.name));
    // The rules of a set are also those of its predicate.
    const ruleNames = derived === INDUCTIVE_SET ? { fact: [`${owner}p.%`] } : undefined;
    do {
      labelled(reader, { owner, derived: ruleNames });
      reader.skipGroup('(');
      conditions(reader);
    } while (reader.accept('|'));
    reader.defineUntyped();
  };
}

export function axiomatization(reader: Reader): void {
  const found = variables(reader);
  declareConstants(reader, found, 'constant');
  if (reader.accept('where')) andList(reader, () => labelled(reader, { main: found.length === 0 }));
  conditions(reader);
  reader.defineUntyped();
}

/** `consts` and `syntax`: `name :: type (mixfix)`, any number of times. */
export function constants(kind: 'constant' | 'syntax'): (reader: Reader) => void {
  return (reader) => {
    printMode(reader);
    const { command, notations, effects } = reader.reading;
    for (let name; (name = reader.name());) {
      const { type, mixfix } = signature(reader);
      reader.declare(name, kind, { type, mixfix });
      if (name.name === '' && mixfix)
        notations.push({ subject: { ...name, space: 'constant' }, mixfix, type, removes: false });
      if (command === 'judgment') effects.push({ kind: 'judgment', constant: name.name });
    }
  };
}

export function liftDefinition(reader: Reader): void {
  reader.skipGroup('(');
  const name = reader.name();
  if (name) reader.declare(name, 'constant', { ...signature(reader), derived: LIFT_DEFINITION });
  if (reader.accept('is')) reader.term();
}

export function quotientDefinition(reader: Reader): void {
  if (atConstant(reader)) return liftDefinition(reader);
  reader.label();
  const equation: TextRange | undefined = reader.text();
  const head = equation && equationHead(reader, equation);
  if (!head || head.operator) return;
  reader.declare(head, 'constant', { derived: LIFT_DEFINITION });
  reader.propositions.push(`${head.name} \\<equiv> (${reader.source(equation)})`);
  reader.defineUntyped();
}

/** `inductive_cases a: "…" and b: "…"`, and any other command that looks like it. */
export function namedFacts(reader: Reader): void {
  reader.skipGroup('(');
  andList(reader, () => {
    const name = reader.label();
    if (name) reader.declare(name, 'fact');
    while (reader.text());
  });
}

/** A theory's own command: `name :: type` is taken for a constant, and any `name:` for a fact. */
export function unknownDeclaration(reader: Reader): void {
  reader.skipGroup('(');
  const constant = reader.at('::', 1) ? reader.name() : undefined;
  if (constant) reader.declare(constant, 'constant', signature(reader));
  while (!reader.done) {
    const start = reader.offset;
    const label = reader.label();
    const stated = label && reader.text();
    if (stated) reader.declare(label, 'fact', { part: constant && reader.since(start) });
    else if (!reader.skipGroup('(') && !reader.skipGroup('[')) reader.advance();
  }
}

export function specification(reader: Reader): void {
  if (reader.accept('(')) while (reader.mention('constant') || reader.accept(':'));
  reader.accept(')');
  while (labelled(reader, { main: true }).first);
}

/** A command whose first argument is the name that it declares. */
export function named(kind: DeclarationKind): (reader: Reader) => void {
  return (reader) =>
    andList(reader, () => {
      const name = reader.name();
      if (name) reader.declare(name, kind);
      reader.skipGroup('[');
      reader.text();
    });
}

/** Eisbach's `method name for x uses facts methods m = …` */
export function method(reader: Reader): void {
  const name = reader.name();
  if (name) reader.declare(name, 'method');
  if (reader.accept('for')) declareVariables(reader, 'variable', true);
  const kinds = { methods: 'method', uses: 'fact' } as const;
  for (const keyword of ['methods', 'uses', 'methods'] as const) {
    const start = reader.offset;
    if (!reader.accept(keyword)) continue;
    for (let parameter; (parameter = reader.name());)
      reader.declare(parameter, kinds[keyword], { inner: true, part: reader.since(start) });
  }
}
