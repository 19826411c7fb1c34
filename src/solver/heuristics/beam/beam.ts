// Beam search (Ow and Morton, "Filtered beam search in scheduling", 1988). Without a start, one wide beam places all the
// wheels. With one, it is large-neighbourhood search (Shaw, "Using constraint programming and local search methods to
// solve vehicle routing problems", 1998): some wheels are held where they are, and a narrow beam places the others again.
import { maskCost, type Steps } from "../../context/meter.js";
import type { Attempt, Operator } from "../operator.js";
import { familiesOf } from "./families.js";
import { WheelBeam } from "./wheel-beam.js";

const TUNING = {
  /** A few held wheels are enough to keep the outline of a good pattern, while the rest find better places in it. */
  freed: { least: 0.65, most: 0.95 },
  /** A rebuild's width is 2 to a power in this range. */
  widthBits: { least: 2, most: 6 },
  /** The part of the rebuilds that take the wheels in random order, and not fewest holes first. Families always do. */
  shuffledOrders: 0.2,
} as const;
/** No state costs less. */
const LEAST_STATE_UNITS = 1e-4;

/** Fewest holes first, but wheels whose counts are close may change places, so that each beam is a new one. */
function jitteredOrder({ wheels: { holes }, kept, random, meter }: Attempt): Int32Array {
  const jitter = 1 + (holes[kept[kept.length - 1]] - holes[kept[0]]) / 16;
  const keys = new Float32Array(holes.length);
  for (const wheel of kept) keys[wheel] = holes[wheel] + jitter * random.fraction();
  meter.charge(15 * kept.length * Math.log2(kept.length));
  return kept.slice().sort((a, b) => keys[a] - keys[b]);
}

function build(attempt: Attempt): Steps<Int32Array> {
  const { wheels, kept, workspace, effort } = attempt;
  const [order, mask] = [jitteredOrder(attempt), workspace.newMasks(1)];
  const size = wheels.meet(wheels.everything, order[0], 0, mask);
  return new WheelBeam(attempt, mask, size, effort.left / (kept.length * LEAST_STATE_UNITS)).run(order.subarray(1));
}

/** Near copies are held or freed together and placed in a row, so that the beam sees at once what their rotation costs. */
function rebuild(attempt: Attempt, start: Int32Array, families: readonly Int32Array[]): Steps<Int32Array> {
  const { wheels, kept, random, meter, workspace } = attempt;
  const [held, freed] = [workspace.newMasks(1), workspace.newInts(kept.length)];
  const fraction = TUNING.freed.least + (TUNING.freed.most - TUNING.freed.least) * random.fraction();
  const anchor = kept[random.below(kept.length)];
  const order = Int32Array.from(families.keys());
  if (families.length < kept.length || random.fraction() < TUNING.shuffledOrders) random.shuffle(order);
  let size = wheels.meet(wheels.everything, anchor, start[anchor], held);
  let count = 0;
  for (const family of order) {
    const isFreed = random.fraction() < fraction;
    for (const wheel of random.shuffle(families[family])) {
      if (isFreed && wheel !== anchor) freed[count++] = wheel;
      else size = wheels.meet(held, wheel, start[wheel], held);
    }
  }
  meter.charge(3000 + kept.length * (40 + maskCost(wheels.laneCount)));
  const width = 2 ** random.between(TUNING.widthBits.least, TUNING.widthBits.most);
  return new WheelBeam(attempt, held, size, width).run(freed.subarray(0, count));
}

export function beam(): Operator {
  let families: Int32Array[] | undefined;
  return function* (attempt) {
    if (!attempt.start) return yield* build(attempt);
    families ??= yield* familiesOf(attempt, attempt.workspace.newMasks(1));
    return yield* rebuild(attempt, attempt.start, families);
  };
}
