import { statementsOf } from '../../server/src/isabelle/inner/command-terms';
import type { InnerNode } from '../../server/src/isabelle/inner/occurrences';
import { type Category, read } from '../../server/src/isabelle/inner/read';
import { baseOf } from '../../server/src/isabelle/names/summary';
import {
  scopeAtEnd,
  scopeOfSpan,
  type TheoryInContext,
} from '../../server/src/isabelle/names/theory-in-context';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode } from '../../server/src/isabelle/symbols/codec';
import { contextOf } from './names';

/** An S-expression. A free variable is `$x`, a bound one `#x`, a fixed one `!x`, a skolem `!!x`. */
export function show(node: InnerNode): string {
  const all = (nodes: readonly InnerNode[]) => nodes.map(show).join(' ');
  const named = (mark: string, name: string) => mark + decode(name, builtinSymbols);
  switch (node.kind) {
    case 'constant':
    case 'type':
    case 'class':
      return named('', baseOf(node.name)) + (node.binding ? '' : '?');
    case 'free':
      return named('$', node.name);
    case 'bound':
      return named('#', node.name);
    case 'fixed':
      return named(node.skolem ? '!!' : '!', node.name);
    case 'schematic':
      return node.name;
    case 'dummy':
      return '_';
    case 'literal':
      return `${node.form}:${node.text}`;
    case 'application':
      return `(${all([node.head, ...node.args])})`;
    case 'abstraction':
      return `(λ${node.binder.name}${node.binder.types.map((type) => `::${show(type)}`).join('')} ${show(node.body)})`;
    case 'constraint':
      return `(${show(node.term)} :: ${show(node.type)})`;
    case 'case':
      return `(case ${show(node.subject)}${node.clauses.map(({ pattern, body }) => ` [${all([pattern, body])}]`).join('')})`;
    case 'record':
      return `⦇${all([...node.fields.flatMap(({ selector, value }) => [selector, value]), ...(node.more ? [node.more] : [])])}⦈`;
    case 'recordType':
      return `⦇${all([...node.fields.flatMap(({ selector, type }) => [selector, type]), ...(node.more ? [node.more] : [])])}⦈`;
    case 'opaque':
    case 'unknownType':
      return `<${all(node.parts)}>`;
    case 'ambiguous':
      return `{${node.alternatives.map(show).sort().join(' | ')}}`;
    case 'typeVariable':
      return node.name + (node.sort ? `::${show(node.sort)}` : '');
    case 'typeApplication':
      return node.args.length === 0 ? show(node.constructor) : `(${all([node.constructor, ...node.args])})`;
    case 'sort':
      return `{${all(node.classes)}}`;
  }
}

/** Reads a text after these declarations. */
export function readAfter(body: string | TheoryInContext, text: string, category: Category = 'term') {
  const scope = scopeAtEnd(typeof body === 'string' ? contextOf(body) : body);
  return read(scope, category, { text, start: 0, end: text.length, symbols: builtinSymbols });
}

export function statementsAt(context: TheoryInContext, span: number) {
  return statementsOf(scopeOfSpan(context, span), context.theory.command(span));
}

/** Every term and type of the theory, in order. */
export function readAll(context: TheoryInContext) {
  return Array.from({ length: context.theory.spans.count }, (_, span) => statementsAt(context, span))
    .flat()
    .flatMap(({ parts }) => parts.map(({ read }) => read));
}
