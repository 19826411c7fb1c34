/** An address in the kernel's memory. */
export type Pointer = number;

/**
 * The inner loops. `assembly/` implements them in WebAssembly SIMD and `twin/` in plain TypeScript, with equal results.
 *
 * Terms, for wheels of s segments:
 * - A wheel at *shift* t shows segment (p + t) mod s at position p. That is rotation (s − t) mod s.
 * - A *ring* is s bytes followed by its own first 64, so that 64 bytes can be read from any start without wrapping.
 * - A *mask* is a set of positions, one bit each, with zeros from bit s to the end of its last 64-bit word.
 * - A *list* is 32-bit integers. *Sums* are 16-bit, one for each of s turns, with room up to a multiple of 64.
 */
export interface Kernel {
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
