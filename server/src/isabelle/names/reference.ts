// What the name or notation at a caret refers to.
import { type Declaration, type Space, SPACES } from '../commands/reading';
import type { Named } from '../header';
import { InnerKind } from '../inner';
import { subjectOf } from '../notation/meaning';
import { isBinder, notationAt } from '../notation/uses';
import type { TextRange } from '../ranges';
import { symbolStart } from '../symbols/scan';
import { entryOf } from './items';
import { Place, type TheoryInContext } from './place';
import { resolve } from './resolve';
import { type NameSite, siteAt } from './sites';
import type { Rule } from './summary';
import { type Binding, bindingsOf, sectionOf } from './table';
import { analyseTerm, binderOf, type BoundVariable, type Term, tokenIndexAt } from './terms';

export interface Reference extends Named {
  readonly place: Place;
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
  const place = new Place(context, offset);
  if (site.kind === 'declaration') return declared(place, site.declaration);
  if (site.kind === 'inner') return inTerm(place, site);
  return site.name && named(place, site.name, site.spaces);
}

function named(place: Place, { name, start, end }: Named, spaces: readonly Space[]): Reference {
  let targets: Binding[] = [];
  for (const space of spaces) if (targets.length === 0) targets = resolve(place, space, name);
  return { name, start, end, place, targets };
}

function declared(place: Place, declaration: Declaration): Reference {
  const { theory, summary, span } = place;
  const { name, start, end, kind } = declaration;
  const range = { start: theory.spans.start(span), end: theory.spans.end(span) };
  const indexed = sectionOf(summary, 'bindings')
    .get(name)
    ?.find(({ entry, space }) => entry.start === start && space === SPACES[kind]);
  // In an instantiation the head of an equation is the class's operation.
  if (!indexed && kind === 'constant' && place.region?.instantiates)
    return named(place, declaration, ['constant']);
  const entry =
    indexed?.entry ?? summary.entries.find((found) => found.start === start && found.name === name);
  const [own] = bindingsOf(
    entry ?? entryOf(theory, declaration, range, { theory: summary, from: 0, within: range }),
  );
  return { name, start, end, place, targets: [own], isDeclaration: true };
}

let lastTerm: { theory: WeakRef<object>; start: number; term: Term } | undefined;

/** The term of a site. The last one is kept, as a search asks for each of its names in turn. */
export function termAt(place: Place, { range, isType }: Extract<NameSite, { kind: 'inner' }>): Term {
  const { theory, offset } = place;
  const window = Math.floor((offset - range.start) / TERM_WINDOW);
  const start = window < 2 ? range.start : symbolStart(theory.text, range.start + (window - 1) * TERM_WINDOW);
  const end = Math.min(range.end, start + 3 * TERM_WINDOW);
  if (lastTerm?.theory.deref() !== theory || lastTerm.start !== start) {
    const term = analyseTerm(theory, { start, end }, isType, (token) => isBinder(place, token));
    lastTerm = { theory: new WeakRef(theory), start, term };
  }
  return lastTerm.term;
}

function inTerm(place: Place, site: Extract<NameSite, { kind: 'inner' }>): Reference | undefined {
  const term = termAt(place, site);
  const { offset } = place;
  const at = (position: number): Reference | undefined => {
    const token = term.tokens[tokenIndexAt(term, position)];
    if (!token) return undefined;
    const use = notationAt(place, term, position, token.constraint ? 'type' : 'constant');
    if (use) {
      const subjects = new Set(use.rules.flatMap((rule) => subjectOf(place, rule) ?? []));
      const targets = [...subjects].map((entry) => bindingsOf(entry)[0]);
      return { name: use.delimiter, start: use.start, end: use.end, place, targets, rules: use.rules };
    }
    if (token.kind !== InnerKind.Ident && token.kind !== InnerKind.Var) return undefined;
    const name = { name: token.text, start: token.start, end: token.end };
    if (token.constraint)
      return named(
        place,
        name,
        token.constraint === 'sort' ? ['locale'] : site.isType ? ['type', 'locale'] : ['type', 'constant'],
      );
    const variable = binderOf(term, token);
    const reference = named(place, name, ['constant']);
    const constant = reference.targets.some(
      ({ entry }) => entry.kind !== 'variable' && entry.kind !== 'parameter',
    );
    if (!variable || (variable.unlessConstant && constant)) return reference;
    // With its declaration unknown, a capitalized name in a pattern is still no variable.
    if (variable.unlessConstant && /^[A-Z][a-z]/.test(token.text)) return reference;
    return {
      ...reference,
      targets: [boundBinding(place, variable, site.range)],
      isDeclaration: variable.token === token,
    };
  };
  return at(offset) ?? at(offset - 1);
}

export function boundBinding(place: Place, { token }: BoundVariable, term: TextRange): Binding {
  const declaration = { name: token.text, start: token.start, end: token.end, kind: 'bound' } as const;
  const range = { start: term.start, end: term.end };
  return bindingsOf(
    entryOf(place.theory, declaration, range, { theory: place.summary, from: 0, within: range }),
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
