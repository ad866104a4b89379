// What kind of name can stand at a point of a theory's text.
import type { Declaration, Space } from '../../names/declarations/reading';
import { type Context, contextAt } from '../../outer/context';
import type { Named } from '../../outer/header';
import type { TextRange } from '../../text/ranges';
import { Role, roleOfSpan } from '../../outer/roles';
import { perTheory, type Theory } from '../../outer/theory';
import { content, contentRange, delimitedKind, isName } from '../../outer/token-content';
import { tokenize } from '../../outer/tokenizer';
import { TokenKind, type Tokens } from '../../outer/tokens';
import { type ArgumentRole, argumentRoles, type ArgumentSyntax } from './arguments';
import { readingOf } from '../../names/declarations';

export type NameSite =
  | { readonly kind: 'declaration'; readonly declaration: Declaration }
  /** `name` is absent between tokens. */
  | {
      readonly kind: 'name';
      readonly spaces: readonly Space[];
      readonly name?: Named;
      readonly role?: ArgumentRole;
    }
  | { readonly kind: 'inner'; readonly range: TextRange; readonly isType: boolean };

const FACT_COMMANDS = new Set(
  'using unfolding from with note supply lemmas theorems declare thm prf full_prf thm_deps thm_oracles print_statement setup_lifting'.split(
    ' ',
  ),
);
const METHOD_ROLES = new Set([Role.Proof, Role.Qed, Role.Finish, Role.Script]);
const SPACES_OF_ROLE: Record<ArgumentRole, readonly Space[]> = {
  fact: ['fact'],
  method: ['method'],
  methods: [],
  attribute: ['attribute'],
  term: ['constant'],
  type: ['type', 'locale'],
};
const ANTIQUOTATIONS = new Map(
  Object.entries<Space>({
    'thm thms prf full_prf named_theorems': 'fact',
    'term prop lemma cterm cprop value term_type typeof abbrev const const_name const_syntax const_abbrev const_typ syntax_const code Const Const_ Const_fn':
      'constant',
    'typ ctyp type type_name type_abbrev type_syntax nonterminal datatype Type Type_fn': 'type',
    'class sort locale': 'locale',
    method: 'method',
    attribute: 'attribute',
    bundle: 'bundle',
  }).flatMap(([names, space]) => names.split(' ').map((name) => [name, space] as const)),
);
/** Method text within method text. */
const MAX_NESTING = 4;

const holds = ({ start, end }: TextRange, offset: number): boolean => start <= offset && offset <= end;

/** `offset` is a caret: it belongs to the name that starts or ends there. */
export function siteAt(theory: Theory, offset: number): NameSite | undefined {
  const span = theory.spans.indexAt(offset);
  const context = contextAt(theory, offset);
  if (context.antiquotation) return inAntiquotation(theory, context, offset);
  if (span < 0 || (offset < theory.header.end && !theory.header.error)) return undefined;
  if (context.language !== 'outer' && context.language !== 'inner') return undefined;
  const reading = readingOf(theory.command(span));
  const base = theory.spans.start(span);
  const caret = offset - base;
  const moved = <T extends TextRange>(range: T): T => ({
    ...range,
    start: range.start + base,
    end: range.end + base,
  });
  const declaration = reading.declarations.find((found) => holds(found, caret));
  if (declaration) return { kind: 'declaration', declaration };
  if (reading.annotations.some((annotation) => holds(annotation, caret) && caret > annotation.start))
    return undefined;
  const mention = reading.mentions.find((found) => holds(found, caret));
  if (mention) return { kind: 'name', spaces: [mention.space], name: moved(mention) };
  const type = reading.types.find((found) => holds(found, caret));
  if (type) return { kind: 'inner', range: moved(type), isType: true };
  const { first, roles } = rolesOfSpan(theory, span, reading.command);
  return inArguments(theory.tokens, first, roles, offset, 0, 0);
}

