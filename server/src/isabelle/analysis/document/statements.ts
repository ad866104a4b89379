// What `@{thm}` shows. The text of a statement stands for the theorem only where Isabelle is sure to have kept it.
import type { FactQuotation } from '../../document/semantics';
import { read } from '../../inner/read';
import type { Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Entry, Region } from '../../names/summary';
import type { Binding } from '../../names/table';
import { commandRangeOf, scopeOfOffset, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import {
  type Branch,
  child,
  children,
  type CommandTree,
  forEachLeaf,
  keywordIn,
  leafAt,
} from '../../outer/grammar/tree';
import type { TextRange } from '../../text/ranges';
import { viewpointAt } from '../navigation/reference';
import { mayOverlap, styledPart, type WrittenStatement } from './propositions';

/** The derived facts that are just the equations or rules of a specification, by its command. */
const EQUATION_FACTS: Partial<Record<string, RegExp>> = {
  definition: /_def$/,
  fun: /^simps$/,
  function: /^simps$/,
  primrec: /^simps$/,
  partial_function: /^simps$/,
  inductive: /^intros$/,
  inductive_set: /^intros$/,
  coinductive: /^intros$/,
  coinductive_set: /^intros$/,
};

/** These file a theorem somewhere, and leave its statement alone. Of any other we cannot tell. */
const KEEPS_STATEMENT =
  /^(simp|intro|elim|dest|iff|cong|split|trans|sym|mono|(co)?induct|cases|case_names|consumes|code(_unfold|_post|_abbrev)?|no_atp|no_vars)$/;

/** Isabelle replaces these: `?thesis`, the unknowns of a schematic goal, and the dots of a calculation. */
const PLACEHOLDER = /\?[A-Za-z\\]|\.\.\.|\\<dots>|…/;

/** None if the theorems may differ from their text. `homeOf` gives the theory that declares an entry. */
export function writtenTheorems(
  context: TheoryInContext,
  { name, selection, attributes, style }: FactQuotation,
  homeOf: (entry: Entry) => TheoryInContext | undefined,
): { home: TheoryInContext; statements: WrittenStatement[] } | undefined {
  const { scope, span } = viewpointAt(context, name.start);
  const source = ({ start, end }: TextRange): string => context.theory.source.slice(start, end).trim();
  const [fact, rival] = resolve(scope, 'fact', source(name));
  if (!fact || rival || (attributes && !KEEPS_STATEMENT.test(source(attributes)))) return undefined;
  const home = homeOf(fact.entry);
  if (!home || isExported(scope, home, fact, source(name))) return undefined;
  const all = new Declaration(home, fact.entry, span, scope).statements(fact);
  const chosen = selection ? selected(all, source(selection)) : all;
  if (style === undefined) return { home, statements: chosen };
  const parts = chosen.map((statement) => {
    const proposition = propositionAt(home, statement.conclusion);
    return proposition && styledPart(statement, proposition, style);
  });
  if (parts.includes(undefined)) return undefined;
  return { home, statements: parts.map((part) => ({ assumptions: [], conclusion: part! })) };
}

/** Whether the fact has left its locale, or a block with parameters or assumptions, or comes through an instance. */
function isExported(
  scope: NameScope,
  home: TheoryInContext,
  { entry, path }: Binding,
  name: string,
): boolean {
  const changes = (region: Region): boolean => {
    if (region.locale)
      return (
        !scope.locale || scope.locale !== scope.localeOf(entry) || name.split('.').length > path.length + 1
      );
    if (scope.isIn(region)) return false;
    const { spans } = home.theory;
    const opener = home.theory.command(spans.indexAt(home.positions.commandRange(region.command).start));
    return parseCommand(opener).children.some(({ kind }) => /^(fixes|assumes|defines)$/.test(kind));
  };
  for (let { region } = entry; region; region = region.parent) if (changes(region)) return true;
  return false;
}

function propositionAt(home: TheoryInContext, range: TextRange): Term | undefined {
  const { text, symbols } = home.theory;
  const { root, failure } = read(scopeOfOffset(home, range.start), 'proposition', {
    ...range,
    text,
    symbols,
  });
  return failure ? undefined : root;
}

/** By a selection such as `1,3-5`. */
function selected<T>(all: readonly T[], selection: string): T[] {
  return selection.split(',').flatMap((interval) => {
    const [from, to = from] = interval.split('-').map((side) => side.trim());
    return all.slice(Number(from) - 1, to === '' ? undefined : Number(to));
  });
}

/** The command that declares a fact. */
class Declaration {
  private readonly base: number;
  private readonly tree: CommandTree;

  /** The entry is in sight of the span `from`, whose scope is given. */
  constructor(
    private readonly home: TheoryInContext,
    entry: Entry,
    from: number,
    private readonly scope: NameScope,
  ) {
    this.base = commandRangeOf(home, entry, from).start;
    this.tree = parseCommand(home.theory.command(home.theory.spans.indexAt(this.base)));
  }

  statements(fact: Binding): WrittenStatement[] {
    const { tree } = this;
    if (!tree.known || tree.error || this.transforms()) return [];
    const found = fact.isDerived ? this.equations(fact.name) : this.labelled(fact.entry);
    const parts = found.flatMap(({ assumptions, conclusion }) => [...assumptions, conclusion]);
    return parts.some((part) => PLACEHOLDER.test(this.source(part))) ? [] : found;
  }

  private equations(name: string): WrittenStatement[] {
    const { tree } = this;
    const constants = children(child(tree, 'constants'), 'variables').flatMap((each) =>
      children(each, 'binding'),
    );
    if (constants.length > 1 || !EQUATION_FACTS[tree.grammar]?.test(name)) return [];
    const equations = children(tree, 'equation');
    return this.isSplit(equations) ? [] : equations.flatMap((equation) => this.written(equation, [equation]));
  }

  private labelled({ offset }: Entry): WrittenStatement[] {
    const { tree } = this;
    const [label, parent, group, owner] = leafAt(tree, offset)?.ancestors.toReversed() ?? [];
    if (label?.kind !== 'label') return [];
    if (parent.kind !== 'clause') {
      const shows = child(parent, 'shows');
      return this.written(
        parent,
        children(shows, 'clause').slice(0, keywordIn(shows, 'shows') ? undefined : 1),
      );
    }
    if (group.kind === 'shows') return this.written(owner, [parent]);
    if (group.kind !== 'equation') return group.kind === 'rewrites' ? [] : this.written(undefined, [parent]);
    // Until `termination`, an equation of `function` holds on the function's domain only.
    const isKept =
      tree.grammar === 'axiomatization' || (EQUATION_FACTS[tree.grammar] && tree.grammar !== 'function');
    const upToIt = children(tree, 'equation').filter(({ start }) => start <= group.start);
    return isKept && !this.isSplit(upToIt) ? this.written(group, [parent]) : [];
  }

  /** `owner` has the `assumes` and `if` that hold for the conclusions. Its `defines` are unfolded in the theorem. */
  private written(owner: Branch | undefined, conclusions: readonly Branch[]): WrittenStatement[] {
    if (child(owner, 'defines')) return [];
    const assumptions = this.propositions([...children(owner, 'assumes'), ...children(owner, 'if')]);
    return this.propositions(conclusions).map((conclusion) => ({ assumptions, conclusion }));
  }

  private propositions(parents: readonly Branch[]): TextRange[] {
    return parents
      .flatMap((parent) => (parent.kind === 'clause' ? [parent] : children(parent, 'clause')))
      .flatMap((clause) => children(clause, 'proposition'))
      .map(({ start, end }) => ({ start: this.base + start, end: this.base + end }));
  }

  /** Sequential equations lose the cases that earlier ones cover. */
  private isSplit(equations: readonly Branch[]): boolean {
    const { tree, base } = this;
    const options = children(tree, 'options').map(({ start, end }) =>
      this.source({ start: base + start, end: base + end }),
    );
    if (tree.grammar !== 'fun' && !options.join().includes('sequential')) return false;
    const terms = this.propositions(equations).map((range) => propositionAt(this.home, range));
    return terms.some(
      (later, at) => !later || terms.slice(0, at).some((earlier) => mayOverlap(earlier!, later)),
    );
  }

  /** Whether a label has an attribute that may change its theorem, as `symmetric` does. */
  private transforms(): boolean {
    let found = false;
    forEachLeaf(this.tree, ({ kind, start, end }, ancestors) => {
      if (kind !== 'attribute' || !ancestors.some((branch) => branch.kind === 'label')) return;
      const name = this.source({ start: this.base + start, end: this.base + end });
      const [own] = resolve(this.scope, 'attribute', name);
      // `named_theorems` declares a fact and an attribute that adds to it.
      const collects = own && resolve(this.scope, 'fact', name).some(({ entry }) => entry === own.entry);
      found ||= !collects && !KEEPS_STATEMENT.test(name);
    });
    return found;
  }

  private source({ start, end }: TextRange): string {
    return this.home.theory.source.slice(start, end);
  }
}
