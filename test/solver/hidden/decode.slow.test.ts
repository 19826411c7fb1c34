import { expect, test } from "vitest";
import { generate, solve } from "../../../src/index.js";
import { heuristicsOnly } from "../../../src/solver/plans.js";
import { SUITE, suiteCase } from "../../helpers/instances.js";
import { prepared } from "../../helpers/search.js";

/** About what 2 s gives. */
const WORK_LIMIT = 1500;

test.each(SUITE.filter(({ name }) => name.startsWith("hidden/")))("solve finds $name", async ({ name }) => {
  const target = Number(name.split("-").at(-1));
  expect((await solve(suiteCase(name), { workLimit: WORK_LIMIT, target })).aligned).toBeGreaterThanOrEqual(target);
});

test("threads share out the pairs, and so find more in the same time", async () => {
  async function found(threads) {
    let count = 0;
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const recipe = { family: "planted", wheels: 60, segments: 600, density: 0.75, strength: 0.95, seed };
      const { instance, answer } = generate(recipe);
      const { aligned } = await solve(instance, { method: "decode", workLimit: 70, threads });
      if (aligned >= answer.aligned) count++;
    }
    return count;
  }
  expect(await found(4)).toBeGreaterThan(await found(1));
});

test("both kernels find the pattern by the same steps", async () => {
  const { instance, answer } = generate({ family: "planted", wheels: 40, segments: 300, density: 0.7, strength: 1.3 });
  async function on(kernelKind) {
    const { driver, context } = await prepared(instance, { kernelKind, workLimit: 50, target: answer.aligned });
    await driver.search(heuristicsOnly(context, ["decode"]));
    const { aligned, rotations } = driver.result();
    return { aligned, rotations, units: context.meter.units };
  }
  const simd = await on("simd");
  expect(simd.aligned).toBeGreaterThanOrEqual(answer.aligned);
  expect(await on("plain")).toEqual(simd);
});
