import * as Losses from "../../../kernel/layouts/losses.js";
import type { Pointer } from "../../../kernel/records.js";
import type { WheelSet } from "../../../kernel/wheel-set.js";
import type { Steps } from "../../context/meter.js";
import type { Attempt } from "../operator.js";
import { Brood } from "./brood.js";
import { TUNING } from "./tuning.js";

const MOST_MOVES = 4096;
/** A move's key is its regret (how far it is behind the best move) in these parts of a position, and then its number. */
const KEY_STEPS = 16;

/** Nanoseconds to bring one wheel's losses up to date with so many changes to the mask. */
const countingCost = (laneCount: number, changes: number): number => 30 + (laneCount / 128) * (16 + 0.42 * changes);

function foldRing(wheels: WheelSet, wheel: number, folded: Pointer): void {
  const { segments, laneCount } = wheels;
  const { bytes } = wheels.space;
  const [ring, fold] = [wheels.ringOf(wheel), Losses.foldLength(laneCount)];
  for (let start = segments + 7 * fold; start < segments + 8 * fold; start++) {
    for (let at = start, bits = 0; at >= 0; at -= fold) {
      bits = (bits << 1) | bytes[ring + (at % segments)];
      if (at < segments + fold) bytes[folded + at] = bits;
    }
  }
}

/**
 * What one state of a beam can see: how much of its mask each unplaced wheel would lose at each shift. It gives the
 * state's best moves, and ranks the children that they lead to. Wheels are numbered as in `kept`.
 */
export class LookAhead {
  readonly brood: Brood;
  private readonly records: Pointer;
  private readonly recordBytes: number;
  private readonly changes: Pointer;
  private readonly list: Pointer;
  /** The records of the unplaced wheels. */
  private readonly unplaced: Int32Array;
  private count = 0;
  /** For each wheel, the part of a mask that it blocks on average, and the part that it can be expected to keep. */
  private readonly blocks: Float64Array;
  private readonly keeps: Float64Array;
  private readonly logKeeps: Float64Array;
  private readonly moveKeys: Int32Array;
  private readonly moveSlots: Int32Array;
  private readonly moveShifts: Int32Array;
  private size = 0;
  private blocksSum = 0.5;
  private logKeepsSum = 0.5;
  /** How far behind a state's best move its last listed one was. The next state will need about the same. */
  private slack = 0.5;

  /** A move places one of the first `choices` unplaced wheels. */
  constructor(
    private readonly context: Attempt,
    private readonly choices: number,
  ) {
    const { wheels, kept, workspace } = context;
    const { laneCount, segments } = wheels;
    this.recordBytes = Losses.recordBytes(laneCount);
    this.changes = workspace.allocate(Losses.changesBytes(laneCount));
    this.brood = new Brood(context);
    this.list = workspace.newList();
    this.unplaced = workspace.newInts(kept.length);
    this.moveKeys = workspace.newInts(MOST_MOVES);
    this.moveSlots = workspace.newInts(MOST_MOVES);
    this.moveShifts = workspace.newInts(MOST_MOVES);
    this.records = workspace.allocate(kept.length * this.recordBytes);
    this.blocks = Float64Array.from(kept, (wheel) => 1 - wheels.holes[wheel] / segments);
    this.keeps = new Float64Array(kept.length);
    this.logKeeps = new Float64Array(kept.length);
  }

  /** Fills in the wheels' records. It comes before anything else. */
  *load(): Steps {
    const { wheels, kept, meter } = this.context;
    const { space, laneCount, segments } = wheels;
    for (const [index, wheel] of kept.entries()) {
      const record = this.records + index * this.recordBytes;
      space.ints[(record + Losses.WHEEL) >> 2] = wheel;
      space.ints[(record + Losses.SOLIDS) >> 2] = segments - wheels.holes[wheel];
      foldRing(wheels, wheel, record + Losses.foldedOffset(laneCount));
      meter.charge(6 * laneCount);
      if (meter.due) yield;
    }
  }

  /** Prepares for states of about this size, on their way to a final size of `aim`. */
  tune(size: number, aim: number): void {
    const { wheels, meter } = this.context;
    const { blocks, keeps, logKeeps } = this;
    // Losing one position from the mask costs the final pattern this much, in natural logarithms of its chance to fit.
    const lossCost = -Math.log(1 - Math.min(TUNING.mostSurviving, Math.max(1, aim) / (size + 1)));
    this.brood.setSoftness(TUNING.softness.least + TUNING.softness.overCost / lossCost);
    const choice = (2 * Math.log(wheels.segments)) / (size + 1);
    for (let index = 0; index < blocks.length; index++) {
      const gain = Math.sqrt((choice * blocks[index]) / (1 - blocks[index]));
      logKeeps[index] = Math.log(1 - blocks[index]) + TUNING.laterGain * Math.min(blocks[index], gain);
      keeps[index] = Math.exp(logKeeps[index]);
    }
    meter.charge(400 + 40 * blocks.length);
  }

