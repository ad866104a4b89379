// Keywords and abbreviations, as they flow along imports.
import { libraryTheory } from '../../isabelle/outer/library';
import {
  builtinDeclarations,
  mainSyntax,
  type Syntax,
  type SyntaxDeclarations,
  syntaxOf,
} from '../../isabelle/outer/syntax';
import { memoized } from '../../isabelle/text/memo';

/** Headers' declarations, by number. Equal lists are the same object, so that nothing is parsed again in vain. */
export interface Inheritance {
  readonly layers: readonly number[];
  syntax?: Syntax;
}

const PURE = 0;
const MAIN = 1;

export class Inheritances {
  private readonly layers: SyntaxDeclarations[] = [
    builtinDeclarations((theory) => theory === 'Thy_Header' || theory === 'Pure'),
    { keywords: mainSyntax.keywords.all, abbrevs: mainSyntax.abbrevs },
  ];
  // Going through JSON also cuts the strings loose from their theory's text.
  private readonly layerOf = memoized((json) => this.layers.push(JSON.parse(json)) - 1);
  private readonly interned = memoized((key): Inheritance => ({ layers: key.split(',').map(Number) }));

  readonly pure = this.of([PURE]);
  readonly main = Object.assign(this.of([PURE, MAIN]), { syntax: mainSyntax });

  /** What an import whose file is not there is taken to bring. */
  readonly assumed = memoized((name): Inheritance => {
    const { foundation, brings } = libraryTheory(name);
    if (foundation === 'Pure') return this.extended(this.pure, builtinDeclarations(brings));
    return this.extended(
      this.main,
      builtinDeclarations((theory) => !theory.startsWith('HOL.') && brings(theory)),
    );
  });

  merged(parents: readonly Inheritance[]): Inheritance {
    if (parents.every((parent) => parent === parents[0])) return parents[0] ?? this.main;
    const layers = new Set(parents.flatMap((parent) => parent.layers));
    return this.of([...new Set([PURE, ...(layers.has(MAIN) ? [MAIN] : []), ...layers])]);
  }

  extended(base: Inheritance, { keywords, abbrevs }: SyntaxDeclarations): Inheritance {
    if (keywords.length === 0 && abbrevs.length === 0) return base;
    return this.of([...new Set([...base.layers, this.layerOf(JSON.stringify({ keywords, abbrevs }))])]);
  }

  syntax(inheritance: Inheritance): Syntax {
    if (inheritance.syntax) return inheritance.syntax;
    const layers = inheritance.layers.map((layer) => this.layers[layer]);
    // The built-in tables repeat the library's headers; of equal abbreviations the last one counts.
    const latestFirst = layers.flatMap(({ abbrevs }) => abbrevs).reverse();
    const abbrevs = [
      ...new Map(
        latestFirst.map((abbrev) => [JSON.stringify([abbrev.typed, abbrev.replacement]), abbrev]),
      ).values(),
    ].reverse();
    return (inheritance.syntax = syntaxOf({ keywords: layers.flatMap(({ keywords }) => keywords), abbrevs }));
  }

  private of(layers: readonly number[]): Inheritance {
    return this.interned(layers.join(','));
  }
}
