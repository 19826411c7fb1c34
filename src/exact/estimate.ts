import type { Random } from "../problem/random.js";
import type { Meter } from "../search/meter.js";
import { type Brancher, StackFull } from "./brancher.js";

const CHILDREN_SAMPLED = 8;
/** Work units, some centuries' worth. Also the estimate when a single dive is too dear to finish. */
const HOPELESS = 1e13;

/**
 * Knuth's estimate of the work that refuting `target` takes, from one random dive: sample a few children of each node,
 * weigh each by how unlikely it was to be drawn, and go on under one that is open.
 */
function diveOnce(brancher: Brancher, meter: Meter, random: Random, giveUpAt: number): number {
  let total = 0;
  let nodes = 1;
  for (let depth = 0; total < HOPELESS; depth++) {
    const weights = Array.from({ length: brancher.childCount(depth) }, (_, child) =>
      brancher.childWeight(depth, child),
    );
    const weightSum = weights.reduce((sum, weight) => sum + weight, 0);
    const takesAll = weights.length <= CHILDREN_SAMPLED;
    let [openChildren, next] = [0, -1];
    for (let sample = 0; sample < Math.min(weights.length, CHILDREN_SAMPLED); sample++) {
      if (meter.units > giveUpAt) return HOPELESS;
      let child = takesAll ? sample : 0;
      for (let ticket = random.fraction() * weightSum; !takesAll && child < weights.length - 1; child++) {
        ticket -= weights[child];
        if (ticket < 0) break;
      }
      const standsFor = takesAll ? 1 : weightSum / weights[child] / CHILDREN_SAMPLED;
      const before = meter.units;
      const outcome = brancher.enter(depth, child);
      total += nodes * standsFor * (meter.units - before);
      if (outcome === "open") {
        openChildren += standsFor;
        if (random.fraction() * openChildren <= standsFor) next = child;
      }
      meter.charge(100 + weights.length);
    }
    if (next < 0 || brancher.enter(depth, next) !== "open") break;
    nodes *= openChildren;
  }
  return total;
}

const MOST_DIVES = 200;

/** Estimates the work units that refuting `target` would take, spending about `units` on it and never over twice that. */
export function estimateWork(brancher: Brancher, target: number, units: number, meter: Meter, random: Random): number {
  const start = meter.units;
  brancher.restore(brancher.root(), target);
  let [total, dives] = [0, 0];
  try {
    do {
      const estimate = diveOnce(brancher, meter, random, start + 2 * units);
      if (meter.units > start + 2 * units && dives > 0) break;
      total += estimate;
      dives++;
    } while (meter.units < start + units && dives < MOST_DIVES && total < HOPELESS);
  } catch (error) {
    if (error instanceof StackFull) return Number.POSITIVE_INFINITY;
    throw error;
  }
  return Math.min(HOPELESS, total / dives);
}
