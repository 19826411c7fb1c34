import type { Pointer } from "./records.js";

/**
 * The kernel's loops for the cover search, in the terms of layouts/cover.ts. The plain kernel has no pruning rules and
 * sweeps no children, so it lists more places, but in the same order.
 */
export interface CoverLoops {
  /** Lists at this level the wheel's places that are within its budget and spare its open positions, cheapest first. */
  listPlaces(record: Pointer, depth: number, wheel: number): void;
  /** Starts the next level, with the level's wheel at this place. Returns OPEN, or TOO_FEW if that place is ruled out. */
  placeWheel(record: Pointer, depth: number, place: number): number;
  /**
   * Completes a level. It rates its parent's waiting wheels until it has `look` that do not fit, lists the places of the
   * one with the smallest subtree, and searches those that leave little budget. Returns an outcome.
   */
  branchCover(record: Pointer, depth: number, look: number): number;
}
