// From terms to ASTs, with what Pure translates in ML.
import { type Ast, BINDER } from '../inner/ast';
import { destCase } from '../logic/case';
import { etaContractedAtTop, isDependent, opened } from '../logic/conversions';
import { substituteBound } from '../logic/substitution';
import { type Abs, type Const, type Free, type Literal, stripComb, type Term, typeOf } from '../logic/term';
import { pureType, type Typ } from '../logic/typ';
import { free, freshName, namesInTerms, spellingOf } from '../logic/variable-names';
import { FIXED, headOfConstant, type PrintNotation } from './notation';
import { applied, folded, word } from './syntax-tree';

/** What Isabelle does in ML for a constant. It declines arguments of another shape. */
export type PrintTranslation = (
  builder: AstBuilder,
  args: readonly Term[],
  constant: Const,
) => Ast | undefined;

export interface AstOptions {
  readonly notation: PrintNotation;
  translationOf(constant: Const): PrintTranslation | undefined;
  /** For `\<forall>x<y. P` and its kin, given the quantifier, its one variable and its body. */
  bounded(builder: AstBuilder, quantifier: Const, variable: Free, body: Term): Ast | undefined;
  typeText(type: Typ): string;
  nameOf(constant: Const): string;
  readonly questionMark: string;
}

const LITERAL_HEADS: Record<Literal['form'], string> = {
  numeral: '_Numeral',
  float: '_Float',
  string: '_String',
  char: '_Char',
  stringLiteral: '_Literal',
};

function isProposition(term: Term): boolean {
  const type = typeOf(term);
  return type.kind === 'Type' && type.entry === pureType('prop');
}

export class AstBuilder {
  /** By their heads. */
  readonly constants = new Map<string, Const>();

  constructor(readonly options: AstOptions) {}

  /** The term has no loose bound variable. */
  of(term: Term): Ast {
    const cases = destCase(term);
    if (cases) return applied(this.caseExpression(cases), ...this.all(cases.args));
    const { head, args } = stripComb(term);
    if (head.kind === 'Const') return this.constant(head, args, term);
    const ast = applied(this.atom(head), ...this.all(args));
    return head.kind !== 'Abs' && isProposition(term) ? applied('_aprop', ast) : ast;
  }

  all(terms: readonly Term[]): Ast[] {
    return terms.map((term) => this.of(term));
  }

  /** One variable, which keeps its name even if it is not used. */
  open(abs: Abs): { variable: Free; body: Term } {
    return opened(abs, this.takenIn([abs.body], true));
  }

  /** The variables of nested abstractions or quantifiers, and what is under them. `_` for an unused dummy. */
  openAll(
    first: Abs,
    next: (body: Term) => Term | undefined,
  ): { variables: (Free | undefined)[]; body: Term } {
    const used = this.takenIn([first], true);
    const variables: (Free | undefined)[] = [];
    let body: Term = first;
    for (let abs: Term | undefined = first; abs?.kind === 'Abs'; abs = next(body)) {
      const variable = free(freshName(abs.name, used), abs.type);
      variables.push(abs.name.endsWith('_') && !isDependent(abs.body) ? undefined : variable);
      body = substituteBound(abs.body, variable);
    }
    return { variables, body };
  }

  /** The variables of a run of one quantifier. */
  openQuantified(quantifier: Const, first: Abs): { variables: (Free | undefined)[]; body: Term } {
    return this.openAll(first, (body) =>
      body.kind === 'App' && body.fun.kind === 'Const' && body.fun.name === quantifier.name
        ? body.arg
        : undefined,
    );
  }

  variable(variable: Free | undefined): Ast {
    return variable ? word(variable.name) : applied('_idtdummy');
  }

  /** A bound variable must not take the name of a fixed one that has notation. */
  private takenIn(terms: readonly Term[], constants: boolean): Set<string> {
    return new Set([...namesInTerms(terms, constants), ...this.options.notation.variables]);
  }

  private atom(term: Term): Ast {
    const { notation, questionMark } = this.options;
    if (term.kind === 'Abs') return this.abstraction(term);
    if (term.kind === 'Var') return word(questionMark + spellingOf(term));
    if (term.kind === 'Literal')
      return applied(/^0x/.test(term.text) ? '_Char_ord' : LITERAL_HEADS[term.form], word(term.text));
    if (term.kind !== 'Free') return word('_');
    const hasNotation = notation.formatsOf(FIXED + term.name).length > 0;
    return hasNotation ? applied(FIXED + term.name) : word(term.name);
  }

  private abstraction(abs: Abs): Ast {
    const contracted = etaContractedAtTop(abs);
    if (contracted.kind !== 'Abs') return this.of(contracted);
    const { variables, body } = this.openAll(contracted, (inner) => inner);
    return variables.reduceRight((inner, one) => applied('_abs', this.variable(one), inner), this.of(body));
  }

  private constant(constant: Const, args: readonly Term[], whole: Term): Ast {
    const { options } = this;
    const head = headOfConstant(constant);
    this.constants.set(head, constant);
    const translated = options.translationOf(constant)?.(this, args, constant);
    if (translated) return translated;
    const [first, ...others] = args;
    if (first?.kind === 'Abs' && options.notation.formatsOf(head + BINDER).length > 0) {
      const { variables, body } = this.openQuantified(constant, first);
      const bounded =
        variables.length === 1 && variables[0] && options.bounded(this, constant, variables[0], body);
      const idts = folded(
        '_idts',
        variables.map((one) => this.variable(one)),
      );
      return applied(bounded || applied(head + BINDER, idts, this.of(body)), ...this.all(others));
    }
    if (constant.name === 'Pure.type')
      return applied('_TYPE', this.reflectedType(constant), ...this.all(args));
    const isOfClass =
      args.length === 1 && first.kind === 'Const' && first.name === 'Pure.type' && isProposition(whole);
    if (!isOfClass || constant.name === 'Pure.term') return applied(head, ...this.all(args));
    return constant.name === 'Pure.sort_constraint'
      ? applied('_sort_constraint', this.reflectedType(first))
      : applied('_ofclass', this.reflectedType(first), applied(head));
  }

  /** The `T` of `TYPE(T)`. */
  reflectedType({ type }: Const): Ast {
    return word(this.options.typeText(type.kind === 'Type' ? type.args[0] : type));
  }

  private caseExpression({ subject, clauses }: NonNullable<ReturnType<typeof destCase>>): Ast {
    const branches = clauses.map(({ variables, pattern, body }) => {
      const used = this.takenIn([pattern, body], false);
      const values = variables.map(({ name, type }) => free(freshName(name, used), type));
      const closed = (term: Term): Term =>
        values.reduceRight((inner, value) => substituteBound(inner, value), term);
      return applied('_case1', this.of(closed(pattern)), this.of(closed(body)));
    });
    return applied('_case_syntax', this.of(subject), folded('_case2', branches));
  }
}
