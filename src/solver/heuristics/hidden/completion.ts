import type { Pointer } from "../../../kernel/records.js";
import type { Steps } from "../../context/meter.js";
import { rotationsFor } from "../../context/method-context.js";
import type { Attempt } from "../operator.js";

/** A position counts as part of the pattern if at most this part of the average number of wheels block it. */
const FEW_BLOCKERS = 1 / 3;
const PASSES = 3;

/** Makes a whole answer from the rotations of some wheels, of which most are right. */
export class Completion {
  private readonly blockers: Pointer;
  private readonly list: Pointer;
  private readonly pattern: Pointer;

  constructor(private readonly context: Attempt) {
    const { workspace } = context;
    this.blockers = workspace.newSums();
    this.list = workspace.newList();
    this.pattern = workspace.newMasks(1);
  }

  /** `known` gives rotations by index in `kept`. */
  *complete(known: readonly (number | undefined)[]): Steps<Int32Array> {
    const { context, pattern } = this;
    let rotations = yield* rotationsFor(context, pattern, yield* this.findPattern(known));
    for (let pass = 1; pass < PASSES; pass++) {
      const all = Array.from(context.kept, (wheel) => rotations[wheel]);
      rotations = yield* rotationsFor(context, pattern, yield* this.findPattern(all));
    }
    return rotations;
  }

  /** Marks the positions that few of these wheels block, so that a wrong wheel does not spoil them. Returns how many. */
  private *findPattern(known: readonly (number | undefined)[]): Steps<number> {
    const { wheels, kept, meter } = this.context;
    const { kernel, space, segments, laneCount } = wheels;
    space.bytes.fill(0, this.blockers, this.blockers + 2 * laneCount);
    let solids = 0;
    for (const [index, rotation] of known.entries()) {
      if (rotation === undefined) continue;
      kernel.addRing(this.blockers, wheels.ringOf(kept[index]), wheels.reverse(rotation), 1);
      solids += segments - wheels.holes[kept[index]];
      meter.charge(60 + laneCount / 16);
      if (meter.due) yield;
    }
    const size = kernel.collect(this.blockers, Math.floor((FEW_BLOCKERS * solids) / segments), this.list);
    wheels.writeMask(this.pattern, space.intsAt(this.list, size));
    meter.charge(5 * segments);
    return size;
  }
}
