// The declarations that name nothing, but bear on types.
import type { Imports } from '../../names/imports';
import type { NameScope } from '../../names/name-scope';
import { baseOf, type Directive, runsMl, type Summary } from '../../names/summary';
import { isLibraryGlobal } from '../../outer/library';
import { grouped } from '../../text/grouped';
import { perObject } from '../../text/memo';

export type DirectiveOf<Kind extends Directive['kind']> = Directive & { readonly kind: Kind };

function keyOf(directive: Directive): string {
  if (directive.kind === 'arity') return `arity ${baseOf(directive.type)}`;
  if (directive.kind === 'subclass') return `subclass ${baseOf(directive.subclass)}`;
  return directive.kind === 'overloading' ? `overloading ${baseOf(directive.constant)}` : directive.kind;
}

const own = perObject(({ directives }: Summary) => grouped(directives, keyOf));
const imported = perObject(({ summaries }: Imports) =>
  grouped(
    summaries.flatMap(({ directives }) => directives),
    keyOf,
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

/** What the ML of Isabelle's own logics declares is known. */
export const importsRunMl = perObject((imports: Imports): boolean =>
  imports.beyond(isLibraryGlobal).some(runsMl),
);

/** Whether ML, an unknown command or an absent import may have declared constants that we do not see. */
export function mayHaveHiddenConstants({ imports, summary, point }: NameScope): boolean {
  return !imports.complete || importsRunMl(imports) || (own(summary).get('ml')?.[0].from ?? Infinity) < point;
}

/** Whether an unknown command mentions a name, and so may have given it another meaning. */
export function mayBeRedeclared(scope: NameScope, name: string): boolean {
  return directivesAt(scope, 'ml').some(({ words }) => words?.includes(name));
}
