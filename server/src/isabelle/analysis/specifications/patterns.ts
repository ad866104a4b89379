// Patterns of constructors: what else stands in them, and which rows of them can never match.
import { type Const, stripComb, type Term, typeOf } from '../../logic/term';
import { type Typ, uncurried } from '../../logic/typ';
import { signatureAt } from '../../semantics';
import { exportedNames, isLibraryTheory, provenanceOf } from '../../semantics/names';
import { isTypo } from '../../text/typos';
import { nearNames } from '../checks/names/near';
import { constantAsVariable } from './definitions';
import { isDummy, isVeiled, mayBeRewritten, mayBeVariable } from './equations';
import { didYouMean, type Elaborated, type Flaw, quoted, rangeOf, unlessConstants } from './flaw';

export type Pattern =
  | {
      readonly kind: 'any';
      readonly variable?: { readonly name: string; readonly term: Term; readonly type: Typ };
    }
  | {
      readonly kind: 'constructor';
      readonly name: string;
      readonly all: readonly Const[];
      readonly args: readonly Pattern[];
    }
  | { readonly kind: 'unknown' };

const ANY: Pattern = { kind: 'any' };
/** A larger number is not spelt out with `Suc`. */
const MAX_SUCCESSORS = 6;

export class PatternReader {
  readonly flaws: Flaw[] = [];

  constructor(
    private readonly site: Elaborated,
    private readonly isCase = false,
  ) {}

  /** `variableOf` gives the name and type of a term that is a variable of the pattern. */
  read(term: Term, variableOf: (term: Term) => { name: string; type: Typ } | undefined): Pattern {
    const { site, flaws } = this;
    const { head, args } = stripComb(term);
    const variable = variableOf(head);
    if (args.length === 0 && (variable || isDummy(head)))
      return { kind: 'any', variable: variable && { ...variable, term } };
    if (variable) {
      const near = nearNames(site.scope, 'constant', variable.name);
      const message = `\`${variable.name}\` is no constructor, so it cannot take arguments in a pattern.${didYouMean(near)}`;
      flaws.push(
        ...unlessConstants(site.scope, [variable.name], {
          ...rangeOf(site, head),
          message,
          replacements: near,
        }),
      );
    } else if (!isVeiled(term) && !isDummy(head) && !(head.kind === 'Literal' && head.form !== 'numeral')) {
      const { args: parameters, result } = uncurried(typeOf(head));
      const all = this.constructorsOf(result);
      if (head.kind === 'Const' && all?.some(({ name }) => name === head.name)) {
        if (args.length === parameters.length)
          return {
            kind: 'constructor',
            name: head.name,
            all,
            args: args.map((arg) => this.read(arg, variableOf)),
          };
        flaws.push({
          ...rangeOf(site, head),
          message: `The constructor ${quoted(site, head)} lacks an argument in this pattern.`,
        });
      } else if (
        all &&
        !this.mayBeConstructor(head, result) &&
        !mayBeRewritten(site, term) &&
        !mayBeVariable(site, term)
      )
        flaws.push(this.noConstructor(term, head, result));
    }
    return { kind: 'unknown' };
  }

  /** None if the type surely has none. */
  constructorsOf(type: Typ): readonly Const[] | undefined {
    const { scope } = this.site;
    if (type.kind !== 'Type') return type.kind === 'TFree' && !type.isPresumed ? [] : undefined;
    if (provenanceOf(scope, type.entry) === 'assumed') return undefined;
    const { name, theory } = type.entry;
    const hasNone = isLibraryTheory(scope.imports, theory) && !exportedNames('constant').has(`case_${name}`);
    return signatureAt(scope).constructorsOf(type.entry) ?? (hasNone ? [] : undefined);
  }

  /** A type may have several sets of constructors, and `case_translation` makes any constants serve in a `case`. */
  private mayBeConstructor(head: Term, type: Typ): boolean {
    const { imports } = this.site.scope;
    const entry = head.kind === 'Const' && head.binding?.entry;
    if (!entry || type.kind !== 'Type') return false;
    const isOwnType =
      !isLibraryTheory(imports, type.entry.theory) &&
      !/datatype|record/.test(type.entry.definition?.form ?? '');
    return (
      entry.kind === 'constructor' || isOwnType || (this.isCase && !isLibraryTheory(imports, entry.theory))
    );
  }

