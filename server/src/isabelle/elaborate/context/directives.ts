// The declarations that name nothing, but bear on types.
import type { Imports } from '../../names/imports';
import type { NameScope } from '../../names/name-scope';
import { baseOf, type Directive, type Summary } from '../../names/summary';
import { grouped } from '../../text/grouped';
import { perObject } from '../../text/memo';

export type DirectiveOf<Kind extends Directive['kind']> = Directive & { readonly kind: Kind };

function keyOf(directive: Directive): string {
  if (directive.kind === 'arity') return `arity ${baseOf(directive.type)}`;
  if (directive.kind === 'subclass') return `subclass ${baseOf(directive.subclass)}`;
  return directive.kind === 'overloading' ? `overloading ${baseOf(directive.constant)}` : directive.kind;
}

function keysOf(directive: Directive): Set<string> {
  return new Set([directive.kind, keyOf(directive)]);
}

const own = perObject(({ directives }: Summary) => grouped(directives, keysOf));
const imported = perObject(({ summaries }: Imports) =>
  grouped(
    summaries.flatMap(({ directives }) => directives),
    keysOf,
  ),
);

/** Those in sight, in order. An arity, a subclass and an overloading are found by the name of their subject. */
export function directivesAt<Kind extends Directive['kind']>(
  scope: NameScope,
  kind: Kind,
  subject?: string,
): DirectiveOf<Kind>[] {
  const { imports, summary } = scope;
  const key = subject === undefined ? kind : `${kind} ${subject}`;
  const all = (imported(imports).get(key) ?? []).concat(
    (!imports.summaryOf(summary.theory) && own(summary).get(key)) || [],
  );
  return all.filter((directive) => scope.sees(directive)) as DirectiveOf<Kind>[];
}
