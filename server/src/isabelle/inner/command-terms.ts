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
import { type Parsed, parseIn, type Read, resolveParsed } from './read';
import { ownBinding } from './rule-productions';
import { ScopeMeanings } from './scope-meanings';
import { type Embedded, embeddedIn, type StatementOf } from './statements';

type PartPosition = Omit<Embedded, 'patternRoot'>;
export type ParsedPart = PartPosition & { readonly parsed: Parsed };
export type ReadPart = PartPosition & { readonly read: Read };
export type Statement = StatementOf<ReadPart>;

interface Kept {
  syntax?: InnerSyntax;
  /** Set if a failure made the notation that may be in force matter too. */
  notationKey?: CacheKey;
  parsed?: readonly StatementOf<ParsedPart>[];
  namesKey?: CacheKey;
  statements?: readonly Statement[];
}

const kept = perCommand((): Kept => ({}));
const NONE: readonly never[] = [];

export function innerSourceOf(
  { tokens: { text, symbols } }: Command,
  { start, end, token }: Leaf,
): InnerSource {
  return { text, start, end, symbols, quoted: token === TokenKind.String || token === TokenKind.AltString };
}

/** Parsed only, which is all that syntax errors need. Redone if the notation in force has changed. */
export function parsedStatementsOf(scope: NameScope, command: Command): readonly StatementOf<ParsedPart>[] {
  const embedded = embeddedIn(command);
  if (embedded.length === 0) return NONE;
  const memo = kept(command);
  const syntax = syntaxAt(scope);
  if (memo.parsed && memo.syntax === syntax && (memo.notationKey ?? scope.notationKey) === scope.notationKey)
    return memo.parsed;
  memo.syntax = syntax;
  memo.statements = memo.notationKey = undefined;
  return (memo.parsed = embedded.map(({ kind, branch, parts, certain }) => ({
    kind,
    branch,
    certain,
    parts: parts.map(({ leaf, category, ancestors, patternRoot }) => {
      const parsed = parseIn(scope, category, innerSourceOf(command, leaf), patternRoot);
      if (parsed.failure || parsed.syntax !== syntax) memo.notationKey = scope.notationKey;
      return { leaf, category, ancestors, parsed };
    }),
  })));
}

/**
 * Parsed and resolved, with offsets from the start of the command. `scope` is the command's own, as `scopeOfSpan`
 * gives it. The result is the same object until something in sight changes.
 */
export function statementsOf(scope: NameScope, command: Command): readonly Statement[] {
  const parsed = parsedStatementsOf(scope, command);
  if (parsed.length === 0) return NONE;
  const memo = kept(command);
  if (memo.statements && memo.namesKey === scope.namesKey) return memo.statements;
  memo.namesKey = scope.namesKey;
  return (memo.statements = parsed.map(({ kind, branch, parts, certain }) => ({
    kind,
    branch,
    certain,
    parts: parts.map(({ leaf, category, ancestors, parsed }) => {
      const meanings = new CommandMeanings(
        scope,
        parsed.syntax,
        command,
        ancestors,
        kind === 'specification' || kind === 'axioms' ? definedBy(scope) : NONE,
      );
      return { leaf, category, ancestors, read: resolveParsed(parsed, meanings) };
    }),
  })));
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
