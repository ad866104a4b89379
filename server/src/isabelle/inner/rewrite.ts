// The rules of `translations`, and Isabelle's strategy for applying them.
import type { Item } from '../names/summary';
import { type Ast, type AstConstant, astConstant, astList, astVariable } from './ast';
import type { Budget } from './bounds';

/** The variables of both sides are pattern variables. */
export interface RewriteRule {
  readonly left: Ast;
  /** Read when the rule first applies; absent if it cannot be read. */
  readonly right: Ast | undefined;
}

/** Turns the names that are constants in a pattern into constants, and notes who wrote them. */
export function patternOf(ast: Ast, isConstant: (name: string) => boolean, origin?: Item): Ast {
  const convert = (part: Ast): Ast => {
    if (part.kind === 'list') return astList(part.items.map(convert), part);
    if (part.kind === 'choice') return convert(part.alternatives[0]);
    if (part.kind === 'constant')
      return astConstant(
        part.name,
        part,
        origin ? undefined : part.notation,
        part.origin ?? origin,
        part.spelling,
      );
    return isConstant(part.name) ? astConstant(part.name, part, undefined, origin) : part;
  };
  return convert(ast);
}

function headOf(ast: Ast): Ast {
  return ast.kind === 'list' ? ast.items[0] : ast;
}

/** Shared by a line of rule sets, each of which adds to the one before. */
class Lineage {
  readonly rules: RewriteRule[] = [];
  // Indices of the rules, by their left side: a constant, a list that starts with one, or any other list.
  readonly byConstant = new Map<string, number[]>();
  readonly byHead = new Map<string, number[]>();
  readonly ofAnyHead: number[] = [];

  add(rule: RewriteRule): void {
    const head = headOf(rule.left);
    const index = this.rules.push(rule) - 1;
    const byName = rule.left.kind === 'list' ? this.byHead : this.byConstant;
    if (head.kind === 'constant') {
      if (!byName.get(head.name)?.push(index)) byName.set(head.name, [index]);
    } else if (rule.left.kind === 'list') this.ofAnyHead.push(index);
  }
}

/** Of the rules that match, the last wins. */
export class RewriteRules {
  private constructor(
    private readonly lineage: Lineage,
    /** So many of the lineage's rules are in this set. */
    private readonly count: number,
  ) {}

  static of(rules: readonly RewriteRule[]): RewriteRules {
    return new RewriteRules(new Lineage(), 0).with(rules);
  }

  with(added: readonly RewriteRule[]): RewriteRules {
    if (added.length === 0) return this;
    const { rules } = this.lineage;
    if (rules.length > this.count) return RewriteRules.of([...rules.slice(0, this.count), ...added]);
    for (const rule of added) this.lineage.add(rule);
    return new RewriteRules(this.lineage, rules.length);
  }

  /** Throws `TooComplex` if the rules do not come to an end within the budget. */
  normalize(ast: Ast, budget: Budget): Ast {
    return new Rewriter(this.lineage, this.count, budget).normalize(ast);
  }
}

class Rewriter {
  /** Whether a pass has rewritten an AST after its parts, which the next pass must then look at. */
  private isUnsettled = false;

  constructor(
    private readonly lineage: Lineage,
    private readonly count: number,
    private readonly budget: Budget,
  ) {}

  normalize(ast: Ast): Ast {
    do {
      this.isUnsettled = false;
      ast = this.pass(ast, 0);
    } while (this.isUnsettled);
    return ast;
  }

  private pass(start: Ast, depth: number): Ast {
    const ast = this.atRoot(start, depth);
    if (ast.kind === 'constant' || ast.kind === 'variable') return ast;
    const parts = ast.kind === 'list' ? ast.items : ast.alternatives;
    let changed: Ast[] | undefined;
    for (let index = 0; index < parts.length; index++) {
      const part = this.pass(parts[index], depth + 1);
      if (part !== parts[index]) (changed ??= parts.slice())[index] = part;
    }
    if (!changed) return ast;
    const rebuilt = ast.kind === 'list' ? astList(changed, ast) : { ...ast, alternatives: changed };
    const result = ast.kind === 'list' ? this.atRoot(rebuilt, depth) : rebuilt;
    this.isUnsettled ||= result !== rebuilt || ast.kind === 'choice';
    return result;
  }

  private atRoot(ast: Ast, depth: number): Ast {
    const { byConstant, byHead, ofAnyHead } = this.lineage;
    for (;;) {
      this.budget.spend(depth);
      const head = headOf(ast);
      const isNamed = head.kind === 'constant' || head.kind === 'variable';
      const indices = isNamed ? (head === ast ? byConstant : byHead).get(head.name) : undefined;
      let next = indices && this.rewritten(indices, ast);
      if (!next && ofAnyHead.length > 0) next = this.rewritten(ofAnyHead, ast);
      if (!next) return ast;
      ast = next;
    }
  }

  private rewritten(indices: readonly number[], ast: Ast): Ast | undefined {
    for (let at = indices.length - 1; at >= 0; at--) {
      const result = indices[at] < this.count && resultOf(this.lineage.rules[indices[at]], ast, this.budget);
      if (result) return result;
    }
    return undefined;
  }
}

type Substitution = Map<string, Ast>;

function resultOf(rule: RewriteRule, ast: Ast, budget: Budget): Ast | undefined {
  const { left } = rule;
  // Only at the top may the AST have more arguments than the pattern.
  const length = left.kind === 'list' ? left.items.length : Infinity;
  const hasSurplus = ast.kind === 'list' && ast.items.length > length;
  const redex = hasSurplus
    ? astList(ast.items.slice(0, length), {
        start: ast.start,
        end: Math.max(ast.start, ast.items[length - 1].end),
      })
    : ast;
  // Most attempts fail, so the first one collects nothing.
  if (!matches(left, redex) || !rule.right) return undefined;
  const substitution: Substitution = new Map();
  matches(left, redex, substitution);
  const result = instantiate(rule.right, substitution, redex, budget);
  return hasSurplus ? astList([result, ...ast.items.slice(length)], ast) : result;
}

function matches(pattern: Ast, ast: Ast, substitution?: Substitution): boolean {
  if (pattern.kind === 'variable') {
    substitution?.set(pattern.name, ast);
    return true;
  }
  if (ast.kind === 'choice') {
    for (const one of ast.alternatives) if (matches(pattern, one, substitution)) return true;
    return false;
  }
  if (pattern.kind === 'constant') return ast.kind !== 'list' && ast.name === pattern.name;
  if (pattern.kind !== 'list' || ast.kind !== 'list' || ast.items.length !== pattern.items.length)
    return false;
  for (let index = 0; index < ast.items.length; index++)
    if (!matches(pattern.items[index], ast.items[index], substitution)) return false;
  return true;
}

/** The delimiters of the redex come to stand for the constant at the head of the result. */
function instantiate(right: Ast, substitution: Substitution, redex: Ast, budget: Budget): Ast {
  const { notation } = headOf(redex) as Partial<AstConstant>;
  let principal = right;
  while (principal.kind === 'list') principal = principal.items[0];
  const build = (part: Ast): Ast => {
    budget.spend(0);
    if (part.kind === 'list') return astList(part.items.map(build), redex);
    if (part.kind === 'variable') return substitution.get(part.name) ?? astVariable(part.name, redex, true);
    const { name, origin, spelling } = part as AstConstant;
    return astConstant(name, redex, part === principal ? notation : undefined, origin, spelling);
  };
  return build(right);
}
