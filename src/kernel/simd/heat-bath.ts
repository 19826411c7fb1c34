import { closeRing, segments } from "./wheels";

export function writePenalties(counts: usize, floor: i32, table: usize, ring: usize): void {
  const floors = i16x8.splat(i16(floor));
  const pastTable = i16x8.splat(16);
  const penalties = v128.load(table);
  for (let at = 0, end = segments; at < end; at += 16) {
    const low = i16x8.min_u(i16x8.sub_sat_u(v128.load(counts + (at << 1)), floors), pastTable);
    const high = i16x8.min_u(i16x8.sub_sat_u(v128.load(counts + (at << 1), 16), floors), pastTable);
    v128.store(ring + at, i8x16.swizzle(penalties, i8x16.narrow_i16x8_u(low, high)));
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
