// What the words of a proof method, a list of facts or an attribute are. The prover asks each method; we go by name.
import { TokenKind, type Tokens } from '../../outer/tokens';

/** `methods` is a cartouche that holds method text. */
export type ArgumentRole = 'fact' | 'method' | 'attribute' | 'term' | 'type' | 'methods';

/** `other` is any other command: its unquoted words mean nothing here, but it may have attributes. */
export type ArgumentSyntax = 'facts' | 'methods' | 'other';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const TERM_METHODS = words(
  'induct induction coinduct coinduction cases case_tac induct_tac subgoal_tac thin_tac relation ind_cases ' +
    'nominal_induct rewrite',
);
const OPAQUE_METHODS = words('goal_cases rename_tac rotate_tac tactic raw_tactic sos approximation sleep');
const COMBINATORS = words('all solves determ changed fails succeeds timeit find_goal repeat_new');
const FACT_ATTRIBUTES = words('OF THEN unfolded folded simplified COMP FCOMP');
const TERM_ATTRIBUTES = words('of where');
const MODIFIER_ROLES = new Map<string, ArgumentRole>([
  ...[...words('arbitrary taking fixing avoiding set pred drop abort')].map(
    (word) => [word, 'term'] as const,
  ),
  ['type', 'type'],
]);
/** The first word of `simp add:` and the like. */
const MODIFIER_HEADS = words('simp split cong iff intro elim dest rule');
const BEFORE_FACTS = words('monos parametric');

interface Frame {
  readonly syntax: ArgumentSyntax | 'attributes' | 'options';
  /** The method or attribute whose arguments follow; absent when one is expected. */
  head?: string;
  role?: ArgumentRole;
}

/** The role of each token from `first` to `last`; for a blank, that of a name typed there. */
export function argumentRoles(
  tokens: Tokens,
  first: number,
  last: number,
  syntax: ArgumentSyntax,
  /** The text is as good as in parentheses, as it is within a cartouche. */
  enclosed = false,
): (ArgumentRole | undefined)[] {
  const frames: Frame[] = [{ syntax, role: syntax === 'facts' ? 'fact' : undefined }];
  const roles: (ArgumentRole | undefined)[] = [];
  for (let index = first; index <= last; index++) {
    const frame = frames.at(-1)!;
    if (tokens.isIgnored(index)) roles.push(expected(frame));
    else if (tokens.kind(index) === TokenKind.Keyword) {
      punctuation(tokens.source(index), frames);
      roles.push(undefined);
    } else roles.push(word(tokens, index, frame, frames.length === 1 && !enclosed));
  }
  roles.push(expected(frames.at(-1)!));
  return roles;
}

function expected({ syntax, head, role }: Frame): ArgumentRole | undefined {
  if (head !== undefined) return role;
  return syntax === 'methods' ? 'method' : syntax === 'attributes' ? 'attribute' : role;
}

function punctuation(keyword: string, frames: Frame[]): void {
  const frame = frames.at(-1)!;
  const { syntax, head } = frame;
  if (keyword === '[') frames.push({ syntax: 'attributes' });
  else if (keyword === '(') {
    const nested = syntax === 'methods' && head === undefined;
    frames.push({ syntax: nested || syntax === 'other' ? syntax : 'options' });
  } else if (keyword === ')' || keyword === ']') {
    if (frames.length > 1) frames.pop();
  } else if (keyword === ',' || keyword === ';' || keyword === '|') frame.head = undefined;
  else if (keyword === 'in' && syntax === 'methods') {
    frame.head = head === 'use' || head === 'match' ? undefined : head;
    frame.role = 'fact';
  } else if (keyword === 'where' && syntax === 'attributes')
    Object.assign(frame, { head: keyword, role: 'term' });
  else if (keyword === 'for') frame.role = undefined;
  else if (BEFORE_FACTS.has(keyword)) frame.role = 'fact';
}

function word(tokens: Tokens, index: number, frame: Frame, outermost: boolean): ArgumentRole | undefined {
  const kind = tokens.kind(index);
  const { syntax, head } = frame;
  if (syntax === 'options') return undefined;
  if (kind === TokenKind.Cartouche && syntax === 'methods' && (head === undefined || COMBINATORS.has(head)))
    return 'methods';
  if (kind === TokenKind.Cartouche || kind === TokenKind.AltString) return 'term';
  if (syntax === 'other')
    return frame.role ?? (kind === TokenKind.String || kind === TokenKind.Error ? 'term' : undefined);
  if (syntax === 'facts') return frame.role ?? (kind === TokenKind.String ? 'type' : undefined);

  const name = tokens.source(index);
  if (head === undefined) {
    if (kind === TokenKind.Nat) return undefined;
    if (syntax === 'attributes') {
      frame.role = FACT_ATTRIBUTES.has(name) ? 'fact' : TERM_ATTRIBUTES.has(name) ? 'term' : undefined;
    } else frame.role = TERM_METHODS.has(name) ? 'term' : OPAQUE_METHODS.has(name) ? undefined : 'fact';
    // Outside parentheses a method has no arguments, as in `by simp auto`.
    if (!outermost) frame.head = name;
    return syntax === 'attributes' ? 'attribute' : 'method';
  }
  const next = tokens.next(index);
  if (isModifier(tokens, index)) {
    frame.role = MODIFIER_ROLES.get(name) ?? (syntax === 'methods' ? 'fact' : frame.role);
    return undefined;
  }
  if (tokens.is(next, '=') || (MODIFIER_HEADS.has(name) && isModifier(tokens, next))) return undefined;
  if (tokens.is(tokens.previous(index), '=')) return syntax === 'methods' || frame.role ? 'term' : undefined;
  return name === '_' ? undefined : frame.role;
}

function isModifier(tokens: Tokens, index: number): boolean {
  const next = tokens.next(index);
  const marked = tokens.is(next, '!') || tokens.is(next, '?') || tokens.is(next, '!!');
  return tokens.is(marked ? tokens.next(next) : next, ':');
}
