// Whether the braces, maths and environments of a theory's prose match. Isabelle sets each `text` in an
// environment and each heading in braces, so only raw LaTeX may leave something open for a later command.
import type { Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { type Delimiter, type ScannedProse, SPECIAL } from './latex-scan';

const CLOSERS: Record<string, string> = { '{': '}', '\\[': '\\]', '\\(': '\\)', $: '$', $$: '$$' };
const TEXT_ENVIRONMENT = /isamarkupte?xt/;
/** The body of a definition need not balance, except for its braces. */
const DEFINES = /^([egx]?def|(re)?new(command|environment)|providecommand|DeclareRobustCommand)$/;
/** With these, not even braces mean what they seem to. */
const REDEFINES_SYNTAX =
  /^([be]group|catcode|iffalse|string|endinput|(begin|end)group|MakeShortVerb|DefineShortVerb)$/;

interface Open extends Delimiter {
  /** Written by Isabelle, around a command's text. */
  readonly implicit?: boolean;
}

const closerOf = ({ text }: Delimiter): string | undefined =>
  text.startsWith('\\begin') ? text.replace('begin', 'end') : CLOSERS[text];

const isMath = (open: Open | undefined): boolean => open !== undefined && /^(\$|\\[[(])/.test(open.text);

/** The macros that open or close something for their caller, directly or through another. */
export function unbalancedMacros(latex: string): Set<string> {
  const heads = [
    ...latex.matchAll(
      /\\(?:[egx]?def|let|(?:re)?newcommand|providecommand|DeclareRobustCommand)\*?\s*\{?\\([A-Za-z]+)/g,
    ),
  ];
  const bodies = heads.map(({ 0: head, 1: name, index }, at) => ({
    name,
    body: latex
      .slice(index + head.length, heads[at + 1]?.index)
      .split(/\n\s*\n|\\(?:re)?newenvironment|\\begin\{document\}/, 1)[0],
  }));
  const count = (body: string, pattern: RegExp): number => body.match(pattern)?.length ?? 0;
  const isUnbalanced = (body: string): boolean =>
    count(body, /\\(begin(?![a-z])|bgroup|[[(])/g) !== count(body, /\\(end(?![a-z])|egroup|[\])])/g) ||
    count(body, /(?<!\\)\$\$?/g) % 2 === 1 ||
    /\\catcode|verbatim|\\lstinline|\\[Vv]erb\b/.test(body);
  const direct = new Set(bodies.filter(({ body }) => isUnbalanced(body)).map(({ name }) => name));
  const callers = bodies.filter(({ body }) =>
    body.match(/(?<=\\)[A-Za-z]+/g)?.some((name) => direct.has(name)),
  );
  return new Set([...direct, ...callers.map(({ name }) => name)]);
}

export class Balance {
  readonly problems: Problem[] = [];
  /** Each `_ ^ & #` that stands in ordinary text. */
  readonly specials: (TextRange & { readonly isString?: boolean })[] = [];
  private open: Open[] = [];
  /** After prose that cannot be followed, raw LaTeX may close what we never saw open. */
  private lostTrack = false;

  constructor(private readonly isUnbalancedMacro: (name: string) => boolean) {}

  /** `base` is the offset of the prose's command. */
  read({ place, delimiters, commands }: ScannedProse, base: number): void {
    const names = [...commands];
    const isRaw = place.kind === 'raw' || place.kind === 'latex';
    if (names.some((name) => REDEFINES_SYNTAX.test(name) || this.isUnbalancedMacro(name))) {
      this.lostTrack ||= isRaw || this.open.length > 0;
      return;
    }
    const bracesOnly = names.some((name) => DEFINES.test(name));
    const wrapper: Open = {
      start: base + place.start,
      end: base + place.end,
      text: '\\begin{isamarkuptext}',
      implicit: true,
    };
    const before = [...this.open];
    if (!isRaw) this.open.push(wrapper);
    const specials = this.specials.length;
    for (const { text, start, end, opensText } of delimiters) {
      if (bracesOnly && text !== '{' && text !== '}') continue;
      if (SPECIAL.test(text)) {
        const isText =
          place.kind !== 'latex' &&
          !this.lostTrack &&
          this.open.every((each) => each.implicit || each.opensText);
        if (isText)
          this.specials.push({ start: base + start, end: base + end, isString: place.source.isString });
        continue;
      }
      const isWrapper = TEXT_ENVIRONMENT.test(text);
      const delimiter = {
        text: text.replace('isamarkuptxt', 'isamarkuptext'),
        start: base + start,
        end: base + end,
        implicit: isWrapper,
        opensText,
      };
      if (this.step(delimiter, isRaw)) continue;
      // One slip is reported, and not what follows from it.
      this.open = before;
      this.specials.length = specials;
      this.lostTrack ||= isRaw;
      return;
    }
    if (isRaw) return;
    const last = this.open.at(-1);
    if (last?.implicit) this.open.pop();
    else {
      if (last && !before.includes(last)) this.unclosed(last, ' before this text ends');
      this.specials.length = specials;
      this.open = before;
    }
  }

  /** At the end of the theory. */
  finish(): void {
    const last = this.open.findLast(({ implicit }) => !implicit);
    if (last && !this.lostTrack) this.unclosed(last, ' in this theory');
  }

  /** False after a slip. */
  private step(delimiter: Open, isRaw: boolean): boolean {
    const { open } = this;
    const { text } = delimiter;
    const last = open.at(-1);
    if (text === '') return !isMath(last) || this.unclosed(last!, ' before the paragraph ends');
    // In `$a$$b$`, the two in the middle are one formula's end and the next one's start.
    if (text === '$$' && last?.text === '$')
      open[open.length - 1] = { ...delimiter, text: '$', start: delimiter.start + 1 };
    else if (last && closerOf(last) === text) open.pop();
    else if (text === '}' && last?.text === '$$' && last.end === delimiter.start) open.splice(-2);
    else if (text.startsWith('$') && isMath(last)) return this.unclosed(last!, ` before the next ${text}`);
    else if (closerOf(delimiter) !== undefined) open.push(delimiter);
    else if (last && !last.implicit && open.some((each) => closerOf(each) === text))
      return this.unclosed(last, ` before the next ${text}`);
    else if (isRaw && this.lostTrack) return false;
    else if (last && !last.implicit && text.startsWith('\\end') && last.text.startsWith('\\begin'))
      return this.report(delimiter, `${text} does not match the ${last.text} before it.`);
    else
      return this.report(
        delimiter,
        `This ${text} closes nothing.${text === '}' ? ' A literal brace is \\}.' : ''}`,
      );
    return true;
  }

  private unclosed(open: Open, where: string): false {
    const hint =
      open.text === '$'
        ? ' A literal dollar sign is \\$.'
        : open.text === '{'
          ? ' A literal brace is \\{.'
          : '';
    return this.report(open, `This ${open.text} is not closed${where}.${hint}`);
  }

  private report({ start, end }: TextRange, message: string): false {
    this.problems.push({ start, end, severity: 'warning', code: 'unbalanced-latex', message });
    return false;
  }
}
