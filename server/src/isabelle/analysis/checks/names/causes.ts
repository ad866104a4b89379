// Why a name that is not in sight may have been written.
import { partAt, statementsOf } from '../../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../../inner/occurrences';
import { elaborate } from '../../../semantics';
import {
  baseOf,
  builtinSummaries,
  caseMethodOf,
  commandsOf,
  givesCaseFact,
  INDUCTION_FACTS,
  isInternalDefinition,
  type Link,
  localBinding,
  type NameScope,
  proofOfCase,
  resolve,
  scopeAtEnd,
  SPACES,
  type Summary,
} from '../../../semantics/names';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { didYouMean, type Use } from './finding';
import { nearNames } from './near';

/** Encoded. */
export interface Cause {
  /** It follows "There is no fact x". */
  readonly explanation: string;
  readonly replacements?: readonly string[];
  /** It lies in the user's own text, so that no release of the library changes it. */
  readonly isOwn?: boolean;
  /** The name may be in sight in a way that we do not follow. */
  readonly isDoubtful?: boolean;
}

/** What is known of a name before any search for a near one. */
export function evidentCause(site: Site, use: Use): Cause | undefined {
  const ofFact =
    use.space === 'fact' ? (missingInProof(site, use) ?? internalDefinition(site, use)) : undefined;
  return ofFact ?? declaredLater(site, use) ?? variableAsType(site, use);
}

function missingInProof({ scope }: Site, { name }: Use): Cause | undefined {
  // With an import missing, the statement may be a command that we do not see.
  if (name === 'assms' && scope.imports.complete)
    return { explanation: ': the statement has no `assumes`.', isOwn: true };
  const base = baseOf(name);
  const owner = name.slice(0, -base.length - 1);
  const proof = proofOfCase(commandsOf(scope.locals));
  if (!proof || base === name || localBinding(scope.locals, 'fact', owner)?.entry.kind !== 'case')
    return undefined;
  const method = caseMethodOf(proof).name;
  const given = INDUCTION_FACTS.filter((one) => givesCaseFact(proof, one));
  const near = given.filter((one) => isTypo(one, base)).map((one) => `${owner}.${one}`);
  if (!INDUCTION_FACTS.includes(base))
    return near.length > 0
      ? { explanation: `.${didYouMean(near)}`, replacements: near, isOwn: true }
      : undefined;
  return method === 'induct'
    ? {
        explanation: `: induct calls the hypotheses ${owner}.hyps. It is induction that gives ${name}.`,
        replacements: [`${owner}.hyps`],
        isOwn: true,
      }
    : {
        explanation: `: ${method} calls all that a case assumes ${owner}.`,
        replacements: [owner],
        isOwn: true,
      };
}

function internalDefinition({ scope }: Site, { name }: Use): Cause | undefined {
  if (!name.endsWith('_def')) return undefined;
  const subject = name.slice(0, -'_def'.length);
  const entry = resolve(scope, 'constant', subject).at(0)?.entry;
  const isOwn = entry?.theory.id !== '';
  if (entry?.kind === 'abbreviation')
    return { explanation: `: ${subject} is an abbreviation, which is always unfolded.`, isOwn };
  if (
    !scope.named('fact', baseOf(name)).some((one) => one.entry === entry && isInternalDefinition(scope, one))
  )
    return undefined;
  const what = entry!.kind === 'function' ? 'a recursive function' : 'an inductive predicate';
  return {
    explanation: `: the definition of ${what} is internal. Its equations are ${subject}.simps.`,
    replacements: [`${subject}.simps`],
    isOwn,
  };
}

/** In other languages `x :: xs` is a list. */
function variableAsType({ scope, command }: Site, { space, name, start }: Use): Cause | undefined {
  if (space !== 'type' || !/::\s*$/.test(command.text.slice(Math.max(0, start - 10), start)))
    return undefined;
  const isVariable = (node: InnerNode): boolean =>
    node.kind === 'free' || node.kind === 'bound' || node.kind === 'fixed'
      ? node.name === name
      : childrenOf(node).some(isVariable);
  const statements = statementsOf(scope, command);
  const terms = statements.flatMap(({ parts }) => parts.map(({ read }) => read.root));
  const isAtList = (): boolean => {
    const { statement } = partAt(statements, start) ?? {};
    const elaboration = statement && elaborate(scope, command, statement);
    const whole = elaboration?.subterms.find(
      (term) => term.kind === 'constraint' && term.type.start === start,
    );
    const type = whole && elaboration!.typeOf(whole);
    return type?.kind === 'Type' && type.entry.name === 'list' && nearNames(scope, space, name).length === 0;
  };
  if (!terms.some(isVariable) && !localBinding(scope.locals, 'constant', name) && !isAtList())
    return undefined;
  return {
    explanation: ': `::` gives a term its type. To put an element before a list, write `#`.',
    isOwn: true,
  };
}

