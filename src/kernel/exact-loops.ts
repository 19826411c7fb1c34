import type { Pointer } from "./pointer.js";

/** The kernel's loops for the exact search, in the terms of kernel.ts. */
export interface ExactLoops {
  /** Lists, in order, the shifts whose margin is above 0. Returns how many. */
  listLive(margins: Pointer, list: Pointer): number;
  /**
   * Zeroes margins in the node's first slot for shifts that would leave the wheel in slot `probe` no live shift. `table`
   * holds s 32-bit stamps and then s rows of lanes; a row is reused while its stamp equals `stamp`, which the caller
   * must change whenever the parent or either wheel does. The probe's margins must not be saturated.
   */
  sift(parent: Pointer, node: Pointer, probe: number, table: Pointer, stamp: number, scratch: Pointer): void;
  /** Builds a child in the search over rotations. Returns an outcome, or a wheel that has no live shift. */
  descend(parent: Pointer, shift: number, target: number, rules: number, scratch: Pointer, child: Pointer): number;
  /** Builds a child in the search over positions. Returns an outcome, or a wheel that has no live shift. */
  extend(
    wheels: Pointer,
    count: number,
    parent: Pointer,
    position: number,
    need: number,
    rules: number,
    log: Pointer,
    child: Pointer,
  ): number;
}
