import type { Random } from "../problem/random.js";
import type { Meter } from "../search/meter.js";
import { type Brancher, childWeights, StackFull } from "./brancher.js";

const CHILDREN_SAMPLED = 8;
/** Work units, some centuries' worth. Also the estimate when a single dive is too dear to finish. */
const HOPELESS = 1e13;

interface Sample {
  readonly child: number;
  /** How many children it stands for. */
  readonly standsFor: number;
  /** A guess at the size of its subtree, relative to its siblings'. */
  readonly weight: number;
}

/** The first child is always among them: it is the roomiest, and may be the only open one in thousands. */
function sampleChildren(brancher: Brancher, depth: number, meter: Meter, random: Random): Sample[] {
  const weights = childWeights(brancher, depth);
  if (weights.length <= CHILDREN_SAMPLED) return weights.map((weight, child) => ({ child, standsFor: 1, weight }));
  const others = weights.reduce((sum, weight, child) => (child > 0 ? sum + weight : 0), 0);
  const samples = [{ child: 0, standsFor: 1, weight: weights[0] }];
  while (samples.length < CHILDREN_SAMPLED) {
    let child = 1;
    for (let ticket = random.fraction() * others; child < weights.length - 1 && ticket >= weights[child]; child++) {
      ticket -= weights[child];
    }
    samples.push({ child, standsFor: others / weights[child] / (CHILDREN_SAMPLED - 1), weight: weights[child] });
  }
  meter.charge(CHILDREN_SAMPLED * (100 + weights.length));
  return samples;
}

/**
 * Knuth's estimate of the work that refuting `target` takes, from one random dive: sample a few children of each node,
 * and go on under one that is open. The dive leans towards large subtrees, or it would nearly always miss the few that
 * hold all the work; each node is then weighed by how unlikely it was to be reached.
 */
function diveOnce(brancher: Brancher, meter: Meter, random: Random, giveUpAt: number): number {
  let total = 0;
  let nodes = 1;
  for (let depth = 0; total < HOPELESS; depth++) {
    let openWeight = 0;
    let next: Sample | undefined;
    for (const sample of sampleChildren(brancher, depth, meter, random)) {
      if (meter.units > giveUpAt) return HOPELESS;
      const before = meter.units;
      const outcome = brancher.enter(depth, sample.child);
      total += nodes * sample.standsFor * (meter.units - before);
      if (outcome !== "open") continue;
      openWeight += sample.standsFor * sample.weight;
      if (random.fraction() * openWeight <= sample.standsFor * sample.weight) next = sample;
    }
    if (!next || brancher.enter(depth, next.child) !== "open") break;
    nodes *= openWeight / next.weight;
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
