/** The verdicts that score nothing, worst first. */
export const FAULTS = ["crash", "bad-format", "wrong-count", "memory-limit", "time-out"] as const;
export type Fault = (typeof FAULTS)[number];
