import { expect, test } from "vitest";
import { generate, instanceFromRows, solve } from "../../src/index.js";
import { familiesOf } from "../../src/solver/heuristics/beam/families.js";
import { Beliefs } from "../../src/solver/heuristics/belief/messages.js";
import { FitRater } from "../../src/solver/heuristics/hidden/fit-rater.js";
import { LikelyPairs } from "../../src/solver/heuristics/hidden/likely-pairs.js";
import { plainSample } from "../../src/solver/heuristics/hidden/sample.js";
import { traitsOf } from "../../src/solver/heuristics/traits.js";
import { schedule } from "../../src/solver/scheduler.js";
import { Random } from "../../src/support/random.js";
import { randomRow, spin } from "../helpers/instances.js";
import { attemptIn, finish, prepared } from "../helpers/search.js";

const SIZE = { wheels: 24, segments: 400, density: 0.85, seed: 1 };
const PARENTS = 4;

/** Wheel i is parent i mod 4, spun, with 3% of its cells flipped. */
function nearCopies() {
  const random = new Random(1);
  const parents = Array.from({ length: PARENTS }, () => randomRow(SIZE.segments, SIZE.density, random));
  const copyOf = (parent, turn) =>
    parent.map((_, at) => parent[(at + turn) % parent.length] ^ (random.fraction() < 0.03 ? 1 : 0));
  return instanceFromRows(
    Array.from({ length: SIZE.wheels }, (_, wheel) => copyOf(parents[wheel % PARENTS], random.below(SIZE.segments))),
  );
}

test("near copies are sorted into their families", async () => {
  const { context } = await prepared(nearCopies());
  const families = finish(familiesOf(context, context.wheels.newMasks(1)));
  const parents = families.map((family) => [...new Set(family.map((wheel) => wheel % PARENTS))]);
  expect(parents.sort()).toEqual([[0], [1], [2], [3]]);
});

test("the traits show wheels that are like themselves, or like each other", async () => {
  const likenessOf = async (instance) =>
    traitsOf((await prepared(instance)).context)
      .slice(-2)
      .map((trait) => trait > 0.25);
  expect(await likenessOf(generate(SIZE).instance)).toEqual([false, false]);
  expect((await likenessOf(generate({ ...SIZE, family: "periodic" }).instance))[0]).toBe(true);
  expect(await likenessOf(nearCopies())).toEqual([false, true]);
});

test("beliefs that lean towards an answer favour exactly its open positions", async () => {
  const { context } = await prepared(generate(SIZE).instance);
  const { wheels, incumbent } = context;
  const beliefs = new Beliefs(attemptIn(context), incumbent.value);
  finish(beliefs.leanTowards(incumbent.rotations));
  const highest = Math.max(...beliefs.trends);
  const favoured = Array.from(beliefs.trends.keys()).filter((position) => beliefs.trends[position] === highest);
  expect(favoured).toEqual(wheels.readMask(incumbent.mask));
});

test("the likeliest pair is a near copy, at the rotation that lines it up", async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 12 }, () => randomRow(300, 0.7, random));
  rows.push(spin(rows[4], 41).fill(0, 0, 60).fill(1, 0, 1));
  const { context } = await prepared(instanceFromRows(rows));
  const [attempt, sample] = [attemptIn(context), plainSample(context)];
  const pairs = new LikelyPairs(sample.counts.length);
  finish(pairs.rank(attempt, sample, new FitRater(attempt, sample), sample.counts.length));
  const { first, second, rotation } = pairs.at(0);
  expect([context.kept[first], context.kept[second], rotation]).toEqual([12, 4, 300 - 41]);
});

test("a result says where its work went", async () => {
  const { methods, work, aligned, foundBy } = await solve(generate(SIZE).instance, { workLimit: 60 });
  expect(Math.abs(methods.reduce((total, method) => total + method.work, 0) - work)).toBeLessThan(methods.length / 2);
  expect(methods.find(({ name }) => name === foundBy).best).toBe(aligned);
  expect(Math.max(...methods.map(({ best }) => best))).toBe(aligned);
});

test("an answer that is cut off before greedy's comes with a warning", async () => {
  const { instance } = generate({ wheels: 250, segments: 100_000, density: 0.99 });
  const result = await solve(instance, { timeLimit: 0.001, memoryLimit: 200, estimate: false });
  expect(result.warnings.some((warning) => warning.includes("may be worse"))).toBe(result.greedy === null);
});

test("a priority that rises counts at once", async () => {
  const { context } = await prepared(generate(SIZE).instance);
  const turns = [];
  function* working(name) {
    for (; ; yield) context.meter.charge(1e6 * Math.sign(turns.push(name)));
  }
  const late = { steps: working("late"), priority: () => (turns.length < 3 ? 0.001 : 40) };
  const steps = schedule(context, [late, { steps: working("other"), priority: () => 1 }]);
  while (turns.length < 13) steps.next();
  expect(turns.slice(3).filter((name) => name === "late").length).toBeGreaterThanOrEqual(8);
});
