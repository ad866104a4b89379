// The type of what stands at a place of a theory.
import { partAt, statementsOf } from '../../inner/command-terms';
import { occurrencesIn } from '../../inner/occurrences';
import { ownBinding } from '../../inner/rule-productions';
import type { Term as PreTerm } from '../../inner/term';
import { hasUnknown, mapLeaves, type Typ, unknown } from '../../logic/typ';
import { printType, UNKNOWN } from '../../print/types';
import { elaborate as elaborateByText, generalTypeOf, isTerm, typeOfBinding } from '../../semantics';
import { elaborateByRules, type Facts } from '../../semantics/facts';
import {
  commandsOf,
  type Entry,
  itemsOf,
  type NameScope,
  scopeOfOffset,
  scopeOfSpan,
  SPACES,
  type TheoryInContext,
} from '../../semantics/names';
import { shifted, type TextRange } from '../../text/ranges';
import { fragmentAt } from '../navigation/fragments';
import { excerptOf } from './message';

/** Types are encoded. */
export interface TypeAt extends TextRange {
  /** A name, or a subterm with its glyphs. */
  readonly subject: string;
  readonly type: string;
  /** Of a constant, if it differs. */
  readonly general?: string;
}

/** A variable that `fix` or `case` declares gets its type from a use, which is looked for this far ahead. */
const MAX_LOOKAHEAD = 50;
const BRACKET = /^([()[\]{}]|\\<(lparr|rparr|lbrakk|rbrakk|langle|rangle)>)$/;

const shown = (scope: NameScope, type: Typ): string => printType(scope, type, { sorts: true });

type Elaborate = typeof elaborateByText;

/** Like `typeAt`. For an unknown type after a `case`, it also reads the rules that the proof applies. */
export async function fullTypeAt(
  context: TheoryInContext,
  offset: number,
  withFacts: <T>(compute: (facts: Facts) => T) => Promise<T>,
): Promise<TypeAt | undefined> {
  const typing = typeAt(context, offset);
  const isInCase = (): boolean =>
    [...commandsOf(scopeOfOffset(context, offset).locals)].some(({ keyword }) => keyword?.name === 'case');
  return typing?.type.includes(UNKNOWN) && isInCase()
    ? withFacts((facts) => typeAt(context, offset, elaborateByRules(facts)))
    : typing;
}

/** Of a name, an operator or a literal; on a bracket, of the subterm. */
export function typeAt(
  context: TheoryInContext,
  offset: number,
  elaborate = elaborateByText,
): TypeAt | undefined {
  const fragment = fragmentAt(context.theory, offset);
  if (!fragment) return undefined;
  const { command, base } = fragment;
  const span = context.theory.spans.indexAt(offset);
  const scope = scopeOfSpan(context, span);
  const found = partAt(statementsOf(scope, command), offset - base);
  if (!found)
    return fragment.isAntiquotation ? undefined : declaredAt(context, span, offset - base, elaborate);
  const elaboration = isTerm(found.part) && elaborate(scope, command, found.statement);
  if (!elaboration) return undefined;
  const { root, tree, tokens } = found.part.read;
  const occurrence = occurrencesIn(root, tree, (alternatives) => elaboration.fitting(alternatives)[0]).find(
    ({ start, end }) => start <= offset - base && offset - base < end,
  );
  if (!occurrence) return undefined;
  const { start, end } = shifted(occurrence, base);
  const token = tokens.find((one) => one.start === occurrence.start)?.text ?? '';
  const { node, notation } = occurrence;
  if (node?.kind === 'type' || node?.kind === 'class' || node?.kind === 'typeVariable') return undefined;
  if (!node || BRACKET.test(token) || notation?.production.rule?.isSyntax) {
    const term = notation && elaboration.outermostAt(notation);
    return (
      term && {
        start,
        end,
        subject: excerptOf(command.tokens, term),
        type: shown(scope, elaboration.typeOf(term)!),
      }
    );
  }
  const scheme = node.kind === 'constant' && node.binding && generalTypeOf(scope, command, node);
  const general = scheme && shown(scope, scheme);
  // In a phrase with several parses, it has no type of its own.
  const type = shown(scope, elaboration.typeOf(node) ?? (scheme ? mapLeaves(scheme, unknown) : unknown()));
  return {
    start,
    end,
    subject: node.kind === 'literal' ? node.text : node.name,
    type,
    general: general && general !== type ? general : undefined,
  };
}

/** On the name in `fixes x`, `obtain x`, `fun f` and the like. */
function declaredAt(
  context: TheoryInContext,
  span: number,
  offset: number,
  elaborate: Elaborate,
): TypeAt | undefined {
  const scope = scopeOfSpan(context, span);
  const command = context.theory.command(span);
  const entry = [
    ...(scope.locals.step?.variables.map((binding) => binding.entry) ?? []),
    ...(scope.locals.outer?.step ? [] : itemsOf(scope.summary.entries, scope.point)),
  ].find(
    (one) =>
      SPACES[one.kind] === 'constant' &&
      one.kind !== 'syntax' &&
      one.offset <= offset &&
      offset < one.offset + one.length,
  );
  if (!entry) return undefined;
  const [own] = statementsOf(scope, command).flatMap((statement) => {
    const type = elaborate(scope, command, statement)?.declared.get(entry);
    return type && (statement.parts.some(isTerm) || (!hasUnknown(type) && entry.type !== undefined))
      ? type
      : [];
  });
  const type =
    own ??
    (entry.source
      ? typeAtFirstUse(context, span, entry, elaborate)
      : typeOfBinding(scope, ownBinding(entry)));
  const start = context.theory.spans.start(span) + entry.offset;
  return type && { start, end: start + entry.length, subject: entry.name, type: shown(scope, type) };
}

function typeAtFirstUse(
  context: TheoryInContext,
  span: number,
  { source, offset }: Entry,
  elaborate: Elaborate,
): Typ | undefined {
  const { theory } = context;
  const isUse = (term: PreTerm): boolean =>
    term.kind === 'fixed' && term.binding.entry.source === source && term.binding.entry.offset === offset;
  for (let next = span + 1; next < Math.min(theory.spans.count, span + MAX_LOOKAHEAD); next++) {
    const [scope, command] = [scopeOfSpan(context, next), theory.command(next)];
    for (const statement of statementsOf(scope, command)) {
      const elaboration = statement.kind === 'statement' ? elaborate(scope, command, statement) : undefined;
      const use = elaboration?.subterms.find(isUse);
      if (use) return elaboration!.typeOf(use);
    }
  }
  return undefined;
}
