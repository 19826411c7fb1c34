import type { CoverLoops } from "./cover-loops.js";
import type { ExactLoops } from "./exact-loops.js";
import type { FourierLoops } from "./fourier-loops.js";
import type { HeuristicLoops } from "./heuristic-loops.js";
import type { Pointer } from "./records.js";

/**
 * The inner loops. `simd/` implements them in WebAssembly SIMD and `plain/` in plain TypeScript, with equal results,
 * though the exact loops report different work.
 *
 * Terms, for wheels of s segments:
 * - A wheel at *shift* t shows segment (p + t) mod s at position p. That is rotation (s − t) mod s.
 * - A *ring* is s bytes followed by its own first 64, so that 64 bytes can be read from any start without wrapping.
 * - A *mask* is a set of positions, one bit each, with zeros from bit s to the end of its last 64-bit word.
 * - A *list* is 32-bit integers. *Sums* are 16-bit, one for each of s turns, with room up to a multiple of 64.
 *
 * A loop needs no memory beyond its arguments. `WheelSet` allocates rings, masks, lists and sums at their full sizes, and
 * any other block's size is a function beside its layout.
 */
export interface Kernel extends CoverLoops, ExactLoops, FourierLoops, HeuristicLoops {
  /** Wheel i has its ring of solids at `rings + i * ringBytes`, and its holes, twice over, at `bits + i * bitsBytes`. */
  configure(segments: number, rings: Pointer, ringBytes: number, bits: Pointer, bitsBytes: number): void;
  /** Completes a wheel's ring and bits from the first s bytes of its ring. Returns its number of holes. */
  pack(wheel: number): number;

  /** `out` = the positions of `mask` that the wheel opens at `shift`. Returns how many. */
  meet(mask: Pointer, wheel: number, shift: number, out: Pointer): number;
  /** `out` = the positions in both masks. Returns how many. */
  intersect(first: Pointer, second: Pointer, out: Pointer): number;
  /** Lists, in order, the first s bits that equal `value`. Returns how many. */
  listBits(bits: Pointer, value: number, list: Pointer): number;
  /** Writes a mask as a ring of zeros and ones. */
  spread(mask: Pointer, ring: Pointer): void;
  /** 30 bits that depend on every position of the mask. */
  hash(mask: Pointer): number;

  /**
   * sums[t] = offset + sign × (the sum of ring[(p + t) mod s] over the list), which must fit 16 bits. Returns the least.
   * The list is added up `batch` entries at a time, and a batch's total stops at 255.
   */
  correlate(
    ring: Pointer,
    list: Pointer,
    length: number,
    batch: number,
    offset: number,
    sign: number,
    sums: Pointer,
  ): number;
  /** Lists, in order, the turns whose sum is at most `limit`. Returns how many. */
  collect(sums: Pointer, limit: number, list: Pointer): number;
}
