// The type of what stands at a place of a theory.
import { partAt, type ReadPart, statementsOf } from '../../inner/command-terms';
import { occurrencesIn } from '../../inner/occurrences';
import type { Read } from '../../inner/read';
import { ownBinding } from '../../inner/rule-productions';
import { SPACES } from '../../names/declarations/reading';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { type Binding, fullName } from '../../names/table';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { shifted, type TextRange } from '../../text/ranges';
import { contextFor, typesOf } from '../../elaborate/commands/proof-context';
import { ELABORATOR } from '../../elaborate/signature/constants';
import { Inference } from '../../elaborate/inference/inference';
import { parseFilterOf } from '../../elaborate/commands/parses';
import { printType } from '../../print/types';
import type { Use } from '../../elaborate/inference/elaborator';
import type { Context } from '../../elaborate/inference/store';
import { type Typ, unknown } from '../../logic/typ';
import { siblingsOf } from '../../elaborate/context/written-types';
import { fragmentAt } from '../navigation/fragments';
import { excerptOf } from './message';
import { outermostAt } from './subterms';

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

/** Of a name, an operator or a literal; on a bracket, of the subterm. */
export function typeAt(context: TheoryInContext, offset: number): TypeAt | undefined {
  const fragment = fragmentAt(context.theory, offset);
  if (!fragment) return undefined;
  const { command, base } = fragment;
  const span = context.theory.spans.indexAt(offset);
  const scope = scopeOfSpan(context, span);
  const found = partAt(statementsOf(scope, command), offset - base);
  if (!found) return fragment.isAntiquotation ? undefined : declaredAt(context, span, offset - base);
  const inference = isTerm(found.part) && typesOf(scope, command, found.statement);
  if (!inference) return undefined;
  const { root, tree, tokens } = found.part.read;
  const filter = parseFilterOf(() => inference);
  const occurrence = occurrencesIn(root, tree, (alternatives) => filter(alternatives)[0]).find(
    ({ start, end }) => start <= offset - base && offset - base < end,
  );
  if (!occurrence) return undefined;
  const { start, end } = shifted(occurrence, base);
  const token = tokens.find((one) => one.start === occurrence.start)?.text ?? '';
  const { node } = occurrence;
  if (node?.kind === 'type' || node?.kind === 'class' || node?.kind === 'typeVariable') return undefined;
  const { terms, types, binders, morphisms } = inference.constraints;
  if (!node || BRACKET.test(token) || occurrence.notation?.production.rule?.isSyntax) {
    const at = occurrence.notation ? outermostAt(terms, occurrence.notation) : -1;
    return at < 0
      ? undefined
      : {
          start,
          end,
          subject: excerptOf(command.tokens, terms[at]),
          type: shown(scope, inference.kept(types[at])),
        };
  }
  const own = node.kind === 'bound' ? binders.get(node.binder) : types[terms.indexOf(node)];
  const type = own && shown(scope, inference.kept(own));
  const scheme = node.kind === 'constant' && node.binding && ELABORATOR.schemeOf(scope, node, morphisms);
  const general = scheme ? shown(scope, scheme.type) : undefined;
  const subject = node.kind === 'literal' ? node.text : node.name;
  return {
    start,
    end,
    subject,
    type: type ?? general ?? shown(scope, unknown()),
    general: type && general !== type ? general : undefined,
  };
}

function isTerm({ category }: ReadPart): boolean {
  return category === 'term' || category === 'proposition';
}

/** On the name in `fixes x`, `obtain x`, `fun f` and the like. */
function declaredAt(context: TheoryInContext, span: number, offset: number): TypeAt | undefined {
  const scope = scopeOfSpan(context, span);
  const command = context.theory.command(span);
  const entry = [
    ...(scope.locals.step?.variables.map((binding) => binding.entry) ?? []),
    ...(scope.locals.outer?.step
      ? []
      : siblingsOf(scope, { theory: scope.summary.theory, command: scope.point })),
  ].find(
    (one) =>
      SPACES[one.kind] === 'constant' &&
      one.kind !== 'syntax' &&
      one.offset <= offset &&
      offset < one.offset + one.length,
  );
  if (!entry) return undefined;
  const [inference] = statementsOf(scope, command).flatMap((statement) => {
    const one = typesOf(scope, command, statement);
    return one?.result.has(entry) && statement.parts.some(isTerm) ? one : [];
  });
  const type = inference
    ? inference.kept(inference.result.get(entry)!)
    : entry.source
      ? typeAtFirstUse(context, span, entry)
      : typeOfBinding(scope, ownBinding(entry));
  const start = context.theory.spans.start(span) + entry.offset;
  return type && { start, end: start + entry.length, subject: entry.name, type: shown(scope, type) };
}

function typeAtFirstUse(context: TheoryInContext, span: number, { source, offset }: Entry): Typ | undefined {
  const { theory } = context;
  for (let next = span + 1; next < Math.min(theory.spans.count, span + MAX_LOOKAHEAD); next++) {
    const scope = scopeOfSpan(context, next);
    for (const statement of statementsOf(scope, theory.command(next)).filter(
      ({ kind }) => kind === 'statement',
    )) {
      const inference = typesOf(scope, theory.command(next), statement);
      const at = inference?.constraints.terms.findIndex(
        (term) =>
          term.kind === 'fixed' &&
          term.binding.entry.source === source &&
          term.binding.entry.offset === offset,
      );
      if (inference && at !== undefined && at >= 0) return inference.kept(inference.constraints.types[at]);
    }
  }
  return undefined;
}

/** The general type of a constant, or the type of a variable, that is in sight under a name. */
export function typeOfBinding(scope: NameScope, binding: Binding, name = fullName(binding)): Typ {
  const { entry } = binding;
  const context = (): Context => contextFor(scope, scope.locals.step?.command);
  if (entry.source) return context().typeOfVariable?.(name) ?? unknown();
  const isFixed = entry.kind === 'parameter' && (entry.within ?? scope.localeOf(entry)?.kind !== 'class');
  const place = { start: 0, end: 0, name, written: true, notation: undefined, binding };
  const use: Use = isFixed ? { kind: 'fixed', ...place, skolem: false } : { kind: 'constant', ...place };
  // The context takes the types of the whole proof, and matters only after an `interpret`.
  const morphisms = entry.region && scope.locals.links.length > 0 ? context().morphisms : undefined;
  return ELABORATOR.schemeOf(scope, use, morphisms).type;
}

/** Of a term that stands alone. */
export function inferAlone(scope: NameScope, { root }: Read<'term'>): Inference<Typ> | undefined {
  const inference = Inference.of(contextFor(scope), (constraints) => constraints.typeOf(root));
  inference?.nameVariables([inference.result]);
  return inference;
}
