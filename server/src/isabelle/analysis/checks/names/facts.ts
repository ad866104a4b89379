// Facts that cannot be found. ML declares facts that no summary shows, so one is reported only with a likely cause.
import type { Imports } from '../../../names/imports';
import { localBinding, localBindings, stepsOf } from '../../../names/locals';
import type { NameScope } from '../../../names/name-scope';
import { resolve } from '../../../names/resolve';
import { baseOf, type Entry, itemsOf, runsMl } from '../../../names/summary';
import { type Binding, bindingsIn, fullName } from '../../../names/table';
import { scopeOfSpan, type TheoryInContext } from '../../../names/theory-in-context';
import { perCommand } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { forEachLeaf, textOf } from '../../../outer/grammar/tree';
import type { Named } from '../../../outer/header';
import { decode } from '../../../symbols/codec';
import type { SymbolTable } from '../../../symbols/table';
import { perObject } from '../../../text/memo';
import type { Problem, Severity } from '../../../text/problem';
import { isTypo } from '../../../text/typos';

/** Among shorter names, nearly all are one slip apart. */
const MIN_LENGTH = 4;
const MAX_FIXES = 3;
/** What statements and cases declare by themselves. */
const IMPLICIT = /^(assms|this|that|calculation)$|\.(IH|hyps|prems)$/;

/** The facts that a command names, but for the arguments of methods that ML may give any meaning. */
const factsNamed = perCommand((command): Named[] => {
  const tree = parseCommand(command);
  const facts: Named[] = [];
  if (tree.known && !tree.error)
    forEachLeaf(tree, (leaf, ancestors) => {
      if (leaf.kind !== 'fact') return;
      const calls = ancestors.filter(({ kind }) => kind === 'methodCall');
      if (calls.every(({ children: [name] }) => TAKES_FACTS.test(command.text.slice(name.start, name.end))))
        facts.push({ name: textOf(command, leaf), start: leaf.start, end: leaf.end });
    });
  return facts;
});

const TAKES_FACTS =
  /^(simp|simp_all|auto|force|fastforce|clarsimp|blast|fast|safe|clarify|metis|meson|smt|[edf]?rule(_tac)?|intro|elim|unfold|fold|fact|insert|cut_tac|subst|cases|induct|induction|coinduct|coinduction)$/;

const checked = perCommand((): { scope?: NameScope; problems: Problem[] } => ({ problems: [] }));

/** Ranges count from the command's start. `end` is the scope at the end of the theory. */
export function factProblems(context: TheoryInContext, span: number, end: NameScope): readonly Problem[] {
  const command = context.theory.command(span);
  const suspects = context.imports.complete
    ? factsNamed(command).filter(({ name }) => isSuspect(end, name))
    : [];
  if (suspects.length === 0) return [];
  const scope = scopeOfSpan(context, span);
  const last = checked(command);
  const parts = ['summary', 'imports', 'point', 'region', 'locals'] as const;
  if (parts.some((part) => last.scope?.[part] !== scope[part])) {
    last.scope = scope;
    last.problems = suspects.flatMap((fact) => {
      const cause =
        !localBinding(scope.locals, 'fact', fact.name) &&
        (definitionCause(scope, fact.name) ?? slipCause(scope, fact.name));
      return cause ? problemOf(fact, cause, context.theory.symbols) : [];
    });
  }
  return last.problems;
}

/** A test that needs no scope of the command's, and that nearly all names fail. */
function isSuspect(scope: NameScope, name: string): boolean {
  if (name.length < MIN_LENGTH || IMPLICIT.test(name)) return false;
  const base = baseOf(name);
  const namesakes = scope.named('fact', base);
  if (name.endsWith('_def') && namesakes.every((binding) => isInternal(scope, binding))) return true;
  // A name that is declared somewhere may come by a way that we do not follow.
  return (
    !importsHaveMl(scope.imports) &&
    (namesakes.length === 0 || (base !== name && !hasKnownQualifier(scope, name)))
  );
}

function hasKnownQualifier(scope: NameScope, name: string): boolean {
  const qualifier = name.split('.').at(-2)!;
  return (
    scope.all('bindings', qualifier).length > 0 ||
    scope.named('fact', baseOf(name)).some(({ path }) => path.at(-1) === qualifier)
  );
}

/** Encoded. */
interface Cause {
  readonly severity: Severity;
  readonly explanation: string;
  readonly replacements: readonly string[];
}

function problemOf(
  { name, start, end }: Named,
  { severity, explanation, replacements }: Cause,
  symbols: SymbolTable,
): Problem {
  return {
    start,
    end,
    severity,
    code: 'unknown-fact',
    message: decode(`There is no fact ${name}${explanation}`, symbols),
    fixes: replacements.map((text) => ({
      title: `Change to ${decode(text, symbols)}`,
      edits: [{ start, end, text }],
    })),
  };
}

