import type { Pointer } from "../../../kernel/records.js";
import { Correlator, solidsOf } from "../correlator.js";
import type { Attempt } from "../operator.js";

const LEVELS = 16;
const MOST_ODDS = 1024;
const GREATEST_PENALTY = 31;
/** Rotations less likely than e^−this times the best one are never drawn. */
const NEGLIGIBLE = 6;

const softplus = (x: number): number => (x > 30 ? x : Math.log1p(Math.exp(x)));

/**
 * The state of soft annealing. It counts the wheels that block each position, and the penalty for covering a position
 * is a sigmoid of that count. The heat-bath rule redraws one wheel at a time, favouring rotations with little penalty.
 */
export class SoftPattern {
  /** By wheel. */
  readonly rotations: Int32Array;
  /** How many positions no wheel blocks. */
  open: number;
  private readonly correlator: Correlator;
  private readonly counts: Pointer;
  private readonly penalties: Pointer;
  private readonly odds: Pointer;
  private readonly histogram: Int32Array;
  /** The count at which a position is half in the pattern. */
  private threshold = Number.NaN;
  /** The count that the first of the penalties is for, and the greatest excess penalty that has odds. */
  private floor = 0;
  private reach = 0;

  /** It starts from the attempt's start, or from random rotations. */
  constructor(private readonly context: Attempt) {
    const { wheels, kept, workspace, random, meter, start } = context;
    this.counts = workspace.newSums();
    this.penalties = workspace.allocate(LEVELS);
    this.odds = workspace.allocate(4 * MOST_ODDS);
    this.histogram = workspace.newInts(kept.length + 1);
    this.correlator = new Correlator(context, solidsOf(context), GREATEST_PENALTY);
    this.rotations = start?.slice() ?? new Int32Array(wheels.count).map(() => random.below(wheels.segments));
    for (const wheel of kept)
      wheels.kernel.addRing(this.counts, wheels.ringOf(wheel), wheels.reverse(this.rotations[wheel]), 1);
    this.open = wheels.kernel.collect(this.counts, 0, this.correlator.turns);
    meter.charge(kept.length * (60 + wheels.laneCount / 16));
  }

  /**
   * Sets the penalties so that about `size` positions are in the pattern, with edges of this `sharpness`, and the odds so
   * that covering one more whole position makes a rotation e^`inverseTemperature` times less likely.
   */
  tune(size: number, sharpness: number, inverseTemperature: number): void {
    const { bytes, ints } = this.context.wheels.space;
    this.placeThreshold(size, sharpness);
    const floor = Math.max(0, Math.round(this.threshold) - LEVELS / 2);
    // Blocking a position once more lowers its free energy, softplus(sharpness × (threshold − count)), by one step.
    let energy = softplus(sharpness * (this.threshold - floor));
    let deepest = 0;
    for (let level = 0; level < LEVELS; level++) {
      const nextEnergy = softplus(sharpness * (this.threshold - floor - level - 1));
      deepest ||= energy - nextEnergy;
      bytes[this.penalties + level] = Math.round((GREATEST_PENALTY * (energy - nextEnergy)) / deepest);
      energy = nextEnergy;
    }
    const perPenalty = (inverseTemperature * deepest) / sharpness / GREATEST_PENALTY;
    const ratio = Math.exp(-perPenalty);
    const reach = Math.min(MOST_ODDS - 1, Math.floor(NEGLIGIBLE / perPenalty));
    for (let excess = 0, odds = 2 ** 24; excess <= reach; excess++, odds *= ratio)
      ints[(this.odds >> 2) + excess] = odds;
    this.floor = floor;
    this.reach = reach;
    this.context.meter.charge(1000 + reach);
  }

  /** Redraws the rotation of the kept wheel with this index. */
  redraw(index: number): void {
    const { wheels, kept, random, meter } = this.context;
    const { kernel } = wheels;
    const { correlator, counts, rotations } = this;
    const wheel = kept[index];
    const solids = correlator.listOf(index);
    const length = correlator.solids.counts[index];
    this.open += kernel.addBlockers(counts, solids, length, rotations[wheel], -1);
    kernel.writePenalties(counts, this.floor, this.penalties, correlator.weights);
    correlator.reweigh();
    const least = correlator.rate(index, this.reach);
    const choices = correlator.select(least + this.reach);
    rotations[wheel] = kernel.draw(correlator.sums, least, correlator.turns, choices, this.odds, random.bits());
    this.open += kernel.addBlockers(counts, solids, length, rotations[wheel], 1);
    meter.charge(90 + wheels.laneCount / 14 + 2.5 * length + choices);
  }

  /** Newton's method on the soft size of the pattern: one step follows a drift, and a fresh start takes several. */
  private placeThreshold(size: number, sharpness: number): void {
    const { wheels, meter } = this.context;
    const { histogram } = this;
    const { halves } = wheels.space;
    let most = 0;
    for (let at = this.counts >> 1, end = at + wheels.segments; at < end; at++) {
      histogram[halves[at]]++;
      if (halves[at] > most) most = halves[at];
    }
    let median = 0;
    for (let passed = histogram[0]; passed < size && median < most; ) passed += histogram[++median];
    const drifted = Math.abs(this.threshold - median) < 2;
    if (!drifted) this.threshold = median;
    for (let steps = drifted ? 1 : 6; steps > 0; steps--) {
      let [inside, slope] = [0, 0];
      const last = Math.min(most, median + LEVELS);
      for (let count = 0; count <= last; count++) {
        if (histogram[count] === 0) continue;
        const membership = 1 / (1 + Math.exp(sharpness * (count - this.threshold)));
        inside += histogram[count] * membership;
        slope += histogram[count] * membership * (1 - membership) * sharpness;
      }
      this.threshold += Math.max(-0.5, Math.min(0.5, (size - inside) / (slope + 1)));
    }
    histogram.fill(0, 0, most + 1);
    meter.charge(200 + 1.2 * wheels.segments);
  }
}
