import type { Pointer } from "../../kernel/records.js";
import { maskCost, type Steps } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import type { Attempt } from "./operator.js";

const TUNING = {
  /** Sideways moves often lead on to a gain, so a climb ends only after this many sweeps without one. */
  patience: 3,
  /** But it ends at once if so many more sweeps like the last, each with a little luck, would not reach the incumbent. */
  hope: 8,
  /** Wheels spun at random between two climbs. */
  mostSpins: 4,
} as const;

/** Hill-climbing on bitsets: each wheel in turn takes one of its best rotations against the holes of all the others. */
export class Climber {
  /** Mask i holds the positions that the wheels after the i-th open. */
  private readonly suffixes: Pointer;
  private readonly prefix: Pointer;
  private readonly others: Pointer;

  constructor(private readonly context: MethodContext) {
    this.suffixes = context.wheels.newMasks(context.kept.length);
    this.prefix = context.wheels.newMasks(1);
    this.others = context.wheels.newMasks(1);
  }

  /** Improves the rotations in place, offers them, and returns their value. */
  *climb(rotations: Int32Array): Steps<number> {
    const { kept, incumbent, meter } = this.context;
    let value = incumbent.offer(rotations);
    for (let stale = 0; stale < TUNING.patience; stale++) {
      this.startSweep(rotations);
      let reached = value;
      for (let index = 0; index < kept.length; index++) {
        reached = this.turnWheel(index, rotations);
        if (meter.due) yield;
      }
      if (reached > incumbent.value) incumbent.offer(rotations);
      const gain = reached - value;
      if (gain > 0) [value, stale] = [reached, -1];
      if (value + TUNING.hope * (gain + Math.sqrt(value) / 8) + 1 < incumbent.value) break;
    }
    incumbent.ledger.noteValue(value);
    return value;
  }

  private startSweep(rotations: Int32Array): void {
    const { wheels, kept, meter } = this.context;
    let suffix = this.suffixes + (kept.length - 1) * wheels.maskBytes;
    wheels.copyMask(wheels.everything, suffix);
    for (let index = kept.length - 1; index > 0; index--, suffix -= wheels.maskBytes) {
      wheels.meet(suffix, kept[index], rotations[kept[index]], suffix - wheels.maskBytes);
    }
    wheels.copyMask(wheels.everything, this.prefix);
    meter.charge(kept.length * maskCost(wheels.laneCount));
  }

  private turnWheel(index: number, rotations: Int32Array): number {
    const { wheels, kept, rater, random, meter } = this.context;
    const wheel = kept[index];
    const size = wheels.kernel.intersect(this.prefix, this.suffixes + index * wheels.maskBytes, this.others);
    const most = rater.rate(wheel, this.others, size);
    rotations[wheel] = rater.rotationAt(random.below(rater.select(most)));
    wheels.meet(this.prefix, wheel, rotations[wheel], this.prefix);
    meter.charge(40 + 2 * maskCost(wheels.laneCount));
    return most;
  }
}

/**
 * Spins a few wheels at random. With the search loop's climb, that is iterated local search (Lourenço, Martin and
 * Stützle, "Iterated local search: framework and applications", 2019).
 */
export function* spin({ wheels, kept, incumbent, random, meter, start }: Attempt): Steps<Int32Array> {
  const rotations = (start ?? incumbent.rotations).slice();
  for (let spins = random.between(1, TUNING.mostSpins); spins > 0; spins--)
    rotations[kept[random.below(kept.length)]] = random.below(wheels.segments);
  if (meter.due) yield;
  return rotations;
}
