import { build } from '../../scripts/lib/project.mjs';

/** Builds dist/ once, however many of the run's projects ask for it. */
export default function setup() {
  if (process.env.THY_BUILT_BY === String(process.pid)) return;
  build();
  process.env.THY_BUILT_BY = String(process.pid);
}
