import type { Context } from "../search/context.js";
import { Climber } from "./climber.js";
import type { Heuristic } from "./heuristic.js";
import { WheelBeam } from "./wheel-beam.js";

const STATES_CLIMBED = 3;
const GROWTH = 3;

/** Fewest holes first, but wheels whose counts are close may change places. */
function jitteredOrder({ wheels: { holes }, kept, random }: Context): Int32Array {
  const jitter = 1 + (holes[kept[kept.length - 1]] - holes[kept[0]]) / 8;
  const keys = new Float32Array(holes.length);
  for (const wheel of kept) keys[wheel] = holes[wheel] + jitter * random.fraction();
  return kept.slice().sort((a, b) => keys[a] - keys[b]);
}

/**
 * Ever wider beams over all the wheels, fewest holes first, with the best states climbed. Each takes the wheels in a
 * slightly different order, so more time means new answers even once memory allows no wider beam.
 */
export const beam: Heuristic = function* (context, { spent, unitsLeft, report }) {
  const { wheels, memory } = context;
  const search = new WheelBeam(context, memory.claimShare(0.9));
  const climber = new Climber(context);
  const start = wheels.newMasks(1);
  for (let [width, order] = [1, context.kept]; ; order = jitteredOrder(context)) {
    const before = spent();
    const size = wheels.meet(wheels.everything, order[0], 0, start);
    const states = yield* search.run(start, size, order.subarray(1), width);
    const unitsPerState = (spent() - before + 0.01) / width;
    for (let state = 0; state < Math.min(states, STATES_CLIMBED); state++) {
      report(yield* climber.climb(yield* search.rotationsOf(state)));
    }
    // An unfinished beam gives nothing. When only one more step up would fit, it takes all the time that is left.
    const affordable = (0.85 * unitsLeft()) / unitsPerState;
    const wanted = affordable < 2 * GROWTH * width ? affordable : GROWTH * width;
    width = Math.max(1, Math.min(Math.floor(wanted), search.widest));
  }
};