interface SpanRoles {
  readonly first: number;
  readonly roles: readonly (ArgumentRole | undefined)[];
}

const spanRoles = perTheory(() => new Map<number, SpanRoles>());

function rolesOfSpan(theory: Theory, span: number, command: string): SpanRoles {
  const { spans, tokens } = theory;
  const known = spanRoles(theory);
  if (!known.has(span)) {
    let first = Math.max(spans.commandToken(span), spans.firstToken(span)) + 1;
    const last = spans.lastToken(span);
    if (command === 'method') while (first <= last && !tokens.is(first - 1, '=')) first++;
    const syntax: ArgumentSyntax = FACT_COMMANDS.has(command)
      ? 'facts'
      : command === 'method' || METHOD_ROLES.has(roleOfSpan(spans, span))
        ? 'methods'
        : 'other';
    const takesNumber = command === 'defer' || command === 'prefer' || command === 'done' || command === '.';
    const roles = takesNumber ? [] : argumentRoles(tokens, first, last, syntax, command === 'method');
    known.set(span, { first, roles });
  }
  return known.get(span)!;
}

/** `tokens` start at `base` in the theory. */
function inArguments(
  tokens: Tokens,
  first: number,
  roles: SpanRoles['roles'],
  offset: number,
  base: number,
  depth: number,
): NameSite | undefined {
  const touching = [tokens.indexAt(offset - base), tokens.indexAt(offset - base - 1)];
  const index = touching.find((token) => isName(tokens, token) || isQuoted(tokens, token, offset - base));
  const blank = touching.find((token) => tokens.kind(token) === TokenKind.Space) ?? touching[0] + 1;
  const role = roles[index === undefined ? Math.min(blank - first, roles.length - 1) : index - first];
  if (!role) return undefined;
  if (index === undefined) return { kind: 'name', spaces: SPACES_OF_ROLE[role], role };
  const inside = contentRange(tokens, index);
  const range = { start: inside.start + base, end: inside.end + base };
  if (role === 'methods')
    return depth < MAX_NESTING ? inText(tokens, inside, 'methods', offset, base, depth + 1) : undefined;
  if ((role === 'term' || role === 'type') && delimitedKind(tokens, index) !== undefined)
    return { kind: 'inner', range, isType: role === 'type' };
  return {
    kind: 'name',
    spaces: SPACES_OF_ROLE[role],
    role,
    name: { ...range, name: content(tokens, index) },
  };
}

function isQuoted(tokens: Tokens, index: number, offset: number): boolean {
  return (
    delimitedKind(tokens, index) !== undefined &&
    !tokens.isIgnored(index) &&
    holds(contentRange(tokens, index), offset)
  );
}

/** Outer syntax that is embedded in a token. */
function inText(
  outer: Tokens,
  range: TextRange,
  syntax: ArgumentSyntax,
  offset: number,
  base: number,
  depth: number,
): NameSite | undefined {
  const tokens = tokenize(outer.text.slice(range.start, range.end), outer.keywords, outer.symbols);
  const roles = argumentRoles(tokens, 0, tokens.count - 1, syntax, true);
  return inArguments(tokens, 0, roles, offset, base + range.start, depth);
}

function inAntiquotation(theory: Theory, context: Context, offset: number): NameSite | undefined {
  const { name, body } = context.antiquotation!;
  const space = ANTIQUOTATIONS.get(name);
  if (
    !space ||
    !holds(body, offset) ||
    (context.language !== 'inner' && context.language !== 'antiquotation')
  )
    return undefined;
  const quoted = context.language === 'inner';
  if (quoted && (space === 'constant' || space === 'type'))
    return { kind: 'inner', range: context, isType: space === 'type' };
  if (offset === body.start && !quoted) return undefined;
  const site = inText(theory.tokens, body, 'facts', offset, 0, 0);
  if (site?.kind !== 'name' || site.role !== 'fact') return site;
  return { ...site, spaces: space === 'type' ? SPACES_OF_ROLE.type : [space] };
}
