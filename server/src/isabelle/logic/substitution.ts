// Replacing the variables and the types of terms.
import type { Abs, App, Free, Term } from './term';
import type { Typ } from './typ';

export type Atom = Exclude<Term, Abs | App>;

/** Shares what stays the same. `depth` counts the abstractions around the atom. */
export function mapAtoms(term: Term, replace: (atom: Atom, depth: number) => Term, depth = 0): Term {
  if (term.kind === 'Abs') {
    const body = mapAtoms(term.body, replace, depth + 1);
    return body === term.body ? term : { ...term, body };
  }
  if (term.kind !== 'App') return replace(term, depth);
  const [fun, arg] = [mapAtoms(term.fun, replace, depth), mapAtoms(term.arg, replace, depth)];
  return fun === term.fun && arg === term.arg ? term : { kind: 'App', fun, arg };
}

export function mapTypes(term: Term, replace: (type: Typ) => Typ): Term {
  if (term.kind === 'Bound') return term;
  if (term.kind === 'App')
    return { kind: 'App', fun: mapTypes(term.fun, replace), arg: mapTypes(term.arg, replace) };
  const type = replace(term.type);
  return term.kind === 'Abs' ? { ...term, type, body: mapTypes(term.body, replace) } : { ...term, type };
}

/** Adds to the indexes of its loose bound variables. */
export function lifted(term: Term, by: number): Term {
  if (by === 0) return term;
  return mapAtoms(term, (atom, depth) =>
    atom.kind === 'Bound' && atom.index >= depth ? { kind: 'Bound', index: atom.index + by } : atom,
  );
}

/** The body of an abstraction, with a term for its variable. */
export function substituteBound(body: Term, value: Term): Term {
  return mapAtoms(body, (atom, depth) => {
    if (atom.kind !== 'Bound' || atom.index < depth) return atom;
    return atom.index === depth ? lifted(value, depth) : { kind: 'Bound', index: atom.index - 1 };
  });
}

export function lambda({ name, type }: Free, term: Term): Abs {
  const body = mapAtoms(lifted(term, 1), (atom, index) =>
    atom.kind === 'Free' && atom.name === name ? { kind: 'Bound', index } : atom,
  );
  return { kind: 'Abs', name, type, body };
}

/** A term with an unknown type in it need have no normal form. */
const MAX_REDUCTIONS = 10_000;

export function betaNormal(root: Term): Term {
  let reductions = 0;
  const normal = (term: Term): Term => {
    if (term.kind === 'Abs') return { ...term, body: normal(term.body) };
    if (term.kind !== 'App') return term;
    const [fun, arg] = [normal(term.fun), normal(term.arg)];
    const reduces = fun.kind === 'Abs' && reductions++ < MAX_REDUCTIONS;
    return reduces ? normal(substituteBound(fun.body, arg)) : { kind: 'App', fun, arg };
  };
  return normal(root);
}
