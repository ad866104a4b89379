// Prose and ML, and the antiquotations in them.
import { ML_KEYWORDS } from '../../server/src/isabelle/analysis/colours/ml';
import { CLOSE, CONTROL, OPEN, re, type Rule, scope, skipEscape, use } from './lexical';

const ML_WORD_END = re`(?![\w'])`;
const STYLE_CONTROL = re`\\<\^(?:[be]?su[bp]|bold)>`;

/**
 * The rules for the inside of one kind of container, named `prose-in-CONTAINER` and `ml-in-CONTAINER`.
 * The outer tokenizer knows nothing of what is inside, so every inner rule gives way at `containerEnd`.
 */
export function embeddedRules(container: string, containerEnd: string): Record<string, Rule> {
  const local = (...names: string[]): Rule[] => use(...names.map((name) => `${name}-in-${container}`));
  const region = (name: string | undefined, begin: string, end: string, patterns: Rule[]): Rule => ({
    name,
    begin,
    end: `${end}|(?=${containerEnd})`,
    patterns,
  });
  const quoted = region(scope('string.quoted.double'), '"', '"', [
    { match: re`\\"|\\\\(?!<)` },
    ...local('nested'),
  ]);
  const styled = (name: string, control: string, inner: string): Rule =>
    region(scope(name), `(?:${control})${OPEN}`, CLOSE, local(inner));
  const cartouche = scope('string.quoted.other.cartouche');
  const marker = { name: scope('keyword.other.antiquotation') };

  const rules: Record<string, Rule> = {
    nested: region(undefined, OPEN, CLOSE, local('nested')),
    antiquotation: {
      patterns: [
        {
          ...region(scope('string.interpolated.antiquotation'), re`(@\{\s*(?:[A-Za-z][\w'.]*)?)`, re`(\})`, [
            quoted,
            ...local('nested'),
          ]),
          captures: { 1: marker },
        },
        {
          ...region(cartouche, `(${CONTROL})?${OPEN}`, CLOSE, local('nested')),
          beginCaptures: { 1: marker },
        },
        { ...marker, match: `(?!${STYLE_CONTROL})${CONTROL}` },
      ],
    },
    prose: {
      patterns: [
        styled('markup.italic', re`\\<\^emph>|∗`, 'prose'),
        styled('markup.bold', re`\\<\^bold>|❙`, 'prose'),
        styled('markup.inline.raw', re`\\<\^verbatim>|▩`, 'nested'),
        ...local('antiquotation'),
      ],
    },
    'ml-comment': region(scope('comment.block.ml'), re`\(\*(?!\})`, re`\*\)`, local('ml-comment', 'nested')),
    ml: {
      patterns: [
        ...local('ml-comment'),
        region(scope('comment.block.formal'), re`(?:\\<comment>|―)\s*${OPEN}`, CLOSE, local('prose')),
        quoted,
        ...local('antiquotation'),
        skipEscape,
        { name: scope('keyword.other.ml'), match: `(?:${[...ML_KEYWORDS].join('|')})${ML_WORD_END}` },
        { name: scope('constant.language.ml'), match: `(?:true|false|nil|NONE|SOME)${ML_WORD_END}` },
        { name: scope('entity.name.namespace.ml'), match: re`[A-Z][\w']*(?=\.[A-Za-z])` },
        { name: scope('entity.name.type.parameter.ml'), match: re`'[\w']+` },
        { match: re`[A-Za-z][\w']*` },
        { name: scope('constant.numeric.ml'), match: re`0w?x\h+|(?:0w)?\d+(?:\.\d+)?(?:[eE]~?\d+)?` },
      ],
    },
  };
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [`${name}-in-${container}`, rule]));
}
