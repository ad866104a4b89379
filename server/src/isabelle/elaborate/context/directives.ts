// The declarations that name nothing, but bear on types.
import type { NameScope } from '../../names/name-scope';
import type { Directive } from '../../names/summary';

export type DirectiveOf<Kind extends Directive['kind']> = Directive & { readonly kind: Kind };

/** In sight or not, in order. An arity, a subclass and an overloading are found by the name of their subject. */
export function allDirectives<Kind extends Directive['kind']>(
  scope: NameScope,
  kind: Kind,
  subject?: string,
): readonly DirectiveOf<Kind>[] {
  const all = scope.all('directives', kind);
  const about =
    subject === undefined || all.length === 0 ? all : scope.all('directives', `${kind} ${subject}`);
  return about as readonly DirectiveOf<Kind>[];
}

/** Those in sight. */
export function directivesAt<Kind extends Directive['kind']>(
  scope: NameScope,
  kind: Kind,
  subject?: string,
): readonly DirectiveOf<Kind>[] {
  const all = allDirectives(scope, kind, subject);
  return all.length === 0 ? all : all.filter((directive) => scope.sees(directive));
}
