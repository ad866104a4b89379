// The types of the constants and parameters that a command declares together, from the propositions about them.
import { overloadingBlock, siblingsOf } from '../context/places';
import { read } from '../../inner/read';
import type { Term as PreTerm, Type as WrittenType } from '../../inner/term';
import {
  applied,
  curried,
  mapLeaves,
  namesIn,
  propType,
  pureType,
  resolved,
  someLeaf,
  tvar,
  type Typ,
  unknown,
} from '../../logic/typ';
import type { TypedName } from '../../names/declarations/definitions';
import { SPACES } from '../../names/declarations/reading';
import { NameScope, scopeOf } from '../../names/name-scope';
import { openingOf } from '../../names/openness';
import { type Entry, itemsOf } from '../../names/summary';
import { productionOfRule } from '../../names/table';
import { perItem } from '../context/cache';
import { TypeReader, writtenType } from '../context/written-types';
import type { Constraints } from '../inference/constraints';
import type { Elaborator, Use } from '../inference/elaborator';
import { type Inference, soundInference } from '../inference/inference';
import type { Context } from '../inference/store';
import { writtenName } from '../inference/typed-terms';
import { operationType } from './instantiations';

export function contextAt(elaborator: Elaborator, scope: NameScope): Context {
  return { scope, elaborator, typeVariables: elaborator.typeVariablesAt(scope) };
}

/** Undefined if it does not parse. */
export function readTerm(
  scope: NameScope,
  category: 'term' | 'proposition',
  text: string,
): PreTerm | undefined {
  const { failure, tree, root } = read(scope, category, text);
  return failure || !tree ? undefined : root;
}

/** A name that a statement declares. Its terms find it by `entry` or, if they are read apart from it, by `name`. */
export interface Declared {
  readonly entry?: Entry;
  readonly name?: string;
  readonly type?: WrittenType;
}

/** As the index has it. */
export function declaredFrom(scope: NameScope, { name, type }: TypedName, entry?: Entry): Declared {
  if (type === undefined) return { name, entry };
  const { failure, root } = read(scope, 'type', type);
  return { name, entry, type: failure ? { kind: 'unknownType', start: 0, end: 0, parts: [] } : root };
}

export function declare(constraints: Constraints, { entry, name, type }: Declared): Typ {
  const { declared, reader, unifier, context } = constraints;
  const own = (name !== undefined && declared.get(name)) || tvar();
  if (type) unifier.unify(own, constraints.instance({ type: reader.convert(type) }));
  else if (entry) unifier.unify(own, typeOfMixfix(context.scope, entry));
  const operation = entry && !entry.source && operationType(context.scope, entry);
  if (operation) unifier.unify(own, constraints.instance({ type: operation }));
  for (const key of [entry, name]) if (key !== undefined) declared.set(key, own);
  return own;
}

/** What has notation takes at least the arguments of that. */
function typeOfMixfix(scope: NameScope, entry: Entry): Typ {
  const rules = entry.source
    ? scope.locals.rules
    : itemsOf(scope.summaryOf(entry.theory).rules, entry.command);
  const rule = rules.find(
    (one) => one.entry === entry && one.mixfix.form !== 'binder' && one.mixfix.form !== 'structure',
  );
  const items = rule ? productionOfRule(rule).items : [];
  return curried(
    items.flatMap((item) => (typeof item === 'string' ? [] : tvar())),
    tvar(),
  );
}

/** Propositions that share their free variables. One that does not parse may constrain what is declared in any way. */
export function assume(constraints: Constraints, propositions: readonly (PreTerm | undefined)[]): void {
  for (const proposition of propositions)
    if (proposition) constraints.check(proposition, propType());
    else for (const type of constraints.declared.values()) constraints.markUnknown(type);
}

export interface Specification {
  readonly declared: readonly Declared[];
  /** Each has free variables of its own. */
  readonly equations: readonly (readonly (PreTerm | undefined)[])[];
}

