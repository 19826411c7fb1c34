// The nodes of the cover search that are built one by one. Its rules are argued in solver/exact/branching/cover-brancher.ts.
import { FITS, OPEN, TOO_FEW } from "../exact-records";
import * as Cover from "../layouts/cover";
import { enqueue, startSweep, sweep, sweepWork, wheelAt } from "./cover-sweep";
import { equalLanes, leastOfBytes, sumOfWords } from "./vectors";
import { lastWord, segments } from "./wheels";

/** A nogood is kept while it lacks at most half the budget and this many positions: longer ones seldom prune. */
const NOGOOD_SLACK = 2;
/** Swept children with less budget than this are too cheap to be worth a look at the nogoods. */
const LEAST_CHECKED_BUDGET = 3;

function levelOf(record: usize, depth: i32): usize {
  return record + Cover.LEVELS + depth * Cover.LEVEL_BYTES;
}

function budgetOf(record: usize, free: u64): i32 {
  return i32(popcnt(free)) - load<i32>(record, Cover.TARGET);
}

/** 255 in each byte whose bit, of the low 16, is set. */
function bytesOf(bits: u64): v128 {
  const halves = i8x16.swizzle(i32x4.splat(i32(bits)), i32x4(0, 0, 0x01010101, 0x01010101));
  const each = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  return i8x16.eq(v128.and(halves, each), each);
}

function writeRing(record: usize, level: usize): void {
  const free = load<u64>(level, Cover.LEVEL_FREE);
  const open = load<u64>(level, Cover.LEVEL_OPEN);
  for (let at = 0; at < 64; at += 16) {
    const costs = v128.and(bytesOf(free >> at), i8x16.splat(1));
    v128.store(
      record + at,
      v128.or(costs, v128.and(bytesOf(open >> at), i8x16.splat(i8(Cover.OPEN_COST)))),
      Cover.RING,
    );
  }
  for (let at = 48; at >= 0; at -= 16)
    v128.store(record + segments + at, v128.load(record + at, Cover.RING), Cover.RING);
}

/** Writes the cost of each place, and returns the least. */
function rate(record: usize, wheel: usize): i32 {
  let a = v128.load(record, Cover.NO_PLACE);
  let b = v128.load(record, Cover.NO_PLACE + 16);
  let c = v128.load(record, Cover.NO_PLACE + 32);
  let d = v128.load(record, Cover.NO_PLACE + 48);
  for (let solid = wheel, last = wheel + load<usize>(wheel, Cover.WHEEL_SOLIDS); solid < last; solid++) {
    const ring = record + load<u8>(solid, Cover.WHEEL_OFFSETS);
    a = i8x16.add_sat_u(a, v128.load(ring, Cover.RING));
    b = i8x16.add_sat_u(b, v128.load(ring, Cover.RING + 16));
    c = i8x16.add_sat_u(c, v128.load(ring, Cover.RING + 32));
    d = i8x16.add_sat_u(d, v128.load(ring, Cover.RING + 48));
  }
  v128.store(record, a, Cover.COSTS);
  v128.store(record, b, Cover.COSTS + 16);
  v128.store(record, c, Cover.COSTS + 32);
  v128.store(record, d, Cover.COSTS + 48);
  return inline.always(leastOfBytes(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d))));
}

/** The sum of GROWTH ^ (budget − cost) over the places within the budget, as the bits of a float, which sort as it does. */
function scoreOf(record: usize, least: i32, budget: i32): i32 {
  const weights = v128.load(record + 16 * min(budget - least, Cover.WEIGHT_ROWS - 1), Cover.WEIGHTS);
  const base = i8x16.splat(i8(least));
  const a = i8x16.swizzle(weights, i8x16.sub(v128.load(record, Cover.COSTS), base));
  const b = i8x16.swizzle(weights, i8x16.sub(v128.load(record, Cover.COSTS + 16), base));
  const c = i8x16.swizzle(weights, i8x16.sub(v128.load(record, Cover.COSTS + 32), base));
  const d = i8x16.swizzle(weights, i8x16.sub(v128.load(record, Cover.COSTS + 48), base));
  const pairs = i16x8.extadd_pairwise_i8x16_u(i8x16.add(i8x16.add(a, b), i8x16.add(c, d)));
  const total = inline.always(sumOfWords(i32x4.extadd_pairwise_i16x8_s(pairs)));
  return reinterpret<i32>(f32(total) * load<f32>(record + 4 * (budget - least), Cover.SCALES));
}

