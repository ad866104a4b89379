// What the name or notation at a caret refers to.
import { type Declaration, type Space } from '../../names/declarations/reading';
import type { Named } from '../../outer/header';
import { InnerKind } from '../../outer/rough-term-tokens';
import { subjectOf } from './meaning';
import { isBinder, notationAt } from './uses';
import { symbolStart } from '../../symbols/scan';
import { entryOf } from '../../names/items';
import type { NameScope } from '../../names/name-scope';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { resolve } from '../../names/resolve';
import { type NameSite, siteAt } from './sites';
import { itemsOf, type Rule } from '../../names/summary';
import { type Binding, bindingsOf } from '../../names/table';
import { analyseTerm, binderOf, type BoundVariable, type Term, tokenIndexAt } from './terms';

/** A caret, with what is in sight of it. */
export interface Viewpoint {
  readonly context: TheoryInContext;
  readonly offset: number;
  readonly span: number;
  readonly scope: NameScope;
}

export function viewpointAt(context: TheoryInContext, offset: number): Viewpoint {
  const span = context.theory.spans.indexAt(offset);
  return { context, offset, span, scope: scopeOfSpan(context, span) };
}

export interface Reference extends Named {
  readonly view: Viewpoint;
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
  const view = viewpointAt(context, offset);
  if (site.kind === 'declaration') return declared(view, site.declaration);
  if (site.kind === 'inner') return inTerm(view, site);
  return site.name && named(view, site.name, site.spaces);
}

function named(view: Viewpoint, { name, start, end }: Named, spaces: readonly Space[]): Reference {
  let targets: readonly Binding[] = [];
  for (const space of spaces) if (targets.length === 0) targets = resolve(view.scope, space, name);
  return { name, start, end, view, targets };
}

function declared(view: Viewpoint, declaration: Declaration): Reference {
  const { context, scope, span } = view;
  const { name, kind } = declaration;
  const base = context.theory.spans.start(span);
  const [start, end] = [base + declaration.start, base + declaration.end];
  const entry = itemsOf(context.summary.entries, scope.point).find(
    (found) => found.name === name && context.positions.rangeOf(found).start === start,
  );
  // In an instantiation the head of an equation is the class's operation.
  if (!entry && kind === 'constant' && scope.region?.instantiates)
    return named(view, { name, start, end }, ['constant']);
  const own = entry ? bindingsOf(entry)[0] : localBinding(view, declaration);
  return { name, start, end, view, targets: [own], isDeclaration: true };
}

function localBinding({ context, span }: Viewpoint, declaration: Declaration): Binding {
  const source = context.theory.command(span);
  return bindingsOf(entryOf(declaration, { theory: context.summary.theory, command: 0, from: 0, source }))[0];
}

let lastTerm: { theory: WeakRef<object>; start: number; term: Term } | undefined;

/** The term of a site. The last one is kept, as a search asks for each of its names in turn. */
export function termAt(
  { context: { theory }, offset, scope }: Viewpoint,
  { range, isType }: Extract<NameSite, { kind: 'inner' }>,
): Term {
  const window = Math.floor((offset - range.start) / TERM_WINDOW);
  const start = window < 2 ? range.start : symbolStart(theory.text, range.start + (window - 1) * TERM_WINDOW);
  const end = Math.min(range.end, start + 3 * TERM_WINDOW);
  if (lastTerm?.theory.deref() !== theory || lastTerm.start !== start) {
    const term = analyseTerm(theory, { start, end }, isType, (token) => isBinder(scope, token));
    lastTerm = { theory: new WeakRef(theory), start, term };
  }
  return lastTerm.term;
}

function inTerm(view: Viewpoint, site: Extract<NameSite, { kind: 'inner' }>): Reference | undefined {
  const term = termAt(view, site);
  const { offset, scope, context } = view;
  const at = (position: number): Reference | undefined => {
    const token = term.tokens[tokenIndexAt(term, position)];
    if (!token) return undefined;
    const use = notationAt(context.theory, scope, term, position, token.constraint ? 'type' : 'constant');
    if (use) {
      const subjects = new Set(use.rules.flatMap((rule) => subjectOf(scope, rule) ?? []));
      const targets = [...subjects].map((entry) => bindingsOf(entry)[0]);
      return { name: use.delimiter, start: use.start, end: use.end, view, targets, rules: use.rules };
    }
    if (token.kind !== InnerKind.Ident && token.kind !== InnerKind.Var) return undefined;
    const name = { name: token.text, start: token.start, end: token.end };
    if (token.constraint)
      return named(
        view,
        name,
        token.constraint === 'sort' ? ['locale'] : site.isType ? ['type', 'locale'] : ['type', 'constant'],
      );
    const variable = binderOf(term, token);
    const reference = named(view, name, ['constant']);
    const constant = reference.targets.some(
      ({ entry }) => entry.kind !== 'variable' && entry.kind !== 'skolem' && entry.kind !== 'parameter',
    );
    if (!variable || (variable.unlessConstant && constant)) return reference;
    // With its declaration unknown, a capitalized name in a pattern is still no variable.
    if (variable.unlessConstant && /^[A-Z][a-z]/.test(token.text)) return reference;
    return {
      ...reference,
      targets: [boundBinding(view, variable)],
      isDeclaration: variable.token === token,
    };
  };
  return at(offset) ?? at(offset - 1);
}

export function boundBinding(view: Viewpoint, { token }: BoundVariable): Binding {
  const base = view.context.theory.spans.start(view.span);
  return localBinding(view, {
    name: token.text,
    start: token.start - base,
    end: token.end - base,
    kind: 'bound',
  });
}

/** Whether two bindings are the same name of the same declaration, also across two readings of its theory. */
export function sameBinding(a: Binding, b: Binding): boolean {
  return (
    (a.space === b.space || a.entry.kind === 'locale') &&
    a.entry.offset === b.entry.offset &&
    a.entry.command === b.entry.command &&
    a.entry.source === b.entry.source &&
    a.entry.theory.id === b.entry.theory.id &&
    a.entry.theory.name === b.entry.theory.name &&
    (a.name === b.name || a.entry.kind === 'case')
  );
}
