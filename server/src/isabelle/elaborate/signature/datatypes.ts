// The constants that come with a type: of datatypes, records, `typedef` and quotients, and of `free_constructors`.
import { siblingsOf } from '../context/places';
import type { TypeDefinition } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { datatypeShapes, livenessOf, type Shape } from './recursion';
import { perItem } from '../context/cache';
import { typeOf } from '../../logic/term';
import type { Elaborator } from '../inference/elaborator';
import {
  applied,
  type TypeApp,
  curried,
  functionType,
  generalized,
  isFunction,
  mapLeaves,
  type TFree,
  tfree,
  sameType,
  substituted,
  type Typ,
  unknown,
} from '../../logic/typ';
import { holType } from '../context/library';
import { MORE, recordOf, typeDefinitionOf, TypeReader } from '../context/written-types';

/** By base name. */
type Constants = Map<string, Typ>;

const RESULT = tfree("'result");

function addConstructors(
  scope: NameScope,
  all: Constants,
  caseName: string,
  type: Typ,
  shapes: readonly Shape[],
): void {
  all.set(caseName, curried([...shapes.map(({ args }) => curried(args, RESULT)), type], RESULT));
  for (const { constructor, args } of shapes) {
    const { name, discriminator = `is_${name}` } = constructor;
    all.set(discriminator, functionType(type, holType(scope, 'bool')));
    constructor.arguments.forEach(({ selector = `un_${name}` }, at) =>
      all.set(selector, functionType(type, args.at(at) ?? unknown())),
    );
  }
}

function addDatatype(
  scope: NameScope,
  all: Constants,
  entry: Entry,
  definition: TypeDefinition & { form: 'datatype' },
): void {
  const { name } = entry;
  const { type, shapes } = datatypeShapes(scope, entry);
  for (const { constructor, args } of shapes) all.set(constructor.name, curried(args, type));
  addConstructors(scope, all, `case_${name}`, type, shapes);
  const isOwn = (arg: Typ): boolean => arg.kind === 'Type' && arg.entry === entry;
  const isNested = (arg: Typ): boolean =>
    arg.kind === 'Type' && arg.args.some((inner) => isOwn(inner) || isNested(inner));
  const isAlone = siblingsOf(scope, entry).filter(({ kind }) => kind === 'type').length === 1;
  if (isAlone && !shapes.some(({ args }) => args.some(isNested))) {
    const steps = shapes.map(({ args }) =>
      curried([...args, ...args.filter(isOwn).map(() => RESULT)], RESULT),
    );
    all.set(`rec_${name}`, curried([...steps, type], RESULT));
  }
  const liveness = livenessOf(scope, entry);
  const live = (type.args as TFree[]).filter((_, at) => liveness?.[at]);
  definition.parameters.forEach(({ setFunction }, at) => {
    const own = setFunction ?? (live.length === 1 && liveness![at] && `set_${name}`);
    if (own) all.set(own, functionType(type, holType(scope, 'set', type.args[at])));
  });
  if (live.length === 0) return;
  const bool = holType(scope, 'bool');
  const images = new Map(live.map((one) => [one.name, tfree(`${one.name} mapped`, one.sort)]));
  const mapped = substituted(type, images);
  const { map = `map_${name}`, rel = `rel_${name}`, pred = `pred_${name}` } = definition.functions;
  all.set(map, curried([...live.map((one) => functionType(one, images.get(one.name)!)), type], mapped));
  all.set(
    rel,
    curried([...live.map((one) => curried([one, images.get(one.name)!], bool)), type, mapped], bool),
  );
  all.set(pred, curried([...live.map((one) => functionType(one, bool)), type], bool));
}

function addRecord(scope: NameScope, all: Constants, entry: Entry): void {
  const record = recordOf(scope, entry);
  if (!record) return;
  const { parameters, names, fields, scheme } = record;
  const more = tfree(MORE);
  const addField = (name: string, type: Typ): void => {
    all.set(name, functionType(scheme, type));
    all.set(`${name}_update`, curried([functionType(type, type), scheme], scheme));
  };
  names.forEach((name, at) => addField(name, fields[at]));
  addField('more', more);
  const closed = (type: Typ): Typ => substituted(type, new Map([[MORE, holType(scope, 'unit')]]));
  const extension = applied(entry, [...parameters, more]);
  all.set(`${entry.name}_ext`, curried([...fields, more], extension));
  all.set('fields', curried(fields, closed(extension)));
  all.set('extend', curried([closed(scheme), more], scheme));
  all.set('truncate', functionType(scheme, closed(scheme)));
  const inherited: Typ[] = [];
  for (let part = scheme; part.kind === 'Type'; part = part.args.at(-1)!) {
    const { args } = part;
    const parent = recordOf(scope, part.entry);
    const values = new Map(parent?.parameters.map(({ name }, at) => [name, args[at]]));
    for (const field of parent?.fields ?? []) inherited.push(substituted(field, values));
  }
  if (scheme.kind === 'Type') all.set('make', curried(inherited, closed(scheme)));
}

