// The notation of the grammar, after the rail diagrams of the Isar reference manual. A string is a keyword.
// A sequence is chosen by its first token; `when` and `attempt` look further. Once chosen, it takes a missing
// part as an error and goes on with the next, so that a half-typed command has most of its tree.
import type { Parser, Rule } from './parser';
import type { BranchKind, Expectation } from './tree';

export type Part = Rule | string;

/** For a rule that starts with one of a few keywords, those. They spare the parser most attempts. */
const openers = new WeakMap<Rule, readonly string[] | undefined>();

function opening(words: readonly string[] | undefined, rule: Rule): Rule {
  openers.set(rule, words);
  return rule;
}

function keyword(word: string): Rule {
  const expectation: Expectation = { kind: 'keyword', word };
  return opening([word], (parser) =>
    parser.at(word) ? parser.take('keyword', word) : parser.miss(expectation),
  );
}

/** A keyword that has another spelling. The tree has the first. */
export function spelt(word: string, other: string): Rule {
  const plain = keyword(word);
  return (parser) => (parser.at(other) ? parser.take('keyword', word) : plain(parser));
}

const ruleOf = (part: Part): Rule => (typeof part === 'string' ? keyword(part) : part);

export function seq(...parts: Part[]): Rule {
  const rules = parts.map(ruleOf);
  if (rules.length === 1) return rules[0];
  return opening(openers.get(rules[0]), (parser) => {
    const start = parser.index;
    for (let index = 0; index < rules.length; index++) {
      if (rules[index](parser)) continue;
      if (parser.index === start || parser.speculating) return false;
      parser.fail();
    }
    return true;
  });
}

export function either(...parts: Part[]): Rule {
  const rules = parts.map(ruleOf);
  const words = rules.map((rule) => openers.get(rule));
  return opening(words.every((each) => each !== undefined) ? words.flat() : undefined, (parser) => {
    const start = parser.index;
    for (let index = 0; index < rules.length && parser.index === start; index++)
      if (parser.mayStart(words[index]) && rules[index](parser)) return true;
    return false;
  });
}

export function optional(...parts: Part[]): Rule {
  const rule = seq(...parts);
  const words = openers.get(rule);
  return (parser) => {
    const start = parser.index;
    return parser.isSpent || !parser.mayStart(words) || rule(parser) || parser.index === start;
  };
}

/** Zero or more times. */
export function many(...parts: Part[]): Rule {
  const rule = seq(...parts);
  const words = openers.get(rule);
  return (parser) => {
    while (!parser.isSpent && parser.mayStart(words)) {
      const start = parser.index;
      const matched = rule(parser);
      if (parser.index === start) break;
      if (!matched) return false;
    }
    return true;
  };
}

/** One or more times. */
export function some(...parts: Part[]): Rule {
  const rule = seq(...parts);
  const more = many(rule);
  return opening(openers.get(rule), (parser) => rule(parser) && more(parser));
}

/** One or more times, with a separator. */
export function list(separator: Part, ...parts: Part[]): Rule {
  const rule = seq(...parts);
  const more = many(separator, rule);
  return (parser) => rule(parser) && more(parser);
}

export const andList = (...parts: Part[]): Rule => list('and', ...parts);
export const parens = (...parts: Part[]): Rule => seq('(', ...parts, ')');

/** Makes a branch of the tree. */
export function node(kind: BranchKind, ...parts: Part[]): Rule {
  const rule = seq(...parts);
  return opening(openers.get(rule), (parser) => parser.branch(kind, rule));
}

export type Lookahead = (parser: Parser) => boolean;

export function when(lookahead: Lookahead, ...parts: Part[]): Rule {
  const rule = seq(...parts);
  return opening(openers.get(rule), (parser) => lookahead(parser) && rule(parser));
}

/** Whether the token after the current one is among these words. */
export function nextIs(...words: string[]): Lookahead {
  return (parser) => {
    for (let index = 0; index < words.length; index++) if (parser.sees(1, words[index])) return true;
    return false;
  };
}

/** Backtracks unless all parts match. It must not be on a cycle of the grammar, or parsing is exponential. */
export function attempt(...parts: Part[]): Rule {
  const rule = seq(...parts);
  return opening(openers.get(rule), (parser) => parser.attempt(rule));
}

/** Refers to a rule that is defined later and may lead back here. */
export function nested(rule: () => Rule): Rule {
  return (parser) => parser.descend(rule());
}

/** Matches nothing and is an error: it starts an alternative that only serves recovery. */
export const missing: Rule = (parser) => {
  if (!parser.speculating) parser.fail();
  return !parser.speculating;
};

/** Any one token, unexplained. */
export const anyToken: Rule = (parser) => parser.kind !== undefined && parser.skip();

/** The remaining tokens, unexplained. */
export const anything = many(anyToken);

/** A table whose keys list names, separated by blanks. */
export function byName<Value = Rule>(table: Record<string, Value>): Map<string, Value> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)),
  );
}