/** Sorts distinct keys by counting the smaller ones, which needs no branch on them. */
function sortInto(keys: usize, count: i32, order: usize): void {
  const end = keys + 4 * count;
  v128.store(end, i32x4.splat(i32.MAX_VALUE));
  for (let at = keys; at < end; at += 16) {
    const four = v128.load(at);
    let ranks = i32x4.splat(0);
    for (let other = keys; other < end; other += 4)
      ranks = i32x4.sub(ranks, i32x4.gt_s(four, v128.load32_splat(other)));
    v128.store32_lane(order + 4 * i32x4.extract_lane(ranks, 0), four, 0);
    v128.store32_lane(order + 4 * i32x4.extract_lane(ranks, 1), four, 1);
    v128.store32_lane(order + 4 * i32x4.extract_lane(ranks, 2), four, 2);
    v128.store32_lane(order + 4 * i32x4.extract_lane(ranks, 3), four, 3);
  }
}

function list(record: usize, level: usize, index: i32): void {
  const wheel = wheelAt(record, index);
  const free = load<u64>(level, Cover.LEVEL_FREE);
  const budget = budgetOf(record, free);
  const options = load<usize>(level, Cover.LEVEL_OPTIONS);
  const dearest = min(budget, load<i32>(wheel, Cover.WHEEL_SOLIDS));
  let count = 0;
  let children = 0;
  for (let cost = rate(record, wheel); cost <= dearest; cost++) {
    for (
      let places = inline.always(equalLanes(record + Cover.COSTS, i8x16.splat(i8(cost))));
      places !== 0;
      places &= places - 1
    ) {
      const place = usize(ctz(places));
      store<u64>(options + 8 * count, load<u64>(wheel + 8 * place, Cover.WHEEL_BLOCKS) & free);
      store<u8>(level + count, place, Cover.LEVEL_PLACES);
      store<u8>(level + count++, cost, Cover.LEVEL_COSTS);
    }
    if (budget - cost > Cover.SWEPT_BUDGET) children = count;
  }
  store<usize>(level, options + 8 * count, Cover.LEVEL_END);
  store<i32>(level, index & (Cover.MOST_WHEELS - 1), Cover.LEVEL_WHEEL);
  store<i32>(level, children, Cover.LEVEL_CHILDREN);
}

/** The positions that would each complete one of these nogoods. It has a blocked one if a nogood is complete already. */
function lastOfNogoods(from: usize, end: usize, free: u64): u64 {
  const frees = i64x2.splat(free);
  const zero = i64x2.splat(0);
  let open = zero;
  // An odd one out is read twice.
  for (const last = end - 16; from < end; from += 16) {
    const rest = v128.and(from > last ? v128.load64_splat(from) : v128.load(from), frees);
    const isShort = i64x2.eq(v128.and(rest, i64x2.add(rest, i64x2.splat(-1))), zero);
    open = v128.or(open, v128.or(v128.and(rest, isShort), i64x2.eq(rest, zero)));
  }
  return i64x2.extract_lane(open, 0) | i64x2.extract_lane(open, 1);
}

export function listPlaces(record: usize, depth: i32, wheel: i32): void {
  const level = levelOf(record, depth);
  writeRing(record, level);
  list(record, level, wheel);
}