function declaredLater({ context, scope }: Site, { space, name }: Use): Cause | undefined {
  const { summary, positions, theory } = context;
  const isLater = ({ entry }: { entry: Summary['entries'][number] }): boolean =>
    entry.theory === summary.theory && entry.from > scope.point;
  const later =
    resolve(scopeAtEnd(context), space, name).find(isLater) ??
    scope.named(space, name).find((one) => one.space === space && one.path.length === 0 && isLater(one));
  if (!later) return undefined;
  if (later.entry.command === scope.point)
    return { explanation: ' yet: it is still being declared.', isOwn: true };
  const line = theory.source.lineAt(positions.rangeOf(later.entry).start) + 1;
  return { explanation: ` yet: it is declared later, at line ${line}.`, isOwn: true };
}

/** Whether it is the name of a locale or a theory, or the prefix of some interpretation. */
function mayLendNames(scope: NameScope, qualifier: string): boolean {
  const isPrefix = ({ prefix }: Link): boolean => prefix?.split('.').includes(qualifier) ?? false;
  return (
    qualifier === 'local' ||
    scope.locals.links.some(isPrefix) ||
    scope.all('bindings', qualifier).some(({ space }) => space === 'locale') ||
    [scope.summary, ...scope.imports.summaries].some(
      ({ theory, links }) => theory.name === qualifier || links.some(isPrefix),
    )
  );
}

/** A declaration of just this name in a locale that is not in force, or one that is hidden or private. */
export function outOfReach({ scope }: Site, { space, name }: Use): Cause | undefined {
  const base = baseOf(name);
  const qualifier = name.split('.').at(-2);
  const namesakes = scope
    .named(space, base)
    .filter((one) => one.space === space && one.entry.kind !== 'syntax')
    .filter(({ path }) => path.length === 0 || path.at(-1) === qualifier || qualifier === undefined);
  const { entry, path } = namesakes.at(-1) ?? {};
  if (!entry) return undefined;
  const locale = scope.localeOf(entry)?.name;
  const replacements = [locale ?? entry.owner, entry.theory.name]
    .map((outer) => [...(outer ? [outer] : []), ...path!, base].join('.'))
    .concat(path!.length > 0 ? [...path!, base].join('.') : [])
    .filter((full) => resolve(scope, space, full).length > 0)
    .sort((a, b) => a.length - b.length)
    .slice(0, namesakes.length === 1 ? 1 : 0);
  if (qualifier !== undefined && (locale || namesakes.length > 1)) {
    const isDoubtful = namesakes.some((one) => one.entry.region?.locale) && mayLendNames(scope, qualifier);
    return isDoubtful ? { explanation: ' in sight.', isDoubtful } : undefined;
  }
  if (namesakes.length > 1 && path!.length > 0) return undefined;
  const where = locale ? `: it belongs to the locale ${locale}` : '';
  return { explanation: ` in sight${where}.${didYouMean(replacements)}`, replacements, isDoubtful: !!locale };
}

export function notImported(
  { scope }: Site,
  { space, name }: Use,
  library: Iterable<Summary>,
): Cause | undefined {
  const imported = new Set([...scope.imports.summaries, scope.summary].map(({ theory }) => theory.name));
  const declares = ({ theory, entries }: Summary): boolean =>
    !imported.has(theory.name) &&
    entries.some(
      (entry) =>
        entry.name === name &&
        SPACES[entry.kind] === space &&
        !entry.within &&
        entry.kind !== 'syntax' &&
        !entry.owner &&
        !entry.region?.locale,
    );
  const beyondMain = imported.has('Main') && builtinSummaries('Complex_Main').find(declares);
  if (beyondMain)
    return {
      explanation: `: it is declared in ${beyondMain.theory.name}, which comes with Complex_Main but not with Main.`,
    };
  for (const summary of library)
    if (declares(summary))
      return { explanation: `: it is declared in ${summary.theory.name}, which is not imported.` };
  return undefined;
}
