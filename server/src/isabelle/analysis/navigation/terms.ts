// Which names of a term are bound in it, and which stand in types. Told from the tokens, without a grammar.
import { InnerKind, type InnerToken, innerTokens } from '../../outer/rough-term-tokens';
import { firstIndex, type TextRange } from '../../text/ranges';
import { encode } from '../../symbols/codec';
import type { Theory } from '../../outer/theory';

export interface TermToken extends InnerToken {
  /** Encoded. */
  readonly text: string;
  /** Set after `::`. */
  constraint?: 'type' | 'sort';
  /** The syntax constant that it belongs to, where several of HOL's look alike. */
  syntax?: string;
}

export interface BoundVariable {
  readonly token: TermToken;
  readonly scope: { start: number; end: number };
  /** In a `case` pattern a constant's name stays the constant. */
  readonly unlessConstant: boolean;
}

export interface Term {
  readonly tokens: readonly TermToken[];
  /** Inner ones come later. */
  readonly bound: readonly BoundVariable[];
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));
const OPENERS = words('( [ { \\<lparr> \\<lbrakk> \\<langle> \\<lbrace> \\<guillemotleft>');
const CLOSERS = words(') ] } \\<rparr> \\<rbrakk> \\<rangle> \\<rbrace> \\<guillemotright>');
const TYPE_OPERATORS = words('\\<Rightarrow> => \\<times> * + \\<rightharpoonup> \\<rightarrow>');
const GENERATORS = words('\\<leftarrow> <-');
const CASE_ARROWS = words('\\<Rightarrow> =>');
const RELATIONS = words('\\<in> \\<subseteq> < \\<le> =');
const MAPLETS = words('\\<mapsto> |->');
/** What `:=` is, by the bracket around it. */
const UPDATES = new Map([
  ['(', '_updbind'],
  ['[', '_lupdbind'],
  ['\\<lparr>', '_field_update'],
]);
const MAX_PATTERN_TOKENS = 200;

interface Frame {
  readonly opener: number;
  /** The first token after the last separator. */
  clause: number;
  constraint?: 'type' | 'sort';
  /** What the current clause starts with, if that is a pattern. */
  pattern?: 'let' | 'case';
  inLet?: boolean;
  inCase?: boolean;
  /** Variables whose scope ends with the frame, with the current `case` branch, or has not begun. */
  readonly open: BoundVariable[];
  branch: BoundVariable[];
  waiting: BoundVariable[];
}

export function analyseTerm(
  { text, symbols }: Theory,
  range: TextRange,
  isType: boolean,
  isBinder: (token: string) => boolean,
): Term {
  const tokens = innerTokens(text, range, symbols).map(({ kind, start, end }): TermToken => ({
    kind,
    start,
    end,
    text: encode(text.slice(start, end), symbols),
    constraint: undefined,
    syntax: undefined,
  }));
  return new TermWalker(tokens, range, isType, isBinder).walk();
}

class TermWalker {
  private readonly bound: BoundVariable[] = [];
  private readonly frames: Frame[] = [];

  constructor(
    private readonly tokens: TermToken[],
    private readonly range: TextRange,
    private readonly isType: boolean,
    private readonly isBinder: (token: string) => boolean,
  ) {}

  walk(): Term {
    const { tokens, frames } = this;
    this.enter(-1, this.isType ? 'type' : undefined);
    tokens.forEach((token, index) => {
      const frame = frames.at(-1)!;
      this.constrain(frame, index);
      if (OPENERS.has(token.text)) this.enter(index, frame.constraint);
      else if (CLOSERS.has(token.text) && frames.length > 1) this.leave(token);
      else if (!token.constraint) this.step(frame, index);
    });
    return { tokens, bound: this.bound };
  }

  private enter(opener: number, constraint: Frame['constraint']): void {
    this.frames.push({ opener, clause: opener + 1, constraint, open: [], branch: [], waiting: [] });
  }

  private leave(closer: TermToken): void {
    const { open, opener } = this.frames.pop()!;
    for (const { scope } of open) scope.end = Math.min(scope.end, closer.start);
    if (closer.text === ']') closer.syntax = this.tokens[opener].syntax ??= '_list';
  }

  private constrain(frame: Frame, index: number): void {
    const { tokens } = this;
    const token = tokens[index];
    const previous = tokens[index - 1];
    const inherited = frame.opener < 0 ? this.isType : tokens[frame.opener].constraint !== undefined;
    if (token.text === ':' && previous?.text === ':' && previous.end === token.start) {
      frame.constraint = tokens[index - 2]?.kind === InnerKind.TypeIdent ? 'sort' : 'type';
    } else if (frame.constraint === 'sort' && previous?.text !== ':' && tokens[frame.opener]?.text !== '{') {
      frame.constraint = 'type';
    }
    const ends =
      token.kind === InnerKind.Operator ? !TYPE_OPERATORS.has(token.text) : /^[.,;]$/.test(token.text);
    if (ends && !inherited) frame.constraint = undefined;
    token.constraint = frame.constraint;
  }

