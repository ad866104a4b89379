// Keywords that are missing, misspelt, or used as names.
import type { Command } from '../../../outer/command';
import type { ParseError } from '../../../outer/grammar/tree';
import { TokenKind } from '../../../outer/tokens';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import { argumentsUpTo, error, insertion, marginOf, mends } from './trial';

/** Those that people leave out, the likeliest first. */
const FORGOTTEN = ['where', '|', '=', '::', 'is', ':', 'and', ','];
/** What is written, and what is meant by it. */
const CONFUSED = new Map(
  Object.entries({
    ':': ['::'],
    '::': [':'],
    '=': ['where', 'is', ':'],
    and: ['|'],
    '|': ['and'],
    ',': ['and', '|'],
    ';': ['|', 'and'],
    '==': ['='],
    '\\<equiv>': ['='],
    where: ['is', '='],
  }),
);
const MAX_WORDS = 30;

function change(command: Command, token: number, meant: string, message: string): Problem | undefined {
  const range = command.tokens.range(token);
  const edits = [{ ...range, text: meant }];
  if (!mends(command, edits)) return undefined;
  return error('malformed-command', range, message, { title: `Change to ${meant}`, edits });
}

export function misspeltKeyword(command: Command, { token: last }: ParseError): Problem | undefined {
  const { tokens } = command;
  const minor = tokens.keywords.all.filter((_, id) => !tokens.keywords.commandFlags[id]);
  for (const token of argumentsUpTo(command, last).slice(-MAX_WORDS).reverse()) {
    if (tokens.kind(token) !== TokenKind.Ident) continue;
    const word = tokens.source(token);
    for (const { name } of minor) {
      if (name.length < 3 || word.length < 3 || !isTypo(word, name)) continue;
      const problem = change(command, token, name, `"${word}" is no keyword. Did you mean "${name}"?`);
      if (problem) return problem;
    }
  }
  return undefined;
}

export function confusedKeyword(command: Command, { token }: ParseError): Problem | undefined {
  const written = command.tokens.keyword(token)?.name ?? '';
  for (const meant of CONFUSED.get(written) ?? []) {
    const problem = change(command, token, meant, `Expected "${meant}" here, not "${written}".`);
    if (problem) return problem;
  }
  return undefined;
}

export function missingKeyword(command: Command, { token, expected }: ParseError): Problem | undefined {
  const { tokens } = command;
  // In `define x "x = 1"`, the equation passes for another name.
  const quoted = argumentsUpTo(command, token).find(
    (each) => tokens.kind(each)! >= TokenKind.String && !tokens.is(tokens.previous(each), '::'),
  );
  for (const word of FORGOTTEN.filter((word) => expected.some((other) => other.word === word))) {
    const problem =
      missingBefore(command, token, word) ??
      (word === 'where' && quoted ? missingBefore(command, quoted, word) : undefined);
    if (problem) return problem;
  }
  return undefined;
}

function missingBefore(command: Command, token: number, word: string): Problem | undefined {
  const { tokens, text } = command;
  if (token === tokens.count) return undefined;
  const previous = tokens.previous(token);
  const spaced = (word === ':' || word === ',' ? word : ` ${word}`) + (previous === token - 1 ? ' ' : '');
  const leads = word === '|' && marginOf(tokens, token) !== undefined;
  const edits = [leads ? insertion(tokens.start(token), '| ') : insertion(tokens.end(previous), spaced)];
  // Whoever leaves out one bar leaves out all.
  if (!mends(command, edits, text, word === '|' ? tokens.end(token) : Infinity)) return undefined;
  return error('malformed-command', tokens.range(token), `"${word}" is missing before this.`, {
    title: `Insert ${word}`,
    edits,
  });
}

/** `lemma open: …` */
export function keywordAsName(command: Command, { token, expected }: ParseError): Problem | undefined {
  const { tokens } = command;
  const word = tokens.keyword(token)?.name;
  if (!word || !/^[a-z]/.test(word)) return undefined;
  const declared = [':', '::', '['].some((next) => tokens.is(tokens.next(token), next));
  if (!declared && !expected.some(({ kind }) => kind === 'binding' || kind === 'fact')) return undefined;
  const edits = [{ ...tokens.range(token), text: `"${word}"` }];
  if (!mends(command, edits)) return undefined;
  const message = `"${word}" is a keyword. As a name, it needs quotes.`;
  return error('malformed-command', tokens.range(token), message, {
    title: `Quote ${word}`,
    edits,
    sure: declared,
  });
}

/** `"a" | by`, and other separators that nothing follows. */
export function danglingSeparator(command: Command, { token }: ParseError): Problem | undefined {
  const { tokens } = command;
  const isSeparator = (index: number): boolean =>
    ['|', 'and', ',', ';'].some((word) => tokens.is(index, word));
  const separator = [token, tokens.previous(token)].find(isSeparator);
  if (separator === undefined) return undefined;
  const word = tokens.source(separator);
  const edits = [{ ...tokens.range(separator), text: '' }];
  if (!mends(command, edits)) return undefined;
  const message = `This "${word}" separates nothing.`;
  return error('malformed-command', tokens.range(separator), message, {
    title: `Remove this ${word}`,
    edits,
  });
}
