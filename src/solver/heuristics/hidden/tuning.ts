export const TUNING = {
  /** More wheels show a fainter pattern, but take longer. It decodes so many cells' worth, within these bounds. */
  sample: { cells: 250_000, fewestWheels: 60, mostWheels: 200 },
  /** A wheel says too little to be decoded if it has under this part of the solids of the densest few. */
  leastSolids: { part: 0.3, densest: 4 },
  /** The strength that the pattern is taken to have, in each pass over the pairs. */
  strengths: [1.1, 1, 1.25],
  /** On longer wheels only a stronger pattern can soon be found, so the first is multiplied by (s / segments) ^ power. */
  longWheels: { segments: 1000, power: 0.2 },
  /** A pair is listed only if it shares this many standard deviations more holes than chance. */
  pairDeviations: 2.5,
  /** A pass ends once a pattern that beats the incumbent would have put this many right pairs among those tried. */
  enoughRightPairs: 40,
  /** But each thread tries at least this many. */
  fewestPairs: 6,
  /** And no more if the densest wheel has fewer solids than this, as `belief` then finds the same patterns sooner. */
  fewestSolids: 8,
  /** So many pairs are tried as soon as each of these parts of the sample has been compared. */
  previews: { parts: [0.45, 0.7], pairs: 4 },

  /** The wheels as given may show a far fainter pattern. These multiples of the first size are tried on them. */
  asGivenSizes: [0.6, 0.85],
  /** The chance, before any evidence, that a wheel was left unturned. */
  unturned: 0.25,
  mostRounds: 7,
  /** The pattern is weighed again after each of this many parts of a round, so that news spreads sooner. */
  parts: 4,
  /** A round's evidence, in nats for each wheel, that ends a trial in success or failure. */
  evidence: { convincing: 0.5, hopeless: -0.1 },
  /** A fit is a rotation that covers so many standard deviations less weight than chance. A wheel votes with its likely ones. */
  fits: { deviations: 2.5, most: 32, leastChance: 0.008 },
  /** The surest that a fit, a wheel of the starting pair and a position may be. */
  surest: { fit: 0.9, pinned: 0.993, position: 0.97 },
  /** The most standard deviations by which the right rotation is expected to beat chance. */
  mostSignal: 3.7,
  /**
   * The part of the echo that is taken out of the votes, with no solids and with all. What is left makes a trial commit
   * itself. Wheels with few solids need that, as each says little.
   */
  echoRemoved: { base: 0.5, perSolidShare: 0.7 },

  /** The standard deviation of the whole-number weights. */
  weightDeviation: 2.5,
} as const;
