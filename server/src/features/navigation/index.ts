import type { FeatureFactory } from '../feature';

export const navigationFeatures: readonly FeatureFactory[] = [];
