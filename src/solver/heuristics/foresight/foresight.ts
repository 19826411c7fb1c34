// Beam search with look-ahead. As in forward checking (Haralick and Elliott, "Increasing tree search efficiency for
// constraint satisfaction problems", 1980), a state keeps what each unplaced wheel would lose at each rotation. It chooses
// its own next wheel from that, and is ranked by its size together with how well the wheels still to come fit it.
import { CHILDREN } from "../../../kernel/layouts/losses.js";
import type { Pointer } from "../../../kernel/records.js";
import { maskCost, type Steps } from "../../context/meter.js";
import { type MethodContext, rotationsFor } from "../../context/method-context.js";
import type { Attempt } from "../operator.js";
import { Refusal } from "../refusal.js";
import { LookAhead } from "./look-ahead.js";
import { TUNING } from "./tuning.js";

/** Five arrays with an entry for each child, and a hash table with up to four. */
const BYTES_PER_CHILD = 4 * (5 + 4);
/** Sorting a layer's children cannot be interrupted, and more than this many would make a long turn. */
const MOST_CHILDREN = 60_000;
/** A state costs what its unplaced wheels do, and as much again as this many. */
const OVERHEAD_WHEELS = 4;
/** No state costs less. */
const LEAST_STATE_UNITS = 0.002;
/** Nanoseconds for one wheel of one state. */
const FIRST_GUESS = { fixed: 600, perPosition: 3 };
/** A byte holds how far a loss is above the least, so losses must not vary by more than this standard deviation. */
const MOST_LOSS_DEVIATION = 32;

const guessedWheelUnits = ({ wheels }: MethodContext): number =>
  (FIRST_GUESS.fixed + FIRST_GUESS.perPosition * wheels.laneCount) / 1e6;
/** What a beam of one state takes. */
export const narrowestUnits = (context: MethodContext): number =>
  (guessedWheelUnits(context) * context.kept.length ** 2) / 2;

/** A beam whose layers are as wide as their part of the time allows. */
class ForesightBeam {
  private readonly widest: number;
  /** A state is its mask, and then a byte for each kept wheel: 1 once it is placed. */
  private readonly stateBytes: number;
  private layer: Pointer;
  private next: Pointer;
  private count = 0;
  private readonly parents: Int32Array;
  private readonly movedWheels: Int32Array;
  private readonly shifts: Int32Array;
  private readonly ranks: Float32Array;
  private readonly sortedRanks: Float32Array;
  private children = 0;
  private readonly seen: Int32Array;
  private slots = 0;
  private readonly wheelKeys: Int32Array;

  constructor(
    private readonly context: Attempt,
    private readonly lookAhead: LookAhead,
  ) {
    const { wheels, kept, random, workspace, effort } = context;
    this.stateBytes = wheels.maskBytes + 8 * Math.ceil(kept.length / 8);
    const room = (0.99 * workspace.room) / (2 * this.stateBytes + CHILDREN * BYTES_PER_CHILD);
    const affordable = effort.left / (kept.length * LEAST_STATE_UNITS);
    this.widest = Math.max(1, Math.floor(Math.min(MOST_CHILDREN / CHILDREN, room, affordable)));
    this.layer = workspace.allocate(this.widest * this.stateBytes);
    this.next = workspace.allocate(this.widest * this.stateBytes);
    const capacity = this.widest * CHILDREN;
    this.parents = workspace.newInts(capacity);
    this.movedWheels = workspace.newInts(capacity);
    this.shifts = workspace.newInts(capacity);
    this.ranks = workspace.newFloats(capacity);
    this.sortedRanks = workspace.newFloats(capacity);
    this.seen = workspace.newInts(4 * capacity);
    this.wheelKeys = Int32Array.from(kept, () => random.bits());
  }

  /** Places every other wheel around the `first`. Returns the rotations of the best state, unless time runs out. */
  *run(first: number): Steps<Int32Array | undefined> {
    const { wheels, kept, incumbent, effort } = this.context;
    const { lookAhead } = this;
    wheels.meet(wheels.everything, kept[first], 0, this.layer);
    wheels.space.bytes[this.layer + wheels.maskBytes + first] = 1;
    this.count = 1;
    // Work units for one wheel of one state: a guess at first, and then as measured in the last layer.
    let wheelUnits = guessedWheelUnits(this.context);
    const patience = effort.left;
    for (let placed = 1; placed < kept.length; placed++) {
      const [unplaced, before, unitsLeft] = [kept.length - placed, effort.spent, effort.left];
      if (unitsLeft < -patience / 4 && unplaced > placed / 4) return undefined;
      const layerUnits = (unitsLeft * (1 + TUNING.earlyFavour)) / (unplaced + TUNING.earlyFavour);
      const affordable = layerUnits / (wheelUnits * (unplaced + OVERHEAD_WHEELS));
      const width = Math.max(1, Math.min(this.widest, Math.round(affordable)));
      if (placed > 1) yield* this.advance(width);
      lookAhead.tune(this.sizeOf(this.layer), incumbent.value + 1);
      const deadline = before + Math.min(unitsLeft, TUNING.overrun * layerUnits);
      const broods = Math.floor(width / this.count);
      const states = yield* this.expandLayer(CHILDREN * broods, deadline);
      if (placed > 1) wheelUnits = (effort.spent - before) / (states * broods * (unplaced + OVERHEAD_WHEELS));
    }
    if (kept.length > 1) yield* this.advance(1);
    return yield* rotationsFor(this.context, this.layer, this.sizeOf(this.layer));
  }

