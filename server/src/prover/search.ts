// Find a Proof: runs the automatic tools in the prover's copy, in front of a `sorry` or a step that failed.
import { sleep } from '../workspace/tasks/pacer';
import type { Document } from '../workspace/theories/document';
import { findingsOf, hasFailed, rangeOfSpan, touches } from './findings';
import { textOf } from './output/markup';
import { shownText } from './problems';
import type { Session } from './session';
import { proofsIn, replacing } from './suggestions';
import type { SearchResult } from './views';

const TOOLS = ['try0', 'quickcheck', 'sledgehammer'];
const POLL_MS = 300;

/** The command at an offset, if a proof could take its place. */
export function searchableAt(session: Session, document: Document, offset: number): number | undefined {
  const findings = findingsOf(session, document);
  if (!findings) return undefined;
  const { spans, source } = findings.theory;
  const line = source.lineAt(offset);
  // The caret may be anywhere on the line, such as in the statement before a `sorry`.
  for (let span = Math.max(0, spans.indexAt(offset)); span < spans.count; span++) {
    const { start, end } = rangeOfSpan(findings.theory, span);
    if (source.lineAt(start) > line) break;
    const { name = '', kind = '' } = spans.command(span) ?? {};
    const isStep = /^(qed|qed_script)$/.test(kind) || name === 'apply';
    const isOpen = /^(sorry|oops|\\<proof>)$/.test(name) || (isStep && hasFailed(findings, { start, end }));
    if (isOpen && source.lineAt(end) >= line) return span;
  }
  return undefined;
}

/** Ends when all tools have, when the signal is aborted, or at an edit. `report` hears of each result as it comes. */
export async function findProof(
  session: Session,
  document: Document,
  offset: number,
  signal: AbortSignal,
  report: (result: SearchResult) => void,
): Promise<SearchResult> {
  const { version, theory } = document;
  const refused = (refusal: string): SearchResult => ({ version, suggestions: [], refusal });
  await session.sync();
  const span = document.version === version ? searchableAt(session, document, offset) : undefined;
  if (!theory || span === undefined) return refused('Put the caret on a sorry, or on a step that failed.');
  const names = TOOLS.filter((tool) => theory.syntax.keywords.all.some(({ name }) => name === tool));
  if (names.length === 0) return refused('This theory imports none of try0, Quickcheck and Sledgehammer.');

  const step = rangeOfSpan(theory, span);
  const text = names.map((name) => `${name} `).join('');
  const tools = names.map((name) => {
    const start = step.start + text.indexOf(name);
    return { name, start, end: start + name.length };
  });
  const copy = session.copyOf(document)!;
  const remove = session.insert(document, { start: step.start, end: step.start, text });
  const isLive = (): boolean =>
    !signal.aborted &&
    !session.pide.isOver &&
    document.version === version &&
    session.copyOf(document) === copy;
  const isInserted = (): boolean => isLive() && copy.text!.startsWith(text, step.start);
  let result: SearchResult = { version, suggestions: [] };
  try {
    for (let isDone = false; !isDone && isLive();) {
      await sleep(POLL_MS);
      if (!isInserted() || !copy.isCurrent) continue;
      isDone = !tools.some((tool) => touches(copy.marks.waiting, tool) || touches(copy.marks.running, tool));
      const found = new Map<string, SearchResult['suggestions'][number]>();
      let counterexample: string | undefined;
      for (const { name, start } of tools) {
        const messages = await session.output.read(() =>
          isInserted() ? { uri: copy.uri, position: copy.positionAt(start) } : undefined,
        );
        if (!messages || !isLive()) return result;
        for (const proof of proofsIn(messages))
          if (!found.has(proof))
            found.set(proof, { ...replacing(document, theory, span, proof), tool: name });
        const refutation = messages
          .map(textOf)
          .find((each) => /^Quickcheck found a\s+counterexample/.test(each));
        counterexample ??= refutation && shownText(refutation, theory.symbols);
      }
      const next = { version, suggestions: [...found.values()], counterexample };
      if (JSON.stringify(next) !== JSON.stringify(result)) report((result = next));
      // Nothing proves what is false.
      isDone ||= counterexample !== undefined;
    }
    return result;
  } finally {
    remove();
  }
}
