import type { TextRange } from '../text/ranges';
import { blocksOf, firstBlockFrom, isHeaderWord, type OpenScope, type Scope } from './blocks';
import { isProofRole, isTheoryRole, Role, roleOfSpan, rolesOf } from './roles';
import { builtinDeclarations } from './syntax';
import { perTheory, type Theory } from './theory';

export type { Scope };

/** A place where the nesting is broken. One slip may leave several, all with the same `statement`. */
export type Mistake = {
  /** The span of the last theory command before it. */
  readonly statement: number;
  /** Where it shows; the number of spans for the end of the text. */
  readonly span: number;
} & ({ readonly kind: 'unclosed'; readonly scope: Scope } | { readonly kind: 'stray' | 'command-as-name' });

export interface Nesting {
  /** In order of opening, so a parent comes before its children. */
  readonly scopes: readonly Scope[];
  /** By span, the innermost scope that it opens, closes or stands in. Follow `parent` for the others. */
  readonly enclosing: readonly (Scope | undefined)[];
  /** Of proofs only: a block's mistakes show in its `opener` and `closer`. */
  readonly mistakes: readonly Mistake[];
}

/** Reads every command. What runs at every key uses `scopeAt`. */
export const nestingOf = perTheory((theory): Nesting =>
  new NestingParser(theory, 0, theory.spans.count).parse(),
);

const knownScopes = perTheory(() => new Map<number, Scope | undefined>());

/** Equals `nestingOf(theory).enclosing[span]`, but reads only the statement and proof that the span is in. */
export function scopeAt(theory: Theory, span: number): Scope | undefined {
  const { count } = theory.spans;
  const known = knownScopes(theory);
  if (span >= 0 && span < count && !known.has(span)) {
    const [first, end] = stretchAround(theory, span);
    const { enclosing } = new NestingParser(theory, first, end).parse();
    for (let index = first; index < end; index++) known.set(index, enclosing[index - first]);
  }
  return known.get(span);
}

/** The spans, from the first up to the second, that decide the scope of `span`. */
function stretchAround(theory: Theory, span: number): [number, number] {
  const { spans } = theory;
  const isDocument = (index: number): boolean => roleOfSpan(spans, index) === Role.Document;
  let [first, end] = [span, span];
  while (isDocument(end)) end++;
  // Headings and texts before a theory command are outside the proof before them, which need not be read.
  if (end > span && end < spans.count && endsAllProofs(theory, end)) {
    while (isDocument(first - 1)) first--;
    const blocks = blocksOf(theory);
    if (firstBlockFrom(blocks, first) === firstBlockFrom(blocks, end)) return [first, end];
  }
  end = span + 1;
  while (first > 0 && !endsAllProofs(theory, first)) first--;
  while (end < spans.count && !endsAllProofs(theory, end)) end++;
  return [first, end];
}

export function scopeRange({ spans }: Theory, scope: Scope): TextRange {
  return { start: spans.start(scope.first), end: spans.end(scope.last) };
}

/** Blocks that hold theory commands; the others may hold proof commands, as `notepad` does. */
const THEORY_BLOCKS = new Set(
  'theory context locale class instantiation overloading bundle open_bundle experiment'.split(' '),
);

/** In other logics, such as ZF, these are ordinary names. */
const HOL_COMMANDS = new Set(
  builtinDeclarations((theory) => /^HOL\./.test(theory)).keywords.map(({ name }) => name),
);

function isUsedAsName({ spans, source }: Theory, span: number, inGoal: boolean): boolean {
  if (!HOL_COMMANDS.has(spans.command(span)?.name ?? '')) return false;
  const { tokens, keywordToken } = spans.commandAt(span);
  return tokens.is(tokens.next(keywordToken), ':') || (inGoal && !source.startsLine(spans.start(span)));
}

/** Whether the span is a theory command whatever comes before it. */
function endsAllProofs(theory: Theory, span: number): boolean {
  return (
    isTheoryRole(roleOfSpan(theory.spans, span)) &&
    !isHeaderWord(theory, span) &&
    !isUsedAsName(theory, span, true)
  );
}

/** Reads the spans from `first` up to `end`, where no proof is open. Its `enclosing` counts from `first`. */
class NestingParser {
  private readonly scopes: Scope[] = [];
  private readonly enclosing: (Scope | undefined)[];
  private readonly mistakes: Mistake[] = [];
  private top?: OpenScope;
  /** Counted, so that a stray closer searches nothing. */
  private openProofs = 0;
  private openBraces = 0;
  private span = 0;
  private statement = 0;

  constructor(
    private readonly theory: Theory,
    private readonly first: number,
    private readonly end: number,
  ) {
    this.enclosing = new Array(end - first);
  }

