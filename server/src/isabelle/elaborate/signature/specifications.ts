// The types of the constants and parameters that a command declares together, from the propositions about them.
import { read } from '../../inner/read';
import type { Term } from '../../inner/term';
import type { TypedName } from '../../names/declarations/definitions';
import { SPACES } from '../../names/declarations/reading';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { baseOf, type Entry, itemsOf } from '../../names/summary';
import { readSort, superclassesOf } from '../context/classes';
import type { Constraints } from '../inference/constraints';
import { type Constrain, Inference } from '../inference/inference';
import { onDemand } from '../context/cache';
import type { Elaborator, Use } from '../inference/elaborator';
import type { Context } from '../inference/store';
import {
  applied,
  generalized,
  leavesOf,
  mapLeaves,
  namesIn,
  pureType,
  resolved,
  type Typ,
  unknown,
  tvar,
} from '../../logic/typ';
import { siblingsOf, typeDefinitionOf, TypeReader } from '../context/written-types';

export function contextAt(elaborator: Elaborator, scope: NameScope): Context {
  return { scope, elaborator, typeVariables: elaborator.typeVariablesAt(scope) };
}

/** Undefined if it does not parse. */
export function readTerm(scope: NameScope, category: 'term' | 'proposition', text: string): Term | undefined {
  const { failure, tree, root } = read(scope, category, text);
  return failure || !tree ? undefined : root;
}

/** Undefined if the types clash: a declaration that is wrong tells nothing. */
export function soundInference<T>(context: Context, constrain: Constrain<T>): Inference<T> | undefined {
  const inference = Inference.of(context, constrain);
  return inference?.clash ? undefined : inference;
}

/** Makes a name of the statement have its written type, if it has one. */
export function declare(constraints: Constraints, { name, type }: TypedName, entry?: Entry): Typ {
  const { declared, reader, unifier, context } = constraints;
  const own = declared.get(name) ?? tvar();
  if (type !== undefined) unifier.unify(own, constraints.instance({ type: reader.text(type) }));
  const operation = entry && operationType(context.scope, entry);
  if (operation) unifier.unify(own, constraints.instance({ type: operation }));
  declared.set(name, own);
  if (entry) declared.set(entry, own);
  return own;
}

/** In `instantiation t :: plus`, the name `plus_t` stands for the operation `plus` at the type `t`. */
export function operationType(scope: NameScope, entry: Entry): Typ | undefined {
  let block = entry.region;
  while (block?.parent?.instantiates) block = block.parent;
  if (!block?.instantiates) return undefined;
  const { directives } = scope.summaryOf(entry.theory);
  for (const arity of itemsOf(directives, block.command)) {
    if (arity.kind !== 'arity' || !entry.name.endsWith(`_${baseOf(arity.type)}`)) continue;
    const classes = readSort(scope, arity.sort).map((one) => superclassesOf(scope, one));
    const operation = scope
      .all('bindings', entry.name.slice(0, -baseOf(arity.type).length - 1))
      .findLast(
        (one) => one.entry.kind === 'parameter' && classes.some((all) => all.has(scope.localeOf(one.entry)!)),
      );
    const type = resolve(scope, 'type', arity.type).at(0)?.entry;
    const parameters = type && typeDefinitionOf(type);
    if (!operation || !parameters || /record|synonym/.test(parameters.form)) continue;
    const args = parameters.parameters.map((_, at) => tvar(readSort(scope, arity.argumentSorts.at(at))));
    const written = new TypeReader(scopeOf(scope, operation.entry)).text(operation.entry.type);
    return generalized(written, new Map([["'a", applied(type, args)]]));
  }
  return undefined;
}

/** A proposition that does not parse may constrain what is declared in any way. */
export function assume(
  constraints: Constraints,
  propositions: readonly (Term | undefined)[],
  shareFrees: boolean,
): void {
  for (const proposition of propositions) {
    if (!shareFrees) constraints.frees = new Map();
    if (proposition) constraints.check(proposition, applied(pureType('prop')));
    else for (const type of constraints.declared.values()) constraints.markUnknown(type);
  }
}

/** What decides which parameters a definition takes outside its context. */
export interface Mentions {
  /** The names that some context declares. */
  readonly uses: readonly Use[];
  readonly typeVariables: ReadonlySet<string>;
}

