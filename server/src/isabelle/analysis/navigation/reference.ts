// What the name or notation at a caret refers to.
import { type Declaration, type Space, SPACES } from '../../names/declarations/reading';
import type { Named } from '../../outer/header';
import { InnerKind } from '../../outer/rough-term-tokens';
import { subjectOf } from './meaning';
import { isBinder, notationAt } from './uses';
import type { TextRange } from '../../text/ranges';
import { symbolStart } from '../../symbols/scan';
import { entryOf } from '../../names/items';
import { NameScope, type TheoryInContext } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { type NameSite, siteAt } from './sites';
import type { Rule } from '../../names/summary';
import { type Binding, bindingsOf, sectionOf } from '../../names/table';
import { analyseTerm, binderOf, type BoundVariable, type Term, tokenIndexAt } from './terms';

export interface Reference extends Named {
  readonly scope: NameScope;
  /** Best first; none when the declaration is unknown. */
  readonly targets: readonly Binding[];
  /** For notation, the rules that may be meant. */
  readonly rules?: readonly Rule[];
  readonly isDeclaration?: boolean;
}

/** Of a longer term, only the part around the caret is read. */
const TERM_WINDOW = 10_000;

export function referenceAt(context: TheoryInContext, offset: number): Reference | undefined {
  const site = siteAt(context.theory, offset);
  if (!site) return undefined;
  const scope = new NameScope(context, offset);
  if (site.kind === 'declaration') return declared(scope, site.declaration);
  if (site.kind === 'inner') return inTerm(scope, site);
  return site.name && named(scope, site.name, site.spaces);
}

function named(scope: NameScope, { name, start, end }: Named, spaces: readonly Space[]): Reference {
  let targets: Binding[] = [];
  for (const space of spaces) if (targets.length === 0) targets = resolve(scope, space, name);
  return { name, start, end, scope, targets };
}

function declared(scope: NameScope, declaration: Declaration): Reference {
  const { theory, summary, span } = scope;
  const { name, start, end, kind } = declaration;
  const range = { start: theory.spans.start(span), end: theory.spans.end(span) };
  const indexed = sectionOf(summary, 'bindings')
    .get(name)
    ?.find(({ entry, space }) => entry.start === start && space === SPACES[kind]);
  // In an instantiation the head of an equation is the class's operation.
  if (!indexed && kind === 'constant' && scope.region?.instantiates)
    return named(scope, declaration, ['constant']);
  const entry =
    indexed?.entry ?? summary.entries.find((found) => found.start === start && found.name === name);
  const [own] = bindingsOf(
    entry ?? entryOf(theory, declaration, range, { theory: summary, from: 0, within: range }),
  );
  return { name, start, end, scope, targets: [own], isDeclaration: true };
}

let lastTerm: { theory: WeakRef<object>; start: number; term: Term } | undefined;

/** The term of a site. The last one is kept, as a search asks for each of its names in turn. */
export function termAt(scope: NameScope, { range, isType }: Extract<NameSite, { kind: 'inner' }>): Term {
  const { theory, offset } = scope;
  const window = Math.floor((offset - range.start) / TERM_WINDOW);
  const start = window < 2 ? range.start : symbolStart(theory.text, range.start + (window - 1) * TERM_WINDOW);
  const end = Math.min(range.end, start + 3 * TERM_WINDOW);
  if (lastTerm?.theory.deref() !== theory || lastTerm.start !== start) {
    const term = analyseTerm(theory, { start, end }, isType, (token) => isBinder(scope, token));
    lastTerm = { theory: new WeakRef(theory), start, term };
  }
  return lastTerm.term;
}

function inTerm(scope: NameScope, site: Extract<NameSite, { kind: 'inner' }>): Reference | undefined {
  const term = termAt(scope, site);
  const { offset } = scope;
  const at = (position: number): Reference | undefined => {
    const token = term.tokens[tokenIndexAt(term, position)];
    if (!token) return undefined;
    const use = notationAt(scope, term, position, token.constraint ? 'type' : 'constant');
    if (use) {
      const subjects = new Set(use.rules.flatMap((rule) => subjectOf(scope, rule) ?? []));
      const targets = [...subjects].map((entry) => bindingsOf(entry)[0]);
      return { name: use.delimiter, start: use.start, end: use.end, scope, targets, rules: use.rules };
    }
    if (token.kind !== InnerKind.Ident && token.kind !== InnerKind.Var) return undefined;
    const name = { name: token.text, start: token.start, end: token.end };
    if (token.constraint)
      return named(
        scope,
        name,
        token.constraint === 'sort' ? ['locale'] : site.isType ? ['type', 'locale'] : ['type', 'constant'],
      );
    const variable = binderOf(term, token);
    const reference = named(scope, name, ['constant']);
    const constant = reference.targets.some(
      ({ entry }) => entry.kind !== 'variable' && entry.kind !== 'parameter',
    );
    if (!variable || (variable.unlessConstant && constant)) return reference;
    // With its declaration unknown, a capitalized name in a pattern is still no variable.
    if (variable.unlessConstant && /^[A-Z][a-z]/.test(token.text)) return reference;
    return {
      ...reference,
      targets: [boundBinding(scope, variable, site.range)],
      isDeclaration: variable.token === token,
    };
  };
  return at(offset) ?? at(offset - 1);
}

export function boundBinding(scope: NameScope, { token }: BoundVariable, term: TextRange): Binding {
  const declaration = { name: token.text, start: token.start, end: token.end, kind: 'bound' } as const;
  const range = { start: term.start, end: term.end };
  return bindingsOf(
    entryOf(scope.theory, declaration, range, { theory: scope.summary, from: 0, within: range }),
  )[0];
}

/** Whether two bindings are the same name of the same declaration, also across two readings of its theory. */
export function sameBinding(a: Binding, b: Binding): boolean {
  return (
    (a.space === b.space || a.entry.kind === 'locale') &&
    a.entry.start === b.entry.start &&
    a.entry.theory.id === b.entry.theory.id &&
    a.entry.theory.name === b.entry.theory.name &&
    (a.name === b.name || a.entry.kind === 'case')
  );
}
