import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { type Lines, linesOf } from '../../outer/lines';
import { nestingOf, type Scope } from '../../outer/nesting';
import { Role, roleOfSpan } from '../../outer/roles';
import { isTheory, sectionsOf } from '../../outer/sections';

/** Line `start` stays visible; the lines after it, up to and including `end`, are hidden. */
export interface Fold {
  readonly start: number;
  end: number;
  readonly kind?: 'comment' | 'imports' | 'region';
}

const HIDE = '(*<*)';
const SHOW = '(*>*)';

/** Properly nested, in order, one for each first line. Beyond `limit`, the deepest are left out. */
export function foldsOf(theory: Theory, limit = Infinity): Fold[] {
  const lines = linesOf(theory);
  const candidates = [...tokenFolds(theory, lines), ...spanFolds(theory, lines)]
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const nested = nest(candidates).filter(({ fold }) => fold.end > fold.start);
  if (nested.length <= limit) return nested.map(({ fold }) => fold);
  const shallowest = nested.toSorted((a, b) => a.depth - b.depth).slice(0, limit);
  return shallowest.map(({ fold }) => fold).sort((a, b) => a.start - b.start);
}

function* spanFolds(theory: Theory, lines: Lines): Generator<Fold> {
  const { spans, tokens } = theory;
  const { scopes, enclosing } = nestingOf(theory);
  const first = (span: number): number => lines.at(spans.start(span));
  const last = (span: number): number => lines.at(spans.end(span));
  const before = (span: number): number => Math.min(last(span - 1), first(span) - 1);
  // `qed` and `end` stay visible, as a closing brace does; a folded goal hides its whole proof.
  const endOf = (scope: Scope): number =>
    scope.kind === 'goal' || scope.closer < 0 ? last(scope.last) : first(scope.last) - 1;

  for (const section of sectionsOf(theory)) yield { start: first(section.first), end: last(section.last) };
  for (const scope of scopes) {
    if (isTheory(theory, scope)) continue;
    yield { start: first(scope.first), end: endOf(scope) };
    if (scope.kind === 'block') yield { start: lines.at(tokens.start(scope.opener)), end: endOf(scope) };
  }
  const lastCases = new Map<Scope, number>();
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    const scope = enclosing[span];
    if (role === Role.Next && scope) {
      yield { start: first(lastCases.get(scope) ?? scope.first + 1), end: before(span) };
      lastCases.set(scope, span);
    } else if (role === Role.TheoryBegin) yield { start: first(span), end: last(span), kind: 'imports' };
    else if (role === Role.Document || role === Role.Theory || role === Role.Diagnostic)
      yield { start: first(span), end: last(span) };
  }
  for (const [scope, span] of lastCases) yield { start: first(span), end: endOf(scope) };
}

function* tokenFolds({ tokens }: Theory, lines: Lines): Generator<Fold> {
  let hidden: number | undefined;
  for (let token = 0, line = 0; token < tokens.count; token++) {
    const kind = tokens.kinds[token];
    if (kind < TokenKind.String) continue;
    while (lines.start(line + 1) <= tokens.start(token) && line + 1 < lines.count) line++;
    const comment = kind === TokenKind.InformalComment || kind === TokenKind.FormalComment;
    if (tokens.end(token) > lines.start(line + 1)) {
      const end = lines.at(tokens.end(token) - 1);
      if (comment) yield { start: line, end, kind: 'comment' };
      else if (end > line + 1) yield { start: line, end };
    } else if (comment && tokens.source(token) === HIDE) hidden ??= line;
    else if (comment && hidden !== undefined && tokens.source(token) === SHOW) {
      yield { start: hidden, end: line, kind: 'region' };
      hidden = undefined;
    }
  }
}

/** Hidden regions pay no heed to structure, and one line may end a fold and start another. */
function nest(sorted: readonly Fold[]): { fold: Fold; depth: number }[] {
  const nested: { fold: Fold; depth: number }[] = [];
  const open: Fold[] = [];
  for (const fold of sorted) {
    if (nested.at(-1)?.fold.start === fold.start) continue;
    for (let top; (top = open.at(-1)); open.pop()) {
      if (top.end > fold.start && (top.end >= fold.end || top.kind !== 'region')) break;
      top.end = Math.min(top.end, fold.start - 1);
    }
    // A hidden proof usually has its `(*>*)` on the line after its last command.
    for (let depth = open.length - 1; fold.kind === 'region' && open[depth]?.end === fold.end - 1; depth--)
      open[depth].end++;
    const parent = open.at(-1);
    fold.end = Math.min(fold.end, parent?.end ?? Infinity);
    nested.push({ fold, depth: open.length });
    open.push(fold);
  }
  return nested;
}
