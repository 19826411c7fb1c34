import type { Pointer } from "./pointer.js";

/** The kernel's loops for the heuristics, in the terms of kernel.ts. */
export interface HeuristicLoops {
  /** Adds `delta` to the 16-bit counts[(p + rotation) mod s] over the list. Returns the change in the number of zeros. */
  stamp(counts: Pointer, list: Pointer, length: number, rotation: number, delta: number): number;
  /** Redraws the rotations of the next `steps` wheels of a heat bath. Returns how many rotations it weighed. */
  anneal(bath: Pointer, steps: number, seed: number): number;

  /** Adds (+1) or removes (−1) a pattern position in each of `count` conflict records. Returns how many do not fit. */
  toggle(records: Pointer, count: number, position: number, delta: number): number;
  /** scores[p] = the weight of the records whose fewest conflicts would change by `delta` if p were toggled by it. */
  scoreToggles(records: Pointer, count: number, delta: number, scores: Pointer, scratch: Pointer): void;

  /**
   * Of the positions with freeFrom[p] ≤ step, lists in order those with the least sign × scores[p]. Returns how many.
   * Entries of `freeFrom` from s up to a multiple of 64 must be above `step`.
   */
  listCheapest(scores: Pointer, sign: number, freeFrom: Pointer, step: number, list: Pointer): number;
}
