// The built-in table as terms, with the types, classes and constants of the theories that are imported.
import { apply, type Const, type Term, type Var } from '../../logic/term';
import { applied, mapLeaves, pureType, tvar, type Typ } from '../../logic/typ';
import type { CacheKey } from '../../names/cache-key';
import type { Space } from '../../names/declarations/reading';
import type { Imports } from '../../names/imports';
import { entryOf } from '../../names/items';
import { NameScope } from '../../names/name-scope';
import { baseOf, type Entry, type Summary, type TheoryId } from '../../names/summary';
import type { Binding } from '../../names/table';
import { grouped } from '../../text/grouped';
import { memoized, perLatest } from '../../text/memo';
import { longNameOf } from '../context/long-names';
import { accessesOf, numberAt, type PackedTerm, type StatementTable, type TableFact } from './table';
import type { Theorem } from './theorem';

/** Prints what matches `pattern` as `short`. */
export interface Contraction {
  readonly pattern: Term;
  readonly short: Term;
}

export class Library {
  /** Those that the imports have. */
  readonly facts: readonly TableFact[];
  private readonly scope: NameScope;
  private readonly theories: ReadonlySet<string>;
  private readonly isMain: boolean;
  private readonly types: Typ[] = [];
  private readonly theorems = new Map<number, Term>();
  private readonly instances = new Map<string, Const>();
  private readonly namesakes: ReadonlyMap<string, string[]>;
  private cachedContractions?: Contraction[];
  private cachedAbbreviations?: Entry[];

  /** `top` is `Main` or `Complex_Main`. */
  constructor(
    readonly table: StatementTable,
    imports: Imports,
    top: Summary,
  ) {
    this.scope = new NameScope(top, imports, Infinity);
    this.isMain = top.theory.name === 'Main';
    this.theories = new Set(
      imports.summaries
        .filter(({ theory }) => imports.sees(top.theory, theory) || theory.name === 'Pure')
        .map(({ theory }) => theory.name),
    );
    this.facts = table.facts.filter(({ theory }) => this.theories.has(theory));
    this.namesakes = grouped([...table.constants.keys()], baseOf);
  }

  /** Whether the table speaks for a theory. */
  covers({ name }: TheoryId): boolean {
    return this.theories.has(name);
  }

  /** The fact that a name means at the end of the library. */
  factNamed(written: string): TableFact | undefined {
    return this.table
      .withBaseName(baseOf(written))
      .find((fact) => this.theories.has(fact.theory) && this.accessesOf(fact).includes(written));
  }

  accessesOf(fact: TableFact): string[] {
    return accessesOf(fact, this.isMain);
  }

  theoremsOf({ first, count }: TableFact): Theorem[] {
    return Array.from({ length: count }, (_, at) => this.theorem(first + at));
  }

  theorem(number: number): Theorem {
    const original = this.table.originalOf(number);
    if (!this.theorems.has(original)) this.theorems.set(original, this.term(this.table.packed(original)));
    const [consumes, ...names] = this.table.header.cases[number] ?? [];
    return { prop: this.theorems.get(original)!, consumes, caseNames: names.length > 0 ? names : undefined };
  }

  defaultRule(method: 'induct' | 'cases', subject: string): Theorem | undefined {
    const number = this.table.header.defaults[`${method} ${subject}`];
    return number === undefined ? undefined : this.theorem(number);
  }

  get contractions(): readonly Contraction[] {
    return (this.cachedContractions ??= this.table.header.contractions.flatMap(
      ([shape, typing, ...short]) => {
        const [kind, number] = this.table.header.nodes[numberAt(short[0], 0)];
        const isImported =
          kind === 'const' && this.theories.has(this.table.header.constants[number][0].split('.')[0]);
        return isImported ? { pattern: this.term([shape, typing]), short: this.term(short) } : [];
      },
    ));
  }

  /** Those of locales that are no classes. */
  get localAbbreviations(): readonly Entry[] {
    const { scope } = this;
    return (this.cachedAbbreviations ??= scope.imports.summaries
      .flatMap(({ theory, entries }) => (this.covers(theory) ? entries : []))
      .filter((entry) => entry.kind === 'abbreviation' && scope.localeOf(entry)?.kind === 'locale'));
  }

  /** What an abbreviation stands for, expanded in full. */
  expansionOf(name: string): Term | undefined {
    const [, , , shape, typing] = this.table.constants.get(name) ?? [];
    return shape === undefined ? undefined : this.term([shape, typing!]);
  }