/** Of the subterms from `first` to before `end`. Undefined if some part is not understood. */
export function mentionsIn({ constraints }: Inference, first = 0, end = Infinity): Mentions | undefined {
  const terms = constraints.terms.slice(first, end);
  const isLost = (term: Term): boolean =>
    term.kind === 'opaque' || term.kind === 'ambiguous' || (term.kind === 'constant' && !term.binding);
  if (terms.some(isLost)) return undefined;
  const uses = new Map<string, Use>();
  const types: Typ[] = [];
  terms.forEach((term, at) => {
    if (term.kind !== 'constant' && term.kind !== 'fixed') return;
    types.push(constraints.types[first + at]);
    // Without its notation, which would keep the whole parse alive.
    if (term.binding!.entry.region)
      uses.set(writtenName(term), { ...term, name: writtenName(term), notation: undefined });
  });
  return { uses: [...uses.values()], typeVariables: new Set(namesIn(types).keys()) };
}

/** With the qualifiers that `notation` gave it. */
export function writtenName({ name, written, notation }: Use): string {
  const rule = written ? undefined : notation?.production.rule;
  return rule && !rule.isSyntax && baseOf(rule.subject) === name ? rule.subject : name;
}

export interface Specified {
  readonly types: ReadonlyMap<Entry, Typ>;
  readonly mentions?: Mentions;
}

/** Undefined if the entry has no equations, or they are wrong. */
export function specificationOf(
  elaborator: Elaborator,
  scope: NameScope,
  entry: Entry,
): Specified | undefined {
  return entry.definition?.form === 'equations' ? specified(scope, entry, elaborator) : undefined;
}

const specified = onDemand(
  (own, { definition, kind, ...item }: Entry, elaborator: Elaborator): Specified | undefined => {
    if (definition?.form !== 'equations') return undefined;
    // What an interpretation `defines` is read among the names that it brings in.
    const interprets = itemsOf(own.summary.links, item.command).length > 0;
    const scope = interprets ? new NameScope(own.summary, own.imports, own.point + 1, own.region) : own;
    const entries = siblingsOf(scope, item).filter((entry) => SPACES[entry.kind] === 'constant');
    const propositions = definition.equations.map((text) => readTerm(scope, 'proposition', text));
    const inference = soundInference(contextAt(elaborator, scope), (constraints) => {
      const types = entries.map((entry) => declare(constraints, entry, entry));
      for (const fixed of definition.fixes) declare(constraints, fixed);
      assume(constraints, propositions, kind === 'parameter');
      // In an interpretation's `defines`, a name that seems free, or that seems to be the constant itself, is one that we did not find.
      const lost = [...constraints.frees.values(), ...types.filter((type) => resolved(type).kind === 'TVar')];
      if (interprets) for (const type of lost) constraints.markUnknown(type);
      return types;
    });
    if (!inference) return undefined;
    inference.nameVariables(inference.result);
    const copies = new Map<Typ, Typ>();
    const types = new Map(entries.map((entry, at) => [entry, inference.kept(inference.result[at], copies)]));
    // A type variable that the equations alone mention gives the constant an argument `TYPE('a)`.
    const shown = namesIn([...types.values()]);
    if (kind !== 'parameter' && [...inference.typeVariables.keys()].some((name) => !shown.has(name)))
      return undefined;
    const isWhole = item.region && propositions.every(Boolean);
    return { types, mentions: isWhole ? mentionsIn(inference) : undefined };
  },
  ({ definition }) => definition!,
);

/** Over the type variables of its context and its own. */
export function declaredType(elaborator: Elaborator, scope: NameScope, entry: Entry): Typ {
  const written = entry.type === undefined ? undefined : writtenType(scope, entry);
  if (written && !leavesOf(written).some((leaf) => leaf.kind === 'TVar' && !leaf.unknown)) return written;
  const inferred = specificationOf(elaborator, scope, entry)?.types.get(entry);
  return inferred ?? (written ? withUnknownHoles(written) : (operationType(scope, entry) ?? unknown()));
}

const writtenType = onDemand((scope, entry: Entry) => new TypeReader(scope).text(entry.type));

function withUnknownHoles(type: Typ): Typ {
  return mapLeaves(type, (leaf) => (leaf.kind === 'TVar' ? unknown() : leaf));
}