/** The one way in which a specification gets its types, from its command or from the index. Gives those of `declared`. */
export function constrainSpecification(
  constraints: Constraints,
  { declared, equations }: Specification,
): Typ[] {
  const types = declared.map((one) => declare(constraints, one));
  for (const propositions of equations) {
    constraints.frees = new Map();
    assume(constraints, propositions);
  }
  return types;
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
  const isLost = (term: PreTerm): boolean =>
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

const specified = perItem(
  (own, item: Entry, elaborator: Elaborator): Specified | undefined => {
    const { definition, kind } = item;
    if (definition?.form !== 'equations') return undefined;
    // What an interpretation `defines` is read among the names that it brings in.
    const interprets = itemsOf(own.summary.links, item.command).length > 0;
    const scope = interprets ? new NameScope(own.summary, own.imports, own.point + 1, own.region) : own;
    const entries = siblingsOf(scope, item).filter((entry) => SPACES[entry.kind] === 'constant');
    const propositions = definition.equations.map((text) => readTerm(scope, 'proposition', text));
    const specification = {
      declared: [
        ...entries.map((entry) => declaredFrom(scope, entry, entry)),
        ...definition.fixes.map((fixed) => declaredFrom(scope, fixed)),
      ],
      equations: kind === 'parameter' ? [propositions] : propositions.map((one) => [one]),
    };
    const inference = soundInference(contextAt(elaborator, scope), (constraints) => {
      const types = constrainSpecification(constraints, specification).slice(0, entries.length);
      // In `overloading` and an interpretation's `defines`, a name that seems free, or that seems to be the constant itself, is one that we did not find.
      const lost = [...constraints.frees.values(), ...types.filter((type) => resolved(type).kind === 'TVar')];
      if (interprets || (kind === 'parameter' && overloadingBlock(scope)))
        for (const type of lost) constraints.markUnknown(type);
      return types;
    });
    return inference && specifiedBy(inference, entries, inference.result, propositions.every(Boolean));
  },
  ({ definition }) => definition!,
);

/** `solved` are the types of the entries. `isWhole` says that all equations were read. */
function specifiedBy(
  inference: Inference,
  entries: readonly Entry[],
  solved: readonly Typ[],
  isWhole: boolean,
): Specified | undefined {
  const { unknowns, context } = inference.constraints;
  const [{ kind, region }] = entries;
  const isDefinition = entries.length === 1 && (kind === 'constant' || kind === 'abbreviation');
  const written = [...inference.typeVariables.values()];
  inference.nameVariables(solved);
  const types = inference.kept(solved);
  // A type variable that the equations alone mention gives the constant an argument `TYPE('a)`.
  const shown = namesIn(types);
  const hidden = kind === 'parameter' ? [] : written.filter(({ name }) => !shown.has(name));
  const isSure = (): boolean =>
    isDefinition && !region && unknowns.length === 0 && !openingOf(context.scope, 'constant');
  if (hidden.length > 1 || (hidden.length === 1 && !isSure())) return undefined;
  const typeArguments = hidden.map((type) => applied(pureType('itself'), [type]));
  return {
    types: new Map(entries.map((entry, at) => [entry, curried(typeArguments, types[at])])),
    mentions: region && isWhole ? mentionsIn(inference) : undefined,
  };
}

/** Keeps what a command that is in order says of its constants, so that their uses need not read it again from the index. */
export function keepSpecification(inference: Inference, declared: readonly Declared[]): void {
  const { scope } = inference.constraints.context;
  const entries: Entry[] = [];
  for (const { entry, type } of declared) {
    if (!entry || entry.source) continue;
    entries.push(entry);
    if (type) writtenType.offer(scope, entry, () => new TypeReader(scopeOf(scope, entry)).convert(type));
  }
  // The index has equations where they are needed.
  const item = entries.find(({ definition }) => definition?.form === 'equations');
  if (!item) return;
  const solved = entries.map((entry) => inference.constraints.declared.get(entry)!);
  specified.offer(scope, item, () => specifiedBy(inference, entries, solved, true));
}

/** Over the type variables of its context and its own. */
export function declaredType(elaborator: Elaborator, scope: NameScope, entry: Entry): Typ {
  const written = entry.type === undefined ? undefined : writtenType(scope, entry);
  if (written && !someLeaf(written, (leaf) => leaf.kind === 'TVar' && !leaf.unknown)) return written;
  const inferred = specificationOf(elaborator, scope, entry)?.types.get(entry);
  return inferred ?? (written ? withUnknownHoles(written) : (operationType(scope, entry) ?? unknown()));
}

function withUnknownHoles(type: Typ): Typ {
  return mapLeaves(type, (leaf) => (leaf.kind === 'TVar' && !leaf.unknown ? unknown() : leaf));
}
