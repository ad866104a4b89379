import type { TheoryInContext } from '../../names/theory-in-context';
import { type Context, contextAt } from '../../outer/context';
import type { Theory } from '../../outer/theory';

/** No name or keyword is longer, and a line may be megabytes long. */
const LOOK_AROUND = 200;

/** The user asked for a list, typed a trigger character, or typed on with the list open. */
export type CompletionTrigger = 'invoked' | 'character' | 'refining';

export interface CompletionRequest {
  readonly theory: Theory;
  readonly offset: number;
  /** Absent if the client does not say. */
  readonly trigger?: CompletionTrigger;
  /** The name that the file gives its theory. */
  readonly theoryName?: string;
  /** The user's own. */
  readonly abbreviations: Readonly<Record<string, string>>;
  /** Waits a moment for imports that are still loading, so ask only when there is something to complete. */
  withImports(): Promise<TheoryInContext | undefined>;
}

/** What is around the caret, found once for all kinds of completion. */
export interface CompletionContext extends CompletionRequest {
  readonly isInvoked: boolean;
  /** The text just before and after the caret. */
  readonly before: string;
  readonly after: string;
  /** The piece of one language that holds the caret. */
  readonly piece: Context;
}

export function completionContext(request: CompletionRequest): CompletionContext {
  const { theory, offset, trigger = 'invoked' } = request;
  const { source } = theory;
  return {
    ...request,
    isInvoked: trigger === 'invoked',
    before: source.slice(Math.max(0, offset - LOOK_AROUND), offset),
    after: source.slice(offset, Math.min(source.length, offset + LOOK_AROUND)),
    piece: contextAt(theory, offset),
  };
}
