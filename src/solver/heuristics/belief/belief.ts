// Belief propagation with reinforcement (Braunstein and Zecchina, "Learning by message passing in networks of discrete
// synapses", 2006). Without reinforcement every position would keep the same chance of being in the pattern, and with a
// fixed amount they would all be decided at once. So feedback sets it, to make the variance of the chances fall slowly.
// A start is reheated: the later part of a run is done again, leaning towards the positions that it leaves nearly open.
import type { Steps } from "../../context/meter.js";
import type { Attempt } from "../operator.js";
import { Beliefs } from "./messages.js";
import { TUNING } from "./tuning.js";

/** Renews every wheel's messages, with the chances held to what suits this progress, from 0 to 1. */
function* sweep(attempt: Attempt, beliefs: Beliefs, aim: number, progress: number, rotations?: Int32Array): Steps {
  const { wheels, kept, meter } = attempt;
  const { first, last, curvature } = TUNING.variance;
  const size = aim + TUNING.firstExcess * (1 - progress) * Math.min(aim, wheels.segments - aim);
  const fallen = progress + curvature * progress * (1 - progress);
  const variance = size * (1 - size / wheels.segments) * (first + (last - first) * fallen);
  const interval = Math.min(TUNING.adjustments.mostWheels, Math.ceil(kept.length / TUNING.adjustments.perSweep));
  for (let place = 0; place < kept.length; place++) {
    if (place % interval === 0) beliefs.adjust(size, variance);
    beliefs.renew(place, rotations);
    if (meter.due) yield;
  }
  beliefs.updateTrends();
}

export function* belief(attempt: Attempt): Steps<Int32Array> {
  const { wheels, incumbent, random, start, effort } = attempt;
  const { segments } = wheels;
  const room = Math.min(incumbent.value, segments - incumbent.value);
  const { part, roots } = TUNING.aboveGreedy;
  const headroom = incumbent.finder === "greedy" ? Math.min(part * room, roots * Math.sqrt(room)) : 0;
  const aim = Math.min(incumbent.value + 1 + headroom, segments - 0.5);
  const beliefs = new Beliefs(attempt, aim);
  if (start) yield* beliefs.leanTowards(start);
  let progress = start ? TUNING.reheat.from + (TUNING.reheat.to - TUNING.reheat.from) * random.fraction() : 0;
  const longest = start ? TUNING.mostSweeps.reheated : TUNING.mostSweeps.fresh;
  for (let [most, left] = [Math.ceil((1 - progress) * longest), 2]; left > 1; progress += (1 - progress) / left) {
    const before = effort.spent;
    yield* sweep(attempt, beliefs, aim, progress);
    left = Math.max(1, Math.min(--most, Math.floor(effort.left / (effort.spent - before))));
  }
  const rotations = new Int32Array(wheels.count);
  yield* sweep(attempt, beliefs, aim, 1, rotations);
  return rotations;
}