  /** Ranks so many children of each state, until the attempt has spent `deadline`. Returns how many states it reached. */
  private *expandLayer(perState: number, deadline: number): Steps<number> {
    const { lookAhead } = this;
    const { brood } = lookAhead;
    this.children = 0;
    this.slots = 1 << (32 - Math.clz32(2 * perState * this.count - 1));
    this.seen.fill(0, 0, this.slots);
    let state = 0;
    do {
      const mask = this.layer + state * this.stateBytes;
      const key = this.keyOfPlaced(mask);
      yield* lookAhead.visit(mask, this.sizeOf(mask), mask + this.context.wheels.maskBytes);
      const moves = lookAhead.listMoves(perState);
      for (let place = 0, end = this.children + perState; place < moves && this.children < end; ) {
        while (place < moves && !brood.isFull) this.tryMove(state, key, place++);
        if (brood.count > 0) yield* lookAhead.rankBrood(mask, this.ranks, this.children - brood.count);
      }
    } while (++state < this.count && this.context.effort.spent < deadline);
    return state;
  }

  private sizeOf(mask: Pointer): number {
    return this.context.wheels.kernel.intersect(mask, mask, mask);
  }

  private keyOfPlaced(state: Pointer): number {
    const { maskBytes, space } = this.context.wheels;
    const { wheelKeys } = this;
    let key = 0;
    for (let index = 0; index < wheelKeys.length; index++)
      key ^= space.bytes[state + maskBytes + index] * wheelKeys[index];
    return key;
  }

  /** Adds to the brood the child that a listed move leads to, unless other moves have led to it already. */
  private tryMove(state: number, placedKey: number, place: number): void {
    const { wheels, kept, meter } = this.context;
    const { lookAhead } = this;
    const childMask = lookAhead.brood.nextMask;
    const wheel = lookAhead.wheelAt(place);
    const shift = lookAhead.shiftAt(place);
    const size = wheels.kernel.meet(this.layer + state * this.stateBytes, kept[wheel], shift, childMask);
    meter.charge(40 + 6 * maskCost(wheels.laneCount));
    if (!this.isNew(wheels.kernel.hash(childMask) ^ placedKey ^ this.wheelKeys[wheel])) return;
    this.parents[this.children] = state;
    this.movedWheels[this.children] = wheel;
    this.shifts[this.children++] = shift;
    lookAhead.brood.add(wheel, size);
  }

  private isNew(hash: number): boolean {
    const { seen, slots } = this;
    const key = hash | (1 << 30);
    let slot = hash & (slots - 1);
    while (seen[slot] !== 0 && seen[slot] !== key) slot = (slot + 1) & (slots - 1);
    const isNew = seen[slot] === 0;
    seen[slot] = key;
    return isNew;
  }

  /** Makes the best children the next layer. They stay in their order, so that neighbours are related and differ little. */
  private *advance(width: number): Steps {
    const { wheels, kept, meter } = this.context;
    const { bytes } = wheels.space;
    const { ranks, children, stateBytes } = this;
    const sorted = this.sortedRanks.subarray(0, children);
    sorted.set(ranks.subarray(0, children));
    const cut = Math.max(0, children - width);
    const lowest = sorted.sort()[cut];
    let ties = sorted.lastIndexOf(lowest) + 1 - cut;
    this.count = 0;
    for (let child = 0; child < children; child++) {
      if (ranks[child] < lowest || (ranks[child] === lowest && ties-- <= 0)) continue;
      const parent = this.layer + this.parents[child] * stateBytes;
      const state = this.next + this.count++ * stateBytes;
      bytes.copyWithin(state, parent, parent + stateBytes);
      wheels.kernel.meet(state, kept[this.movedWheels[child]], this.shifts[child], state);
      bytes[state + wheels.maskBytes + this.movedWheels[child]] = 1;
      meter.charge(40 + 2 * maskCost(wheels.laneCount));
      if (meter.due) yield;
    }
    [this.layer, this.next] = [this.next, this.layer];
    meter.charge(500 + 60 * children);
  }
}

export function* foresight(attempt: Attempt): Steps<Int32Array | undefined> {
  const { wheels, kept, random } = attempt;
  const { holes, segments } = wheels;
  const fewest = holes[kept[0]];
  const blocked = 1 - fewest / segments;
  if (Math.sqrt(fewest) * blocked * Math.sqrt(1 - blocked) > MOST_LOSS_DEVIATION)
    throw new Refusal("it counts losses in bytes, and wheels with so many solids would overflow them");
  const alike = kept.filter(
    (wheel) => holes[wheel] - fewest <= TUNING.choices.deviations * Math.sqrt(fewest * blocked),
  );
  const choices = Math.min(kept.length, Math.max(TUNING.choices.least, alike.length));
  const lookAhead = new LookAhead(attempt, choices);
  yield* lookAhead.load();
  return yield* new ForesightBeam(attempt, lookAhead).run(random.below(choices));
}
