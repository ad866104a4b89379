// The door from `analysis/` to what facts say.
export { elaborateByRules } from '../elaborate/facts/case-parameters';
export { type Criterion, readPattern } from '../elaborate/facts/criteria';
export { Facts, type FactSources } from '../elaborate/facts/facts';
export { kernelTermsAt } from '../elaborate/facts/kernel-terms';
export { openCases } from '../elaborate/facts/open-cases';
export { namedPremises, type RuleApplication } from '../elaborate/facts/proof-cases';
export { variablesIn } from '../elaborate/facts/rules';
export {
  accessTo,
  factsOfContext,
  factsOfTheory,
  type Hit,
  type KnownFact,
  searchKnown,
  searchLibrary,
} from '../elaborate/facts/search';
export { StatementTable } from '../elaborate/facts/table';
export {
  formulaOf,
  hereditaryForm,
  isWhollyKnown,
  openRule,
  splitImplication,
  type Theorem,
} from '../elaborate/facts/theorem';
