import { isCommandKind } from '../../server/src/isabelle/outer/keywords';
import { mainSyntax } from '../../server/src/isabelle/outer/syntax';
import { embeddedRules } from './embedded';
import {
  asLongAs,
  CLOSE,
  CONTROL,
  IDENT,
  LONG_IDENT,
  OPEN,
  re,
  type Rule,
  scope,
  sharedRules,
  skipEscape,
  use,
  VERBATIM_OPEN,
  words,
} from './lexical';
import { termRules } from './terms';

const THEORY = 'keyword.other.command.theory';
const DOCUMENT = 'keyword.other.command.document';
const PROOF = 'keyword.control.proof';
const UNFINISHED = 'invalid.unimplemented';
const MINOR = 'storage.modifier';

/** The first row whose pattern matches a keyword's kind gives its scope. */
const SCOPE_OF_KIND: [RegExp, string][] = [
  [/^thy_/, THEORY],
  [/^document_/, DOCUMENT],
  [/^diag$/, 'support.function.diagnostic'],
  [/script/, 'support.function.script'],
  [/^prf_asm/, 'keyword.control.assumption'],
  [/^(prf_|qed|next_)/, PROOF],
  [/./, MINOR],
];
const SCOPE_OF_NAME: Record<string, string> = { sorry: UNFINISHED, oops: UNFINISHED, begin: THEORY };

const ML_COMMAND =
  /^(ML|ML_(prf|val|command|export)|SML_..port|(local_)?setup|(syntax_)?declaration|.*_translation)$/;
const NAMED_ML_COMMANDS = ['attribute_setup', 'method_setup', 'simproc_setup', 'oracle'];
const TYPE_COMMANDS =
  'datatype codatatype typedef typedecl type_synonym record quotient_type locale class'.split(' ');

// The keywords of other imports are common names elsewhere (`domain`, `method`), so the server colours them.
// `options` is a keyword in the header only.
const keywords = mainSyntax.keywords.all
  .filter(({ name }) => /^[A-Za-z]/.test(name) && name !== 'options')
  .map(({ name, kind }) => ({
    name,
    kind,
    scope: SCOPE_OF_NAME[name] ?? SCOPE_OF_KIND.find(([pattern]) => pattern.test(kind))![1],
  }));
type Keyword = (typeof keywords)[number];
const wordsWhere = (test: (keyword: Keyword) => boolean): string =>
  words(keywords.filter(test).map(({ name }) => name));
const wholeMatch = (name: string): Rule['captures'] => ({ 0: { name: scope(name) } });
const scopesWhere = (test: (keyword: Keyword) => boolean): [string, string][] =>
  [...new Set(keywords.filter(test).map((keyword) => keyword.scope))].map((name) => [
    name,
    wordsWhere((keyword) => keyword.scope === name && test(keyword)),
  ]);

/** A text in any of its three quotations, with `inner` as its language. */
function body(inner: 'prose' | 'ml', ...names: string[]): Rule {
  return {
    patterns: [
      {
        name: scope('meta.cartouche', ...names),
        begin: OPEN,
        end: CLOSE,
        patterns: use(`${inner}-in-cartouche`),
      },
      {
        name: scope('meta.verbatim', ...names),
        begin: VERBATIM_OPEN,
        end: re`\*\}`,
        patterns: use(`${inner}-in-verbatim`),
      },
      {
        name: scope('meta.quoted', ...(inner === 'ml' ? ['string.quoted.double'] : names)),
        begin: '"',
        end: '"',
        patterns: use('string-escape'),
      },
    ],
  };
}

function withBody(begin: string, name: string, bodyRule: string): Rule {
  return asLongAs(begin, wholeMatch(name), use('before-body', bodyRule));
}

function declaration(commands: string, parameters: string, name: string): Rule {
  const clauseWord = wordsWhere(({ kind }) => !isCommandKind(kind));
  return {
    match: re`(${commands})\s+(?:(${parameters})\s*)?(?!${clauseWord})(${IDENT})(?!\.)`,
    captures: { 1: { name: scope(THEORY) }, 2: { patterns: use('atom') }, 3: { name: scope(name) } },
  };
}