export function placeWheel(record: usize, depth: i32, place: i32): i32 {
  const level = levelOf(record, depth);
  const child = level + Cover.LEVEL_BYTES;
  const rules = load<i32>(record, Cover.RULES);
  const options = load<usize>(level, Cover.LEVEL_OPTIONS);
  const first = load<usize>(level, Cover.LEVEL_END);
  let option = options;
  while (option < first && i32(load<u8>(level + ((option - options) >> 3), Cover.LEVEL_PLACES)) !== place) option += 8;
  store<i32>(record, 0, Cover.WORK);
  if (option === first) return TOO_FEW;
  const free = load<u64>(level, Cover.LEVEL_FREE) ^ load<u64>(option);
  const nogoods = load<usize>(level, Cover.LEVEL_NOGOODS);
  let from = nogoods;
  let end = depth > 0 && rules & Cover.SKIP_EARLIER_PLACES ? option : options;
  if (depth === 1 && rules & Cover.SKIP_EARLIER_TURNS) {
    from = end = first;
    for (let earlier = options; earlier < option; earlier += 8) {
      let blocked = (lastWord ^ load<u64>(level, Cover.LEVEL_FREE)) | load<u64>(earlier);
      for (let turn = 0; turn < segments; turn++, end += 8) {
        store<u64>(end, blocked);
        blocked = ((blocked << 1) | (blocked >> (segments - 1))) & lastWord;
      }
    }
  }
  const open = load<u64>(level, Cover.LEVEL_OPEN) | lastOfNogoods(from, end, free);
  if ((open & ~free) !== 0) return TOO_FEW;
  const longest = u64(min(budgetOf(record, free), (budgetOf(record, free) >> 1) + NOGOOD_SLACK));
  let to = first;
  for (const full = record + Cover.POOL_FULL; from < end && to < full; from += 8) {
    const rest = load<u64>(from) & free;
    store<u64>(to, rest);
    to += usize(i32((rest & open) === 0) & i32(popcnt(rest) <= longest)) << 3;
  }
  store<u64>(child, free, Cover.LEVEL_FREE);
  store<u64>(child, open, Cover.LEVEL_OPEN);
  store<usize>(child, first, Cover.LEVEL_NOGOODS);
  store<usize>(child, to, Cover.LEVEL_OPTIONS);
  return OPEN;
}

export function branchCover(record: usize, depth: i32, look: i32): i32 {
  const level = levelOf(record, depth);
  const parent = level - Cover.LEVEL_BYTES;
  const free = load<u64>(level, Cover.LEVEL_FREE);
  const budget = budgetOf(record, free);
  const keys = record + Cover.KEYS;
  let entry = load<usize>(parent, Cover.LEVEL_ORDER);
  const last = entry + 4 * load<i32>(parent, Cover.LEVEL_WAITING);
  let rated = 0;
  writeRing(record, level);
  for (; entry < last && rated < look; entry += 4) {
    const index = load<i32>(entry) & (Cover.MOST_WHEELS - 1);
    const least = inline.always(rate(record, wheelAt(record, index)));
    if (least > budget) return TOO_FEW;
    store<i32>(keys + 4 * rated, (inline.always(scoreOf(record, least, budget)) & -Cover.MOST_WHEELS) | index);
    rated += i32(least > 0);
  }
  if (rated === 0) {
    store<u64>(record, free, Cover.PATTERN);
    return FITS;
  }
  const order = load<usize>(level, Cover.LEVEL_ORDER);
  sortInto(keys, rated, order - 4);
  let end = order + 4 * (rated - 1);
  for (let at: usize = 0; entry + at < last; at += 16) v128.store(end + at, v128.load(entry + at));
  end += last - entry;
  store<i32>(level, i32((end - order) >> 2), Cover.LEVEL_WAITING);
  list(record, level, load<i32>(order - 4));

  startSweep(record, end);
  const options = load<usize>(level, Cover.LEVEL_OPTIONS);
  const skips = load<i32>(record, Cover.RULES) & Cover.SKIP_EARLIER_PLACES;
  let open = load<u64>(level, Cover.LEVEL_OPEN);
  for (let option = options, listed = load<usize>(level, Cover.LEVEL_END); option < listed; option += 8) {
    const blocks = load<u64>(option);
    const left = budget - i32(popcnt(blocks));
    if (left <= Cover.SWEPT_BUDGET) {
      const closed =
        left >= LEAST_CHECKED_BUDGET
          ? open | lastOfNogoods(load<usize>(level, Cover.LEVEL_NOGOODS), skips ? option : options, free ^ blocks)
          : open;
      if ((closed & ~(free ^ blocks)) === 0) enqueue(left, free ^ blocks, closed);
    }
    if (skips && left === budget - 1) open |= blocks;
  }
  const found = sweep(Cover.SWEPT_BUDGET, order);
  store<i32>(record, sweepWork, Cover.WORK);
  return found ? FITS : load<i32>(level, Cover.LEVEL_CHILDREN) > 0 ? OPEN : TOO_FEW;
}
