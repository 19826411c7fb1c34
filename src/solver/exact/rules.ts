/** A switch for every pruning rule, so that tests can check each against brute force. Soundness is argued at each rule. */
export const ALL_RULES = {
  duplicateWheels: true,
  dominatedWheels: true,
  seenMasks: true,
  anchor: true,
  periods: true,
  deadWheels: true,
  fittingWheels: true,
  siblingMasks: true,
  probing: true,
  unsupportedPositions: true,
  weakShifts: true,
  necklaces: true,
  denseStart: true,
  earlierPlaces: true,
  earlierTurns: true,
};

export type Rules = Readonly<typeof ALL_RULES>;

/** Leaves out what the certificate format has no step for. */
export const CERTIFIED_RULES: Rules = {
  ...ALL_RULES,
  seenMasks: false,
  siblingMasks: false,
  probing: false,
  necklaces: false,
  denseStart: false,
  earlierPlaces: false,
  earlierTurns: false,
};
