// Brackets that mend a clash of types.
import { partAt, type Statement } from '../../inner/command-terms';
import type { InnerToken } from '../../inner/lexer';
import type { Application, Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import type { Fix } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { type Clash, elaborate, elaborateRegrouped } from '../../semantics';
import { excerptOf } from './message';

const MAX_ARGUMENTS = 8;
const MAX_FIXES = 3;

/** An application read in another way, and the part that goes in brackets for that. */
type Regrouping = readonly [regrouped: Application, bracketed: TextRange];

/** A range that runs from one subterm to another, with the parentheses around those. */
export function balanced(tokens: readonly InnerToken[], { start, end }: TextRange): TextRange {
  let [first, last] = [
    tokens.findIndex((one) => one.start >= start),
    tokens.findLastIndex((one) => one.start < end),
  ];
  if (first < 0 || last < first) return { start, end };
  let [depth, least] = [0, 0];
  for (const { text } of tokens.slice(first, last + 1)) {
    depth += Number(text === '(') - Number(text === ')');
    least = Math.min(least, depth);
  }
  for (let open = depth - least; open > 0 && tokens[last + 1]?.text === ')'; open--) last++;
  for (; least < 0 && tokens[first - 1]?.text === '('; least++) first--;
  return { start: tokens[first].start, end: tokens[last].end };
}

function applicationOf(head: Term, args: readonly Term[]): Application {
  return {
    kind: 'application',
    start: Math.min(head.start, args[0].start),
    end: args.at(-1)!.end,
    head,
    args,
  };
}

function isJuxtaposed({ head, args }: Application): boolean {
  return args.every((arg, at) => arg.start >= (args[at - 1] ?? head).end);
}

function* regroupings(application: Application): Generator<Regrouping> {
  const { head, args } = application;
  if (isJuxtaposed(application)) {
    // `f g x` as `f (g x)`
    for (let from = 0; from < Math.min(args.length, MAX_ARGUMENTS); from++)
      for (let to = Math.min(args.length, MAX_ARGUMENTS); to > from + 1; to--) {
        const inner = applicationOf(args[from], args.slice(from + 1, to));
        yield [applicationOf(head, args.toSpliced(from, to - from, inner)), inner];
      }
  } else if (
    args.length === 2 &&
    args[0].kind === 'application' &&
    isJuxtaposed(args[0]) &&
    args[0].start === application.start
  ) {
    // `f x @ y` as `f (x @ y)`
    const [left, right] = [args[0], args[1]];
    const operand = left.args.at(-1)!;
    const inner = applicationOf(head, [operand, right]);
    yield [applicationOf(left.head, left.args.with(-1, inner)), { start: operand.start, end: right.end }];
  }
}

/** Only those after which the whole statement has a type. */
export function bracketFixes(scope: NameScope, command: Command, statement: Statement, clash: Clash): Fix[] {
  const read = partAt([statement], clash.term.start)?.part.read;
  const around = elaborate(scope, command, statement)?.subterms.filter(
    (term): term is Application =>
      term.kind === 'application' && term.start <= clash.term.start && clash.term.end <= term.end,
  );
  const fixes: Fix[] = [];
  for (const application of around?.slice(-MAX_FIXES).reverse() ?? [])
    for (const [regrouped, part] of regroupings(application)) {
      const trial = elaborateRegrouped(scope, command, statement, [application, regrouped]);
      if (!read || !trial || trial.clash) continue;
      const { start, end } = balanced(read.tokens, part);
      const edits = [
        { start, end: start, text: '(' },
        { start: end, end, text: ')' },
      ];
      if (
        fixes.push({ title: `Put brackets around ${excerptOf(command.tokens, { start, end })}`, edits }) ===
        MAX_FIXES
      )
        return fixes;
    }
  return fixes;
}
