import { wrap } from "./vectors";
import { laneCount, segments } from "./wheels";

export function addBlockers(counts: usize, list: usize, length: i32, rotation: i32, delta: i32): i32 {
  const size = u32(segments);
  let zeros = 0;
  for (let entry = list, end = list + (length << 2); entry < end; entry += 4) {
    const at = counts + (inline.always(wrap(load<u32>(entry) + rotation, size)) << 1);
    const before = i32(load<u16>(at));
    const after = (before + delta) & 0xffff;
    store<u16>(at, after);
    zeros += i32(after === 0) - i32(before === 0);
  }
  return zeros;
}

function addWhereSolid(at: usize, cells: usize, amounts: v128): void {
  v128.store(at, i16x8.add_sat_u(v128.load(at), i16x8.mul(v128.load8x8_u(cells), amounts)));
}

export function addRing(sums: usize, ring: usize, shift: i32, amount: i32): void {
  const size = u32(segments);
  const amounts = i16x8.splat(i16(amount));
  for (let block: u32 = 0; block < size; block += 32) {
    const slice = ring + inline.always(wrap(block + shift, size));
    const out = sums + (block << 1);
    inline.always(addWhereSolid(out, slice, amounts));
    inline.always(addWhereSolid(out + 16, slice + 8, amounts));
    inline.always(addWhereSolid(out + 32, slice + 16, amounts));
    inline.always(addWhereSolid(out + 48, slice + 24, amounts));
  }
}

export function scatter(weights: usize, turns: usize, count: i32, solids: usize, length: i32, covers: usize): void {
  const size = u32(segments);
  for (let at: usize = 0, end = laneCount << 1; at < end; at += 16) v128.store(covers + at, i16x8.splat(0));
  for (let turn = turns, last = turns + (count << 2); turn < last; turn += 4) {
    const rotation = load<u32>(turn);
    const weight = load<u8>(weights + rotation);
    for (let entry = solids, end = solids + (length << 2); entry < end; entry += 4) {
      const at = covers + (inline.always(wrap(load<u32>(entry) + rotation, size)) << 1);
      store<u16>(at, load<u16>(at) + weight);
    }
  }
}

/** Each 16-bit lane of `pairs` has added up pairs of bytes, and of `odds` the second of each pair. Stores the 16 sums. */
function storePairs(pairs: v128, odds: v128, at: usize): void {
  const evens = i16x8.sub(pairs, i16x8.shl(odds, 8));
  v128.store(at, i16x8.shuffle(evens, odds, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(at, i16x8.shuffle(evens, odds, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

export function gather(weights: usize, solids: usize, length: i32, covers: usize): void {
  const size = u32(segments);
  const end = solids + (length << 2);
  for (let block: u32 = 0; block < size; block += 64) {
    let a = i16x8.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let oddA = a;
    let oddB = a;
    let oddC = a;
    let oddD = a;
    for (let entry = solids; entry < end; entry += 4) {
      const slice = weights + inline.always(wrap(block + size - load<u32>(entry), size));
      const first = v128.load(slice);
      a = i16x8.add(a, first);
      oddA = i16x8.add(oddA, i16x8.shr_u(first, 8));
      const second = v128.load(slice, 16);
      b = i16x8.add(b, second);
      oddB = i16x8.add(oddB, i16x8.shr_u(second, 8));
      const third = v128.load(slice, 32);
      c = i16x8.add(c, third);
      oddC = i16x8.add(oddC, i16x8.shr_u(third, 8));
      const fourth = v128.load(slice, 48);
      d = i16x8.add(d, fourth);
      oddD = i16x8.add(oddD, i16x8.shr_u(fourth, 8));
    }
    const out = covers + (block << 1);
    inline.always(storePairs(a, oddA, out));
    inline.always(storePairs(b, oddB, out + 32));
    inline.always(storePairs(c, oddC, out + 64));
    inline.always(storePairs(d, oddD, out + 96));
  }
}
