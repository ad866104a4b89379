// From ASTs to blocks of text, by the formats in force and with the least parentheses.
import { argumentsOf, type Ast, CONST, unmarked } from '../inner/ast';
import { MAX_PRIORITY } from '../outer/mixfix';
import type { FormatItem } from './formats';
import type { PrintNotation } from './notation';
import { block, type Pretty, text } from './pretty';
import { applied, folded } from './syntax-tree';

/** `(head a (head b c))` as `[a, b]` and `c`. */
function unnested(head: string, ast: Ast): { firsts: Ast[]; last: Ast } {
  const firsts: Ast[] = [];
  for (let pair; (pair = argumentsOf(ast, head, 2)); ast = pair[1]) firsts.push(pair[0]);
  return { firsts, last: ast };
}

export class Unparser {
  constructor(
    private readonly notation: PrintNotation,
    /** For a constant without notation. */
    private readonly nameOf: (head: string) => string,
    /** Whether several premises stand in one pair of brackets. */
    private readonly brackets: boolean,
  ) {}

  unparse(ast: Ast, least: number): Pretty[] {
    const [head, ...args] = ast.kind === 'list' ? ast.items : [ast];
    if (head.kind === 'constant') {
      const regrouped = this.regrouped(ast);
      return regrouped ? this.unparse(regrouped, least) : this.formatted(head.name, args, least);
    }
    if (args.length > 0) return this.application(head, args, least);
    return head.kind === 'variable' ? [text(unmarked(head.name))] : [];
  }

  private regrouped(ast: Ast): Ast | undefined {
    const lambda = unnested('_abs', ast);
    if (lambda.firsts.length > 0) return applied('_lambda', folded('_pttrns', lambda.firsts), lambda.last);
    const rule = this.brackets ? unnested(`${CONST}Pure.imp`, ast) : undefined;
    if (!rule || rule.firsts.length < 2) return undefined;
    const premises = [...rule.firsts.slice(0, -1), applied('_asm', rule.firsts.at(-1)!)];
    return applied('_bigimpl', folded('_asms', premises), rule.last);
  }

  private application(head: Ast, args: readonly Ast[], least: number): Pretty[] {
    return this.formatted('_applC', [head, folded('_cargs', args)], least);
  }

  private formatted(head: string, args: readonly Ast[], least: number): Pretty[] {
    const format = this.notation.formatsOf(head).find(({ arity }) => arity <= args.length);
    const arity = format?.arity ?? (head === '_abs' ? Math.min(2, args.length) : 0);
    if (arity < args.length)
      return this.application(applied(head, ...args.slice(0, arity)), args.slice(arity), least);
    if (!format) return [text(this.nameOf(head))];
    const parts = this.filled(format.items, args);
    return least > format.priority ? [block({ indent: 1 }, [text('('), ...parts, text(')')])] : parts;
  }

  private filled(items: readonly FormatItem[], args: readonly Ast[]): Pretty[] {
    return items.flatMap((item) => {
      if (item.kind === 'fixed') return item.pretty;
      if (item.kind === 'block') return block(item.style, this.filled(item.items, args));
      return item.kind === 'index' ? this.index(args[0]) : this.unparse(args[item.position], item.priority);
    });
  }

  private index(ast: Ast): Pretty[] {
    const isDefault = ast.kind === 'variable' && unmarked(ast.name) === this.notation.structure;
    return isDefault ? [] : this.formatted('_index', [ast], MAX_PRIORITY);
  }
}
