import { appendBits } from "./bitsets";
import { leastOfBytes, leastOfHalves, wrap } from "./vectors";
import { laneCount, lastWord, segments } from "./wheels";

/** Widens 16 byte totals into the sums at `at`, and returns the lesser of each pair for a running minimum. */
function settle(bytes: v128, signs: v128, at: usize): v128 {
  const low = i16x8.add(v128.load(at), i16x8.mul(i16x8.extend_low_i8x16_u(bytes), signs));
  const high = i16x8.add(v128.load(at, 16), i16x8.mul(i16x8.extend_high_i8x16_u(bytes), signs));
  v128.store(at, low);
  v128.store(at, high, 16);
  return i16x8.min_u(low, high);
}

function widen(bytes: v128, offsets: v128, at: usize): void {
  v128.store(at, i16x8.add(offsets, i16x8.extend_low_i8x16_u(bytes)));
  v128.store(at, i16x8.add(offsets, i16x8.extend_high_i8x16_u(bytes)), 16);
}

/** The least of 16 sums at `at` among those with a batch that stopped at 255, going by the `highest` batch totals. */
function leastStopped(highest: v128, at: usize): v128 {
  const exact = i8x16.ne(highest, i8x16.splat(-1));
  return i16x8.min_u(
    v128.or(v128.load(at), i16x8.extend_low_i8x16_s(exact)),
    v128.or(v128.load(at, 16), i16x8.extend_high_i8x16_s(exact)),
  );
}

// One byte lane is one turn, and four accumulators cover 64 turns in a pass over the list. Lanes from s up repeat
// earlier turns, so they cannot spoil the minimum. `plain`, one batch added, is the usual case and needs less widening.
// A `reach` of 0 or more asks for the check that `sumWeights` makes.
function correlateBlocks(
  ring: usize,
  list: usize,
  length: i32,
  batch: i32,
  offset: i32,
  sign: i32,
  sums: usize,
  plain: bool,
  reach: i32,
): i32 {
  const size = u32(segments);
  const listEnd = list + (length << 2);
  const offsets = i16x8.splat(i16(offset));
  const signs = i16x8.splat(i16(sign));
  let least = i16x8.splat(-1);
  let stopped = least;
  for (let block: u32 = 0; block < size; block += 64) {
    const out = sums + (block << 1);
    if (!plain) for (let at = 0; at < 128; at += 16) v128.store(out + at, offsets);
    let entry = list;
    let highA = i8x16.splat(0);
    let highB = highA;
    let highC = highA;
    let highD = highA;
    do {
      let a = i8x16.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (const batchEnd = plain ? listEnd : min(listEnd, entry + (batch << 2)); entry < batchEnd; entry += 4) {
        const slice = ring + inline.always(wrap(load<u32>(entry) + block, size));
        a = i8x16.add_sat_u(a, v128.load(slice));
        b = i8x16.add_sat_u(b, v128.load(slice, 16));
        c = i8x16.add_sat_u(c, v128.load(slice, 32));
        d = i8x16.add_sat_u(d, v128.load(slice, 48));
      }
      if (plain) {
        inline.always(widen(a, offsets, out));
        inline.always(widen(b, offsets, out + 32));
        inline.always(widen(c, offsets, out + 64));
        inline.always(widen(d, offsets, out + 96));
        least = i8x16.min_u(least, i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)));
      } else {
        const blockLeast = i16x8.min_u(
          i16x8.min_u(inline.always(settle(a, signs, out)), inline.always(settle(b, signs, out + 32))),
          i16x8.min_u(inline.always(settle(c, signs, out + 64)), inline.always(settle(d, signs, out + 96))),
        );
        if (entry === listEnd) least = i16x8.min_u(least, blockLeast);
        highA = i8x16.max_u(highA, a);
        highB = i8x16.max_u(highB, b);
        highC = i8x16.max_u(highC, c);
        highD = i8x16.max_u(highD, d);
      }
    } while (!plain && entry < listEnd);
    if (reach < 0) continue;
    const low = i16x8.min_u(inline.always(leastStopped(highA, out)), inline.always(leastStopped(highB, out + 32)));
    const high = i16x8.min_u(
      inline.always(leastStopped(highC, out + 64)),
      inline.always(leastStopped(highD, out + 96)),
    );
    stopped = i16x8.min_u(stopped, i16x8.min_u(low, high));
  }
  if (plain) return offset + inline.always(leastOfBytes(least));
  const result = inline.always(leastOfHalves(least));
  return reach >= 0 && inline.always(leastOfHalves(stopped)) <= result + reach ? -1 : result;
}

export function correlate(ring: usize, list: usize, length: i32, batch: i32, offset: i32, sign: i32, sums: usize): i32 {
  return length <= batch && sign > 0
    ? inline.always(correlateBlocks(ring, list, length, batch, offset, sign, sums, true, -1))
    : inline.always(correlateBlocks(ring, list, length, batch, offset, sign, sums, false, -1));
}

export function sumWeights(ring: usize, list: usize, length: i32, batch: i32, reach: i32, sums: usize): i32 {
  if (length > batch) return inline.always(correlateBlocks(ring, list, length, batch, 0, 1, sums, false, reach));
  const least = correlate(ring, list, length, batch, 0, 1, sums);
  return least + reach < 255 ? least : -1;
}

/** A bit for each of the 16 sums at `at` that is within the limit. */
function within(at: usize, limits: v128): u64 {
  const low = v128.load(at);
  const high = v128.load(at, 16);
  const flags = i8x16.narrow_i16x8_s(
    i16x8.eq(i16x8.min_u(low, limits), low),
    i16x8.eq(i16x8.min_u(high, limits), high),
  );
  return u64(i8x16.bitmask(flags));
}

export function collect(sums: usize, limit: i32, list: usize): i32 {
  if (limit < 0) return 0;
  const limits = i16x8.splat(i16(min(limit, 0xffff)));
  const last = laneCount - 64;
  let end = list;
  for (let block: usize = 0; block <= last; block += 64) {
    const at = sums + (block << 1);
    const word =
      inline.always(within(at, limits)) |
      (inline.always(within(at + 32, limits)) << 16) |
      (inline.always(within(at + 64, limits)) << 32) |
      (inline.always(within(at + 96, limits)) << 48);
    end = inline.always(appendBits(block === last ? word & lastWord : word, i32(block), end));
  }
  return i32((end - list) >> 2);
}