  /** Moves to a state. The kernel's byte at `placed` + i is 1 if it has placed wheel i. */
  *visit(mask: Pointer, size: number, placed: Pointer): Steps {
    const { wheels, meter } = this.context;
    const { laneCount } = wheels;
    this.listUnplaced(placed);
    this.size = size;
    const batch = meter.stepsAtOnce(countingCost(laneCount, size));
    for (let first = 0; first < this.count; first += batch) {
      const count = Math.min(batch, this.count - first);
      const changes = wheels.kernel.countLosses(this.unplaced.byteOffset + 4 * first, count, mask, size, this.changes);
      meter.charge(count * countingCost(laneCount, changes / count) + laneCount / 5 + (3 * changes) / count);
      if (meter.due) yield;
    }
  }

  private listUnplaced(placed: Pointer): void {
    const { wheels, meter } = this.context;
    const { bytes } = wheels.space;
    const { unplaced, blocks, logKeeps } = this;
    let count = 0;
    let blocksSum = 0;
    let logKeepsSum = 0;
    for (let index = 0; index < unplaced.length; index++) {
      if (bytes[placed + index]) continue;
      unplaced[count++] = this.records + index * this.recordBytes;
      blocksSum += blocks[index];
      logKeepsSum += logKeeps[index];
    }
    this.count = count;
    this.blocksSum = blocksSum;
    this.logKeepsSum = logKeepsSum;
    meter.charge(100 + 3 * unplaced.length);
  }

  /** Lists the moves that lose least against what their wheel can be expected to: `wanted` or more. Returns how many. */
  listMoves(wanted: number): number {
    const { ints } = this.context.wheels.space;
    const movable = Math.min(this.count, this.choices);
    let best = Number.POSITIVE_INFINITY;
    for (let slot = 0; slot < movable; slot++) {
      const least = ints[(this.unplaced[slot] + Losses.LEAST) >> 2];
      // A wheel that loses nothing may as well be placed at once.
      if (least === 0) return Math.min(1, this.addMoves(slot, 0, 0, 0));
      best = Math.min(best, least - this.expectedLoss(slot));
    }
    for (
      let slack = Math.max(0, this.slack - TUNING.slack.lowering);
      ;
      slack = TUNING.slack.growth * slack + TUNING.slack.step
    ) {
      let moves = 0;
      for (let slot = 0; slot < movable; slot++) {
        const baseline = best + this.expectedLoss(slot);
        moves = this.addMoves(slot, Math.floor(baseline + slack + 1e-6), baseline, moves);
      }
      if (moves < Math.min(wanted, MOST_MOVES) && slack < this.size) continue;
      this.slack = moves > TUNING.slack.surplus * wanted ? TUNING.slack.shrinking * slack : slack;
      this.moveKeys.subarray(0, moves).sort();
      return moves;
    }
  }

  /** Of the move with this place in the list. */
  wheelAt(place: number): number {
    return this.wheelIn(this.moveSlots[this.moveKeys[place] % MOST_MOVES]);
  }

  shiftAt(place: number): number {
    return this.moveShifts[this.moveKeys[place] % MOST_MOVES];
  }

  /**
   * Writes a rank for each child in the brood, from `ranks[first]` on, and empties it. A rank is the logarithm of the value
   * that the child can be expected to end in.
   */
  *rankBrood(parent: Pointer, ranks: Float32Array, first: number): Steps {
    const { meter } = this.context;
    const { brood, blocks } = this;
    brood.close(parent, this.size);
    for (let slot = 0; slot < this.count; slot++) {
      const wheel = this.wheelIn(slot);
      brood.addLosses(wheel, this.unplaced[slot], blocks[wheel]);
      if (meter.due) yield;
    }
    const fitWeight = TUNING.fitWeight.least + TUNING.fitWeight.overWheels / Math.max(1, this.count - 1);
    for (let child = 0; child < brood.count; child++) {
      const wheel = brood.placed[child];
      const size = brood.sizes[child];
      const fit = size * (this.blocksSum - blocks[wheel]) - brood.softLosses[child];
      ranks[first + child] =
        Math.log(size + 1e-3) + this.logKeepsSum - this.logKeeps[wheel] + (fitWeight * fit) / (size + 1);
    }
    brood.count = 0;
  }

  private wheelIn(slot: number): number {
    return ((this.unplaced[slot] - this.records) / this.recordBytes) | 0;
  }

  private expectedLoss(slot: number): number {
    return this.size * (1 - this.keeps[this.wheelIn(slot)]);
  }

  /** Adds a wheel's shifts that lose at most `limit` to the `moves` listed so far, and returns the new count. */
  private addMoves(slot: number, limit: number, baseline: number, moves: number): number {
    const { wheels, meter, random } = this.context;
    const { ints, bytes } = wheels.space;
    const record = this.unplaced[slot];
    if (limit < ints[(record + Losses.LEAST) >> 2]) return moves;
    const found = Math.min(MOST_MOVES - moves, wheels.kernel.listLosses(record, limit, this.list));
    const base = ints[(record + Losses.BASE) >> 2];
    for (let index = 0; index < found; index++) {
      const shift = ints[(this.list >> 2) + index];
      const regret = base + bytes[record + Losses.COUNTS + shift] - baseline + TUNING.tieBreak * random.fraction();
      this.moveKeys[moves + index] = Math.floor(KEY_STEPS * regret) * MOST_MOVES + moves + index;
      this.moveSlots[moves + index] = slot;
      this.moveShifts[moves + index] = shift;
    }
    meter.charge(30 + wheels.laneCount / 20 + 45 * found);
    return moves + found;
  }
}
