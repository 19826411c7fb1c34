import { expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";

const { instance: LARGE } = generate({ wheels: 1000, segments: 10_000, density: 0.99 });

test.each(["belief", "weight", "foresight"])("%s names the least memory limit that lets it run", async (method) => {
  const run = (memoryLimit) => solve(LARGE, { method, memoryLimit, workLimit: 1 });
  const { warnings } = await run(30);
  expect(warnings).toEqual([expect.stringMatching(`^${method} cannot run: it needs a memory limit of at least`)]);
  const needed = Number(/(\d+) MB/.exec(warnings[0])[1]);
  expect(await run(needed)).toMatchObject({ warnings: [], stopReason: "work-limit" });
  expect(await run(needed - 1)).toMatchObject({ warnings, stopReason: "finished" });
});

test("auto leaves out what does not fit, without a warning", async () => {
  expect(await solve(LARGE, { workLimit: 5 })).toMatchObject({ warnings: [], stopReason: "work-limit" });
});

test("decode takes the longest wheels", async () => {
  const { instance } = generate({ wheels: 4, segments: 100_000, density: 0.9 });
  expect((await solve(instance, { method: "decode", workLimit: 50 })).warnings).toEqual([]);
});
