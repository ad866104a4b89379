import { firstIndex } from '../text/ranges';
import { Role, roleOfSpan, rolesOf } from './roles';
import { perTheory, type Theory } from './theory';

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

export type OpenScope = { -readonly [Key in keyof Scope]: Scope[Key] };

/** The `begin … end` blocks in order of opening. No proof bears on them, so they are found without reading any. */
export const blocksOf = perTheory((theory): readonly Scope[] => {
  const { spans, header } = theory;
  const { begins, count } = spans;
  const roles = rolesOf(spans.keywords);
  const blocks: Scope[] = [];
  let top: OpenScope | undefined;
  const open = (first: number, opener: number): void =>
    void blocks.push((top = { kind: 'block', parent: top, first, last: count - 1, opener, closer: -1 }));
  // Any `begin` opens a block: an unknown command's is part of the span before it.
  const begin = (token: number): void => {
    const span = Math.max(0, spans.indexOfToken(token));
    if (top && top.opener < 0 && (top.first === span || spans.start(span) < header.end)) top.opener = token;
    else open(span, token);
  };
  let next = 0;
  for (const span of spans.where((id) => roles[id] === Role.TheoryBegin || roles[id] === Role.End)) {
    while (span > 0 && begins[next] < spans.firstToken(span)) begin(begins[next++]);
    if (roleOfSpan(spans, span) === Role.TheoryBegin) {
      if (!top) open(span, -1);
    } else if (top && !isHeaderWord(theory, span)) {
      top.last = span;
      top.closer = spans.commandToken(span);
      top = top.parent;
    }
  }
  while (count > 0 && next < begins.length) begin(begins[next++]);
  return blocks;
});

/** The index of the first block that opens at `span` or later. */
export function firstBlockFrom(blocks: readonly Scope[], span: number): number {
  return firstIndex(blocks.length, (index) => blocks[index].first >= span);
}

/** A header may name a theory that is spelt like a command. */
export function isHeaderWord({ spans, header }: Theory, span: number): boolean {
  return !header.error && spans.start(span) < header.end;
}
