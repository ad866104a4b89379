import type { Steps } from '../../text/steps';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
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

/** A step is over after so many scopes, spans or tokens. */
const BATCH = 512;

/** Properly nested, in order, one for each first line. Beyond `limit`, the deepest are left out. */
export function* foldSteps(theory: Theory, limit = Infinity): Steps<Fold[]> {
  const candidates: Fold[] = [];
  const add: AddFold = (start, end, kind) =>
    void (end > start && candidates.push(kind ? { start, end, kind } : { start, end }));
  yield* theory.spans.prepareTokens();
  yield* tokenFolds(theory, add);
  yield* spanFolds(theory, add);
  yield;
  candidates.sort((a, b) => a.start - b.start || b.end - a.end);
  yield;
  const nested = nest(candidates).filter(({ fold }) => fold.end > fold.start);
  if (nested.length <= limit) return nested.map(({ fold }) => fold);
  yield;
  const shallowest = nested.toSorted((a, b) => a.depth - b.depth).slice(0, limit);
  return shallowest.map(({ fold }) => fold).sort((a, b) => a.start - b.start);
}

type AddFold = (start: number, end: number, kind?: Fold['kind']) => void;

function* spanFolds(theory: Theory, add: AddFold): Steps<void> {
  const { spans, source } = theory;
  const { scopes, enclosing } = nestingOf(theory);
  yield;
  const first = (span: number): number => source.lineAt(spans.start(span));
  const last = (span: number): number => source.lineAt(spans.end(span));
  const before = (span: number): number => Math.min(last(span - 1), first(span) - 1);
  // `qed` and `end` stay visible, as a closing brace does; a folded goal hides its whole proof.
  const endOf = (scope: Scope): number =>
    scope.kind === 'goal' || scope.closer < 0 ? last(scope.last) : first(scope.last) - 1;

  for (const section of sectionsOf(theory)) add(first(section.first), last(section.last));
  for (const [index, scope] of scopes.entries()) {
    if (index % BATCH === 0) yield;
    if (isTheory(theory, scope)) continue;
    add(first(scope.first), endOf(scope));
    if (scope.kind === 'block') add(source.lineAt(spans.rangeOfToken(scope.opener).start), endOf(scope));
  }
  const lastCases = new Map<Scope, number>();
  for (let span = 0; span < spans.count; span++) {
    if (span % BATCH === 0) yield;
    const role = roleOfSpan(spans, span);
    const scope = enclosing[span];
    if (role === Role.Next && scope) {
      add(first(lastCases.get(scope) ?? scope.first + 1), before(span));
      lastCases.set(scope, span);
    } else if (role === Role.TheoryBegin) add(first(span), last(span), 'imports');
    else if (role === Role.Document || role === Role.Theory || role === Role.Diagnostic)
      add(first(span), last(span));
  }
  for (const [scope, span] of lastCases) add(first(span), endOf(scope));
}

function* tokenFolds({ tokens, source }: Theory, add: AddFold): Steps<void> {
  let hidden: number | undefined;
  let [line, nextLine] = [0, source.lineStart(1)];
  for (let token = 0; token < tokens.count; token++) {
    if (token % BATCH === 0) yield;
    const kind = tokens.kinds[token];
    if (kind < TokenKind.String || kind === TokenKind.MlFile) continue;
    if (tokens.start(token) >= nextLine) {
      line = source.lineAt(tokens.start(token));
      nextLine = source.lineStart(line + 1);
    }
    const comment = kind === TokenKind.InformalComment || kind === TokenKind.FormalComment;
    if (tokens.end(token) > nextLine) {
      const end = source.lineAt(tokens.end(token) - 1);
      if (comment) add(line, end, 'comment');
      else if (end > line + 1) add(line, end);
    } else if (comment && tokens.source(token) === HIDE) hidden ??= line;
    else if (comment && hidden !== undefined && tokens.source(token) === SHOW) {
      add(hidden, line, 'region');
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
