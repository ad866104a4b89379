import type { FeatureFactory } from '../feature';
import { antiquotations } from './antiquotations';
import { commandHover } from './command-hover';
import { folding } from './folding';
import { formatting } from './formatting';
import { mixfixHover } from './mixfix-hover';
import { outline } from './outline';
import { partners } from './partners';
import { selectionRanges } from './selection-ranges';
import { semanticTokens } from './semantic-tokens';
import { snippets } from './snippets';

export const structureFeatures: readonly FeatureFactory[] = [
  outline,
  folding,
  selectionRanges,
  partners,
  semanticTokens,
  formatting,
  commandHover,
  antiquotations,
  mixfixHover,
  snippets,
];
