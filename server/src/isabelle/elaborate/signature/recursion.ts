// The arguments of a datatype's constructors, and through which types it may recurse.
import { applied, isFunction, namesIn, sameType, type Typ, type TypeApp } from '../../logic/typ';
import type { Constructor } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { perItem } from '../context/cache';
import { siblingsOf } from '../context/places';
import { TypeReader } from '../context/written-types';

export interface Shape {
  readonly constructor: Constructor;
  readonly args: readonly Typ[];
}

export function datatypeShapes(scope: NameScope, entry: Entry): { type: TypeApp; shapes: Shape[] } {
  const reader = new TypeReader(scope);
  const type = applied(entry, reader.parameters(entry));
  const constructors = entry.definition?.form === 'datatype' ? entry.definition.constructors : [];
  const shapes = constructors.map((constructor) => ({
    constructor,
    args: constructor.arguments.map((argument) => reader.text(argument.type)),
  }));
  return { type, shapes };
}

/** For each parameter, whether the map function maps it. Undefined if that depends on a functor we do not know. */
export const livenessOf = perItem((scope, entry: Entry): readonly boolean[] | undefined => {
  const { name, theory, definition } = entry;
  if (/^(Product_Type.prod|Sum_Type.sum)$/.test(`${theory.name}.${name}`)) return [true, true];
  if (`${theory.name}.${name}` === 'Set.set') return [false];
  if (definition?.form !== 'datatype') return undefined;
  const group = siblingsOf(scope, entry).filter(({ kind }) => kind === 'type');
  const dead = new Set(definition.parameters.filter((parameter) => parameter.dead).map((one) => one.name));
  const visit = (type: Typ): boolean => {
    if (type.kind !== 'Type') return type.kind === 'TFree';
    if (type.ground || group.includes(type.entry)) return true;
    const live = isFunction(type) ? [false, true] : livenessOf(scope, type.entry);
    return (
      !!live &&
      type.args.every((arg, at) => {
        if (!live[at]) for (const name of namesIn([arg]).keys()) dead.add(name);
        return !live[at] || visit(arg);
      })
    );
  };
  const isKnown = group.every((one) =>
    datatypeShapes(scope, one).shapes.every(({ args }) => args.every(visit)),
  );
  return isKnown ? definition.parameters.map((parameter) => !dead.has(parameter.name)) : undefined;
});

/** A use of a datatype in its own declaration that Isabelle rejects, by the indexes of constructor and argument. */
export interface RecursionFault {
  readonly kind: 'dead' | 'arguments' | 'empty';
  readonly type: Entry;
  /** The type whose argument it is, which has no map function there. */
  readonly through?: Entry;
  readonly constructor: number;
  readonly argument: number;
}

export function recursionFaultOf(
  scope: NameScope,
  entry: Entry,
  isCodatatype: boolean,
): RecursionFault | undefined {
  const group = siblingsOf(scope, entry).filter(({ kind }) => kind === 'type');
  const { type: own, shapes } = datatypeShapes(scope, entry);
  const faultIn = (
    type: Typ,
    through?: Entry,
  ): Pick<RecursionFault, 'kind' | 'type' | 'through'> | undefined => {
    if (type.kind !== 'Type') return undefined;
    if (group.includes(type.entry)) {
      if (through) return { kind: 'dead', type: type.entry, through };
      const isOwn =
        type.entry !== entry ||
        type.args.every((arg, at) => arg.kind === 'TVar' || sameType(arg, own.args[at]));
      return isOwn ? undefined : { kind: 'arguments', type: entry };
    }
    const live = isFunction(type) ? [false, true] : livenessOf(scope, type.entry);
    return type.args
      .map((arg, at) => faultIn(arg, through ?? (live?.[at] === false ? type.entry : undefined)))
      .find(Boolean);
  };
  for (const [constructor, { args }] of shapes.entries())
    for (const [argument, type] of args.entries()) {
      const fault = faultIn(type);
      if (fault) return { ...fault, constructor, argument };
    }
  const needed = shapes.map(({ args }) => args.findIndex((arg) => sameType(arg, own)));
  const isEmpty = !isCodatatype && needed.length > 0 && !needed.includes(-1);
  return isEmpty ? { kind: 'empty', type: entry, constructor: 0, argument: needed[0] } : undefined;
}
