// Quoted terms and types. Their colours come from the server; the grammar only finds their brackets.
import { CLOSE, escapesOf, OPEN, re, type Rule, scope, use } from './lexical';

/** Text whose brackets pair up, made of `plain` characters and of `extra` groups. */
function balanced(plain: string, extra = ''): string {
  return re`(?<b>(?:${plain}|\(\g<b>\)|\[\g<b>\]|\{\g<b>\}${extra})*+)`;
}

const NOT_CARTOUCHE = re`\\(?!<open>|<close>)`;
const STRING_ON_LINE = re`(?:[^"\\]++|\\.)*+"`;
const BALANCED_STRING = re`${balanced(re`[^"\\()\[\]{}]++|\\.`)}"`;
const CARTOUCHE_ON_LINE = re`(?<c>(?:[^\\‹›]++|${NOT_CARTOUCHE}|${OPEN}\g<c>${CLOSE})*+)${CLOSE}`;
const BALANCED_CARTOUCHE =
  balanced(re`[^\\‹›()\[\]{}]++|${NOT_CARTOUCHE}`, re`|${OPEN}\g<b>${CLOSE}`) + CLOSE;

const STRING = scope('meta.quoted', 'string.quoted.double');
const CARTOUCHE = scope('meta.cartouche', 'string.quoted.other.cartouche');

/**
 * VS Code matches no brackets in a string, but `meta.embedded` turns matching on again. That is left off in
 * one-line text whose brackets do not pair up, such as the template `"]_, _]"`, which would show them red.
 */
export const termRules: Record<string, Rule> = {
  string: {
    patterns: [
      {
        name: STRING,
        begin: `"(?!${BALANCED_STRING})(?=${STRING_ON_LINE})`,
        end: '"',
        patterns: use('string-escape'),
      },
      {
        name: STRING,
        begin: '"',
        end: '"',
        patterns: [
          ...use('string-escape', 'term'),
          {
            name: scope('comment.block.formal'),
            match: re`(?:\\<comment>|―)\s*${OPEN}(?<c>(?:[^"\\‹›]++|\\<(?!open>|close>)|${OPEN}\g<c>${CLOSE})*+)${CLOSE}`,
          },
        ],
      },
      {
        name: scope('meta.quoted', 'string.quoted.other.backquote'),
        begin: '`',
        end: '`',
        patterns: [escapesOf('`')],
      },
    ],
  },
  cartouche: {
    patterns: [
      {
        name: CARTOUCHE,
        begin: `${OPEN}(?!${BALANCED_CARTOUCHE})(?=${CARTOUCHE_ON_LINE})`,
        end: CLOSE,
        patterns: use('nested-cartouche'),
      },
      {
        name: CARTOUCHE,
        begin: OPEN,
        end: CLOSE,
        patterns: use('formal-comment', 'nested-cartouche', 'term'),
      },
    ],
  },
  term: {
    patterns: [
      { match: re`(?<![\w'>])''[^'"\\‹›]*''` },
      { name: scope('meta.embedded.bracket'), match: re`[()\[\]{}]` },
    ],
  },
};