  private noConstructor(term: Term, head: Term, type: Typ): Flaw {
    const { site } = this;
    const number =
      head.kind === 'Literal'
        ? Number(head.text)
        : head.kind === 'Const' && head.name === 'Groups.one_class.one' && 1;
    const range = rangeOf(site, head);
    const message = `${quoted(site, head)} is no constructor, so it cannot stand in a pattern.`;
    if (number && number <= MAX_SUCCESSORS && type.kind === 'Type' && type.entry.name === 'nat') {
      const spelt = `${'(Suc '.repeat(number)}0${')'.repeat(number)}`;
      return { ...range, message: `${message} Write \`${spelt}\`.`, replacements: [spelt] };
    }
    return constantAsVariable(site, term) ?? { ...range, message };
  }
}

/** Beyond this many steps, no further row is called redundant. */
const MAX_STEPS = 200_000;

/** The first row that matches nothing that the rows before it do not. */
function firstRedundant(rows: readonly (readonly Pattern[])[]): number {
  let steps = 0;
  const isUseful = (
    earlier: readonly (readonly Pattern[])[],
    [first, ...rest]: readonly Pattern[],
  ): boolean => {
    if (earlier.length === 0 || (steps += earlier.length) > MAX_STEPS) return true;
    if (!first) return false;
    const isUsefulAs = (name: string, args: readonly Pattern[]): boolean =>
      isUseful(
        earlier.flatMap(([own, ...others]) => {
          if (own.kind === 'any') return [[...args.map(() => ANY), ...others]];
          return own.kind === 'constructor' && own.name === name ? [[...own.args, ...others]] : [];
        }),
        [...args, ...rest],
      );
    if (first.kind === 'constructor') return isUsefulAs(first.name, first.args);
    const used = new Map(
      earlier.flatMap(([own]) => (own.kind === 'constructor' ? [[own.name, own] as const] : [])),
    );
    const [some] = used.values();
    if (some?.all.every(({ name }) => used.has(name)))
      return [...used.values()].some(({ name, args }) =>
        isUsefulAs(
          name,
          args.map(() => ANY),
        ),
      );
    return isUseful(
      earlier.flatMap(([own, ...others]) => (own.kind === 'any' ? [others] : [])),
      rest,
    );
  };
  return rows.findIndex((row, at) => steps <= MAX_STEPS && !isUseful(rows.slice(0, at), row));
}

function variablesIn(pattern: Pattern): NonNullable<(Pattern & { kind: 'any' })['variable']>[] {
  if (pattern.kind === 'constructor') return pattern.args.flatMap(variablesIn);
  return pattern.kind === 'any' && pattern.variable ? [pattern.variable] : [];
}

/** `places` are the rows as they are written. A misspelt constructor is a variable, and the likely cause. */
export function redundancy(
  site: Elaborated,
  rows: readonly (readonly Pattern[])[],
  places: readonly Term[],
  noun: string,
): Flaw[] {
  const at = firstRedundant(rows);
  if (at < 0) return [];
  const variables = rows.slice(0, at).flatMap((row) => row.flatMap(variablesIn));
  const names = variables.map(({ name }) => name);
  for (const { name, term, type } of variables.toReversed()) {
    const constructors = new PatternReader(site).constructorsOf(type) ?? [];
    const near = constructors.flatMap(({ binding }) =>
      name.length > 2 && isTypo(binding!.name, name) ? binding!.name : [],
    );
    const message = `\`${name}\` is a variable, which matches anything, so a later ${noun} is redundant.${didYouMean(near)}`;
    if (near.length > 0)
      return unlessConstants(site.scope, names, { ...rangeOf(site, term), message, replacements: near });
  }
  const message = `This ${noun} is redundant: those before it cover all that it matches.`;
  return unlessConstants(site.scope, names, { ...rangeOf(site, places[at]), message });
}
