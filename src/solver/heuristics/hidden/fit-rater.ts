import { RING_TAIL } from "../../../kernel/records.js";
import { Correlator, type Solids } from "../correlator.js";
import type { Attempt } from "../operator.js";
import { TUNING } from "./tuning.js";

export const HEAVIEST = 31;
/** No rotation is a fit if it loses this many standard deviations more than the best one. */
const REACH_DEVIATIONS = 2.5;

/** Finds a wheel's fits: the rotations at which the weight that its solids cover, its loss, is far below chance. */
export class FitRater {
  /** One for each position, up to `HEAVIEST`. Call `reweigh` after changing them. */
  readonly weights: Uint8Array;
  /** The rotations that `selectFits` chose. */
  readonly fits: Int32Array;
  totalWeight = 0;
  weightVariance = 0;
  /** Of the loss of the wheel that was rated last, at a random rotation. */
  meanLoss = 0;
  lossDeviation = 0;
  private readonly correlator: Correlator;
  private greatestSum = 0;

  constructor(
    private readonly context: Attempt,
    private readonly sample: Solids,
  ) {
    const { space, segments } = context.wheels;
    this.correlator = new Correlator(context, sample, HEAVIEST, sample.counts.length / TUNING.parts);
    this.weights = space.bytes.subarray(this.correlator.weights, this.correlator.weights + segments);
    this.fits = space.intsAt(this.correlator.turns, segments);
  }

  reweigh(): void {
    const { weights } = this;
    const { wheels, meter } = this.context;
    let [total, squares] = [0, 0];
    for (let position = 0; position < weights.length; position++) {
      total += weights[position];
      squares += weights[position] * weights[position];
    }
    this.totalWeight = total;
    this.weightVariance = squares / weights.length - (total / weights.length) ** 2;
    const end = weights.byteOffset + weights.length;
    for (let at = 0; at < RING_TAIL; at++) wheels.space.bytes[end + at] = weights[at % weights.length];
    this.correlator.reweigh();
    meter.charge(300 + weights.length);
  }

  lossAt(rotation: number): number {
    const { origin, sums } = this.correlator;
    return origin + this.context.wheels.space.halves[(sums >> 1) + rotation];
  }

  /** By how many standard deviations a loss of the wheel that was rated last is below chance. */
  deviationsOf(loss: number): number {
    return (this.meanLoss - loss) / this.lossDeviation;
  }

  /** Rates a wheel, and selects in order the rotations whose loss is so far below chance. Returns how many there are. */
  selectFits(index: number, deviations: number): number {
    const { segments } = this.context.wheels;
    const solids = this.sample.counts[index];
    this.meanLoss = (solids * this.totalWeight) / segments;
    this.lossDeviation = Math.sqrt(solids * (1 - solids / segments) * this.weightVariance);
    const reach = Math.ceil(REACH_DEVIATIONS * this.lossDeviation) || 0;
    this.greatestSum = this.correlator.rate(index, reach) + reach;
    return this.selectAgain(deviations);
  }

  /** The same for the wheel that was rated last. If all its rotations lose the same, none is a fit. */
  selectAgain(deviations: number): number {
    if (!(this.lossDeviation > 0)) return 0;
    const limit = Math.floor(this.meanLoss - deviations * this.lossDeviation) - this.correlator.origin;
    return this.correlator.select(Math.min(limit, this.greatestSum));
  }
}
