import * as Losses from "../../../kernel/layouts/losses.js";
import type { Pointer } from "../../../kernel/records.js";
import type { Attempt } from "../operator.js";
import { TUNING } from "./tuning.js";

const ODDS_BYTES = 16;
const BEST_ODDS = 255;

/**
 * Up to 16 children of one state, judged together. A child lacks only a few of its parent's positions, so a wheel's best
 * shifts on it are nearly always among the best on the parent. Only those are counted, for all the children at once.
 */
export class Brood {
  count = 0;
  /** For each child: the wheel that it placed, its size, and the sum of the other wheels' soft least losses. */
  readonly placed = new Int32Array(Losses.CHILDREN);
  readonly sizes = new Int32Array(Losses.CHILDREN);
  readonly softLosses = new Float64Array(Losses.CHILDREN);
  private readonly brood: Pointer;
  private readonly masks: Pointer;
  private readonly shifts: Pointer;
  private readonly logOdds: Float32Array;
  private softness = 0.5;
  private meanLost = 0.5;

  constructor(private readonly context: Attempt) {
    const { wheels, workspace, meter } = context;
    this.brood = workspace.allocate(Losses.broodBytes(wheels.laneCount));
    this.masks = workspace.newMasks(Losses.CHILDREN);
    this.shifts = workspace.newList();
    this.logOdds = workspace.newFloats(BEST_ODDS * Losses.MOST_SHIFTS + 1);
    meter.charge(15 * this.logOdds.length);
    for (let total = BEST_ODDS; total < this.logOdds.length; total++) this.logOdds[total] = Math.log(total / BEST_ODDS);
  }

  /** Where the next child's mask goes, before `add`. */
  get nextMask(): Pointer {
    return this.masks + this.count * this.context.wheels.maskBytes;
  }

  get isFull(): boolean {
    return this.count === Losses.CHILDREN;
  }

  add(wheel: number, size: number): void {
    this.placed[this.count] = wheel;
    this.sizes[this.count++] = size;
  }

  /** A soft least loss is −softness × log Σ exp(−loss / softness), so it is lower if several shifts are good. */
  setSoftness(softness: number): void {
    const { bytes } = this.context.wheels.space;
    this.softness = softness;
    for (let excess = 0; excess < ODDS_BYTES; excess++)
      bytes[this.brood + Losses.ODDS + excess] = Math.round(BEST_ODDS * Math.exp(-excess / softness));
  }

  /** Ends the adding of children to this parent. */
  close(parent: Pointer, parentSize: number): void {
    const { wheels, meter } = this.context;
    wheels.kernel.markLost(this.brood, parent, this.masks, this.count);
    let lost = 0;
    for (let child = 0; child < this.count; child++) {
      lost += parentSize - this.sizes[child];
      this.softLosses[child] = 0;
    }
    this.meanLost = lost / this.count;
    meter.charge(200 + 0.9 * wheels.laneCount + 2 * lost);
  }

  /** Adds one unplaced wheel's soft least loss to each child's. Its record counts the parent, and `blocks` is its share of solids. */
  addLosses(wheel: number, record: Pointer, blocks: number): void {
    const { wheels, meter } = this.context;
    const { halves, ints } = wheels.space;
    const { placed, softLosses, softness, logOdds } = this;
    const least = ints[(record + Losses.LEAST) >> 2];
    const deviation = Math.sqrt(this.meanLost * blocks * (1 - blocks));
    const shifts = this.listBest(record, least, Math.round(TUNING.shifts.deviations * deviation + softness));
    wheels.kernel.foresee(this.brood, record, this.shifts, shifts);
    const leasts = (this.brood + Losses.LEASTS) >> 1;
    const totals = (this.brood + Losses.TOTALS) >> 1;
    for (let child = 0; child < this.count; child++) {
      if (placed[child] !== wheel)
        softLosses[child] += halves[leasts + child] - softness * logOdds[halves[totals + child]];
    }
    meter.charge(120 + shifts * (16 + wheels.laneCount / 16 + least));
  }

  /** Lists the shifts within `reach` of the least loss, or within less if those are too many. Returns how many. */
  private listBest(record: Pointer, least: number, reach: number): number {
    const { wheels, meter } = this.context;
    for (let within = reach; ; within = Math.floor(TUNING.shifts.narrowing * within)) {
      const found = wheels.kernel.listLosses(record, least + within, this.shifts);
      meter.charge(25 + wheels.laneCount / 20 + found);
      if (found <= Losses.MOST_SHIFTS || within === 0) return Math.min(found, Losses.MOST_SHIFTS);
    }
  }
}
