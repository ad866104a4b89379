import type { FeatureFactory } from '../feature';

export const structureFeatures: readonly FeatureFactory[] = [];
