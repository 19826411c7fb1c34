import { expect, test } from "vitest";
import { estimateWork } from "../../src/exact/estimate.js";
import { explore, rootTask } from "../../src/exact/explorer.js";
import { ALL_RULES } from "../../src/exact/rules.js";
import { generate, prove, solve } from "../../src/index.js";
import { brancherFor, prepared } from "../support/search.js";

const BRANCHINGS = ["rotations", "positions"];

test.each(BRANCHINGS)("the estimate for %s is within a factor of 3 of the counted work", async (branching) => {
  const { instance } = generate({ wheels: 20, segments: 64, density: 0.6 });
  const target = (await prove(instance, { threads: 1 })).aligned + 1;
  const { context } = await prepared(instance);
  const { meter, random } = context;
  const brancher = brancherFor(context, branching, ALL_RULES);
  const estimate = estimateWork(brancher, target, 30, meter, random);
  const before = meter.units;
  meter.allow(Infinity);
  expect(explore(brancher, [rootTask(brancher, target)], target, meter)).toEqual({ untouched: [], deferred: [] });
  expect(Math.abs(Math.log(estimate / (meter.units - before)))).toBeLessThan(Math.log(3));
});

test.each(BRANCHINGS)("a hopeless tree of %s is seen to be hopeless", async (branching) => {
  const { instance } = generate({ wheels: 30, segments: 400, density: 0.9 });
  const target = (await solve(instance, { workLimit: 20 })).aligned + 1;
  const { context } = await prepared(instance);
  const brancher = brancherFor(context, branching, ALL_RULES);
  expect(estimateWork(brancher, target, 30, context.meter, context.random)).toBeGreaterThan(1e7);
});
