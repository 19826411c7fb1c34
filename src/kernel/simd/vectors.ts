export function leastOfHalves(lanes: v128): i32 {
  let least = i16x8.min_u(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  least = i16x8.min_u(least, i64x2.shr_u(least, 32));
  return i16x8.extract_lane_u(i16x8.min_u(least, i64x2.shr_u(least, 16)), 0);
}

export function leastOfBytes(lanes: v128): i32 {
  let least = i8x16.min_u(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  least = i8x16.min_u(least, i64x2.shr_u(least, 32));
  least = i8x16.min_u(least, i64x2.shr_u(least, 16));
  return i8x16.extract_lane_u(i8x16.min_u(least, i64x2.shr_u(least, 8)), 0);
}

export function greatestOfBytes(lanes: v128): i32 {
  return 255 - inline.always(leastOfBytes(v128.not(lanes)));
}

export function sumOfWords(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** `index` mod `size`, for an index below twice the size. Compiles without a branch. */
export function wrap(index: u32, size: u32): u32 {
  return min<u32>(index, index - size);
}

/** A bit for each of the 64 bytes at `at` that equals its lane of `value`. */
export function equalLanes(at: usize, value: v128): u64 {
  return (
    u64(i8x16.bitmask(i8x16.eq(v128.load(at), value))) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 16), value))) << 16) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 32), value))) << 32) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 48), value))) << 48)
  );
}

/** Four floats below 2^22 in size as integers: adding 1.5 × 2^23 rounds one, and leaves it in the low bits. */
export function rounded(floats: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(floats, magic), magic);
}