  parse(): Nesting {
    const { theory, first, end } = this;
    const { spans } = theory;
    const roles = rolesOf(spans.keywords);
    const blocks = blocksOf(theory);
    let next = firstBlockFrom(blocks, first);
    this.top = next > 0 ? blocks[next - 1] : undefined;
    while (this.top && this.top.last < first) this.top = this.top.parent;
    for (this.span = first; this.span < end; this.span++) {
      const { span } = this;
      this.enclosing[span - first] = this.top;
      if (!this.top || !isHeaderWord(theory, span)) this.command(roles[spans.keywordId(span)]);
      while (next < blocks.length && blocks[next].first === span) this.enter(blocks[next++]);
    }
    this.abandon('block');
    return { scopes: this.scopes, enclosing: this.enclosing, mistakes: this.mistakes };
  }

  private get token(): number {
    const { spans } = this.theory;
    return Math.max(spans.commandToken(this.span), spans.firstToken(this.span));
  }

  private command(role: Role): void {
    if (isTheoryRole(role)) this.theoryCommand(role);
    else if (isProofRole(role)) this.proofCommand(role);
  }

  private theoryCommand(role: Role): void {
    const inGoal = this.top !== undefined && this.top.kind !== 'block';
    if (isUsedAsName(this.theory, this.span, inGoal)) return this.stray('command-as-name');
    this.abandon('block');
    this.statement = this.span;
    if (role === Role.TheoryGoal) this.open('goal', this.token);
    else if (role === Role.End) this.top = this.top?.parent;
  }

  private enter(block: Scope): void {
    while (this.top && this.top.kind !== 'block') this.pop(this.span, -1);
    this.scopes.push(block);
    this.top = this.enclosing[this.span - this.first] = block;
  }

  private proofCommand(role: Role): void {
    if (role === Role.Proof || role === Role.Finish) {
      const proving = this.proving();
      if (!proving) this.stray();
      if (role === Role.Proof) this.open('proof', this.token);
      else if (proving) this.close();
      return;
    }
    if (!this.inProof(this.top)) this.stray();
    if (role === Role.Oops) while (this.top && this.top.kind !== 'block') this.close();
    else if (role === Role.ScriptGoal) this.open('goal', this.token);
    else if (role !== Role.Step && role !== Role.Script) this.forwardCommand(role);
  }

  private forwardCommand(role: Role): void {
    while (this.top?.kind === 'goal') {
      this.unclosed(this.top);
      // Forward steps after a theorem are its proof, with `proof` left out.
      if (!this.inProof(this.top.parent)) this.open('proof', -1);
      else this.pop(this.span - 1, -1);
    }
    if (role === Role.Goal) this.open('goal', this.token);
    else if (role === Role.OpenBrace) this.open('braces', this.token);
    else if (role === Role.Qed || role === Role.CloseBrace) {
      if ((role === Role.Qed ? this.openProofs : this.openBraces) === 0) return this.stray();
      this.abandon(role === Role.Qed ? 'proof' : 'braces');
      this.close();
      if (role === Role.Qed && this.proving()) this.close();
    }
  }

  private proving(): boolean {
    return this.top?.kind === 'goal';
  }

  private inProof(scope: Scope | undefined): boolean {
    if (scope?.kind !== 'block') return scope !== undefined;
    return !THEORY_BLOCKS.has(this.theory.spans.command(scope.first)?.name ?? '');
  }

  /** Ends the scopes inside the innermost one of this kind, before the current span. */
  private abandon(until: Scope['kind']): void {
    if (this.top && this.top.kind !== until) {
      let last = this.span - 1;
      while (roleOfSpan(this.theory.spans, last) === Role.Document && last > this.top.first) last--;
      let reported: Scope['kind'] | undefined;
      while (this.top && this.top.kind !== until) {
        // The innermost scope and the innermost `proof` say it all.
        if (!reported || (reported !== 'proof' && this.top.kind === 'proof')) {
          reported = this.top.kind;
          this.unclosed(this.top);
        }
        this.pop(last, -1);
      }
      this.enclosing.fill(this.top, last + 1 - this.first, this.span + 1 - this.first);
    }
  }

  private open(kind: Scope['kind'], opener: number): void {
    const scope = { kind, parent: this.top, first: this.span, last: this.span, opener, closer: -1 };
    this.scopes.push(scope);
    this.top = this.enclosing[this.span - this.first] = scope;
    this.count(kind, 1);
  }

  private close(): void {
    this.pop(this.span, this.token);
  }

  private pop(last: number, closer: number): void {
    const scope = this.top!;
    scope.last = last;
    scope.closer = closer;
    this.top = scope.parent;
    if (last < this.span && this.span < this.end) this.enclosing[this.span - this.first] = this.top;
    this.count(scope.kind, -1);
  }

  private count(kind: Scope['kind'], change: number): void {
    if (kind === 'proof') this.openProofs += change;
    else if (kind === 'braces') this.openBraces += change;
  }

  private unclosed(scope: Scope): void {
    this.mistakes.push({ kind: 'unclosed', scope, span: this.span, statement: this.statement });
  }

  private stray(kind: 'stray' | 'command-as-name' = 'stray'): void {
    this.mistakes.push({ kind, span: this.span, statement: this.statement });
  }
}
