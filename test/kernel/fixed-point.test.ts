// The loops that work in bytes, 16 bits or single floats, against plain arithmetic on long and dense wheels.
import { describe, expect, test } from "vitest";
import * as Belief from "../../src/kernel/layouts/belief.js";
import { instanceFromRows } from "../../src/problem/instance.js";
import { ALL_RULES } from "../../src/solver/exact/rules.js";
import { Beliefs } from "../../src/solver/heuristics/belief/messages.js";
import { Correlator, solidsOf } from "../../src/solver/heuristics/correlator.js";
import { Random } from "../../src/support/random.js";
import { randomRow, rowsOf } from "../helpers/instances.js";
import { attemptIn, prepared } from "../helpers/search.js";

const rules = { ...ALL_RULES, duplicateWheels: false, dominatedWheels: false };
const REACH = 63;

describe.each([
  ["simd", 37, 0.5],
  ["simd", 1000, 0.9],
  ["simd", 4000, 0.985],
  ["simd", 3001, 0.4],
  ["plain", 1300, 0.3],
])("the %s kernel at s = %i with %f holes", (kernelKind, segments, density) => {
  const random = new Random(segments);
  const instance = instanceFromRows([0, 1].map(() => randomRow(segments, density, random)));
  const turns = [...Array(segments).keys()];
  const ready = async () => attemptIn((await prepared(instance, { kernelKind, rules })).context);
  const solidsIn = ({ kept }, index) => turns.filter((at) => rowsOf(instance)[kept[index]][at] === 1);
  /** For each turn, Σ ring[turn + sign × solid]. */
  const slid = (ring, solids, sign) =>
    turns.map((turn) => solids.reduce((sum, solid) => sum + ring[(turn + sign * solid + segments) % segments], 0));
  const writeRing = ({ wheels }, at, ring) =>
    wheels.space.bytes.set(
      Array.from({ length: segments + 64 }, (_, p) => ring[p % segments]),
      at,
    );
  const sumsAt = ({ wheels }, at) => Array.from(wheels.space.halves.subarray(at >> 1, (at >> 1) + segments));

  test("greedy's counts are exact", async () => {
    const { wheels, rater, kept } = await ready();
    const mask = wheels.newMasks(1);
    const size = wheels.meet(wheels.everything, kept[0], 0, mask);
    const open = rowsOf(instance)[kept[0]].map((cell) => 1 - cell);
    rater.rate(kept[1], mask, size);
    const counts = [];
    for (let index = rater.select(0) - 1; index >= 0; index--) counts[rater.rotationAt(index)] = rater.keptAt(index);
    expect(counts).toEqual(slid(open, solidsIn({ kept }, 1), 1).map((lost) => size - lost));
  });

  test("weights that jump from light to heavy never leave a near-best sum saturated", async () => {
    const attempt = await ready();
    const correlator = new Correlator(attempt, solidsOf(attempt), Belief.STRONGEST);
    for (const heaviest of [1, 1, Belief.STRONGEST, 8]) {
      const weights = turns.map(() => random.between(0, heaviest));
      writeRing(attempt, correlator.weights, weights);
      correlator.reweigh();
      // Light weights let the batch grow.
      for (let time = 0; heaviest === 1 && time < 200; time++) correlator.rate(0, 0);
      const least = correlator.rate(0, REACH) + correlator.origin;
      const exact = slid(weights, solidsIn(attempt, 0), 1);
      const near = (sums) => sums.map((sum) => Math.min(sum, least + REACH + 1));
      expect(least).toBe(Math.min(...exact));
      expect(near(sumsAt(attempt, correlator.sums).map((sum) => sum + correlator.origin))).toEqual(near(exact));
    }
  });

  test("weight spread over every rotation is within a thousandth", async () => {
    const attempt = await ready();
    const correlator = new Correlator(attempt, solidsOf(attempt), 1);
    const [odds, ring, covers] = [
      turns.map(() => random.between(100, 255)),
      attempt.workspace.newRing(),
      attempt.workspace.newSums(),
    ];
    const total = odds.reduce((sum, one) => sum + one);
    writeRing(attempt, ring, odds);
    const scaledTotal = correlator.spread(0, ring, total, 0xffff, covers);
    const exact = slid(odds, solidsIn(attempt, 0), -1);
    const errors = sumsAt(attempt, covers).map((cover, at) => Math.abs(cover / scaledTotal - exact[at] / total));
    expect(Math.max(...errors)).toBeLessThan(1e-3);
  });

  test("a wheel's first messages are near those of floating point", async () => {
    const attempt = await ready();
    const beliefs = new Beliefs(attempt, segments / 10);
    beliefs.adjust(segments / 10, segments / 15);
    beliefs.renew(0);
    const { weights: ring } = beliefs.correlator;
    const costs = Array.from(attempt.wheels.space.bytes.subarray(ring, ring + segments));
    const priors = turns.map((at) => beliefs.reinforcement * beliefs.trends[at] + beliefs.bias);
    const costErrors = costs.map((cost, at) =>
      Math.abs(cost - Math.min(Belief.STRONGEST, 8 * Math.log2(1 + Math.exp(priors[at])))),
    );
    expect(Math.max(...costErrors)).toBeLessThan(1.6);
    const solids = solidsIn(attempt, beliefs.order[0]);
    const sums = slid(costs, solids, 1);
    const weights = sums.map((sum) => 2 ** ((Math.min(...sums) - sum) / 8));
    const total = weights.reduce((sum, weight) => sum + weight);
    const errors = slid(weights, solids, -1).map((cover, at) => {
      const message = 8 * Math.log2(1 + (2 ** (costs[at] / 8) * cover) / Math.max(1e-9, total - cover));
      // Rotations beyond the reach are left out, so a message that is nearly certain comes out as certain.
      return message > 32 ? 0 : Math.abs(beliefs.messageSums[at] - 0.8 * message);
    });
    expect(errors.reduce((sum, error) => sum + error) / segments).toBeLessThan(1.5);
  });
});