  private step(frame: Frame, index: number): void {
    const token = this.tokens[index];
    const { text, start, end } = token;
    const opener: TermToken | undefined = this.tokens[frame.opener];
    if (text === '.') this.binderDot(frame, index);
    else if (text === ':') token.syntax = UPDATES.get(opener?.text);
    else if (MAPLETS.has(text) && opener?.text === '[') opener.syntax = '_Map';
    else if (GENERATORS.has(text)) {
      // A list comprehension's variables are in force before their generator too.
      this.bind(frame, frame.clause, index, opener?.text === '[' ? opener.end : end);
    } else if (text === '=' && frame.pattern === 'let') {
      token.syntax = '_bind';
      frame.waiting = this.bind(frame, frame.clause, index, this.range.end);
      frame.pattern = undefined;
    } else if (CASE_ARROWS.has(text) && frame.pattern === 'case') {
      frame.branch = this.bind(frame, frame.clause, index, end, true);
      frame.pattern = undefined;
    } else if (text === 'let' || text === ';' || text === 'in') {
      for (const { scope } of frame.waiting.splice(0)) scope.start = end;
      frame.inLet = text === 'let' || (text === ';' && frame.inLet);
      frame.pattern = frame.inLet ? 'let' : undefined;
      frame.clause = index + 1;
    } else if (text === 'of' || (text === '|' && frame.inCase)) {
      if (text === '|') {
        token.syntax = '_case2';
        for (const { scope } of frame.branch.splice(0)) scope.end = start;
      }
      frame.inCase = true;
      frame.pattern = 'case';
      frame.clause = index + 1;
    } else if (text === ',' && (opener?.text === '[' || opener?.text === '\\<lparr>'))
      frame.clause = index + 1;
    else if (text === '=' && opener?.text === '\\<lparr>' && index === frame.clause + 1)
      token.syntax = '_field';
  }

  /** Finds the binder that a dot belongs to: `∀x∈A.`, `{x.` or `{f x | x.` */
  private binderDot(frame: Frame, dot: number): void {
    const { tokens } = this;
    const inBraces = tokens[frame.opener]?.text === '{';
    const first = Math.max(frame.clause, dot - MAX_PATTERN_TOKENS);
    if (tokens[dot - 1]?.text === '.' || tokens[dot + 1]?.text === '.') return;
    frame.clause = dot + 1;
    let binder = -1;
    for (let index = dot - 2, depth = CLOSERS.has(tokens[dot - 1]?.text) ? 1 : 0; index >= first; index--) {
      const { text, constraint } = tokens[index];
      if (CLOSERS.has(text)) depth++;
      else if (OPENERS.has(text)) depth--;
      else if (depth > 0 || constraint) continue;
      else if (text === '|' && inBraces)
        return void this.bind(frame, index + 1, dot, tokens[frame.opener].end);
      else if (this.isBinder(text)) {
        binder = index;
        // In `∀x∈⋃A.` the nearer one is part of the bound.
        if (!RELATIONS.has(tokens[index - 1]?.text)) break;
      }
    }
    if (binder >= 0) this.bind(frame, binder + 1, dot, tokens[dot].end);
    else if (inBraces && first === frame.opener + 1) this.bind(frame, first, dot, tokens[dot].end);
  }

  /** Binds the names from `first` up to `limit`, or up to the relation of a bounded quantifier. */
  private bind(
    frame: Frame,
    first: number,
    limit: number,
    start: number,
    unlessConstant = false,
  ): BoundVariable[] {
    const variables: BoundVariable[] = [];
    for (let index = Math.max(first, limit - MAX_PATTERN_TOKENS); index < limit; index++) {
      const token = this.tokens[index];
      if (token.constraint || (this.tokens[index + 1]?.constraint === 'type' && token.text === ':')) continue;
      const relation = token.kind === InnerKind.Operator || token.text === ':';
      if (relation && !unlessConstant && (variables.length > 0 || index > first)) break;
      if (token.kind === InnerKind.Ident)
        variables.push({ token, scope: { start, end: this.range.end }, unlessConstant });
    }
    frame.open.push(...variables);
    this.bound.push(...variables);
    return variables;
  }
}

/** The index of the token that holds the character at `offset`, or -1. */
export function tokenIndexAt({ tokens }: Term, offset: number): number {
  const index = firstIndex(tokens.length, (at) => tokens[at].end > offset);
  return index < tokens.length && tokens[index].start <= offset ? index : -1;
}

/** The variable that a name is, or is bound by. */
export function binderOf({ bound }: Term, token: TermToken): BoundVariable | undefined {
  const namesakes = bound.filter((variable) => variable.token.text === token.text);
  return (
    namesakes.find((variable) => variable.token === token) ??
    namesakes.findLast(({ scope }) => scope.start <= token.start && token.end <= scope.end)
  );
}
