export const TUNING = {
  /**
   * Over a run the variance falls between these parts of what it would be if all positions were alike. With a curvature
   * above 0 it falls faster at first, and slower at the end, than on a straight line.
   */
  variance: { first: 0.85, last: 0.01, curvature: 0.3 },
  /** A run starts by aiming above its final size, by this part of that size or of the rest, whichever is less. */
  firstExcess: 0.03,
  /** A run aims one above the incumbent's value v. While that is only greedy's, it adds min(part × v, roots × √v). */
  aboveGreedy: { part: 0.18, roots: 2.5 },
  /** Reinforcement and bias are adjusted so many times a sweep, or after so many wheels if that is sooner. */
  adjustments: { perSweep: 8, mostWheels: 6 },
  /** The most that one adjustment may move each. */
  longestStep: { reinforcement: 0.3, bias: 2 },
  /** At the start of a fresh run, at the start of a reheated one, and at most. */
  reinforcement: { fresh: 1, reheated: 2, most: 100 },
  /** Longer runs gain no more. */
  mostSweeps: { fresh: 600, reheated: 100 },
  /** A reheated run starts from a progress in this range. */
  reheat: { from: 0.15, to: 0.7 },
} as const;
