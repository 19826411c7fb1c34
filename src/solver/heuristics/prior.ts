// What the benchmark showed of each move: the part of the best gain over greedy that it makes, as a linear function of a
// case's traits. `npm run bench -- fit-prior` prints this table. Each row is a constant, and then a slope for each trait.
import type { MoveName } from "./index.js";

const FITTED: Partial<Record<MoveName, readonly number[]>> = {
  beam: [1.259, -0.046, -0.046, -0.004, 0.001, 0.076, 0.013, -0.08, 0.073],
  foresight: [1.186, -0.121, 0.077, -0.049, -0.036, -0.041, 0.128, -0.03, -0.207],
  belief: [0.845, -0.053, 0.158, -0.079, -0.148, 0.002, -0.046, 0.11, -0.042],
  anneal: [1.44, -0.074, -0.016, -0.011, -0.061, -0.02, 0.027, 0.137, -0.015],
  reanneal: [1.44, -0.074, -0.016, -0.011, -0.061, -0.02, 0.027, 0.137, -0.015],
  rebuild: [1.518, -0.09, -0.073, 0.016, -0.001, 0.073, -0.072, -0.004, 0.219],
  weight: [1.354, 0.012, -0.022, -0.069, -0.036, 0.0, 0.058, 0.005, 0.061],
  reheat: [1.204, -0.035, 0.028, -0.028, -0.063, 0.024, -0.005, 0.026, -0.064],
};
/** A line runs on without end, beyond the cases that it was fitted to. */
const HIGHEST = 1.05;

/** 0 for a move that is not rated. */
export function priorOf(move: MoveName, traits: readonly number[]): number {
  const [constant, ...slopes] = FITTED[move] ?? [0];
  return Math.min(
    HIGHEST,
    slopes.reduce((rating, slope, index) => rating + slope * traits[index], constant),
  );
}
