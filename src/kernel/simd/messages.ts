import * as Belief from "../layouts/belief";
import { rounded, sumOfWords } from "./vectors";
import { closeRing, segments } from "./wheels";

/** Four positions' reinforcement × trend + bias. */
function priorAt(trends: usize, reinforcement: v128, bias: v128): v128 {
  return f32x4.add(f32x4.mul(v128.load(trends), reinforcement), bias);
}

function sumOfFloats(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function measureBeliefs(belief: usize): void {
  const messageSums = load<usize>(belief, Belief.MESSAGE_SUMS);
  const trends = load<usize>(belief, Belief.TRENDS);
  const reinforcement = v128.load32_splat(belief, Belief.REINFORCEMENT);
  const bias = v128.load32_splat(belief, Belief.BIAS);
  const one = f32x4.splat(1);
  const farthest = i32x4.splat(Belief.FARTHEST);
  const nearest = i32x4.splat(-Belief.FARTHEST);
  const four = i32x4.splat(4);
  let left = i32x4.sub(i32x4.splat(segments), i32x4(0, 1, 2, 3));
  let size = f32x4.splat(0);
  let totalVariance = size;
  let varianceByTrend = size;
  let skew = size;
  let skewByTrend = size;
  for (let at = 0, end = segments; at < end; at += 4) {
    const prior = inline.always(rounded(inline.always(priorAt(trends + (at << 2), reinforcement, bias))));
    const against = i32x4.sub(v128.load16x4_s(messageSums + (at << 1)), prior);
    const odds = i32x4.add(
      i32x4.shl(i32x4.max_s(i32x4.min_s(against, farthest), nearest), Belief.BITS_PER_EIGHTH),
      one,
    );
    const chance = v128.and(f32x4.div(one, f32x4.add(one, odds)), i32x4.gt_s(left, i32x4.splat(0)));
    const rest = f32x4.sub(one, chance);
    const variance = f32x4.mul(chance, rest);
    const third = f32x4.mul(variance, f32x4.sub(rest, chance));
    const trend = v128.load(trends + (at << 2));
    size = f32x4.add(size, chance);
    totalVariance = f32x4.add(totalVariance, variance);
    varianceByTrend = f32x4.add(varianceByTrend, f32x4.mul(variance, trend));
    skew = f32x4.add(skew, third);
    skewByTrend = f32x4.add(skewByTrend, f32x4.mul(third, trend));
    left = i32x4.sub(left, four);
  }
  store<f32>(belief, sumOfFloats(size), Belief.MOMENTS);
  store<f32>(belief, sumOfFloats(totalVariance), Belief.MOMENTS + 4);
  store<f32>(belief, sumOfFloats(varianceByTrend), Belief.MOMENTS + 8);
  store<f32>(belief, sumOfFloats(skew), Belief.MOMENTS + 12);
  store<f32>(belief, sumOfFloats(skewByTrend), Belief.MOMENTS + 16);
}

export function writePriors(belief: usize): void {
  const priors = load<usize>(belief, Belief.PRIORS);
  const trends = load<usize>(belief, Belief.TRENDS);
  const reinforcement = v128.load32_splat(belief, Belief.REINFORCEMENT);
  const bias = v128.load32_splat(belief, Belief.BIAS);
  for (let at = 0, end = segments; at < end; at += 8) {
    const low = inline.always(rounded(inline.always(priorAt(trends + (at << 2), reinforcement, bias))));
    const high = inline.always(rounded(inline.always(priorAt(trends + (at << 2) + 16, reinforcement, bias))));
    v128.store(priors + (at << 1), i16x8.narrow_i32x4_s(low, high));
  }
}

/** The messages to 16 positions. Packed, the first eight are in the low halves of eight bytes, and the rest in the high. */
function messagesAt(messages: usize, at: i32, tables: usize, packed: bool): v128 {
  if (!packed) return v128.load(messages + at);
  const pairs = load<u64>(messages + (at >> 1));
  const codes = v128.and(i64x2.replace_lane(i64x2.splat(pairs), 1, pairs >> 4), i8x16.splat(15));
  return i8x16.swizzle(v128.load(tables, Belief.TABLE_MESSAGE), codes);
}

function storeMessages(messages: usize, at: i32, values: v128, tables: usize, packed: bool): void {
  if (!packed) {
    v128.store(messages + at, values);
    return;
  }
  const codes = v128.or(
    i8x16.swizzle(v128.load(tables, Belief.TABLE_CODE), values),
    i8x16.swizzle(v128.load(tables, Belief.TABLE_CODE + 16), i8x16.shr_u(i8x16.sub(values, i8x16.splat(16)), 2)),
  );
  store<u64>(messages + (at >> 1), i64x2.extract_lane(codes, 0) | (i64x2.extract_lane(codes, 1) << 4));
}

function writeCostsAs(belief: usize, messages: usize, packed: bool): void {
  const priors = load<usize>(belief, Belief.PRIORS);
  const costs = load<usize>(belief, Belief.COSTS);
  const messageSums = load<usize>(belief, Belief.MESSAGE_SUMS);
  const tables = load<usize>(belief, Belief.TABLES);
  const excesses = v128.load(tables, Belief.TABLE_COST);
  const zero = i8x16.splat(0);
  const strongest = i8x16.splat(i8(Belief.STRONGEST));
  for (let at = 0, end = segments; at < end; at += 16) {
    const own = inline.always(messagesAt(messages, at, tables, packed));
    const low = i16x8.sub(v128.load(messageSums + (at << 1)), i16x8.extend_low_i8x16_u(own));
    const high = i16x8.sub(v128.load(messageSums + (at << 1), 16), i16x8.extend_high_i8x16_u(own));
    const logOdds = i8x16.narrow_i16x8_s(
      i16x8.sub_sat_s(v128.load(priors + (at << 1)), low),
      i16x8.sub_sat_s(v128.load(priors + (at << 1), 16), high),
    );
    const excess = i8x16.swizzle(excesses, i8x16.avgr_u(i8x16.abs(logOdds), zero));
    v128.store(costs + at, i8x16.min_u(i8x16.add(i8x16.max_s(logOdds, zero), excess), strongest));
  }
  closeRing(costs);
}

export function writeCosts(belief: usize, messages: usize): void {
  if (load<bool>(belief, Belief.PACKED)) inline.always(writeCostsAs(belief, messages, true));
  else inline.always(writeCostsAs(belief, messages, false));
}

export function weigh(belief: usize, sums: usize, least: i32, weights: usize): i32 {
  const table = v128.load(load<usize>(belief, Belief.TABLES), Belief.TABLE_WEIGHT);
  const leasts = i16x8.splat(i16(least));
  v128.store(sums + (segments << 1), i16x8.splat(-1));
  v128.store(sums + (segments << 1), i16x8.splat(-1), 16);
  let totals = i32x4.splat(0);
  for (let at = 0, end = segments; at < end; at += 16) {
    const low = i16x8.shr_u(i16x8.sub(v128.load(sums + (at << 1)), leasts), 2);
    const high = i16x8.shr_u(i16x8.sub(v128.load(sums + (at << 1), 16), leasts), 2);
    const weight = i8x16.swizzle(table, i8x16.narrow_i16x8_u(low, high));
    v128.store(weights + at, weight);
    totals = i32x4.add(totals, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(weight)));
  }
  closeRing(weights);
  return inline.always(sumOfWords(totals));
}

