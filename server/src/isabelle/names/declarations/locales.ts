// Locales, classes, and the commands that relate them.
import type { Named } from '../../outer/header';
import { detach } from '../../text/detach';
import { andList, contextElements, declareVariables, labelled, signature } from './clauses';
import { CLASS, DEFINITION, LOCALE } from './derived';
import type { Reader } from './reader';

/** `prefix?: locale arguments rewrites … + … for …` */
function expression(reader: Reader, parameters: 'parameter' | 'variable'): void {
  do {
    const optionalPrefix = reader.at('?', 1);
    const marked = (optionalPrefix || reader.at('!', 1)) && reader.at(':', 2);
    const prefix = marked || reader.at(':', 1) ? reader.name() : undefined;
    if (prefix && marked) reader.advance();
    if (prefix) reader.advance();
    const locale = reader.mention('locale');
    if (!locale) break;
    const terms: (string | undefined)[] = [];
    for (let term; !reader.at('opening') && (term = reader.accept('_') || reader.term());)
      terms.push(term === true ? undefined : reader.source(term));
    const named: [string, string][] = [];
    if (reader.accept('where'))
      andList(reader, () => {
        const name = reader.name();
        const term = name && reader.accept('=') && reader.term();
        if (term) named.push([detach(name.name), reader.source(term)]);
      });
    reader.reading.instances.push({ locale, prefix, optionalPrefix, arguments: terms, named });
    rewrites(reader);
  } while (reader.accept('+'));
  if (reader.accept('for')) declareVariables(reader, parameters, parameters === 'variable');
}

function rewrites(reader: Reader): void {
  if (reader.accept('rewrites')) andList(reader, () => labelled(reader, {}));
}

export function locale(reader: Reader): void {
  const isClass = reader.reading.command === 'class';
  const name = reader.name();
  if (!name) return;
  reader.declare(name, isClass ? 'class' : 'locale', { derived: isClass ? CLASS : LOCALE });
  if (!reader.accept('=')) return;
  expression(reader, 'parameter');
  contextElements(reader, false);
  reader.defineUntyped();
}

export function context(reader: Reader): void {
  reader.reading.target ??= reader.mention('locale');
  contextElements(reader, false);
  reader.defineUntyped();
}

export function interpretation(reader: Reader): void {
  const relates = ['<', '\\<subseteq>'].some((word) => reader.at(word, 1));
  if (relates) {
    reader.reading.target = reader.mention('locale');
    reader.advance();
  }
  expression(reader, 'variable');
  if (reader.accept('defines')) andList(reader, () => definedConstant(reader));
  reader.defineUntyped();
  rewrites(reader);
}

function definedConstant(reader: Reader): void {
  const start = reader.offset;
  const label = reader.label();
  const name = reader.name();
  const { type, mixfix } = signature(reader);
  const term = reader.accept('=') && reader.term();
  if (name && term) reader.propositions.push(`${name.name} \\<equiv> (${reader.source(term)})`);
  const part = reader.since(start);
  if (label) reader.declare(label, 'fact', { part });
  if (name) reader.declare(name, 'constant', { type, mixfix, part, derived: label ? undefined : DEFINITION });
}

/** `instantiation t and u :: (sorts) sort`, and `instance`. */
export function arity(reader: Reader): void {
  const { command, effects } = reader.reading;
  const relates = reader.at('<', 1) || reader.at('\\<subseteq>', 1);
  const subjects: Named[] = [];
  andList(reader, () => {
    const subject = reader.mention(relates ? 'locale' : 'type');
    if (subject) subjects.push(subject);
  });
  if (command === 'instantiation') reader.reading.target = subjects.at(-1);
  const argumentSorts: string[] = [];
  while (!reader.done && !reader.at('begin')) {
    const sort = reader.type();
    if (sort) argumentSorts.push(sort);
    else reader.advance();
  }
  const sort = argumentSorts.pop();
  if (!sort) return;
  for (const name of subjects.map((subject) => detach(subject.name)))
    effects.push(
      relates
        ? { kind: 'subclass', subclass: name, superclass: sort }
        : { kind: 'arity', type: name, argumentSorts, sort },
    );
}

export function bundle(reader: Reader): void {
  const name = reader.name();
  if (name) reader.declare(name, 'bundle');
}
