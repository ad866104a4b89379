// The goals and the output of one command, for the panel.
import { FormalHtml, glyphHtml } from '../isabelle/document/formal-html';
import type { SymbolTable } from '../isabelle/symbols/table';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import { findingsOf, hasFailed, isPending, rangeOfSpan } from './findings';
import { nameLinks } from './name-links';
import { layOut } from './output/layout';
import { type Element, findAll, textOf } from './output/markup';
import type { Session } from './session';
import { proofsIn, suggestionAt } from './suggestions';
import type { Goals, MessageKind, OutputPart } from './views';

const KINDS: readonly MessageKind[] = [
  'state',
  'writeln',
  'information',
  'tracing',
  'warning',
  'legacy',
  'error',
];
const NUMBER = /^\s*\d+\.\s*/;
const MAX_TITLE = 200;

/** The output of a command in this version of the text; undefined if the prover does not have that. */
export function outputOf(session: Session, document: Document, span: number): Promise<Element[] | undefined> {
  const { version } = document;
  const start = document.theory!.spans.start(span);
  return session.output.read(() => {
    const copy = document.version === version ? session.exactCopyOf(document) : undefined;
    return copy && start < copy.text!.length
      ? { uri: copy.uri, position: copy.positionAt(start) }
      : undefined;
  });
}

export function isCommandPending(session: Session, document: Document, span: number): boolean {
  const findings = findingsOf(session, document);
  return !findings || isPending(findings, rangeOfSpan(findings.theory, span));
}

/** The command whose goals a step has worked on, if it is a step that did not fail. */
export function stepBefore(session: Session, document: Document, span: number): number | undefined {
  const findings = findingsOf(session, document);
  const command = findings?.theory.spans.command(span);
  if (!findings || !command || hasFailed(findings, rangeOfSpan(findings.theory, span))) return undefined;
  if (!/^(prf_script|prf_block|qed|qed_script)$/.test(command.kind) || /sorry|<proof>/.test(command.name))
    return undefined;
  let before = span - 1;
  while (/^(diag|document_)/.test(findings.theory.spans.command(before)?.kind ?? '')) before--;
  return before;
}

function subgoalsOf(messages: readonly Element[]): Element[] {
  const states = messages.filter(({ name }) => name === 'state_message');
  return states.flatMap((state) => findAll(state, (name) => name === 'subgoal'));
}

const statementOf = (subgoal: Element): string => textOf(subgoal).replace(NUMBER, '').replace(/\s+/g, '');

export interface CommandOutput {
  readonly span: number;
  readonly messages: readonly Element[];
  /** Of `stepBefore`. */
  readonly before?: readonly Element[];
  readonly pending: boolean;
}

export function goalsOf(
  snapshot: Snapshot,
  document: Document,
  output: CommandOutput,
  margin: number,
): Goals {
  const theory = document.theory!;
  const { span, messages, before, pending } = output;
  const { symbols, spans } = theory;
  const [earlier, now] = [before ?? [], messages].map((each) => subgoalsOf(each).map(statementOf));
  // After `by` come the goals of the proof around it, which the step has not made.
  const endsProof = spans.command(span)?.kind.startsWith('qed');
  // Isabelle prints only the first goals, so one that follows those that stay may have been there unseen.
  const isCut = before?.some((message) => textOf(message).includes('A total of'));
  const firstKept = now.findIndex((goal) => earlier.includes(goal));
  const isMade = (index: number): boolean =>
    earlier.length > 0 &&
    !endsProof &&
    !earlier.includes(now[index]) &&
    !(isCut && firstKept >= 0 && index > firstKept);
  const closed = subgoalsOf(before ?? []).filter((goal) => endsProof || !now.includes(statementOf(goal)));

  const proofs = proofsIn(messages);
  const { start, end } = rangeOfSpan(theory, span);
  const linkOfName = nameLinks(snapshot, document, end);
  const linkOf = (element: Element): string | undefined => {
    if (element.name === 'sendback') return `#proof-${proofs.indexOf(textOf(element))}`;
    const [only, ...more] = element.name === 'block' ? element.children : [];
    return typeof only === 'string' && more.length === 0 && /^\p{L}\S*$/u.test(only)
      ? linkOfName(only)
      : undefined;
  };
  // Isabelle prints the theorem even if its proof then fails.
  const isError = ({ name }: Element): number => Number(name === 'error_message');
  return {
    uri: document.clientUri,
    version: document.version,
    line: document.positionAt(start).line,
    commandHtml: glyphHtml(
      theory.source.slice(start, Math.min(end, start + MAX_TITLE)).replace(/\s+/g, ' '),
      symbols,
    ),
    pending,
    messages: messages
      .toSorted((a, b) => isError(b) - isError(a))
      .map((message) => {
        const kind = KINDS.find((each) => message.name === `${each}_message`) ?? 'writeln';
        return {
          kind,
          parts: partsOf(message, margin, symbols, linkOf, kind === 'state' ? isMade : undefined),
        };
      }),
    closedHtml: closed.map((goal) => partsOf(goal, margin, symbols)[0].html),
    suggestions: proofs.map((proof) => suggestionAt(document, theory, span, proof)),
  };
}

/** With `isMade`, each goal is a part of its own. */
function partsOf(
  message: Element,
  margin: number,
  symbols: SymbolTable,
  linkOf?: (element: Element) => string | undefined,
  isMade?: (goal: number) => boolean,
): OutputPart[] {
  const { text, marks, subgoals } = layOut(message, margin, symbols, linkOf);
  const html = new FormalHtml({ text, start: 0, end: text.length, marks }, symbols);
  const parts: OutputPart[] = [];
  let done = 0;
  const addUpTo = (end: number): void => {
    const [from, to] = [done + Number(text[done] === '\n'), end - Number(text[end - 1] === '\n')];
    if (from < to) parts.push({ html: html.of(from, to) });
  };
  for (const [index, { start, end }] of isMade ? subgoals.entries() : []) {
    addUpTo(start);
    parts.push({ html: html.of(start, end), goal: isMade!(index) ? 'made' : 'kept' });
    done = end;
  }
  addUpTo(text.length);
  return parts;
}
