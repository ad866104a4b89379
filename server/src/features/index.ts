import { callHierarchy } from './call-hierarchy';
import { codeActions } from './code-actions';
import { completion } from './completion';
import { configuration } from './configuration';
import { definition } from './definition';
import { diagnostics } from './diagnostics';
import { display } from './display';
import { documentLinks } from './document-links';
import { documentSymbols } from './document-symbols';
import { documents } from './documents';
import { explain } from './explain';
import type { Feature, FeatureContext } from './feature';
import { folding } from './folding';
import { formatting } from './formatting';
import { highlights } from './highlights';
import { hover } from './hover';
import { indexing } from './indexing';
import { preview } from './preview';
import { proverControl } from './prover';
import { proverViews } from './prover-views';
import { references } from './references';
import { rename } from './rename';
import { selectionRanges } from './selection-ranges';
import { semanticTokens } from './semantic-tokens';
import { status } from './status';
import { theorems } from './theorems';
import { workspaceSymbols } from './workspace-symbols';

/** `configuration` comes before `indexing`, which starts with the folders that it sets. */
export const FEATURES: readonly ((context: FeatureContext) => Feature)[] = [
  callHierarchy,
  codeActions,
  completion,
  configuration,
  definition,
  diagnostics,
  display,
  documentLinks,
  documentSymbols,
  documents,
  explain,
  folding,
  formatting,
  highlights,
  hover,
  indexing,
  preview,
  proverControl,
  proverViews,
  references,
  rename,
  selectionRanges,
  semanticTokens,
  status,
  theorems,
  workspaceSymbols,
];