const commandsWithBodies: Rule[] = [
  withBody(
    wordsWhere(({ kind }) => kind === 'document_heading'),
    DOCUMENT,
    'heading',
  ),
  withBody(
    wordsWhere(({ kind }) => kind === 'document_body' || kind === 'document_raw'),
    DOCUMENT,
    'prose',
  ),
  // The old forms of `section` and of a formal comment.
  withBody(re`^header(?=\s*(?:\{\*|"|${OPEN}))`, DOCUMENT, 'heading'),
  withBody(re`--(?=\s*(?:\{\*|"|${OPEN}|$))`, 'comment.block.documentation', 'prose'),
  ...scopesWhere(({ name }) => ML_COMMAND.test(name)).map(([name, begin]) => withBody(begin, name, 'ml')),
  asLongAs(re`${words(['tactic', 'raw_tactic'])}(?=\s*(?:${OPEN}|\{\*))`, undefined, use('ml')),
  asLongAs(words(NAMED_ML_COMMANDS), wholeMatch(THEORY), [
    { ...asLongAs('=', undefined, use('comment', 'ml')), end: re`(?<=\\<close>|›|"|\*\})|(?=\S)` },
    ...use('before-body', 'string', 'cartouche'),
    { name: scope(MINOR), match: words(['passive', 'congproc', 'weak_congproc']) },
    { match: `[()|]|(?!${wordsWhere(({ kind }) => isCommandKind(kind))})${LONG_IDENT}` },
  ]),
];

const repository: Record<string, Rule> = {
  ...sharedRules,
  ...termRules,
  ...embeddedRules('cartouche', CLOSE),
  ...embeddedRules('verbatim', re`\*\}`),
  prose: body('prose', 'comment.block.documentation'),
  heading: body('prose', 'comment.block.documentation', 'markup.heading'),
  ml: body('ml', 'meta.embedded.block.ml'),
  'formal-comment': {
    name: scope('comment.block.formal'),
    begin: re`\\<comment>|―|(?:\\<\^(?:cancel|latex|marker)>|⌦|✐)(?=${OPEN})`,
    end: re`(?<=\\<close>|›)|(?=\S)`,
    applyEndPatternLast: true,
    patterns: [{ begin: re`(?<!\\<close>|›)${OPEN}`, end: CLOSE, patterns: use('prose-in-cartouche') }],
  },
  tag: { name: scope('entity.other.attribute-name.tag'), match: re`%\s*${IDENT}` },
  'before-body': {
    patterns: [
      ...use('comment', 'formal-comment', 'tag'),
      { begin: re`%(?=\s*")`, end: '(?<=")', patterns: use('string') },
      {
        match: re`\(\s*(in)\s+(?:${LONG_IDENT}|-)\s*\)|\(\s*pervasive\s*\)`,
        captures: { 1: { name: scope(MINOR) } },
      },
    ],
  },
  atom: {
    patterns: [
      { name: scope('entity.name.type.parameter'), match: re`\??'${IDENT}` },
      { name: scope('variable.other.schematic'), match: re`\?${IDENT}(?:\.\d+)?` },
      { match: LONG_IDENT },
      { name: scope('constant.numeric'), match: re`\d+(?:\.\d+)?` },
      skipEscape,
    ],
  },
};

export const theoryGrammar = {
  name: 'Isabelle',
  scopeName: 'source.isabelle',
  patterns: [
    ...use('comment', 'formal-comment', 'string', 'cartouche', 'tag'),
    { name: scope('meta.verbatim', 'string.quoted.other.verbatim'), begin: VERBATIM_OPEN, end: re`\*\}` },
    { name: scope('meta.cartouche', 'keyword.other.antiquotation'), match: `${CONTROL}(?=${OPEN})` },
    ...commandsWithBodies,
    declaration(words(['theory', ...TYPE_COMMANDS]), re`'${IDENT}|\([\w\s',]*\)`, 'entity.name.type'),
    declaration(
      wordsWhere(
        ({ name, kind }) =>
          /^thy_(goal_stmt|defn)$/.test(kind) || ['function', 'lift_definition'].includes(name),
      ),
      '(?!)',
      'entity.name.function',
    ),
    ...scopesWhere(() => true).map(([name, match]) => ({ name: scope(name), match })),
    { name: scope(UNFINISHED), match: re`\\<proof>` },
    { name: scope(PROOF), match: re`\.\.?|[{}]` },
    ...use('atom'),
  ],
  repository,
};