/** log2(1 + 2^cost × cover / (total − cover)) for four positions, in 256ths and before the correction is added. */
function roughMessages(covers: v128, costs: v128, totals: v128): v128 {
  const cover = f32x4.convert_i32x4_s(covers);
  const hit = i32x4.add(cover, i32x4.shl(costs, Belief.BITS_PER_EIGHTH));
  const ratio = f32x4.div(hit, f32x4.sub(totals, cover));
  return i32x4.shr_u(i32x4.sub(f32x4.add(ratio, f32x4.splat(1)), i32x4.splat(Belief.BITS_OF_ONE)), 15);
}

/** Eight new messages, damped by the old ones, and no stronger than the `sums` have room for. */
function nextMessages(covers: v128, costs: v128, old: v128, totals: v128, sums: v128): v128 {
  // A cover of 0 would become a subnormal float, which is slow to divide.
  const counted = v128.andnot(costs, i16x8.eq(covers, i16x8.splat(0)));
  const rough = i16x8.narrow_i32x4_s(
    inline.always(roughMessages(i32x4.extend_low_i16x8_u(covers), i32x4.extend_low_i16x8_u(counted), totals)),
    inline.always(roughMessages(i32x4.extend_high_i16x8_u(covers), i32x4.extend_high_i16x8_u(counted), totals)),
  );
  const fraction = v128.and(rough, i16x8.splat(255));
  const correction = i16x8.shr_u(i16x8.mul(fraction, i16x8.sub(i16x8.splat(256), fraction)), 8);
  const exact = i16x8.add(rough, i16x8.q15mulr_sat_s(correction, i16x8.splat(i16(Belief.LOG_CORRECTION))));
  const fresh = i16x8.min_s(exact, i16x8.splat(i16(Belief.STRONGEST << 5)));
  const kept = i16x8.q15mulr_sat_s(i16x8.sub(i16x8.shl(old, 5), fresh), i16x8.splat(i16(Belief.DAMPING)));
  const room = i16x8.sub_sat_u(i16x8.add(old, i16x8.splat(i16(Belief.GREATEST_SUM))), sums);
  return i16x8.min_u(i16x8.shr_u(i16x8.add(i16x8.add(fresh, kept), i16x8.splat(16)), 5), room);
}

