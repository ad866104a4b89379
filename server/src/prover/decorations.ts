// The decorations of Isabelle's that we use.
import type { TextRange } from '../isabelle/text/ranges';

const MARKS = {
  background_unprocessed1: 'waiting',
  background_running1: 'running',
  background_canceled: 'canceled',
  background_bad: 'bad',
  text_overview_error: 'failed',
  dotted_warning: 'warned',
  text_comment1: 'comment',
} as const;

/** Each list is in order of position. `failed` covers whole lines. */
export type Marks = Readonly<Record<(typeof MARKS)[keyof typeof MARKS], readonly TextRange[]>>;

export const NO_MARKS: Marks = {
  waiting: [],
  running: [],
  canceled: [],
  bad: [],
  failed: [],
  warned: [],
  comment: [],
};

export interface Decoration {
  readonly type: string;
  readonly content: readonly { readonly range: readonly [number, number, number, number] }[];
}

export function markOf(type: string): keyof Marks | undefined {
  return Object.hasOwn(MARKS, type) ? MARKS[type as keyof typeof MARKS] : undefined;
}

const ENTRY = '{"type":"';

/** The colours of a long theory are megabytes in each report. Parsing them would hold up the next key. */
export function withoutUnusedDecorations(json: string): string {
  const emptied = (entry: string): string => {
    const type = /^(\w+)","content":\[\{"range"/.exec(entry)?.[1];
    const end = type && !markOf(type) ? entry.indexOf(']}]}') : -1;
    return end < 0 ? entry : `${type}","content":[${entry.slice(end + 2)}`;
  };
  return json.split(ENTRY).map(emptied).join(ENTRY);
}
