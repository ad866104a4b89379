// From types as they are written to what they mean: synonyms and records are expanded.
import { childrenOf, type InnerNode } from '../../inner/occurrences';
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
  tooLarge,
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
  /** Whether a type variable got its sort only after it was first used. */
  hasLateSorts = false;
  private sorted?: Set<string>;
  /** The type variables whose sorts are somewhere left open. */
  private open?: Set<string>;

  constructor(
    private readonly scope: NameScope,
    /** The type variables that the context fixes. Without them, no sort is known to be complete. */
    private readonly fixed?: ReadonlyMap<string, TFree>,
    /** The `names` of an earlier reading. */
    private readonly sorts?: ReadonlyMap<string, TFree>,
  ) {}

  text(text: string | undefined): Typ {
    const result = text === undefined ? undefined : read(this.scope, 'type', text);
    return !result || result.failure ? unknown() : this.convert(result.root);
  }

  /** Those of a type's declaration, with their sorts. */
  parameters(entry: Entry): TFree[] {
    return (typeDefinitionOf(entry)?.parameters ?? []).map(({ name, sort }) =>
      this.giveSort(name, sort === undefined ? undefined : readSort(this.scope, sort), 'unknown'),
    );
  }

  convert(type: Type): Typ {
    if (type.kind === 'unknownType') return (this.forgetSorts(type), unknown());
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

  /** For a part that ML translates, and may give sorts that are not written. */
  forgetSorts(node: InnerNode): void {
    if (node.kind === 'typeVariable' && node.name[0] === "'")
      this.giveSort(node.name, node.sort && classesOf(node.sort), 'unknown');
    for (const part of childrenOf(node)) this.forgetSorts(part);
  }

  private variable({ name, sort: written }: TypeVariable): Typ {
    const sort = written && classesOf(written);
    if (name === '_') return tvar(sort);
    if (name[0] === '?') return unknown();
    if (!written) return this.fixed?.get(name) ?? this.names.get(name) ?? this.giveSort(name);
    const isKnown =
      written.classes.length > 0 && written.classes.every(({ binding }) => binding?.entry.kind === 'class');
    return this.giveSort(name, sort, isKnown ? 'given' : 'unknown');
  }

  private giveSort(name: string, sort?: Sort, sortIs?: TFree['sortIs']): TFree {
    const fixed = this.fixed?.get(name);
    if (fixed) return fixed;
    const isLate = this.names.has(name);
    const own = this.names.get(name) ?? { ...(this.sorts?.get(name) ?? this.unsorted(name)) };
    this.names.set(name, own);
    if (!sortIs) return own;
    const before = { ...own };
    // The first sort that is written replaces the default one, even if it is empty.
    if (sort && (sort.length > 0 || !this.sorted?.has(name))) own.sort = sort;
    if (sort) (this.sorted ??= new Set()).add(name);
    if (sortIs !== 'given') (this.open ??= new Set()).add(name);
    if (sortIs !== 'given' || !this.open?.has(name)) own.sortIs = this.fixed ? sortIs : 'unknown';
    if (isLate && (own.sort.length > before.sort.length || own.sortIs !== before.sortIs))
      this.hasLateSorts = true;
    return own;
  }

  /** A locale, a block or an earlier step of a proof may have given it a sort without fixing it. */
  private unsorted(name: string): TFree {
    const { scope } = this;
    const defaults = directivesAt(scope, 'default-sort').map((one) => defaultSortOf(scope, one) ?? []);
    const own = tfree(name, defaults.at(-1));
    if (!this.fixed || scope.region || scope.locals.outer?.step || defaults.some(({ length }) => length > 0))
      own.sortIs = 'unknown';
    return own;
  }

  private application(type: TypeApplication): Typ {
    const { scope } = this;
    const { binding } = type.constructor;
    const args = type.args.map((arg) => this.convert(arg));
    const definition = binding && typeDefinitionOf(binding.entry);
    // In its own declaration, the name of a type that cannot be recursive means an earlier namesake.
    const isOwn = binding?.entry.theory === scope.summary.theory && binding.entry.command === scope.point;
    if (!definition || (isOwn && definition.form === 'typedef')) return (this.forgetSorts(type), unknown());
    const { entry, name, isDerived } = binding;
    const names = definition.parameters.map((parameter) => parameter.name);
    const expand = (body: Typ | undefined): Typ =>
      body && args.length === names.length
        ? withOwnUnknowns(substituted(body, zipped(names, args), unknown))
        : unknown();
    if (definition.form === 'synonym') return expand(synonymOf(scope, entry));
    if (definition.form !== 'record')
      return args.length !== names.length ? unknown() : isTooLarge(args) ? tooLarge() : applied(entry, args);
    const record = recordOf(scope, entry);
    if (isDerived && name.endsWith('_ext'))
      return record?.parameters.length === args.length - 1 ? applied(entry, args) : unknown();
    names.push(MORE);
    if (!isDerived) args.push(holType(scope, 'unit'));
    return expand(record?.scheme);
  }
}

/** Of a constant or parameter, as it stands in its declaration. */
export const writtenType = perItem((scope, entry: Entry) => new TypeReader(scope).text(entry.type));

const defaultSortOf = perItem((scope, { sort }: DirectiveOf<'default-sort'>) => readSort(scope, sort));

function isTooLarge(types: readonly Typ[]): boolean {
  return types.some((type) => type.kind === 'Type' && type.size > MAX_TYPE_SIZE);
}

/** What is unknown in a synonym may depend on its arguments, so no two uses share it. */
function withOwnUnknowns(type: Typ): Typ {
  if (type.kind !== 'Type') return type.kind === 'TVar' && type.unknown ? tvar([], type.unknown) : type;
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

/** Isabelle takes any end of a field's name for it. */
export function namesField(written: Constant | undefined, field: string): boolean {
  return !!written && field.endsWith(baseOf(written.name));
}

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
      namesField(fields.at(first + index)?.selector, name);
    if (!record || record.names.length === 0 || !record.names.every(isAt)) return unknown();
    extensions.push([entry, record, first]);
    first += record.names.length;
  }
  return extensions
    .map(([entry, record, first]) => ({ entry, args: argumentsOf(record, first) }))
    .reduceRight((rest: Typ, { entry, args }) => applied(entry, [...args, rest]), more);
}
