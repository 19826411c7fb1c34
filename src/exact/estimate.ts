import type { Random } from "../problem/random.js";
import type { Meter } from "../search/meter.js";
import { type Brancher, StackFull } from "./brancher.js";

const CHILDREN_SAMPLED = 8;
/** Work units, some centuries' worth. Also the estimate when a single dive is too dear to finish. */
const HOPELESS = 1e13;

/**
 * Some children of a node, each with the number that it stands for. The first is always among them: it is the roomiest,
 * and may be the only open one in thousands.
 */
function sampleChildren(brancher: Brancher, depth: number, meter: Meter, random: Random): [number, number][] {
  const count = brancher.childCount(depth);
  if (count <= CHILDREN_SAMPLED) return Array.from({ length: count }, (_, child) => [child, 1]);
  const weights = new Float64Array(count);
  let weightSum = 0;
  for (let child = 1; child < count; child++) {
    weights[child] = brancher.childWeight(depth, child);
    weightSum += weights[child];
  }
  const samples: [number, number][] = [[0, 1]];
  while (samples.length < CHILDREN_SAMPLED) {
    let child = 1;
    for (let ticket = random.fraction() * weightSum; child < count - 1 && ticket >= weights[child]; child++) {
      ticket -= weights[child];
    }
    samples.push([child, weightSum / weights[child] / (CHILDREN_SAMPLED - 1)]);
  }
  meter.charge(CHILDREN_SAMPLED * (100 + count));
  return samples;
}

/**
 * Knuth's estimate of the work that refuting `target` takes, from one random dive: sample a few children of each node,
 * weigh each by how unlikely it was to be drawn, and go on under one that is open.
 */
function diveOnce(brancher: Brancher, meter: Meter, random: Random, giveUpAt: number): number {
  let total = 0;
  let nodes = 1;
  for (let depth = 0; total < HOPELESS; depth++) {
    let [openChildren, next] = [0, -1];
    for (const [child, standsFor] of sampleChildren(brancher, depth, meter, random)) {
      if (meter.units > giveUpAt) return HOPELESS;
      const before = meter.units;
      const outcome = brancher.enter(depth, child);
      total += nodes * standsFor * (meter.units - before);
      if (outcome === "open") {
        openChildren += standsFor;
        if (random.fraction() * openChildren <= standsFor) next = child;
      }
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
