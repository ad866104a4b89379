// A production as the printer uses it: with the blanks, blocks and breaks of its template.
import { type Argument, isTokenClass, type Production } from '../inner/production';
import { MAX_PRIORITY, templateParts } from '../outer/mixfix';
import { builtinSymbols } from '../symbols/builtin';
import { perObject } from '../text/memo';
import { type BlockStyle, type Pretty, text } from './pretty';

export type FormatItem =
  | { readonly kind: 'fixed'; readonly pretty: Pretty }
  | { readonly kind: 'argument'; readonly position: number; readonly priority: number }
  /** The first argument, as a subscript. */
  | { readonly kind: 'index' }
  | { readonly kind: 'block'; readonly style: BlockStyle; readonly items: readonly FormatItem[] };

export interface Format {
  readonly items: readonly FormatItem[];
  readonly arity: number;
  readonly priority: number;
}

/** From `(3` or from `(\<open>indent=3 consistent\<close>`. */
function styleOf(opening: string): BlockStyle {
  const has = (property: string): boolean => new RegExp(`\\b${property}\\b(?!\\s*=\\s*false)`).test(opening);
  const indent = Number(/(?:^\(|\bindent\s*=\s*)(\d{1,3})/.exec(opening)?.[1] ?? 0);
  return { indent, consistent: has('consistent'), unbreakable: has('unbreakable') };
}

export const formatOf = perObject(({ template, items, indexed, priority }: Production): Format => {
  const places = items.filter(
    (item): item is Argument => typeof item !== 'string' && !(indexed && item.category === 'index'),
  );
  const outermost: FormatItem[] = [];
  const open = [outermost];
  const add = (item: FormatItem): unknown => open.at(-1)!.push(item);
  const parts = templateParts(template, { start: 0, end: template.length }, builtinSymbols);
  // A quote before a blank only separates two delimiters.
  const blanksBefore = (at: number): number =>
    template.slice(parts[at - 1]?.end ?? 0, parts[at]?.start).replace(/'\s/g, '').length;
  const addBlanks = (count: number): unknown =>
    count > 0 && add({ kind: 'fixed', pretty: text(' '.repeat(count)) });
  let used = 0;
  addBlanks(blanksBefore(0));
  parts.forEach((part, at) => {
    const written = template.slice(part.start, part.end);
    let blanks = blanksBefore(at + 1);
    if (part.kind === 'delimiter') add({ kind: 'fixed', pretty: text(part.text) });
    else if (part.kind === 'index') add({ kind: 'index' });
    else if (part.kind === 'close' && open.length > 1) open.pop();
    else if (part.kind === 'open') {
      const inner: FormatItem[] = [];
      // An `open_block` only carries markup: its parts belong to the block around it.
      const isOpen = written.includes('open_block');
      if (!isOpen) add({ kind: 'block', style: styleOf(written), items: inner });
      open.push(isOpen ? open.at(-1)! : inner);
    } else if (part.kind === 'break') {
      const forced = written === '//';
      add({ kind: 'fixed', pretty: { kind: 'break', width: forced ? 1 : blanks, forced } });
      if (!forced) blanks = 0;
    } else if (part.kind === 'argument') {
      const place = places[used] ?? { category: '', priority: 0 };
      const least = isTokenClass(place.category) ? MAX_PRIORITY : place.priority;
      add({ kind: 'argument', position: used++ + Number(!!indexed), priority: least });
    }
    addBlanks(blanks);
  });
  return { items: outermost, arity: used + Number(!!indexed), priority };
});
