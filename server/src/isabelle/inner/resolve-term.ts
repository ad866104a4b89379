// From ASTs to terms: parse translations are applied, and each name gets its meaning.
import { OPEN } from '../symbols/classes';
import { CharClass, hasClass, standsAt } from '../text/chars';
import type { TextRange } from '../text/ranges';
import { wordAt } from '../text/words';
import {
  argumentsOf,
  type Ast,
  type AstChoice,
  type AstConstant,
  astConstant,
  type AstVariable,
  BINDER,
  CONST,
  HOLE,
  unfold,
  unmarked,
} from './ast';
import type { Budget } from './bounds';
import type { Meaning, Meanings } from './meanings';
import type { NotationUse } from './production';
import { isWritten, pureName, TypeResolver } from './resolve-type';
import type { Binder, Constant, Term, Type } from './term';

/** The binders in sight, innermost first. */
interface Binders {
  readonly binder: Binder;
  readonly outer?: Binders;
}

/** What Isabelle does in ML for a syntax constant. It declines arguments of an unexpected shape. */
export interface ParseTranslation {
  readonly arity: number;
  readonly translate: (
    resolver: TermResolver,
    args: readonly Ast[],
    head: AstConstant,
    range: TextRange,
  ) => Term | undefined;
}

const NO_ITEMS: readonly Ast[] = [];
const DUMMIES = new Set(['_idtdummy', `${CONST}dummy_pattern`, HOLE]);
const VARIABLE_CATEGORIES = new Set(['idt', 'idts', 'pttrn', 'pttrns']);

/** Rather than a number or literal. */
function isName(token: string): boolean {
  return hasClass(token.charCodeAt(0), CharClass.Letter) || (token[0] === '\\' && !token.startsWith(OPEN));
}

function namesBinder(name: string): boolean {
  return name.length >= BINDER.length && standsAt(name, name.length - BINDER.length, BINDER);
}

export function application(head: Term, args: readonly Term[], { start, end }: TextRange): Term {
  return args.length === 0 ? head : { kind: 'application', start, end, head, args };
}

export class TermResolver extends TypeResolver {
  private binders?: Binders;

  constructor(
    meanings: Meanings,
    budget: Budget,
    private readonly translations: ReadonlyMap<string, ParseTranslation>,
  ) {
    super(meanings, budget);
  }

  term(ast: Ast): Term {
    this.budget.spend(++this.depth);
    const term = this.convert(ast);
    this.depth--;
    return term;
  }

  /** Resolves with further binders in sight. */
  under<T>(binders: readonly Binder[], resolve: () => T): T {
    const outer = this.binders;
    for (const binder of binders) this.binders = { binder, outer: this.binders };
    const result = this.deeper(resolve, binders.length);
    this.binders = outer;
    return result;
  }

  /** Accounts for the levels that a translation puts above what `resolve` gives. */
  deeper<T>(resolve: () => T, levels = 1): T {
    this.budget.spend((this.depth += levels));
    const result = resolve();
    this.depth -= levels;
    return result;
  }

  /** A variable or `_`, perhaps with types. */
  binder(ast: Ast): Binder | undefined {
    const types: Type[] = [];
    for (let parts; (parts = argumentsOf(ast, '_constrain', 2)); ast = parts[0])
      types.push(this.type(parts[1]));
    const { start, end } = ast;
    if (ast.kind === 'variable') return { start, end, name: ast.name, written: !ast.generated, types };
    const isDummy = ast.kind === 'constant' && DUMMIES.has(ast.name);
    return isDummy ? { start, end, name: '_', written: false, types } : undefined;
  }

  /** `wrap` is applied to each abstraction, as a quantifier is. */
  abstraction(
    variables: readonly Ast[],
    body: () => Term,
    range: TextRange,
    wrap?: (term: Term, index: number) => Term,
  ): Term | undefined {
    const binders = variables.map((variable) => this.binder(variable));
    if (!binders.every((binder) => binder !== undefined)) return undefined;
    return binders.reduceRight(
      (inner: Term, binder, index): Term => {
        const start = index === 0 ? range.start : Math.min(binder.start, range.end);
        const term: Term = { kind: 'abstraction', start, end: range.end, binder, body: inner };
        return wrap ? wrap(term, index) : term;
      },
      this.under(binders, body),
    );
  }

  /** A constant that a translation brings in, by its theory and name. */
  library(name: string, { start, end }: TextRange, notation?: NotationUse): Constant {
    const binding = this.meanings.library('constant', name);
    return { kind: 'constant', start, end, name, written: false, notation, binding };
  }

  isConstant(name: string): boolean {
    return name.includes('.') || this.meanings.term(name)?.kind === 'constant';
  }

  defaultStructure({ start, end }: TextRange): Term | undefined {
    const name = this.meanings.structure();
    return name === undefined
      ? undefined
      : this.variable({ kind: 'variable', start, end, name, generated: true });
  }

  private convert(ast: Ast): Term {
    if (ast.kind === 'variable') return this.variable(ast);
    if (ast.kind === 'constant') return this.applied(ast, NO_ITEMS, ast);
    if (ast.kind === 'choice') return this.ambiguous(ast);
    const { items } = ast;
    const head = items[0];
    return head.kind === 'constant'
      ? this.applied(head, items, ast)
      : this.withArguments(this.term(head), items, 1, ast);
  }

