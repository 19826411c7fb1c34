import type { Steps } from "../../context/meter.js";
import type { Solids } from "../correlator.js";
import type { Attempt } from "../operator.js";
import type { FitRater } from "./fit-rater.js";
import { TUNING } from "./tuning.js";

/** Two wheels of the sample: the first unturned, and the second at the rotation where they share the most holes. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly rotation: number;
  /** By how many standard deviations that is more than chance. */
  readonly deviations: number;
}

/** A pair is packed in one number, so that a typed array holds and sorts them. These are the ranges of its fields. */
const [INDICES, ROTATIONS] = [2 ** 8, 2 ** 20];
const STEPS_PER_DEVIATION = 200;

/** The pairs of wheels that share unusually many holes. Most do so by chance, but a few in a hundred by the pattern. */
export class LikelyPairs {
  /** How many pairs of wheels there are, listed or not. */
  readonly possible: number;
  length = 0;
  private readonly packed: Float64Array;

  /** The wheels before this one have been compared with one another. */
  private compared = 1;

  constructor(wheels: number) {
    this.possible = (wheels * (wheels - 1)) / 2;
    this.packed = new Float64Array(this.possible);
  }

  /** Goes on comparing every two of the first `count` wheels while the effort lasts. Returns whether that is done. */
  *rank({ wheels, meter, effort }: Attempt, sample: Solids, rater: FitRater, count: number): Steps<boolean> {
    const { bytes } = wheels.space;
    while (this.compared < count) {
      if (effort.left <= 0) return false;
      const first = this.compared++;
      const ring = sample.ringAt(first);
      for (let position = 0; position < wheels.segments; position++)
        rater.weights[position] = 1 - bytes[ring + position];
      meter.charge(wheels.segments);
      rater.reweigh();
      for (let second = 0; second < first; second++) {
        this.compare(rater, first, second);
        if (meter.due) yield;
      }
      if (this.compared < count) continue;
      this.packed.subarray(0, this.length).sort().reverse();
      meter.charge(80 * this.length);
    }
    return true;
  }

  private compare(rater: FitRater, first: number, second: number): void {
    const count = rater.selectFits(second, TUNING.pairDeviations);
    if (count === 0) return;
    const { fits } = rater;
    let rotation = fits[0];
    for (let fit = 1; fit < count; fit++) if (rater.lossAt(fits[fit]) < rater.lossAt(rotation)) rotation = fits[fit];
    const steps = Math.round(STEPS_PER_DEVIATION * rater.deviationsOf(rater.lossAt(rotation)));
    this.packed[this.length++] = ((steps * INDICES + first) * INDICES + second) * ROTATIONS + rotation;
  }

  /** Place 0 has the likeliest. */
  at(place: number): Pair {
    const packed = this.packed[place];
    const field = (unit: number): number => Math.floor(packed / unit);
    return {
      rotation: packed % ROTATIONS,
      second: field(ROTATIONS) % INDICES,
      first: field(ROTATIONS * INDICES) % INDICES,
      deviations: field(ROTATIONS * INDICES * INDICES) / STEPS_PER_DEVIATION,
    };
  }
}
