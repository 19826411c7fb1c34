// Local search with constraint weights, after Cai, Su, Luo and Sattar, "NuMVC: an efficient local search algorithm for
// minimum vertex cover" (2013). It holds one position more than its start, and swaps positions until every wheel
// fits. Wheels that do not fit gain weight, which drives the search out of local minima.
import * as Conflicts from "../../kernel/layouts/conflicts.js";
import type { Pointer } from "../../kernel/records.js";
import type { Steps } from "../context/meter.js";
import { rotationsFor } from "../context/method-context.js";
import type { Attempt } from "./operator.js";
import { Refusal } from "./refusal.js";

const TUNING = {
  /** Weights are halved when their mean passes this, so that old conflicts are forgotten. */
  meanWeightLimit: 300,
  /** Steps for which a position just added stays in, and the range for which one just removed stays out. */
  tabuIn: 2,
  tabuOut: { least: 2, most: 5 },
} as const;

const NEVER = 2 ** 30 - 1;

/** A set of positions, and for each wheel how many of them each of its shifts blocks. */
class WeightedPattern {
  size = 0;
  /** Wheels that cannot open the whole pattern. */
  violated = 0;
  readonly mask: Pointer;
  private readonly records: Pointer;
  private readonly recordBytes: number;
  private readonly scores: Pointer;
  private readonly scratch: Pointer;
  private readonly ties: Pointer;
  /** For each position, the step from which it may be added, and from which it may be removed. */
  private readonly addFrom: Pointer;
  private readonly removeFrom: Pointer;
  private step = 0;

  constructor(private readonly context: Attempt) {
    const { wheels, kept, workspace } = context;
    this.recordBytes = Conflicts.recordBytes(wheels.laneCount);
    this.mask = workspace.newMasks(1);
    this.scratch = workspace.newMasks(1);
    this.scores = workspace.newList();
    this.ties = workspace.newList();
    this.addFrom = workspace.newList();
    this.removeFrom = workspace.newList();
    this.records = workspace.allocate(kept.length * this.recordBytes);
    wheels.space.intsAt(this.addFrom, wheels.laneCount).fill(NEVER, wheels.segments);
    wheels.space.intsAt(this.removeFrom, wheels.laneCount).fill(NEVER);
    for (const [index, wheel] of kept.entries()) {
      wheels.space.ints[(this.records + index * this.recordBytes + Conflicts.WHEEL) >> 2] = wheel;
      wheels.space.ints[(this.records + index * this.recordBytes + Conflicts.WEIGHT) >> 2] = 1;
    }
  }

  /** Takes in the positions that these rotations open. */
  *load(rotations: Int32Array): Steps {
    const { wheels, kept, meter } = this.context;
    wheels.copyMask(wheels.everything, this.scratch);
    for (const wheel of kept) wheels.meet(this.scratch, wheel, rotations[wheel], this.scratch);
    for (const position of wheels.readMask(this.scratch)) {
      this.toggle(position, 0);
      if (meter.due) yield;
    }
  }

  /**
   * Puts in the position that adds the least weight of conflicts, takes out the one that removes the most, and reweighs. In this
   * order a better pattern is found in under half the time. There is room to grow: the size is at most the fewest holes.
   */
  swap(): void {
    this.grow();
    this.toggle(this.choose(-1), this.context.random.between(TUNING.tabuOut.least, TUNING.tabuOut.most));
    this.reweigh();
    // On wrapping, every position looks tabu for a while, which `choose` allows for.
    this.step = (this.step + 1) % (NEVER >> 1);
  }

  grow(): void {
    this.toggle(this.choose(1), TUNING.tabuIn);
  }

  private has(position: number): boolean {
    return (this.context.wheels.space.bytes[this.mask + (position >> 3)] & (1 << (position & 7))) !== 0;
  }

  private toggle(position: number, tabuSteps: number): void {
    const { wheels, kept, meter } = this.context;
    const delta = this.has(position) ? -1 : 1;
    wheels.space.bytes[this.mask + (position >> 3)] ^= 1 << (position & 7);
    wheels.space.ints[(this.addFrom >> 2) + position] = delta > 0 ? NEVER : this.step + tabuSteps;
    wheels.space.ints[(this.removeFrom >> 2) + position] = delta > 0 ? this.step + tabuSteps : NEVER;
    this.size += delta;
    this.violated = wheels.kernel.toggle(this.records, kept.length, position, delta);
    meter.charge(20 + kept.length * (2 + wheels.laneCount / 40));
  }

  /** The best position to add (+1) or remove (-1), ties broken at random. A tabu one is taken only for want of others. */
  private choose(delta: number): number {
    const { wheels, kept, random, meter } = this.context;
    const { kernel, space, laneCount } = wheels;
    const freeFrom = delta > 0 ? this.addFrom : this.removeFrom;
    const work = kernel.scoreToggles(this.records, kept.length, delta, this.scores, this.scratch);
    const ties =
      kernel.listCheapest(this.scores, delta, freeFrom, this.step, this.ties) ||
      kernel.listCheapest(this.scores, delta, freeFrom, NEVER - 1, this.ties);
    const scored = delta > 0 ? kept.length : this.violated;
    meter.charge(60 + laneCount / 2 + kept.length + scored * (18 + laneCount / 30) + 1.4 * work);
    return space.ints[(this.ties >> 2) + random.below(ties)];
  }

  private reweigh(): void {
    const { wheels, kept } = this.context;
    const { ints } = wheels.space;
    const end = this.records + kept.length * this.recordBytes;
    let total = 0;
    for (let record = this.records; record < end; record += this.recordBytes) {
      if (ints[(record + Conflicts.FEWEST) >> 2] > 0) ints[(record + Conflicts.WEIGHT) >> 2]++;
      total += ints[(record + Conflicts.WEIGHT) >> 2];
    }
    if (total <= TUNING.meanWeightLimit * kept.length) return;
    for (let record = this.records; record < end; record += this.recordBytes) {
      ints[(record + Conflicts.WEIGHT) >> 2] = (ints[(record + Conflicts.WEIGHT) >> 2] >> 1) + 1;
    }
  }
}

/** A byte counts a rotation's conflicts. Wheels that block half as many on average may overflow it. */
const MOST_MEAN_CONFLICTS = 128;

export function* weight(attempt: Attempt): Steps<Int32Array | undefined> {
  const { wheels, kept, incumbent, meter, start, effort } = attempt;
  const fewestHoles = wheels.holes[kept[0]];
  if (incumbent.value * (1 - fewestHoles / wheels.segments) > MOST_MEAN_CONFLICTS)
    throw new Refusal("it counts up to 255 conflicts for a rotation, and this instance may have more");
  const pattern = new WeightedPattern(attempt);
  yield* pattern.load(start ?? incumbent.rotations);
  let best: Int32Array | undefined;
  while (pattern.size < fewestHoles) {
    pattern.grow();
    while (pattern.violated > 0) {
      pattern.swap();
      if (!meter.due) continue;
      yield;
      if (effort.left <= 0) return best;
    }
    best = yield* rotationsFor(attempt, pattern.mask, pattern.size);
    if (incumbent.offer(best) < pattern.size || effort.left <= 0) break;
  }
  return best;
}