function updateSums(at: usize, before: v128, after: v128): void {
  v128.store(at, i16x8.add(v128.load(at), i16x8.sub(after, before)));
}

function sendAs(belief: usize, messages: usize, covers: usize, total: i32, packed: bool): void {
  const costs = load<usize>(belief, Belief.COSTS);
  const messageSums = load<usize>(belief, Belief.MESSAGE_SUMS);
  const tables = load<usize>(belief, Belief.TABLES);
  // A little over the total, so that a position which is surely covered divides by more than 0.
  const totals = f32x4.splat(f32(total) + 0.25);
  for (let at = 0, end = segments; at < end; at += 16) {
    const old = inline.always(messagesAt(messages, at, tables, packed));
    const oldLow = i16x8.extend_low_i8x16_u(old);
    const oldHigh = i16x8.extend_high_i8x16_u(old);
    const cover = covers + (at << 1);
    const sums = messageSums + (at << 1);
    const low = inline.always(
      nextMessages(v128.load(cover), v128.load8x8_u(costs + at), oldLow, totals, v128.load(sums)),
    );
    const high = inline.always(
      nextMessages(v128.load(cover, 16), v128.load8x8_u(costs + at, 8), oldHigh, totals, v128.load(sums, 16)),
    );
    inline.always(storeMessages(messages, at, i8x16.narrow_i16x8_u(low, high), tables, packed));
    const sent = inline.always(messagesAt(messages, at, tables, packed));
    inline.always(updateSums(sums, oldLow, i16x8.extend_low_i8x16_u(sent)));
    inline.always(updateSums(sums + 16, oldHigh, i16x8.extend_high_i8x16_u(sent)));
  }
}

export function sendMessages(belief: usize, messages: usize, covers: usize, total: i32): void {
  if (load<bool>(belief, Belief.PACKED)) inline.always(sendAs(belief, messages, covers, total, true));
  else inline.always(sendAs(belief, messages, covers, total, false));
}
