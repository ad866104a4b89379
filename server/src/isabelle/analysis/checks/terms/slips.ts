// The usual reasons why a term does not parse. Each is a guess, until the parser accepts its edits.
import type { InnerToken } from '../../../inner/lexer';
import { Terminal } from '../../../inner/terminals';
import type { ParseFailure } from '../../../inner/parser';
import type { Production } from '../../../inner/production';
import type { Parsed } from '../../../inner/read';
import type { NotationRule } from '../../../semantics/names';
import { BRACKETS } from '../../../symbols/classes';
import type { Replacement, TextRange } from '../../../text/ranges';
import { codePointLabel } from '../../typing/describe';
import { insertion } from '../commands/trial';
import { lookAlikeOf } from './look-alikes';

export type Failed = Parsed & { readonly failure: ParseFailure };

export type Graded = Failed & { readonly severity: 'error' | 'warning' };

export interface Slip {
  /** A sentence; encoded, like the title. */
  readonly cause: string;
  /** The cause is about spelling, so its escapes are shown as they are. */
  readonly spelt?: boolean;
  /** It is reported as old syntax, and not as an error. */
  readonly isOld?: boolean;
  /** If nothing else mends the term, this is what was meant. */
  readonly sure?: boolean;
  readonly title: string;
  readonly edits: readonly Replacement[];
  /** A name that this notation has made a delimiter. */
  readonly reserved?: { readonly name: string; readonly rule?: NotationRule };
}

/** `at` is the index of the token where parsing stops. */
type Finder = (failed: Failed, at: number) => Iterable<Slip>;

