export const TUNING = {
  /**
   * A state chooses its next wheel among those with the most solids: at least so many, and all within so many standard
   * deviations of the densest. Ranks are not fair between states that have placed very different wheels.
   */
  choices: { least: 6, deviations: 6 },
  /**
   * Children are judged on the shifts within so many standard deviations of what a child can change a loss by. If those
   * are too many, that reach is narrowed by a factor.
   */
  shifts: { deviations: 1.5, narrowing: 0.8 },
  /** A layer's part of the time goes as the number of unplaced wheels to this power. */
  earlyFavour: 0.5,
  /** A layer is cut short at this multiple of its part. */
  overrun: 2,
  /** The soft minimum of a wheel's losses counts those within `least` + `overCost` / (the cost of a lost position). */
  softness: { least: 0.4, overCost: 0.31 },
  /** That cost is reckoned as if no more than this part of a mask will survive. */
  mostSurviving: 0.95,
  /** A later choice of shift wins back about this part of what the best of s would on the present mask. */
  laterGain: 0.8,
  /** A wheel's present fit counts `least` + `overWheels` / (the wheels left), as it wears off until the wheel is placed. */
  fitWeight: { least: 0.3, overWheels: 0.8 },
  /** Noise of up to this many positions breaks ties between moves. */
  tieBreak: 0.5,
  /** The slack starts a little lower for each state, grows until there are enough moves, and shrinks after a surplus. */
  slack: { lowering: 0.2, growth: 1.1, step: 0.5, surplus: 3, shrinking: 0.7 },
} as const;
