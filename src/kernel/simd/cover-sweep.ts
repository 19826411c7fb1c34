// The foot of the cover search, which holds nearly all its nodes. They wait in a queue for each budget, and meet the wheels
// together, one wheel at a time. A vector holds two nodes, and whether one survives is never a branch.
import * as Cover from "../layouts/cover";
import { lastWord, segments } from "./wheels";

export let sweepWork = 0;
let record: usize = 0;
let orderEnd: usize = 0;
/** All ones if a node's earlier places are to be skipped, or else 0. */
let skipping: u64 = 0;

export function wheelAt(record: usize, entry: i32): usize {
  return load<usize>(record, Cover.WHEELS) + (entry & (Cover.MOST_WHEELS - 1)) * Cover.WHEEL_BYTES;
}

function queueOf(budget: i32): usize {
  return record + Cover.QUEUES + budget * Cover.QUEUE_BYTES;
}

function firstOf(budget: i32): usize {
  return inline.always(queueOf(budget)) + Cover.QUEUE_FREE;
}

function endOf(budget: i32): usize {
  return load<usize>(inline.always(queueOf(budget)), Cover.QUEUE_END);
}

/** In bytes. */
function queued(budget: i32): i32 {
  return i32(endOf(budget) - firstOf(budget));
}

function setEnd(budget: i32, end: usize): void {
  store<usize>(inline.always(queueOf(budget)), end, Cover.QUEUE_END);
}

/** Bit t of each lane becomes its bit (t + by) mod s, where by + rest = s. Bits from s up are left dirty. */
function turned(sets: v128, by: i32, rest: i32): v128 {
  return v128.or(i64x2.shr_u(sets, by), i64x2.shl(sets, rest));
}

/** Writes the lanes that are not marked in the two bits of `dead`, and returns the new end. */
function keep(to: usize, free: v128, dead: i32): usize {
  v128.store64_lane(to, free, 0);
  to += (~dead & 1) << 3;
  v128.store64_lane(to, free, 1);
  return to + ((~dead & 2) << 2);
}

function keepWithOpen(to: usize, free: v128, open: v128, dead: i32): usize {
  keep(to + Cover.QUEUE_OPEN, open, dead);
  return keep(to, free, dead);
}

function emptyLanes(sets: v128): i32 {
  return i64x2.bitmask(i64x2.eq(sets, i64x2.splat(0)));
}

/** Fills the last vectors with nodes that no wheel fits. */
function pad(end: usize, all: v128): void {
  v128.store(end, all);
  v128.store(end, all, 16);
  v128.store(end, all, Cover.QUEUE_OPEN);
  v128.store(end, all, Cover.QUEUE_OPEN + 16);
}

/** With no budget, a node survives only if the wheel fits. */
function siftSpent(wheel: usize): void {
  const size = segments;
  const all = i64x2.splat(lastWord);
  const last = wheel + load<usize>(wheel, Cover.WHEEL_SOLIDS);
  const end = endOf(0);
  let to = firstOf(0);
  pad(end, all);
  for (let at = to; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    let overA = a;
    let overB = b;
    for (let solid = wheel + 1; solid < last; solid++) {
      const by = i32(load<u8>(solid, Cover.WHEEL_OFFSETS));
      overA = v128.or(overA, turned(a, by, size - by));
      overB = v128.or(overB, turned(b, by, size - by));
    }
    to = keep(to, a, emptyLanes(v128.andnot(all, overA)));
    to = keep(to, b, emptyLanes(v128.andnot(all, overB)));
  }
  setEnd(0, to);
}

/** With a budget of 1, one position must serve every wheel that does not fit. Any that does not serve this one stays open. */
function siftLast(wheel: usize): void {
  const size = segments;
  const all = i64x2.splat(lastWord);
  const last = wheel + load<usize>(wheel, Cover.WHEEL_SOLIDS);
  const end = endOf(1);
  let to = firstOf(1);
  pad(end, all);
  for (let at = to; at < end; at += 16) {
    const free = v128.load(at);
    let over0 = free;
    let over1 = i64x2.splat(0);
    for (let solid = wheel + 1; solid < last; solid++) {
      const by = i32(load<u8>(solid, Cover.WHEEL_OFFSETS));
      const hit = turned(free, by, size - by);
      over1 = v128.or(over1, v128.and(over0, hit));
      over0 = v128.or(over0, hit);
    }
    const places = v128.andnot(all, over1);
    let serving = places;
    for (let solid = wheel + 1; solid < last; solid++) {
      const by = i32(load<u8>(solid, Cover.WHEEL_OFFSETS));
      serving = v128.or(serving, turned(places, size - by, by));
    }
    const unfit = i64x2.eq(v128.andnot(all, over0), i64x2.splat(0));
    const open = v128.or(v128.load(at, Cover.QUEUE_OPEN), v128.andnot(unfit, serving));
    to = keepWithOpen(to, free, open, i64x2.bitmask(unfit) & emptyLanes(v128.andnot(free, open)));
  }
  setEnd(1, to);
}

