// The text of symbols/statements.gz: every fact of Complex_Main as a typed term. `scripts/statements.mjs` writes it.
// It has four parts, with form feeds between them:
//   the header, in JSON
//   a line for each theory, and then one for each of its facts: NAME COUNT ACCESSES, and those in Main if they differ
//   a line for each theorem with its nodes in prefix order; or a blank, and how far back the same theorem stands
//   a line for each theorem with its types
// One character stands for a node or a type of the header. So looking for a constant is a search in text, and only
// the theorems that have it are made into terms.
import { baseOf } from '../../names/summary';
import { grouped } from '../../text/grouped';
import { memoized } from '../../text/memo';

/** The last number counts its parts. A constant is given by its place in the header. */
export type Node =
  | readonly [kind: 'const' | 'bound', number: number, parts: number]
  | readonly [kind: 'numeral' | 'abs', text: string, parts: number]
  | readonly [kind: 'var', name: string, index: number, parts: number];

/** A term's nodes; and the type arguments of its constants, and the types of its variables where they first stand. */
export type PackedTerm = readonly [shape: string, typing: string];

/** `printed` counts the parts of the name that Isabelle prints. `types` are its own, and then its parameters. */
export type PackedConstant = readonly [
  name: string,
  printed: number,
  types: string,
  ...value: PackedTerm | [],
];

interface Header {
  readonly release: string;
  /** A constructor with its arguments, or a variable with its classes. */
  readonly types: readonly (readonly [string, string | string[]])[];
  readonly constants: readonly PackedConstant[];
  readonly nodes: readonly Node[];
  /** What an abbreviation stands for and then the abbreviation, in the order in which they are tried. */
  readonly contractions: readonly (readonly [...PackedTerm, ...PackedTerm])[];
  /** The theorems that `induct` and `cases` take, by the method and the long name of a type or predicate. */
  readonly defaults: Readonly<Record<string, number>>;
  /** By theorem. */
  readonly cases: Readonly<Record<number, readonly [consumes: number, ...names: string[]]>>;
}

export interface TableFact {
  /** The long name. */
  readonly name: string;
  readonly theory: string;
  /** The number of its first theorem. */
  readonly first: number;
  readonly count: number;
  /** The ways to write its name, each a number with a bit for each qualifier, the first one lowest. */
  readonly accesses: string;
  readonly accessesInMain: string;
}

const FIRST_CODE = 33;

export function numberAt(text: string, offset: number): number {
  return text.charCodeAt(offset) - FIRST_CODE;
}

export class StatementTable {
  readonly header: Header;
  readonly facts: TableFact[] = [];
  readonly theories = new Set<string>();
  readonly constants: ReadonlyMap<string, PackedConstant>;
  private readonly shapes: string[];
  private readonly typings: string[];
  private readonly originals: Uint32Array;
  private byBase?: Map<string, TableFact[]>;

  constructor(text: string) {
    const [header, names, shapes, typings] = text.split('\f');
    this.header = JSON.parse(header);
    this.constants = new Map(this.header.constants.map((constant) => [constant[0], constant]));
    [this.shapes, this.typings] = [shapes.split('\n'), typings.split('\n')];
    this.originals = Uint32Array.from(this.shapes, (shape, at) =>
      shape[0] === ' ' ? at - Number(shape) : at,
    );
    let [theory, first] = ['', 0];
    for (const line of names.split('\n')) {
      const [short, count, accesses, accessesInMain = accesses] = line.split(' ');
      if (count === undefined) this.theories.add((theory = line));
      else {
        const name = short[0] === '.' ? theory + short : short;
        this.facts.push({ name, theory, first, count: Number(count), accesses, accessesInMain });
        first += Number(count);
      }
    }
  }

  /** The first theorem that says the same. */
  originalOf(theorem: number): number {
    return this.originals[theorem];
  }

  packed(theorem: number): PackedTerm {
    const original = this.originalOf(theorem);
    return [this.shapes[original], this.typings[original]];
  }

  withBaseName(name: string): readonly TableFact[] {
    return (this.byBase ??= grouped(this.facts, (fact) => baseOf(fact.name))).get(name) ?? [];
  }

  /** For each theorem that is no repetition, whether it has all these constants. */
  mentioning(names: readonly string[]): Uint8Array {
    const marks = new Uint8Array(this.shapes.length).fill(1);
    for (const name of names) {
      const own = this.marksOf(name);
      for (let at = 0; at < marks.length; at++) marks[at] &= own[at];
    }
    return marks;
  }

  private readonly marksOf = memoized((name): Uint8Array => {
    const { nodes, constants } = this.header;
    const codes = nodes.flatMap(([kind, number], at) =>
      kind === 'const' && constants[number][0] === name ? `\\u{${(at + FIRST_CODE).toString(16)}}` : [],
    );
    const pattern = new RegExp(`[${codes.join('')}]`, 'u');
    return Uint8Array.from(this.shapes, (shape) => Number(pattern.test(shape)));
  });
}

/** The names that reach a fact, the shortest first. */
export function accessesOf(fact: TableFact, inMain: boolean): string[] {
  const parts = fact.name.split('.');
  return (inMain ? fact.accessesInMain : fact.accesses)
    .split(',')
    .map((bits) => parts.filter((_, at) => at === parts.length - 1 || Number(bits) & (1 << at)).join('.'))
    .sort((a, b) => a.length - b.length);
}
