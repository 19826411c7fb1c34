import type { Pointer } from "../../kernel/records.js";
import type { WheelSet } from "../../kernel/wheel-set.js";
import { Ledger } from "./ledger.js";
import { type Meter, maskCost } from "./meter.js";

/** What presolve leaves: the wheels that matter, and how to turn the others. */
export interface Reduction {
  /** Fewest holes first. */
  readonly kept: Int32Array;
  /** Triples (wheel, leader, offset), leaders first: turned `offset` past its leader, the wheel opens all that the leader does. */
  readonly followers: Int32Array;
}

/** The best answer and the best bound so far, shared by every method. */
export class Incumbent {
  value = -1;
  readonly rotations: Int32Array;
  /** The positions that `rotations` line up. */
  readonly mask: Pointer;
  upperBound: number;
  readonly ledger: Ledger;
  finder = "greedy";
  /** Rises whenever the value or the bound improves. */
  revision = 0;
  private reduction: Reduction;
  private readonly scratch: Pointer;

  constructor(
    private readonly wheels: WheelSet,
    private readonly meter: Meter,
  ) {
    this.ledger = new Ledger(meter);
    this.rotations = new Int32Array(wheels.count);
    this.mask = wheels.newMasks(1);
    this.scratch = wheels.newMasks(1);
    this.upperBound = wheels.holes.reduce((fewest, holes) => Math.min(fewest, holes));
    this.reduction = { kept: Int32Array.from(this.rotations, (_, wheel) => wheel), followers: new Int32Array(0) };
  }

  get proved(): boolean {
    return this.value >= this.upperBound;
  }

  /** From now on only the kept wheels' rotations are read from an offer. */
  reduceTo(reduction: Reduction): void {
    this.reduction = reduction;
    this.offer(this.rotations, "presolve");
  }

  /** Counts these rotations, keeps them if they are the best yet, and returns their value. */
  offer(rotations: ArrayLike<number>, finder: string = this.ledger.running): number {
    const { wheels, scratch } = this;
    const { kept, followers } = this.reduction;
    let value = wheels.meet(wheels.everything, kept[0], rotations[kept[0]], scratch);
    for (let index = 1; index < kept.length; index++) {
      value = wheels.meet(scratch, kept[index], rotations[kept[index]], scratch);
    }
    this.meter.charge(kept.length * maskCost(wheels.laneCount));
    this.ledger.noteValue(value, finder);
    if (value <= this.value) return value;
    this.rotations.set(rotations);
    for (let at = 0; at < followers.length; at += 3) {
      this.rotations[followers[at]] = (this.rotations[followers[at + 1]] + followers[at + 2]) % wheels.segments;
    }
    wheels.copyMask(scratch, this.mask);
    this.value = value;
    this.finder = finder;
    this.revision++;
    return value;
  }

  /** Records a proof that no answer is above `bound`. */
  tighten(bound: number): void {
    if (bound >= this.upperBound) return;
    this.upperBound = bound;
    this.revision++;
  }
}