/** Queues a child for each of the places, all of one cost, that spares `open`. Returns what must stay open after them. */
function queueChildren(wheel: usize, places: u64, free: u64, open: u64, budget: i32, closing: u64): u64 {
  let to = endOf(budget);
  for (; places !== 0; places &= places - 1) {
    const blocks = load<u64>(wheel + (usize(ctz(places)) << 3), Cover.WHEEL_BLOCKS) & free;
    store<u64>(to, free ^ blocks);
    if (budget > 0) store<u64>(to, open, Cover.QUEUE_OPEN);
    to += usize((blocks & open) === 0) << 3;
    open |= blocks & closing;
  }
  setEnd(budget, to);
  return open;
}

/** A node that the wheel fits stays, and any other gives way to its children. `next` is where the order goes on. */
function split(budget: i32, wheel: usize, next: usize): bool {
  const size = segments;
  const all = lastWord;
  const last = wheel + load<usize>(wheel, Cover.WHEEL_SOLIDS);
  const end = endOf(budget);
  let to = firstOf(budget);
  for (let at = to; at < end; at += 8) {
    const free = load<u64>(at);
    let open = load<u64>(at, Cover.QUEUE_OPEN);
    // overN has the places that cost more than N. Its second lane counts open positions, of which one is too many.
    const sets = i64x2(free, open);
    let over0 = sets;
    let over1 = i64x2.splat(0);
    let over2 = over1;
    let over3 = over1;
    let over4 = over1;
    for (let solid = wheel + 1; solid < last; solid++) {
      const by = i32(load<u8>(solid, Cover.WHEEL_OFFSETS));
      const hit = turned(sets, by, size - by);
      if (budget > 3) over4 = v128.or(over4, v128.and(over3, hit));
      if (budget > 2) over3 = v128.or(over3, v128.and(over2, hit));
      over2 = v128.or(over2, v128.and(over1, hit));
      over1 = v128.or(over1, v128.and(over0, hit));
      over0 = v128.or(over0, hit);
    }
    if ((all & ~i64x2.extract_lane(over0, 0)) !== 0) {
      store<u64>(to, free);
      store<u64>(to, open, Cover.QUEUE_OPEN);
      to += 8;
      continue;
    }
    const live = all & ~i64x2.extract_lane(over0, 1);
    const upTo1 = live & ~i64x2.extract_lane(over1, 0);
    const upTo2 = live & ~i64x2.extract_lane(over2, 0);
    open = inline.always(queueChildren(wheel, upTo1, free, open, budget - 1, skipping));
    inline.always(queueChildren(wheel, upTo2 ^ upTo1, free, open, budget - 2, 0));
    const upTo3 = live & ~i64x2.extract_lane(over3, 0);
    const upTo4 = live & ~i64x2.extract_lane(over4, 0);
    if (budget > 2) inline.always(queueChildren(wheel, upTo3 ^ upTo2, free, open, budget - 3, 0));
    if (budget > 3) inline.always(queueChildren(wheel, upTo4 ^ upTo3, free, open, budget - 4, 0));
    let longest = max(endOf(0) - firstOf(0), endOf(1) - firstOf(1));
    if (budget > 2) longest = max(longest, endOf(2) - firstOf(2));
    if (budget > 3) longest = max(longest, endOf(3) - firstOf(3));
    if (longest > usize(Cover.QUEUE_FULL) && sweep(budget - 1, next)) return true;
  }
  setEnd(budget, to);
  return false;
}

function splitTwo(wheel: usize, next: usize): bool {
  return inline.always(split(2, wheel, next));
}

function splitThree(wheel: usize, next: usize): bool {
  return inline.always(split(3, wheel, next));
}

function splitFour(wheel: usize, next: usize): bool {
  return inline.always(split(4, wheel, next));
}

/** Empties the queues up to budget `top`, on the wheels of the order from `entry` on. True if a node fits them all. */
export function sweep(top: i32, entry: usize): bool {
  for (; ; entry += 4) {
    while (endOf(top) === firstOf(top)) if (--top < 0) return false;
    if (entry === orderEnd) break;
    const wheel = wheelAt(record, load<i32>(entry));
    sweepWork += 150 + 2 * queued(0) + 5 * queued(1) + 16 * queued(2) + 25 * (queued(3) + queued(4));
    siftSpent(wheel);
    if (top >= 1) siftLast(wheel);
    if (top >= 2 && splitTwo(wheel, entry + 4)) return true;
    if (top >= 3 && splitThree(wheel, entry + 4)) return true;
    if (top >= 4 && splitFour(wheel, entry + 4)) return true;
  }
  const free = load<u64>(firstOf(top));
  const serving = top === 1 ? free & ~load<u64>(firstOf(top), Cover.QUEUE_OPEN) : 0;
  store<u64>(record, free ^ (serving & -serving), Cover.PATTERN);
  return true;
}

export function startSweep(search: usize, end: usize): void {
  record = search;
  orderEnd = end;
  skipping = load<i32>(search, Cover.RULES) & Cover.SKIP_EARLIER_PLACES ? u64.MAX_VALUE : 0;
  sweepWork = 0;
  for (let budget = 0; budget <= Cover.SWEPT_BUDGET; budget++) setEnd(budget, firstOf(budget));
}

export function enqueue(budget: i32, free: u64, open: u64): void {
  const end = endOf(budget);
  store<u64>(end, free);
  store<u64>(end, open, Cover.QUEUE_OPEN);
  setEnd(budget, end + 8);
}
