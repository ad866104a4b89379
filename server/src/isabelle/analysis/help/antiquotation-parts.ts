// The parts of an antiquotation that hover and completion both look for.
import type { Antiquotation } from '../../outer/antiquotations';
import type { Language } from '../../outer/languages';
import type { TextRange } from '../../text/ranges';
import type { Host } from './antiquotations';

/** No name is longer, and a line may be megabytes long. */
const LOOK_AROUND = 60;

export function hostOf(language: Language | undefined): Host | undefined {
  return language === 'prose' || language === 'ml' ? language : undefined;
}

export function wordAt(text: string, offset: number): TextRange {
  const before = /\w*$/.exec(text.slice(Math.max(0, offset - LOOK_AROUND), offset))![0];
  return {
    start: offset - before.length,
    end: offset + /^\w*/.exec(text.slice(offset, offset + LOOK_AROUND))![0].length,
  };
}

/** Whether an option's name may start at the offset, as in `@{thm [display, |`. */
export function atOption(text: string, { body }: Antiquotation, offset: number): boolean {
  return (
    offset > body.start &&
    /^\s*\[([^\]]*,)?\s*$/.test(text.slice(body.start, Math.min(offset, body.start + 500)))
  );
}
