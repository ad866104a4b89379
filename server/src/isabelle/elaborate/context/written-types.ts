// From types as they are written to what they mean: synonyms and records are expanded.
import { read } from '../../inner/read';
import type { Constant, Type, TypeApplication, TypeVariable } from '../../inner/term';
import type { TypeDefinition } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import { baseOf, type Entry } from '../../names/summary';
import { classesOf, readSort } from './classes';
import { type DirectiveOf, directivesAt } from './directives';
import { siblingsOf } from './places';
import { perItem } from './cache';
import {
  applied,
  MAX_TYPE_SIZE,
  type TFree,
  tfree,
  namesIn,
  type Sort,
  substituted,
  type Substitution,
  type Typ,
  unknown,
  tvar,
} from '../../logic/typ';
import { holType } from './library';

export function typeDefinitionOf({ definition }: Entry): TypeDefinition | undefined {
  return definition && 'parameters' in definition ? definition : undefined;
}

/** Converts the types of one statement or declaration, in which a type variable has one sort throughout. */
export class TypeReader {
  readonly names = new Map<string, TFree>();
  /** Set if a type variable got its sort only after it was first used. */
  lateSorts?: Map<string, Sort>;

  constructor(
    private readonly scope: NameScope,
    /** The type variables that the context fixes. Without them, no sort is known to be complete. */
    private readonly fixed?: ReadonlyMap<string, TFree>,
    /** The `lateSorts` of an earlier reading. */
    private readonly sorts?: ReadonlyMap<string, Sort>,
  ) {}

  text(text: string | undefined): Typ {
    const result = text === undefined ? undefined : read(this.scope, 'type', text);
    return !result || result.failure ? unknown() : this.convert(result.root);
  }

  /** Those of a type's declaration, with their sorts. */
  parameters(entry: Entry): TFree[] {
    return (typeDefinitionOf(entry)?.parameters ?? []).map(({ name, sort }) => {
      this.names.set(name, tfree(name, readSort(this.scope, sort)));
      return this.names.get(name)!;
    });
  }

  convert(type: Type): Typ {
    if (type.kind === 'unknownType') return unknown();
    if (type.kind === 'typeApplication') return this.application(type);
    if (type.kind === 'recordType') {
      const types = type.fields.map((field) => this.convert(field.type));
      const more = type.more ? this.convert(type.more) : holType(this.scope, 'unit');
      return recordOfFields(this.scope, type.fields, more, (extension, first) => {
        const values = new Map<string, Typ>();
        extension.fields.forEach((field, index) => collectValues(field, types[first + index], values));
        return extension.parameters.map(({ name }) => values.get(name) ?? unknown());
      });
    }
    return this.variable(type);
  }

  /** After the statement, no sort grows any more. */
  close(): void {
    for (const one of this.names.values()) if (one.sortIs === 'inferred') one.sortIs = 'unknown';
  }

  private variable({ name, sort: written }: TypeVariable): Typ {
    const sort = written && classesOf(written);
    if (name === '_') return tvar(sort);
    if (name[0] === '?') return unknown();
    const fixed = this.fixed?.get(name);
    if (fixed) return fixed;
    let own = this.names.get(name);
    if (!own) this.names.set(name, (own = this.unsorted(name)));
    else if (sort && sort.length > own.sort.length) (this.lateSorts ??= new Map()).set(name, sort);
    if (!written) return own;
    if (written.classes.length === 0) own.sortIs = this.fixed ? 'inferred' : 'unknown';
    else
      [own.sort, own.sortIs] = [sort!, written.classes.every(({ binding }) => binding) ? 'given' : 'unknown'];
    return own;
  }

  /** A block or an earlier step of a proof may have given it a sort without fixing it. */
  private unsorted(name: string): TFree {
    const { scope } = this;
    const defaults = directivesAt(scope, 'default-sort').flatMap((one) => [defaultSortOf(scope, one) ?? []]);
    const own = tfree(name, this.sorts?.get(name) ?? defaults.at(-1));
    let isInBlock = false;
    for (let block = scope.region; block; block = block.parent)
      isInBlock ||= !block.locale || block.locale === block.parent?.locale;
    if (!this.fixed || isInBlock || scope.locals.outer?.step || defaults.some(({ length }) => length > 0))
      own.sortIs = 'unknown';
    return own;
  }

