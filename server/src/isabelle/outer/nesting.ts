import type { TextRange } from '../text/ranges';
import { builtinDeclarations } from './syntax';
import { perTheory, type Theory } from './theory';
import { isProofRole, isTheoryRole, Role, roleOfSpan, rolesOf } from './roles';

/** A `begin … end` block (the theory is one), a statement with its proof, `proof … qed`, or `{ … }`. */
export interface Scope {
  readonly kind: 'block' | 'goal' | 'proof' | 'braces';
  readonly parent?: Scope;
  /** Spans, both inclusive. A scope that nothing closes ends before the command that cannot be in it. */
  readonly first: number;
  readonly last: number;
  /** Tokens: `begin`, `proof`, `{` or the goal's command, and what closes it. -1 when missing. */
  readonly opener: number;
  readonly closer: number;
}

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

export const nestingOf = perTheory((theory): Nesting => new NestingParser(theory).parse());

export function scopeRange({ spans }: Theory, scope: Scope): TextRange {
  return { start: spans.start(scope.first), end: spans.end(scope.last) };
}

type OpenScope = { -readonly [Key in keyof Scope]: Scope[Key] };

/** Blocks that hold theory commands; the others may hold proof commands, as `notepad` does. */
const THEORY_BLOCKS = new Set(
  'theory context locale class instantiation overloading bundle open_bundle experiment'.split(' '),
);

/** In other logics, such as ZF, these are ordinary names. */
const HOL_COMMANDS = new Set(
  builtinDeclarations((theory) => /^HOL\./.test(theory)).keywords.map(({ name }) => name),
);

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

  constructor(private readonly theory: Theory) {
    this.enclosing = new Array(theory.spans.count);
  }

  parse(): Nesting {
    const { spans, header } = this.theory;
    const { begins, count } = spans;
    const roles = rolesOf(spans.keywords);
    let begin = 0;
    for (let span = 0; span < count; span++) {
      this.span = span;
      this.enclosing[span] = this.top;
      // A header may name a theory that is spelt like a command.
      if (!this.top || header.error || spans.start(span) >= header.end)
        this.command(roles[spans.keywordId(span)]);
      for (; begin < begins.length && begins[begin] < spans.firstToken(span + 1); begin++)
        this.begin(begins[begin]);
    }
    this.span = count;
    this.abandon('block');
    while (this.top) this.pop(count - 1, -1);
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

  private isUsedAsName(): boolean {
    const { spans, source } = this.theory;
    const inGoal = this.top !== undefined && this.top.kind !== 'block';
    const isMisplaced =
      spans.isBeforeColon(this.span) || (inGoal && !source.startsLine(spans.start(this.span)));
    return isMisplaced && HOL_COMMANDS.has(spans.command(this.span)?.name ?? '');
  }

  private theoryCommand(role: Role): void {
    if (this.isUsedAsName()) return this.stray('command-as-name');
    this.abandon('block');
    this.statement = this.span;
    if (role === Role.TheoryGoal) this.open('goal', this.token);
    else if (role === Role.TheoryBegin && !this.top) this.open('block', -1);
    else if (role === Role.End && this.top) this.close();
  }

  /** Any `begin` opens a block: an unknown command's is part of the span before it. */
  private begin(token: number): void {
    const { top } = this;
    if (top?.kind === 'block' && top.opener < 0) {
      const { spans, header } = this.theory;
      if (top.first === this.span || spans.start(this.span) < header.end) return void (top.opener = token);
    }
    while (this.top && this.top.kind !== 'block') this.pop(this.span, -1);
    this.open('block', token);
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
      this.enclosing.fill(this.top, last + 1, this.span + 1);
    }
  }

  private open(kind: Scope['kind'], opener: number): void {
    const scope = { kind, parent: this.top, first: this.span, last: this.span, opener, closer: -1 };
    this.scopes.push(scope);
    this.top = this.enclosing[this.span] = scope;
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
    if (last < this.span && this.span < this.enclosing.length) this.enclosing[this.span] = this.top;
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
