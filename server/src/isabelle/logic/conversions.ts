// What leaves the meaning of a term as it is: eta conversion, and opening an abstraction.
import { lifted, mapAtoms, substituteBound } from './substitution';
import { type Abs, apply, forEachSubterm, type Free, type Term } from './term';
import type { Typ } from './typ';
import { free, freshName, namesInTerms } from './variable-names';

/** Whether the body of an abstraction mentions its variable. */
export function isDependent(body: Term): boolean {
  let found = false;
  forEachSubterm(body, (part, depth) => (found ||= part.kind === 'Bound' && part.index === depth));
  return found;
}

/** `\<lambda>x y. f x y` as `f`. The arguments within it stay as they are. */
export function etaContractedAtTop(term: Term): Term {
  if (term.kind !== 'Abs') return term;
  const body = etaContractedAtTop(term.body);
  const arg = body.kind === 'App' && etaContractedAtTop(body.arg);
  if (arg && arg.kind === 'Bound' && arg.index === 0 && !isDependent(body.fun)) return lifted(body.fun, -1);
  return body === term.body ? term : { ...term, body };
}

export function etaContracted(term: Term): Term {
  if (term.kind === 'App') return apply(etaContracted(term.fun), etaContracted(term.arg));
  return term.kind === 'Abs' ? etaContractedAtTop({ ...term, body: etaContracted(term.body) }) : term;
}

/** Applies a function, and reduces it as far as it is an abstraction. */
export function betaApply(head: Term, ...args: readonly Term[]): Term {
  return args.reduce(
    (fun, arg) => (fun.kind === 'Abs' ? substituteBound(fun.body, arg) : apply(fun, arg)),
    head,
  );
}

/** Its body, with a free variable in the place of the bound one. */
export function opened(abs: Abs, used = namesInTerms([abs.body])): { variable: Free; body: Term } {
  const variable = free(freshName(abs.name, used), abs.type);
  return { variable, body: substituteBound(abs.body, variable) };
}

/** Their indexes, if all are bound variables and none repeats. */
export function boundArguments(args: readonly Term[]): number[] | undefined {
  const indexes = args.flatMap((arg) => (arg.kind === 'Bound' ? arg.index : []));
  return new Set(indexes).size === args.length ? indexes : undefined;
}

/**
 * A term under abstractions of the types `bounds`, as a function of those with these indexes, to stand outside them
 * all. Undefined if it mentions another of them.
 */
export function abstracted(term: Term, indexes: readonly number[], bounds: readonly Typ[]): Term | undefined {
  if (bounds.length === 0) return term;
  let escapes = false;
  const body = mapAtoms(term, (atom, depth) => {
    if (atom.kind !== 'Bound' || atom.index < depth) return atom;
    const loose = atom.index - depth;
    if (loose >= bounds.length) return { kind: 'Bound', index: atom.index - bounds.length + indexes.length };
    escapes ||= !indexes.includes(loose);
    return { kind: 'Bound', index: depth + indexes.length - 1 - indexes.indexOf(loose) };
  });
  if (escapes) return undefined;
  return indexes.reduceRight(
    (inner: Term, index): Term => ({ kind: 'Abs', name: 'x', type: bounds[index], body: inner }),
    body,
  );
}