function addRepresentation(elaborator: Elaborator, scope: NameScope, all: Constants, entry: Entry): void {
  const { name, definition } = entry;
  if (definition?.form !== 'typedef' && definition?.form !== 'quotient') return;
  const reader = new TypeReader(scope);
  const type = applied(entry, reader.parameters(entry));
  const addMorphisms = (rep: string, abs: string, raw: Typ): void => {
    all.set(rep, functionType(type, raw)).set(abs, functionType(raw, type));
  };
  let raw: Typ;
  if (definition.form === 'typedef') {
    const set = typeOf(elaborator.termOfText(scope, definition.set, reader.names));
    const element = set.kind === 'Type' && set.args.length === 1 ? set.args[0] : unknown();
    raw = mapLeaves(element, (leaf) => (leaf.kind === 'TVar' ? unknown() : leaf));
    addMorphisms(definition.rep ?? `Rep_${name}`, definition.abs ?? `Abs_${name}`, raw);
  } else {
    raw = reader.text(definition.type);
    addMorphisms(`Rep_${name}`, `Abs_${name}`, holType(scope, 'set', raw));
    addMorphisms(definition.rep ?? `rep_${name}`, definition.abs ?? `abs_${name}`, raw);
  }
  all.set(`cr_${name}`, curried([raw, type], holType(scope, 'bool')));
}

function addFreeConstructors(elaborator: Elaborator, scope: NameScope, all: Constants, entry: Entry): void {
  if (entry.definition?.form !== 'free-constructors') return;
  let result: TypeApp | undefined;
  const shapes = entry.definition.constructors.map((constructor): Shape | undefined => {
    const args: Typ[] = [];
    let type = typeOf(elaborator.termOfText(scope, constructor.name));
    for (; isFunction(type); type = type.args[1]) args.push(type.args[0]);
    if (type.kind !== 'Type') return undefined;
    const own = type.args;
    const common = (result ??= applied(
      type.entry,
      own.map((_, at) => tfree(`'${at}`)),
    )).args;
    const indexOf = (leaf: Typ): number => own.findIndex((arg) => sameType(arg, leaf));
    return {
      constructor,
      args: args.map((arg) => mapLeaves(arg, (leaf) => common[indexOf(leaf)] ?? unknown())),
    };
  });
  if (result && shapes.every((shape) => shape !== undefined))
    addConstructors(scope, all, entry.name, result, shapes);
}

const constantsOf = perItem((scope, first: Entry, elaborator: Elaborator): Constants => {
  const all: Constants = new Map();
  for (const entry of siblingsOf(scope, first)) {
    const { definition } = entry;
    const own: Constants = new Map();
    if (definition?.form === 'datatype') addDatatype(scope, own, entry, definition);
    else if (definition?.form === 'record') addRecord(scope, own, entry);
    addRepresentation(elaborator, scope, own, entry);
    addFreeConstructors(elaborator, scope, own, entry);
    // Types that are declared together may have constructors of one name.
    for (const [name, type] of own)
      all.set(`${entry.name} ${name}`, generalized(type)).set(name, all.get(`${entry.name} ${name}`)!);
  }
  return all;
});

/** Undefined if the constant does not come with a type. */
export function constantOfType(elaborator: Elaborator, scope: NameScope, binding: Binding): Typ | undefined {
  const { entry } = binding;
  const first = siblingsOf(scope, entry).find(
    (one) => typeDefinitionOf(one) ?? one.definition?.form === 'free-constructors',
  );
  if (!first) return undefined;
  const all = constantsOf(scope, first, elaborator);
  const { name } = binding;
  return all?.get(`${entry.owner} ${name}`) ?? all?.get(name) ?? unknown();
}
