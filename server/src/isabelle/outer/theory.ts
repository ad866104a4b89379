import { Command } from './command';
import { type Header, parseHeader } from './header';
import { Spans } from './spans';
import type { SymbolTable } from '../symbols/table';
import { extendSyntax, mainSyntax, type Syntax } from './syntax';
import { retokenize, tokenize } from './tokenizer';
import type { Tokens } from './tokens';

/** In UTF-16 units, and some fifteen times the largest real theories. Longer texts are only encoded. */
export const MAX_THEORY_LENGTH = 20_000_000;

export function isBinary(text: string): boolean {
  return text.slice(0, 8000).includes('\0');
}

/** One immutable version of a theory's text. Results derived from it are cached with `perTheory`. */
export class Theory {
  private cachedSpans?: Spans;
  private readonly commands: Command[] = [];

  private constructor(
    readonly header: Header,
    readonly inherited: Syntax,
    readonly syntax: Syntax,
    readonly tokens: Tokens,
  ) {}

  /** `inherited` is what the imports bring. */
  static parse(text: string, symbols: SymbolTable, inherited: Syntax = mainSyntax): Theory {
    const header = parseHeader(text, symbols);
    const syntax = extendSyntax(inherited, header);
    return new Theory(header, inherited, syntax, tokenize(text, syntax.keywords, symbols));
  }

  /** Equals `Theory.parse`, but reuses what the change leaves intact, given the very same symbols and syntax. */
  update(text: string, symbols: SymbolTable, inherited: Syntax = mainSyntax): Theory {
    if (symbols !== this.symbols || inherited !== this.inherited)
      return Theory.parse(text, symbols, inherited);
    if (text === this.text) return this;
    const header = parseHeader(text, symbols);
    if (declarations(header) !== declarations(this.header)) return Theory.parse(text, symbols, inherited);
    return new Theory(header, inherited, this.syntax, retokenize(this.tokens, text));
  }

  get text(): string {
    return this.tokens.text;
  }

  get symbols(): SymbolTable {
    return this.tokens.symbols;
  }

  get spans(): Spans {
    return (this.cachedSpans ??= new Spans(this.tokens));
  }

  /** The command of a span. Its offsets count from `spans.start(span)`. */
  command(span: number): Command {
    return (this.commands[span] ??= Command.of(this.spans, span));
  }
}

function declarations({ keywords, abbrevs }: Header): string {
  return JSON.stringify([keywords, abbrevs]);
}

/** Computes a result at most once for each version of a theory. */
export function perTheory<T>(compute: (theory: Theory) => T): (theory: Theory) => T {
  const results = new WeakMap<Theory, T>();
  return (theory) => {
    if (!results.has(theory)) results.set(theory, compute(theory));
    return results.get(theory)!;
  };
}
