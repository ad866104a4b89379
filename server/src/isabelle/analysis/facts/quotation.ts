// What `@{thm}` prints.
import type { FactQuotation } from '../../document/semantics';
import type { Term } from '../../logic/term';
import { type Facts, formulaOf, splitImplication } from '../../semantics/facts';
import type { NameScope } from '../../semantics/names';
import type { SymbolTable } from '../../symbols/table';
import { printTheorems, readExpression } from './statements';

const MIN_MARGIN = 10;

/** The part that a style picks: `concl`, `prem 2`, `lhs` or `rhs`. */
function styled(prop: Term, style: string): Term | undefined {
  const { premises, conclusion } = splitImplication(prop);
  const premise = /^prem\s*(\d+)$/.exec(style);
  if (premise) return premises[Number(premise[1]) - 1];
  if (style === 'concl') return conclusion;
  const relation = formulaOf(conclusion) ?? conclusion;
  if (relation.kind !== 'App' || relation.fun.kind !== 'App') return undefined;
  return style === 'lhs' ? relation.fun.arg : style === 'rhs' ? relation.arg : undefined;
}

/** Encoded. Undefined unless all the theorems are known, and the styles fit them. */
export function quotedTheorems(
  facts: Facts,
  scope: NameScope,
  { expression, style, options }: FactQuotation,
  symbols: SymbolTable,
): string[] | undefined {
  const styles = style?.split(',').map((one) => one.trim()) ?? [];
  const props = readExpression(facts, scope, expression, symbols)?.theorems?.map(({ prop }) =>
    styles.reduce((part: Term | undefined, one) => part && styled(part, one), prop),
  );
  if (!props?.every((prop) => prop !== undefined)) return undefined;
  const margin = Number(options.get('margin'));
  return printTheorems(
    facts,
    scope,
    props.map((prop) => ({ prop })),
    {
      margin: options.get('display') !== 'true' ? Infinity : margin >= MIN_MARGIN ? margin : undefined,
      brackets: options.get('mode') === 'brackets',
      hidesQuestionMarks: options.get('show_question_marks') === 'false',
    },
  );
}
