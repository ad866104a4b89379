// The terms and types of a command, read in its scope and kept with it.
import type { CacheKey } from '../names/cache-key';
import { type Space, SPACES } from '../names/declarations/reading';
import { localBinding } from '../names/locals';
import type { NameScope } from '../names/name-scope';
import { type Entry, type Item, itemsOf } from '../names/summary';
import type { Binding } from '../names/table';
import { type Command, perCommand } from '../outer/command';
import type { Branch, Leaf } from '../outer/grammar/tree';
import { TokenKind } from '../outer/tokens';
import { type InnerSyntax, syntaxAt } from './inner-syntax';
import type { InnerSource } from './lexer';
import { parseIn, type Read, resolveParsed } from './read';
import { ownBinding } from './rule-productions';
import { ScopeMeanings } from './scope-meanings';
import { type Embedded, embeddedIn, type StatementOf } from './statements';

export type ReadPart = Omit<Embedded, 'patternRoot'> & { readonly read: Read };
export type Statement = StatementOf<ReadPart>;

interface Kept {
  syntax?: InnerSyntax;
  /** Set if a failure made the notation that may be in force matter too. */
  notationKey?: CacheKey;
  namesKey?: CacheKey;
  statements?: readonly Statement[];
}

const kept = perCommand((): Kept => ({
  syntax: undefined,
  notationKey: undefined,
  namesKey: undefined,
  statements: undefined,
}));
const NONE: readonly never[] = [];

export function innerSourceOf(
  { tokens: { text, symbols } }: Command,
  { start, end, token }: Leaf,
): InnerSource {
  return { text, start, end, symbols, quoted: token === TokenKind.String || token === TokenKind.AltString };
}

/**
 * Parsed and resolved, with offsets from the start of the command. `scope` is the command's own, as `scopeOfSpan`
 * gives it. The result is the same object until something in sight changes, and is parsed again only if
 * the notation does.
 */
export function statementsOf(scope: NameScope, command: Command): readonly Statement[] {
  const embedded = embeddedIn(command);
  if (embedded.length === 0) return NONE;
  const memo = kept(command);
  const syntax = syntaxAt(scope);
  const isParsed = memo.syntax === syntax && (memo.notationKey ?? scope.notationKey) === scope.notationKey;
  const earlier = isParsed ? memo.statements : undefined;
  if (earlier && memo.namesKey === scope.namesKey) return earlier;
  let isDoubtful = false;
  memo.statements = embedded.map(({ kind, branch, parts, certain }, statement) => {
    const defined = kind === 'specification' || kind === 'axioms' ? definedBy(scope) : NONE;
    const readPart = ({ leaf, category, ancestors, patternRoot }: Embedded, part: number): ReadPart => {
      const before = earlier?.[statement].parts[part].read;
      // One that has failed holds its scope, which must not live on through this one.
      const parsed =
        before && !before.failure
          ? before
          : parseIn(scope, category, innerSourceOf(command, leaf), patternRoot);
      isDoubtful ||= parsed.failure !== undefined || parsed.syntax !== syntax;
      const meanings = new CommandMeanings(scope, parsed.syntax, command, ancestors, defined);
      return { leaf, category, ancestors, read: resolveParsed(parsed, meanings) };
    };
    return { kind, branch, certain, parts: parts.map(readPart) };
  });
  memo.syntax = syntax;
  memo.notationKey = isDoubtful ? scope.notationKey : undefined;
  memo.namesKey = scope.namesKey;
  return memo.statements;
}

/** The part that holds or touches an offset of the command. */
export function partAt(
  statements: readonly Statement[],
  offset: number,
): { statement: Statement; part: ReadPart } | undefined {
  for (const statement of statements)
    for (const part of statement.parts)
      if (part.leaf.start <= offset && offset <= part.leaf.end) return { statement, part };
  return undefined;
}

function definedBy({ summary, point }: NameScope): Entry[] {
  return itemsOf(summary.entries, point).filter(({ kind }) => SPACES[kind] === 'constant');
}

/** Variables that are fixed in one of these hold for it alone. */
const CLOSED_BRANCHES = new Set(['equation', 'obtainCase', 'attributeCall', 'methodCall']);

function isClosedTo(branch: Branch, offset: number, ancestors: readonly Branch[]): boolean {
  const inner = branch.children.find(({ start, end }) => start <= offset && offset < end);
  if (!inner?.children) return false;
  return (
    (CLOSED_BRANCHES.has(inner.kind) && !ancestors.includes(inner)) || isClosedTo(inner, offset, ancestors)
  );
}

class CommandMeanings extends ScopeMeanings {
  constructor(
    scope: NameScope,
    syntax: InnerSyntax,
    private readonly command: Command,
    private readonly ancestors: readonly Branch[],
    /** The constants that the command specifies. */
    private readonly defined: readonly Entry[],
  ) {
    super(scope, syntax);
  }

  /** A constant is still a variable in its own definition. */
  protected override isFixed(binding: Binding): boolean {
    return (this.defined.length > 0 && this.defined.includes(binding.entry)) || super.isFixed(binding);
  }

  protected override find(space: Space, name: string, origin?: Item): Binding | undefined {
    // Here it has no qualifier yet, and hides any namesake.
    const defined =
      this.defined.length > 0 &&
      space === 'constant' &&
      !origin &&
      this.defined.find((entry) => entry.name === name);
    if (defined) return ownBinding(defined);
    const found = super.find(space, name, origin);
    if (origin || found?.entry.source !== this.command) return found;
    const { locals } = this.scope;
    const own = locals.step!.variables.find(
      (binding) =>
        binding.name === found.name && !isClosedTo(this.ancestors[0], binding.entry.offset, this.ancestors),
    );
    return own ?? localBinding(locals.outer!, space, name) ?? this.findOutsideProof(space, name);
  }
}
