// The actions that write the cases of a `proof`.
import { parseCommand } from '../../outer/grammar';
import { child, textOf } from '../../outer/grammar/tree';
import { type Scope, scopeAt } from '../../outer/nesting';
import type { Theory } from '../../outer/theory';
import type { Facts } from '../../semantics/facts';
import { scopeOfSpan, type TheoryInContext } from '../../semantics/names';
import type { Fix } from '../../text/problem';
import { type CaseHead, caseHeads, caseLines } from './cases';

/** The innermost `proof` that a span is in. */
export function proofAround(theory: Theory, span: number): Scope | undefined {
  let scope = scopeAt(theory, span);
  while (scope && scope.kind !== 'proof') scope = scope.parent;
  return scope && scope.opener >= 0 ? scope : undefined;
}

/** The cases of a proof that none of its `case` commands names, the one at `except` aside. */
export function missingCases(
  context: TheoryInContext,
  facts: Facts,
  proof: Scope,
  except = -1,
): { method: string; heads: CaseHead[] } | undefined {
  const { theory } = context;
  const scope = scopeOfSpan(context, proof.first);
  const application = facts.applicationAt(scope);
  // With several conclusions there is no `?case`, and no `?thesis`.
  const heads = application?.goal && caseHeads(theory, scope, application);
  const written = new Set(
    ownCases(theory, proof)
      .filter((span) => span !== except)
      .map((span) => nameOfCase(theory, span)),
  );
  return heads && { method: application.method, heads: heads.filter(({ name }) => !written.has(name)) };
}

function nameOfCase(theory: Theory, span: number): string | undefined {
  const leaf = child(parseCommand(theory.command(span)), 'case');
  return leaf && textOf(theory.command(span), leaf);
}

/** A proof that lacks its `qed` takes that of the proof around it, and the steps before. Those are further left. */
function ownCases(theory: Theory, proof: Scope): number[] {
  const { spans, source } = theory;
  const found: number[] = [];
  const leftmost = isClosed(proof) ? 0 : source.depthAt(spans.start(proof.first));
  for (
    let span = proof.first + 1;
    span <= proof.last && source.depthAt(spans.start(span)) >= leftmost;
    span++
  )
    if (spans.command(span)?.name === 'case' && proofAround(theory, span)?.first === proof.first)
      found.push(span);
  return found;
}

function isClosed(scope: Scope | undefined): boolean {
  for (; scope && scope.kind !== 'block'; scope = scope.parent) if (scope.closer < 0) return false;
  return true;
}

/** Whether asking for `proofSkeletons` is worth loading the facts for. */
export function maySplit(theory: Theory, offset: number): boolean {
  const proof = proofAround(theory, theory.spans.indexAt(offset));
  return proof !== undefined && /induct|cases/.test(theory.command(proof.first).text);
}

export function proofSkeletons(context: TheoryInContext, facts: Facts, offset: number): Fix[] {
  const { theory } = context;
  const { spans, source } = theory;
  const span = spans.indexAt(offset);
  const proof = proofAround(theory, span);
  const missing = proof && missingCases(context, facts, proof);
  if (!missing || missing.heads.length === 0) return [];
  const marginAt = (at: number): string => {
    const { start, end } = source.margin(source.lineAt(spans.start(at)));
    return source.slice(start, end);
  };
  const margin = marginAt(proof.first);
  const inserted = (title: string, after: number, lines: readonly string[]): Fix[] => {
    // A remark at the end of the line stays there.
    const end = spans.end(after);
    const rest = source.slice(end, source.lineEnd(source.lineAt(end)));
    const start = /^\s*\(\*((?!\(\*|\*\)).)*\*\)\s*$/.test(rest) ? end + rest.length : end;
    return [
      {
        title,
        edits: [{ start, end: start, text: lines.map((line) => source.lineBreak + margin + line).join('') }],
      },
    ];
  };

  const { method, heads } = missing;
  const [first] = ownCases(theory, proof);
  if (first === undefined) {
    if (span !== proof.first || (isClosed(proof) && proof.last > span + 1)) return [];
    return inserted('Write the cases', span, [
      ...caseLines(heads, method),
      ...(isClosed(proof) ? [] : ['qed']),
    ]);
  }
  if (!isClosed(proof)) return [];
  const unit = marginAt(first).slice(margin.length) || undefined;
  const next = spans.command(proof.last - 1)?.name === 'next' ? [] : ['next'];
  const title =
    heads.length === 1 ? `Add the missing case ${heads[0].name}` : `Add the ${heads.length} missing cases`;
  return inserted(title, proof.last - 1, [...next, ...caseLines(heads, method, unit)]);
}
