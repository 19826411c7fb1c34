import type { Pointer } from "./records.js";

/** The kernel's loops for the heuristics, in the terms of kernel.ts. Their records are laid out in layouts/. */
export interface HeuristicLoops {
  /**
   * Adds `delta` to the 16-bit counts[(p + rotation) mod s] over the list. Returns the change in the number of zeros.
   */
  addBlockers(counts: Pointer, list: Pointer, length: number, rotation: number, delta: number): number;
  /** Adds `amount` to sums[p], stopping at 65,535, wherever ring[(p + shift) mod s] is 1. */
  addRing(sums: Pointer, ring: Pointer, shift: number, amount: number): void;
  /**
   * sums[t] = Σ ring[(p + t) mod s] over the list, added up in bytes `batch` entries at a time. Returns the least, and
   * then every sum up to `reach` above it is exact, and no other is so low. If a byte's limit leaves that in doubt, −1.
   */
  sumWeights(ring: Pointer, list: Pointer, length: number, batch: number, reach: number, sums: Pointer): number;
  /** covers[p] = Σ weights[(p − q) mod s] over the listed solids q, which must fit 16 bits. */
  gather(weights: Pointer, solids: Pointer, length: number, covers: Pointer): void;
  /** The same when only the `count` listed turns have weight. */
  scatter(weights: Pointer, turns: Pointer, count: number, solids: Pointer, length: number, covers: Pointer): void;

  /** ring[p] = penalties[max(0, counts[p] − floor)], from a table of 16 bytes, or 0 beyond it. */
  writePenalties(counts: Pointer, floor: number, penalties: Pointer, ring: Pointer): void;
  /** One listed turn t, drawn by its 32-bit odds[sums[t] − least]. `chance` is 30 random bits. */
  draw(sums: Pointer, least: number, list: Pointer, length: number, odds: Pointer, chance: number): number;

  /**
   * Adds (+1) or removes (-1) a pattern position in each of `count` adjacent conflict records. Returns how many wheels
   * do not fit.
   */
  toggle(records: Pointer, count: number, position: number, delta: number): number;
  /**
   * scores[p] = the weight of the records whose fewest conflicts would change by `delta` if p were toggled by it.
   * Returns its work: the 64-bit words of wheels that it read, and the weights that it added. `scratch` is a mask.
   */
  scoreToggles(records: Pointer, count: number, delta: number, scores: Pointer, scratch: Pointer): number;
  /**
   * Of the positions with freeFrom[p] ≤ step, lists in order those with the least sign × scores[p]. Returns how many.
   * Entries of `freeFrom` from s up to a multiple of 64 must be above `step`.
   */
  listCheapest(scores: Pointer, sign: number, freeFrom: Pointer, step: number, list: Pointer): number;

  /** Sets the belief's moments from its message sums, trends, reinforcement and bias. */
  measureBeliefs(belief: Pointer): void;
  /** Sets its priors, reinforcement × trend + bias. */
  writePriors(belief: Pointer): void;
  /** Sets its costs: −log(1 − m) for a position of chance m, with a wheel's own messages taken out of m. */
  writeCosts(belief: Pointer, messages: Pointer): void;
  /** Writes in a ring each rotation's weight, by its sum of costs. Returns their total. It spoils the sums from s up. */
  weigh(belief: Pointer, sums: Pointer, least: number, weights: Pointer): number;
  /**
   * Renews a wheel's messages, and their sums. Of the `total` weight, covers[p] puts a solid on position p, so the
   * message to p is log(1 + 2^cost × cover / (total − cover)): how far the weight would fall if p were in the pattern.
   */
  sendMessages(belief: Pointer, messages: Pointer, covers: Pointer, total: number): void;

  /**
   * Makes each listed loss record count a mask of `size` positions, by way of its difference from the one it counted
   * last. Returns its work: the positions that it added or took out, each rounded up to eights. `changes` is scratch.
   */
  countLosses(records: Pointer, count: number, mask: Pointer, size: number, changes: Pointer): number;
  /** Lists, in order, the shifts that lose at most `limit`, which is no less than the least. Returns how many. */
  listLosses(record: Pointer, limit: number, list: Pointer): number;
  /** Notes in the brood which positions of `mask` each of `count` adjacent masks lacks. */
  markLost(brood: Pointer, mask: Pointer, children: Pointer, count: number): void;
  /**
   * For each child of the mask that the record counts, over the listed shifts only: sets the brood's least loss, and its
   * total of odds[loss − least].
   */
  foresee(brood: Pointer, record: Pointer, shifts: Pointer, count: number): void;
}
