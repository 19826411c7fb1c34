import { wrap } from "./vectors";
import { closeRing, segments } from "./wheels";

export function stamp(counts: usize, list: usize, length: i32, rotation: i32, delta: i32): i32 {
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

export function shade(counts: usize, floor: i32, table: usize, ring: usize): void {
  const floors = i16x8.splat(i16(floor));
  const pastTable = i16x8.splat(16);
  const shades = v128.load(table);
  for (let at = 0, end = segments; at < end; at += 16) {
    const low = i16x8.min_u(i16x8.sub_sat_u(v128.load(counts + (at << 1)), floors), pastTable);
    const high = i16x8.min_u(i16x8.sub_sat_u(v128.load(counts + (at << 1), 16), floors), pastTable);
    v128.store(ring + at, i8x16.swizzle(shades, i8x16.narrow_i16x8_u(low, high)));
  }
  closeRing(ring);
}

function oddsOf(entry: usize, sums: usize, table: usize): u64 {
  return load<u32>(table + (usize(load<u16>(sums + (load<u32>(entry) << 1))) << 2));
}

export function draw(sums: usize, least: i32, list: usize, length: i32, odds: usize, chance: i32): i32 {
  const table = odds - (least << 2);
  const end = list + (length << 2);
  let total: u64 = 0;
  for (let entry = list; entry < end; entry += 4) total += inline.always(oddsOf(entry, sums, table));
  const ticket = u64((f64(total) * f64(chance)) / f64(1 << 30));
  let entry = list;
  let passed = inline.always(oddsOf(entry, sums, table));
  while (passed <= ticket && entry + 4 < end) {
    entry += 4;
    passed += inline.always(oddsOf(entry, sums, table));
  }
  return load<i32>(entry);
}
