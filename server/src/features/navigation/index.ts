import type { FeatureFactory } from '../feature';
import { definition } from './definition';
import { highlights } from './highlights';
import { hover } from './hover';
import { indexing } from './indexing';
import { links } from './links';
import { nameCompletion } from './name-completion';
import { pathCompletion } from './path-completion';
import { references } from './references';
import { workspaceSymbols } from './workspace-symbols';

export const navigationFeatures: readonly FeatureFactory[] = [
  indexing,
  definition,
  hover,
  references,
  highlights,
  workspaceSymbols,
  nameCompletion,
  pathCompletion,
  links,
];
