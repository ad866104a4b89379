// The door from `analysis/` to what is declared and in sight. How names are indexed and searched stays behind it.

// A theory with all that it sees, and the points in it.
export { CacheKey } from '../names/cache-key';
export { Imports } from '../names/imports';
export { NameScope, scopeOf } from '../names/name-scope';
export { statementIn } from '../names/positions';
export {
  commandRangeOf,
  rangeOf,
  scopeAround,
  scopeAtEnd,
  scopeOfOffset,
  scopeOfSpan,
  type TheoryInContext,
} from '../names/theory-in-context';

// What is declared: by a command, and in the index.
export { readingOf } from '../names/declarations';
export { DUMMY_TYPE } from '../names/declarations/reader';
export { type Declaration, type DeclarationKind, type Space, SPACES } from '../names/declarations/reading';
export { entryOf, linkOf } from '../names/items';
export { isOutputOnly } from '../names/notation-changes';
export { resummarize, summarize, type Summarized } from '../names/summarize';
export {
  baseOf,
  boundsOf,
  type CommandKey,
  type Entry,
  type Item,
  itemsOf,
  type Link,
  type NotationRule,
  type Region,
  type Summary,
  type TheoryId,
  type Translation,
} from '../names/summary';
export {
  type Binding,
  bindingsIn,
  bindingsOf,
  fullName,
  prepareFacts,
  productionOfRule,
  sectionOf,
} from '../names/table';

// What a name means.
export { isInternalDefinition } from '../names/concealed';
export { accessTo, overloadingOf, resolve, resolveOutsideProof } from '../names/resolve';

// The names of a proof, and its cases.
export {
  caseMethodOf,
  caseParameters,
  givesCaseFact,
  INDUCTION_FACTS,
  proofOfCase,
} from '../names/case-variables';
export {
  type Cases,
  casesOfRules,
  casesOfType,
  type CaseSplit,
  caseSplitOf,
  declaredRules,
  hasPredicateRules,
} from '../names/cases';
export {
  commandsOf,
  localBinding,
  localBindings,
  type Locals,
  localsAt,
  MAX_VISIBLE_STEPS,
  type Step,
  stepsOf,
} from '../names/locals';

// Locales.
export { localeGraphOf } from '../names/locale-graph';
export { argumentFor, importsOf, parametersOf } from '../names/locale-parameters';
export { routesFrom } from '../names/routes';

// Isabelle's library.
export { builtinSummaries } from '../names/builtin';
export {
  distributionAround,
  distributionOf,
  exportedInSight,
  isExported,
  isLibraryTheory,
} from '../names/exported';
export { exportedNames } from '../names/library-export';

// What may be said of a name that is not found.
export {
  hasUnknownStep,
  isExplained,
  isTranslatedByMl,
  type Opening,
  openingOf,
  partsOf,
  provenanceOf,
  severityOf,
} from '../names/openness';