  /** How many parts of a constant's long name Isabelle prints at the end of the library; none if it is hidden. */
  printedLength(name: string): number | undefined {
    return this.table.constants.get(name)?.[1];
  }

  /** ML gives some constants qualifiers that their commands do not show, as in `Product_Type.prod.case_prod`. */
  readonly longName = memoized((name): string => {
    if (this.table.constants.has(name)) return name;
    const theory = name.slice(0, name.indexOf('.') + 1);
    const namesakes = (this.namesakes.get(baseOf(name)) ?? []).filter((other) => other.startsWith(theory));
    return namesakes.length === 1 ? namesakes[0] : name;
  });

  private term([shape, typing]: PackedTerm): Term {
    const variables = new Map<string, Var>();
    let [nodeAt, typeAt] = [0, 0];
    const nextType = (): Typ => this.type(numberAt(typing, typeAt++));
    const next = (): Term => {
      const node = this.table.header.nodes[numberAt(shape, nodeAt++)];
      let parts = node.at(-1) as number;
      let head: Term;
      if (node[0] === 'const') {
        const [name, , types] = this.table.header.constants[node[1]];
        head = this.instance(name, types, typing.slice(typeAt, (typeAt += types.length - 1)));
      } else if (node[0] === 'var') {
        const [, name, index] = node;
        head = variables.get(`${name}.${index}`) ?? { kind: 'Var', name, index, type: nextType() };
        variables.set(`${name}.${index}`, head);
      } else if (node[0] === 'abs') {
        head = { kind: 'Abs', name: node[1], type: nextType(), body: next() };
        parts--;
      } else if (node[0] === 'numeral')
        head = { kind: 'Literal', form: 'numeral', text: node[1], type: nextType() };
      else head = { kind: 'Bound', index: node[1] as number };
      while (parts-- > 0) head = apply(head, next());
      return head;
    };
    return next();
  }

  private instance(name: string, types: string, args: string): Const {
    const key = `${name} ${args}`;
    if (!this.instances.has(key)) {
      const [general, ...parameters] = [...types].map((one) => this.type(numberAt(one, 0)));
      const type = mapLeaves(general, (leaf) => this.type(numberAt(args, parameters.indexOf(leaf))));
      this.instances.set(key, { kind: 'Const', name, type, binding: this.constantBinding(name) });
    }
    return this.instances.get(key)!;
  }

  private type(number: number): Typ {
    if (this.types[number]) return this.types[number];
    const [name, args] = this.table.header.types[number];
    return (this.types[number] =
      typeof args === 'string'
        ? applied(
            this.typeEntry(name),
            [...args].map((arg) => this.type(numberAt(arg, 0))),
          )
        : tvar(
            args
              .filter((one) => one !== 'HOL.type')
              .flatMap((one) => this.declared('locale', one).at(0)?.entry ?? []),
            false,
            name.slice(1),
          ));
  }

  private declared(space: Space, name: string): Binding[] {
    const theory = name.includes('.') ? name.slice(0, name.indexOf('.')) : 'Pure';
    return this.scope
      .all('bindings', baseOf(name))
      .filter((one) => one.space === space && one.entry.theory.name === theory);
  }

  /** A type that only ML declares gets an entry of its own. */
  private readonly typeEntry = memoized((name): Entry => {
    if (name === 'fun' || name === 'prop') return pureType(name);
    const context = { theory: { name: name.split('.')[0], id: '' }, command: 0, from: 0 };
    return (
      this.declared('type', name).at(0)?.entry ??
      entryOf({ name: baseOf(name), kind: 'type', start: 0, end: 0 }, context)
    );
  });

  private readonly constantBinding = memoized((name): Binding | undefined =>
    this.declared('constant', name).find(
      (binding) => this.longName(longNameOf(this.scope, binding, name)) === name,
    ),
  );
}

const libraries = perLatest<CacheKey, Library>();

/** Undefined unless `Main` is among the imports. */
export function libraryFor(table: StatementTable, imports: Imports): Library | undefined {
  const named = (name: string): Summary | undefined =>
    imports.summaries.find(({ theory }) => theory.name === name);
  const top = named('HOL') && (named('Complex_Main') ?? named('Main'));
  if (!top) return undefined;
  return libraries(imports.versionOf(top.theory)!, [table], () => new Library(table, imports, top));
}