function definitionCause(scope: NameScope, name: string): Cause | undefined {
  const namesakes = scope.named('fact', baseOf(name));
  if (!name.endsWith('_def') || !namesakes.every((binding) => isInternal(scope, binding))) return undefined;
  const subject = name.slice(0, -'_def'.length);
  const entry = resolve(scope, 'constant', subject).at(0)?.entry;
  const kind = entry?.kind;
  const severity = entry?.theory.id === '' ? 'hint' : 'warning';
  if (kind === 'abbreviation' && !mayBeFromMl(scope))
    return {
      severity,
      explanation: `: ${subject} is an abbreviation, which is always unfolded.`,
      replacements: [],
    };
  if (namesakes.length === 0 || (kind !== 'function' && kind !== 'predicate')) return undefined;
  const what = kind === 'function' ? 'a recursive function' : 'an inductive predicate';
  return {
    severity,
    explanation: `: the definition of ${what} is internal. Its equations are ${subject}.simps.`,
    replacements: [`${subject}.simps`],
  };
}

function slipCause(scope: NameScope, name: string): Cause | undefined {
  // Packages and instantiations name definitions after types, in more ways than summaries show.
  const words = name.endsWith('_def') ? name.split('_').slice(0, -1) : [];
  const isOfType = words.some(
    (_, index) => index > 0 && resolve(scope, 'type', words.slice(index).join('_')).length > 0,
  );
  if (isOfType || resolve(scope, 'fact', name).length > 0 || mayBeFromMl(scope)) return undefined;
  const replacements = neighbours(scope, name);
  // The built-in table is of one release, and another may have the fact.
  const isBuiltin = scope.imports.summaries.some(({ theory }) => theory.name === 'Main' && theory.id === '');
  return replacements.length > 0
    ? {
        severity: isBuiltin ? 'hint' : 'warning',
        explanation: ` in sight. Did you mean ${replacements.join(' or ')}?`,
        replacements,
      }
    : undefined;
}

/** The `_def` of `fun`, `function` and `inductive`, unless an option exposes it. */
function isInternal(scope: NameScope, { entry, isDerived }: Binding): boolean {
  // An inductive set, which also declares a predicate, is openly defined by that.
  const hides =
    entry.kind === 'predicate' ? !entry.derived?.constant : entry.derived?.fact?.includes('%.psimps');
  return isDerived && !!hides && !isExposed(scope, entry);
}

function isExposed({ imports, summary }: NameScope, entry: Entry): boolean {
  const home = imports.summaryOf(entry.theory) ?? summary;
  return (
    itemsOf(home.directives, entry.command).some(({ kind }) => kind === 'ml') ||
    [...imports.summaries, summary].some(({ theory, directives }) =>
      directives.some(
        ({ kind, region }) =>
          kind === 'internals' &&
          (theory === entry.theory || (!region && imports.sees(entry.theory, theory))),
      ),
    )
  );
}

/** Of the ML below `Complex_Main` we know what it declares. */
const importsHaveMl = perObject((imports: Imports): boolean =>
  imports.beyond((name) => /^(Complex_Main|Main|Pure)$/.test(name)).some(runsMl),
);

function mayBeFromMl({ imports, summary, point, locals }: NameScope): boolean {
  return (
    importsHaveMl(imports) ||
    itemsOf(summary.directives, 0, point).some(({ kind }) => kind === 'ml') ||
    [...stepsOf(locals)].some(({ command }) => !parseCommand(command).known)
  );
}

/** The facts in sight that are one slip away; the nearest declared first. */
function neighbours(scope: NameScope, name: string): string[] {
  const base = baseOf(name);
  const qualifiers = name.slice(0, name.length - base.length);
  const isUnknown = scope.named('fact', base).length === 0;
  const found = new Set<string>();
  const consider = (binding: Binding): void => {
    if (binding.space !== 'fact') return;
    if (isUnknown && isTypo(binding.name, base)) found.add(qualifiers + binding.name);
    else if (binding.name === base && isTypo(fullName(binding), name)) found.add(fullName(binding));
  };
  for (const binding of localBindings(scope.locals)) consider(binding);
  for (const summary of [scope.summary, ...scope.imports.summaries.toReversed()])
    bindingsIn(summary, 'fact').forEach(consider);
  // Packages number what they generate, so a name that differs in its digits may well exist.
  const letters = (text: string): string => text.replace(/\d/g, '');
  return [...found]
    .filter((near) => letters(near) !== letters(name) && resolve(scope, 'fact', near).length > 0)
    .slice(0, MAX_FIXES);
}