const OPENING = new Set(BRACKETS.map(([open]) => open));
const CLOSING = new Set(BRACKETS.map(([, close]) => close));
const RELATION = /^(<|>|<=|>=|\\<(le|ge|subset|subseteq|supset|supseteq|in)>)$/;
const MAPLET = /^\[?(\\<mapsto>|\|->)\]?$/;
const NAME =
  /^([A-Za-z]|\\<(?!lambda)(alpha|beta|gamma|delta|epsilon|iota|mu|nu|pi|sigma|tau|omega)>)[\w']*$/;
/** How far back a name that is a delimiter, or an `op`, is looked for. */
const LOOK_BACK = 12;

const isDelimiter = ({ terminal }: InnerToken): boolean => terminal >= Terminal.FirstDelimiter;
const replace = ({ start, end }: TextRange, text: string): Replacement => ({ start, end, text });

function* lookAlikes({ tokens }: Failed, at: number): Iterable<Slip> {
  if (tokens[at].terminal === Terminal.End) return;
  // The lexer may have cut the spelling into pieces, or accepted it as something else.
  for (const [before, after] of [
    [1, 1],
    [1, 0],
    [0, 2],
    [0, 1],
    [0, 0],
    [1, -1],
  ]) {
    const pieces = tokens.slice(Math.max(0, at - before), at + after + 1);
    if (
      pieces.some((piece, index) => piece.text === '' || (index > 0 && pieces[index - 1].end < piece.start))
    )
      continue;
    const written = pieces.map(({ text }) => text).join('');
    const { cause, meant = [] } = lookAlikeOf(written) ?? {};
    const shown = /^[^ -~]$/u.test(written)
      ? `\`${written}\` (${codePointLabel(written)})`
      : `\`${written}\``;
    for (const text of meant) {
      const spelt = text.trim() ? `\`${text}\`` : text ? 'a blank' : 'nothing';
      yield {
        cause:
          cause === 'latex'
            ? `${shown} is LaTeX; Isabelle writes ${spelt}.`
            : `${shown} may be meant as ${spelt}.`,
        spelt: true,
        // A symbol or an ASCII operator may be notation that is not imported.
        sure: cause === 'latex' || /^[^ -~]$/u.test(written),
        title: text ? `Change ${written} to ${text.trim() || 'a blank'}` : 'Remove it',
        edits: [replace({ start: pieces[0].start, end: pieces.at(-1)!.end }, text)],
      };
    }
  }
}

function* oldOp({ tokens }: Failed, at: number): Iterable<Slip> {
  for (let index = at; index >= Math.max(1, at - LOOK_BACK); index--) {
    const [op, operator] = [tokens[index - 1], tokens[index]];
    if (op.text !== 'op' || !isDelimiter(operator)) continue;
    const isBracketed = tokens[index - 2]?.text === '(' && tokens[index + 1].text === ')';
    const [first, last] = isBracketed ? [tokens[index - 2], tokens[index + 1]] : [op, operator];
    yield {
      cause: `Since Isabelle2018, \`op ${operator.text}\` is written \`(${operator.text})\`.`,
      sure: true,
      title: `Change to (${operator.text})`,
      edits: [replace({ start: first.start, end: last.end }, `(${operator.text})`)],
    };
  }
}

function* oldComments({ tokens }: Failed, at: number): Iterable<Slip> {
  const touch = (index: number, first: RegExp, second: RegExp): boolean =>
    first.test(tokens[index].text) &&
    second.test(tokens[index + 1]?.text) &&
    tokens[index].end === tokens[index + 1].start;
  if (at === 0 || !touch(at - 1, /^\($/, /^\*/)) return;
  const last = tokens.findIndex((_, index) => index > at && touch(index, /\*$/, /^\)$/));
  if (last < 0) return;
  yield {
    cause: 'Since Isabelle2018, a comment within a term is written `\\<comment> \\<open>…\\<close>`.',
    isOld: true,
    sure: true,
    title: 'Make it a formal comment',
    edits: [
      replace({ start: tokens[at - 1].start, end: tokens[at].start + 1 }, '\\<comment> \\<open>'),
      replace({ start: tokens[last].end - 1, end: tokens[last + 1].end }, '\\<close>'),
    ],
  };
}

function* reservedNames({ tokens, syntax }: Failed, at: number): Iterable<Slip> {
  const near = tokens.slice(Math.max(0, at - LOOK_BACK), at + 1).reverse();
  for (const name of new Set(near.filter((token) => isDelimiter(token)).map(({ text }) => text))) {
    if (!NAME.test(name)) continue;
    const { rule } = syntax.grammar.productionsWith(name).find(({ rule }) => rule) ?? {};
    let fresh = `${name}'`;
    while (tokens.some(({ text }) => text === fresh)) fresh += "'";
    const whose = rule ? `the notation for \`${rule.subject}\` in theory ${rule.theory.name}` : 'Pure';
    yield {
      cause: `\`${name}\` cannot be a name: it is a delimiter of ${whose}.`,
      title: `Rename ${name} to ${fresh}`,
      edits: tokens.filter(({ text }) => text === name).map((token) => replace(token, fresh)),
      reserved: { name, rule },
    };
  }
}

function* binderDots({ tokens }: Failed, at: number): Iterable<Slip> {
  const token = tokens[at];
  if (token.terminal === Terminal.LongId)
    yield {
      cause: `\`${token.text}\` is one qualified name; the dot of a binder needs a blank after it.`,
      sure: true,
      title: 'Add a blank after the dot',
      edits: [replace(token, token.text.replace('.', '. '))],
    };
  if (/^(,|:|\\<Rightarrow>|=>)$/.test(token.text))
    yield {
      cause: 'A dot ends the variables of a binder.',
      title: 'Change to a dot',
      edits: [replace(token, '.')],
    };
}

function* brackets({ tokens, failure: { pending, previous } }: Failed, at: number): Iterable<Slip> {
  const token = tokens[at];
  const open = pending.find(({ text }) => CLOSING.has(text));
  if (open && previous && token.terminal === Terminal.End)
    yield {
      cause: `A \`${open.opener.text}\` is never closed.`,
      title: `Add ${open.text} at the end`,
      edits: [insertion(previous.end, open.text)],
    };
  if (!CLOSING.has(token.text) || pending.some(({ text }) => text === token.text)) return;
  if (open)
    yield {
      cause: `It does not match the \`${open.opener.text}\`.`,
      title: `Change to ${open.text}`,
      edits: [replace(token, open.text)],
    };
  yield { cause: 'It closes nothing.', title: `Remove the ${token.text}`, edits: [replace(token, '')] };
}

function* doubled({ tokens }: Failed, at: number): Iterable<Slip> {
  const [previous, token] = [tokens[at - 1], tokens[at]];
  if (previous?.text !== token.text || !isDelimiter(token) || CLOSING.has(token.text)) return;
  const edit = replace({ start: previous.end, end: token.end }, '');
  yield { cause: 'It stands twice.', title: `Remove one ${token.text}`, edits: [edit] };
}

/** The indices of the tokens beside `at` that are within the same brackets and no deeper, nearest first. */
function* level(tokens: readonly InnerToken[], at: number, step: 1 | -1): Iterable<number> {
  for (let index = at + step, depth = 0; tokens[index]; index += step) {
    const { text } = tokens[index];
    depth += step * (Number(OPENING.has(text)) - Number(CLOSING.has(text)));
    if (depth <= 0) yield index;
    if (depth < 0) return;
  }
}

function* priorities({ tokens, syntax }: Failed, at: number): Iterable<Slip> {
  const token = tokens[at];
  if (at === 0 || !isDelimiter(token)) return;
  const earlier = [...level(tokens, at, -1)].find((index) => RELATION.test(tokens[index].text));
  if (RELATION.test(token.text) && earlier !== undefined && earlier < at - 1) {
    const middle = tokens
      .slice(earlier + 1, at)
      .map(({ text, end }, index) => (end < tokens[earlier + 2 + index].start ? `${text} ` : text));
    yield {
      cause: `\`${token.text}\` does not associate, so comparisons cannot be chained.`,
      title: 'Join the comparisons by \\<and>',
      edits: [insertion(token.start, `\\<and> ${middle.join('')}`)],
    };
  }
  const begins = ({ items }: Production): boolean => items[0] === token.text && items.length > 1;
  if (OPENING.has(token.text) || !syntax.grammar.productionsWith(token.text).some(begins)) return;
  const rest = [...level(tokens, at, 1)];
  const limit = rest.find((index) => /^(;|\\<Longrightarrow>|==>)$/.test(tokens[index].text)) ?? rest.at(-1)!;
  yield {
    cause: `What begins with \`${token.text}\` binds too weakly to stand here without brackets.`,
    title: 'Put it in brackets',
    edits: [insertion(token.start, '('), insertion(tokens[limit - 1].end, ')')],
  };
}

/** `f x(a ↦ b)` and `m(a ↦ b)(c ↦ d)`, which parsed when a map update bound more weakly than application. */
function* oldMapUpdates({ tokens }: Failed, at: number): Iterable<Slip> {
  const isUpdate = (open: number): boolean =>
    tokens[open]?.text === '(' &&
    [...level(tokens, open, 1)].some((index) => MAPLET.test(tokens[index].text));
  const open = MAPLET.test(tokens[at].text) ? [...level(tokens, at, -1)].at(-1) : at;
  if (!open || !isUpdate(open)) return;
  let first = open;
  for (const index of level(tokens, open, -1)) {
    const isAtom = CLOSING.has(tokens[first - 1].text) || !isDelimiter(tokens[index]);
    if (!isAtom) break;
    first = index;
  }
  const updates = [open];
  const after = (opener: number): number => [...level(tokens, opener, 1)].at(-1)! + 1;
  for (let next = after(open); isUpdate(next); next = after(next)) updates.push(next);
  yield {
    cause: 'Since Isabelle2023, a map that is updated needs brackets unless it is a name.',
    sure: true,
    title: 'Put the map in brackets',
    edits: [
      insertion(tokens[first].start, '('.repeat(updates.length)),
      ...updates.map((index) => insertion(tokens[index - 1].end, ')')),
    ],
  };
}

const FINDERS: readonly Finder[] = [
  oldOp,
  oldComments,
  oldMapUpdates,
  brackets,
  binderDots,
  lookAlikes,
  doubled,
  priorities,
  reservedNames,
];

/** The likeliest first. */
export function* slipsOf(failed: Failed): Iterable<Slip> {
  const at = failed.tokens.indexOf(failed.failure.token);
  for (const find of FINDERS) yield* find(failed, at);
}