  private ambiguous({ start, end, alternatives: all }: AstChoice): Term {
    const alternatives = this.soundest(all, (one) => this.term(one));
    return alternatives.length === 1 ? alternatives[0] : { kind: 'ambiguous', start, end, alternatives };
  }

  /** Applies a term to the items from `first` on. */
  private withArguments(head: Term, items: readonly Ast[], first: number, range: TextRange): Term {
    if (first >= items.length) return head;
    // With `map`, each level of a long list would take two more frames of the stack.
    const args = new Array<Term>(items.length - first);
    for (let index = 0; index < args.length; index++) args[index] = this.term(items[first + index]);
    return application(head, args, range);
  }

  /** `items` are the head and its arguments, or empty if it stands alone. */
  private applied(head: AstConstant, items: readonly Ast[], range: TextRange): Term {
    const { name } = head;
    const translation = this.translations.get(name);
    if (translation && Math.max(0, items.length - 1) >= translation.arity) {
      const term = translation.translate(this, items.slice(1), head, range);
      if (term) return this.withArguments(term, items, 1 + translation.arity, range);
      this.faults++;
    } else if (name[0] === '\\' ? standsAt(name, 0, CONST) : name[0] !== '_') {
      const isBinder = items.length > 2 && namesBinder(name) && !namesBinder(head.spelling ?? '');
      const term = isBinder ? this.quantified(head, items[1], items[2], range) : this.constant(head);
      if (term) return this.withArguments(term, items, isBinder ? 3 : 1, range);
    }
    return this.opaque(head, items.slice(1), range);
  }

  private quantified(head: AstConstant, variables: Ast, body: Ast, range: TextRange): Term | undefined {
    const { name, notation, origin, spelling } = head;
    const quantifier = this.constant(
      astConstant(wordAt(name, 0, name.length - BINDER.length), head, notation, origin, spelling),
    );
    const wrap = (term: Term, index: number): Term =>
      application(index === 0 ? quantifier! : ({ ...quantifier, notation: undefined } as Term), [term], term);
    return quantifier && this.abstraction(unfold('_idts', variables), () => this.term(body), range, wrap);
  }

  private constant(ast: AstConstant): Term | undefined {
    const { spelling, origin, notation } = ast;
    const isMarked = standsAt(ast.name, 0, CONST);
    if (isMarked && spelling === undefined && !origin) return this.library(pureName(ast.name), ast, notation);
    const name = spelling ?? unmarked(ast.name);
    const meaning = this.meanings.term(name, origin);
    // A syntax constant may also be a logical one, or else ML translates it.
    if (!isMarked && (!meaning || meaning.binding?.entry.kind === 'syntax')) return undefined;
    return named(meaning ?? { kind: 'constant' }, name, ast, isWritten(ast), notation);
  }

  private variable(ast: AstVariable): Term {
    const { start, end, name } = ast;
    const written = !ast.generated;
    for (let link = this.binders; link; link = link.outer)
      if (link.binder.name === name) return { kind: 'bound', start, end, name, written, binder: link.binder };
    if (name[0] === '?')
      return { kind: 'schematic', start, end, name, written, binding: this.meanings.schematic(name) };
    if (name === '__') return { kind: 'dummy', start, end };
    if (!isName(name)) return { kind: 'opaque', start, end, name: '', parts: [] };
    const meaning = this.meanings.term(name);
    if (!meaning && !name.includes('.')) return { kind: 'free', start, end, name, written };
    return named(meaning ?? { kind: 'constant' }, name, ast, written, undefined);
  }

  /** What stands in the place of a variable is taken to bind in the other parts. */
  private opaque(head: AstConstant, args: readonly Ast[], { start, end }: TextRange): Term {
    const { production } = head.notation ?? {};
    const categories =
      production?.head === head.name
        ? production.items.flatMap((item) => (typeof item === 'string' ? [] : item.category))
        : [];
    const binders = args
      .filter((_, index) => VARIABLE_CATEGORIES.has(categories[index]))
      .flatMap((ast) => this.patternVariables(ast));
    const part = (ast: Ast, index: number): Term => {
      if (categories[index] !== 'type') return this.term(ast);
      const term: Term = { kind: 'dummy', start: ast.start, end: ast.end };
      return { kind: 'constraint', start: ast.start, end: ast.end, term, type: this.type(ast) };
    };
    return { kind: 'opaque', start, end, name: head.name, parts: this.under(binders, () => args.map(part)) };
  }

  /** The names in a pattern that are no constants. */
  patternVariables(pattern: Ast): Binder[] {
    const found = new Map<string, Binder>();
    const search = (ast: Ast): void => {
      this.budget.spend(0);
      if (ast.kind === 'choice') search(ast.alternatives[0]);
      else if (ast.kind === 'list')
        (argumentsOf(ast, '_constrain', 2)?.slice(0, 1) ?? ast.items).forEach(search);
      else if (
        ast.kind === 'variable' &&
        isName(ast.name) &&
        !this.isConstant(ast.name) &&
        !found.has(ast.name)
      )
        found.set(ast.name, this.binder(ast)!);
    };
    search(pattern);
    return [...found.values()];
  }
}

function named(
  { kind, binding }: Meaning,
  name: string,
  { start, end }: TextRange,
  written: boolean,
  notation: NotationUse | undefined,
): Term {
  return kind === 'constant' || !binding
    ? { kind: 'constant', start, end, name, written, notation, binding }
    : { kind: 'fixed', start, end, name, written, notation, binding, skolem: kind === 'skolem' };
}
