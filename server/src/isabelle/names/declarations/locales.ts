// Locales, classes, and the commands that relate them.
import type { Named } from '../../outer/header';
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
    let hasArguments = false;
    while (!reader.at('opening') && (reader.accept('_') || reader.term())) hasArguments = true;
    reader.reading.instances.push({ locale, prefix, optionalPrefix, hasArguments });
    if (reader.accept('where')) andList(reader, () => reader.name() && reader.accept('=') && reader.term());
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
}

export function context(reader: Reader): void {
  reader.reading.target ??= reader.mention('locale');
  contextElements(reader, false);
}

export function interpretation(reader: Reader): void {
  const relates = ['<', '\\<subseteq>'].some((word) => reader.at(word, 1));
  if (relates) {
    reader.reading.target = reader.mention('locale');
    reader.advance();
  }
  expression(reader, 'variable');
  if (reader.accept('defines')) andList(reader, () => definedConstant(reader));
  rewrites(reader);
}

function definedConstant(reader: Reader): void {
  const start = reader.offset;
  const label = reader.label();
  const name = reader.name();
  const { type, mixfix } = signature(reader);
  if (reader.accept('=')) reader.term();
  const part = reader.since(start);
  if (label) reader.declare(label, 'fact', { part });
  if (name) reader.declare(name, 'constant', { type, mixfix, part, derived: label ? undefined : DEFINITION });
}

/** `instantiation t and u :: (sorts) sort`, and `instance`. */
export function arity(reader: Reader): void {
  let type: Named | undefined;
  if (reader.at('<', 1) || reader.at('\\<subseteq>', 1)) reader.mention('locale');
  else andList(reader, () => (type = reader.mention('type')));
  if (reader.reading.command === 'instantiation') reader.reading.target = type;
  while (!reader.done && !reader.at('begin')) {
    const sort = reader.text();
    if (sort) reader.reading.types.push(sort);
    else reader.advance();
  }
}

export function bundle(reader: Reader): void {
  const name = reader.name();
  if (name) reader.declare(name, 'bundle');
}
