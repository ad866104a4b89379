// One piece of prose or one file, typeset within the limits.
import { sourceHtml } from '../html';
import { INSERT_MARKS, type Prose } from '../manuscript';
import { withoutComments } from '../session-files';
import type { Flow } from './flow';
import type { Macros } from './macros';
import { LimitExceeded, parseLatex, type ParseOptions } from './nodes';
import { type Sources, Typesetter } from './typesetter';
import type { FrontMatter, Slot } from './typesetting';

export interface Typeset {
  readonly flow: Flow;
  /** As they are after it. */
  readonly macros: Macros;
  readonly frontMatter: FrontMatter;
}

/** Slots are added to `slots`. With a `textLine`, paragraphs and items say where their source is. */
export function typeset(
  prose: Prose & { textLine?: number },
  macros: Macros,
  sources: Sources,
  slots: Slot[],
): Typeset {
  const typesetter = new Typesetter(prose, macros, sources, slots);
  const { frontMatter } = typesetter;
  try {
    const flow = typesetter.flow(
      parseLatex(
        prose.latex,
        sources,
        prose.textLine === undefined ? undefined : lineCounter(prose, prose.textLine),
      ),
    );
    return { flow, macros: typesetter.macros, frontMatter };
  } catch (error) {
    // A macro can nest its argument deeper than the stack allows.
    if (!(error instanceof LimitExceeded || error instanceof RangeError)) throw error;
    const shown = sources.hiddenText ? prose.latex : withoutHidden(prose.latex, sources.verbatim);
    const source = shown.replace(INSERT_MARKS, (_, index: string) => prose.inserts[Number(index)].text);
    const flow = [
      sourceHtml(source.trim(), 'This LaTeX is too large, too deeply nested, or expands without end'),
    ];
    return { flow, macros, frontMatter };
  }
}

function lineCounter({ latex, inserts }: Prose, line: number): (offset: number) => number {
  let done = 0;
  return (offset) => {
    for (const [, index] of latex.slice(done, offset).matchAll(/\uE000(\d+)\uE001|\n/g))
      line += index === undefined ? 1 : (inserts[Number(index)].lineBreaks ?? 0);
    done = offset;
    return line;
  };
}

/** Of LaTeX that is beyond the limits: what comes before the first place where LaTeX may skip something. */
function withoutHidden(source: string, { skipped }: ParseOptions['verbatim']): string {
  const latex = withoutComments(source);
  const skip = [...latex.matchAll(/\\if|\\begin\s*\{([^{}]*)\}/g)].find(
    ([, name]) => !name || skipped.has(name),
  );
  return skip ? `${latex.slice(0, skip.index)}…` : latex;
}
