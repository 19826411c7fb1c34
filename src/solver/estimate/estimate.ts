import type { WheelSet } from "../../kernel/wheel-set.js";
import type { Estimate } from "../result.js";
import { chanceOptimum } from "./chance.js";
import { resemblanceOf } from "./resemblance.js";

/** Random wheels beat the estimate by a hole or two, and by three if they are short and many. Past both of these is a pattern. */
const FAR_ABOVE = { holes: 3, factor: 1.05 };

/** In the wheel of an average solid. */
const FEWEST_SOLIDS = 4.5;

export type Estimator = (aligned: number, upperBound: number) => Estimate;

export const NO_ESTIMATE: Estimator = () => ({ estimatedOptimum: null, seemsPlanted: false });

/** Holds what chance allows against what a search has shown. */
export function estimateFrom(chance: number, aligned: number, upperBound: number): Estimate {
  const seemsPlanted = aligned > Math.max(chance + FAR_ABOVE.holes, chance * FAR_ABOVE.factor);
  return { estimatedOptimum: seemsPlanted ? null : Math.min(upperBound, Math.max(aligned, chance)), seemsPlanted };
}

/**
 * Chance is reckoned as if a wheel's rotations were independent. With very few solids they are far from it: a run of blocked
 * positions, or every second one, then takes in far more wheels than that reckoning allows.
 */
function hasFewSolids({ holes, segments }: WheelSet): boolean {
  const solids = holes.map((count) => segments - count);
  const total = solids.reduce((sum, count) => sum + count, 0);
  return total > 0 && solids.reduce((sum, count) => sum + count * count, 0) / total < FEWEST_SOLIDS;
}

/** Does its work at once, so that it falls within the time limit. It costs the search no work units. */
export function estimatorFor(wheels: WheelSet): Estimator {
  const { toThemselves, toOthers } = resemblanceOf(wheels);
  if (toThemselves || hasFewSolids(wheels)) return NO_ESTIMATE;
  const chance = chanceOptimum(wheels.holes, wheels.segments);
  return (aligned, upperBound) => ({
    ...estimateFrom(chance, aligned, upperBound),
    ...(toOthers && { estimatedOptimum: null }),
  });
}