  private application(type: TypeApplication): Typ {
    const { scope } = this;
    const { binding } = type.constructor;
    const args = type.args.map((arg) => this.convert(arg));
    const definition = binding && typeDefinitionOf(binding.entry);
    if (!definition) return unknown();
    const { entry, name, isDerived } = binding;
    const names = definition.parameters.map((parameter) => parameter.name);
    const expand = (body: Typ | undefined): Typ =>
      body && args.length === names.length
        ? withOwnUnknowns(substituted(body, zipped(names, args), unknown))
        : unknown();
    if (definition.form === 'synonym') return expand(synonymOf(scope, entry));
    if (definition.form !== 'record')
      return args.length === names.length && !isTooLarge(args) ? applied(entry, args) : unknown();
    const record = recordOf(scope, entry);
    if (isDerived && name.endsWith('_ext'))
      return record?.parameters.length === args.length - 1 ? applied(entry, args) : unknown();
    names.push(MORE);
    if (!isDerived) args.push(holType(scope, 'unit'));
    return expand(record?.scheme);
  }
}

const defaultSortOf = perItem((scope, { sort }: DirectiveOf<'default-sort'>) => readSort(scope, sort));

function isTooLarge(types: readonly Typ[]): boolean {
  return types.some((type) => type.kind === 'Type' && type.size > MAX_TYPE_SIZE);
}

/** What is unknown in a synonym may depend on its arguments, so no two uses share it. */
function withOwnUnknowns(type: Typ): Typ {
  if (type.kind !== 'Type') return type.kind === 'TVar' && type.unknown ? unknown() : type;
  return type.ground ? type : applied(type.entry, type.args.map(withOwnUnknowns));
}

export function zipped(names: readonly string[], types: readonly Typ[]): Substitution {
  return new Map(names.map((name, index) => [name, types[index]]));
}

function collectValues(pattern: Typ, type: Typ, values: Map<string, Typ>): void {
  if (pattern.kind === 'TFree') values.set(pattern.name, type);
  else if (pattern.kind === 'Type' && type.kind === 'Type' && pattern.entry === type.entry)
    pattern.args.forEach((arg, index) => collectValues(arg, type.args[index], values));
}

const synonymOf = perItem((scope, { definition }: Entry) =>
  new TypeReader(scope).text(definition?.form === 'synonym' ? definition.type : undefined),
);

/** The type variable for the fields that a further record may add. */
export const MORE = "'more";

export interface RecordExtension {
  /** Those of its parameters that its own fields mention: the arguments of its extension type, before `MORE`. */
  readonly parameters: readonly TFree[];
  readonly names: readonly string[];
  readonly fields: readonly Typ[];
  /** `r_scheme`, over all its parameters and `MORE`. */
  readonly scheme: Typ;
}

export const recordOf = perItem((scope, entry: Entry): RecordExtension | undefined => {
  const { definition } = entry;
  if (definition?.form !== 'record') return undefined;
  const reader = new TypeReader(scope);
  const all = reader.parameters(entry);
  const fields = definition.fields.map(({ type }) => reader.text(type));
  const mentioned = namesIn(fields);
  const parameters = all.filter(({ name }) => mentioned.has(name));
  const extension = applied(entry, [...parameters, tfree(MORE)]);
  const extend = (parent: Typ): Typ => {
    if (parent.kind !== 'Type') return unknown();
    if (parent.entry.definition?.form !== 'record') return extension;
    return applied(parent.entry, parent.args.with(-1, extend(parent.args.at(-1)!)));
  };
  const scheme = definition.parent === undefined ? extension : extend(reader.text(definition.parent));
  return { parameters, names: definition.fields.map(({ name }) => name), fields, scheme };
});

/** The type of `\<lparr>a = …, b = …\<rparr>`: one extension for each run of fields that a record declares. */
export function recordOfFields(
  scope: NameScope,
  fields: readonly { readonly selector: Constant }[],
  more: Typ,
  argumentsOf: (extension: RecordExtension, firstField: number) => Typ[],
): Typ {
  const extensions: [Entry, RecordExtension, number][] = [];
  for (let first = 0; first < fields.length;) {
    const field = fields[first].selector.binding?.entry;
    const entry = field?.kind === 'field' && siblingsOf(scope, field).find(({ kind }) => kind === 'type');
    const record = entry && recordOf(scope, entry);
    const isAt = (name: string, index: number): boolean =>
      baseOf(fields.at(first + index)?.selector.name ?? '') === name;
    if (!record || record.names.length === 0 || !record.names.every(isAt)) return unknown();
    extensions.push([entry, record, first]);
    first += record.names.length;
  }
  return extensions
    .map(([entry, record, first]) => ({ entry, args: argumentsOf(record, first) }))
    .reduceRight((rest: Typ, { entry, args }) => applied(entry, [...args, rest]), more);
}
