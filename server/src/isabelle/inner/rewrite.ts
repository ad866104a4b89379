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

/** The key of the rules that have a variable at their head. */
const ANY_HEAD = '';

/** Shared by a line of rule sets, each of which adds to the one before. */
interface Lineage {
  readonly rules: RewriteRule[];
  /** Indices of the rules, by the constant at the head of their left side. */
  readonly byHead: Map<string, number[]>;
}

/** Of the rules that match, the last wins. */
export class RewriteRules {
  private constructor(
    private readonly lineage: Lineage,
    /** So many of the lineage's rules are in this set. */
    private readonly count: number,
  ) {}

  static of(rules: readonly RewriteRule[]): RewriteRules {
    return new RewriteRules({ rules: [], byHead: new Map() }, 0).with(rules);
  }

  with(added: readonly RewriteRule[]): RewriteRules {
    if (added.length === 0) return this;
    const { rules, byHead } = this.lineage;
    if (rules.length > this.count) return RewriteRules.of([...rules.slice(0, this.count), ...added]);
    for (const rule of added) {
      const head = headOf(rule.left);
      if (head.kind !== 'constant' && rule.left.kind !== 'list') continue;
      const key = head.kind === 'constant' ? head.name : ANY_HEAD;
      const index = rules.push(rule) - 1;
      if (!byHead.get(key)?.push(index)) byHead.set(key, [index]);
    }
    return new RewriteRules(this.lineage, rules.length);
  }

  /** Throws `TooComplex` if the rules do not come to an end within the budget. */
  normalize(ast: Ast, budget: Budget): Ast {
    for (let before; ast !== before;) ast = this.pass((before = ast), budget, 0);
    return ast;
  }

  private pass(start: Ast, budget: Budget, depth: number): Ast {
    const ast = this.atRoot(start, budget, depth);
    if (ast.kind === 'constant' || ast.kind === 'variable') return ast;
    const parts = ast.kind === 'list' ? ast.items : ast.alternatives;
    let changed: Ast[] | undefined;
    for (let index = 0; index < parts.length; index++) {
      const part = this.pass(parts[index], budget, depth + 1);
      if (part !== parts[index]) (changed ??= [...parts])[index] = part;
    }
    if (!changed) return ast;
    return ast.kind === 'list'
      ? this.atRoot(astList(changed, ast), budget, depth)
      : { ...ast, alternatives: changed };
  }

  private atRoot(ast: Ast, budget: Budget, depth: number): Ast {
    for (;;) {
      budget.spend(depth);
      const head = headOf(ast);
      const next =
        (head.kind === 'constant' || head.kind === 'variable'
          ? this.rewritten(head.name, ast, budget)
          : undefined) ?? this.rewritten(ANY_HEAD, ast, budget);
      if (!next) return ast;
      ast = next;
    }
  }

  private rewritten(head: string, ast: Ast, budget: Budget): Ast | undefined {
    const { rules, byHead } = this.lineage;
    const indices = byHead.get(head);
    if (!indices) return undefined;
    for (let at = indices.length - 1; at >= 0; at--) {
      const result = indices[at] < this.count && resultOf(rules[indices[at]], ast, budget);
      if (result) return result;
    }
    return undefined;
  }
}

type Substitution = Map<string, Ast>;

function resultOf(rule: RewriteRule, ast: Ast, budget: Budget): Ast | undefined {
  const { left } = rule;
  // Only at the top may the AST have more arguments than the pattern.
  const length = left.kind === 'list' ? left.items.length : 0;
  const surplus = ast.kind === 'list' && length > 0 ? ast.items.slice(length) : [];
  const redex =
    ast.kind === 'list' && surplus.length > 0
      ? astList(ast.items.slice(0, length), {
          start: ast.start,
          end: Math.max(ast.start, ast.items[length - 1].end),
        })
      : ast;
  const substitution: Substitution = new Map();
  if (!matches(left, redex, substitution) || !rule.right) return undefined;
  const result = instantiate(rule.right, substitution, redex, budget);
  return surplus.length > 0 ? astList([result, ...surplus], ast) : result;
}

function matches(pattern: Ast, ast: Ast, substitution: Substitution): boolean {
  if (pattern.kind === 'variable') {
    substitution.set(pattern.name, ast);
    return true;
  }
  if (ast.kind === 'choice') return ast.alternatives.some((one) => matches(pattern, one, substitution));
  if (pattern.kind === 'constant') return ast.kind !== 'list' && ast.name === pattern.name;
  return (
    pattern.kind === 'list' &&
    ast.kind === 'list' &&
    ast.items.length === pattern.items.length &&
    pattern.items.every((item, index) => matches(item, ast.items[index], substitution))
  );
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
