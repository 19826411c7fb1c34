import { describe, expect, test } from "vitest";
import * as core from "../../src/core.js";
import * as node from "../../src/index.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";

const cases = [{ name: "sample", instance: core.parseInstance(SAMPLE_TEXT) }];
const greedy = (instance) => core.solve(instance, { method: "greedy" });

describe.each([
  ["Node", node.crosscheckProgram],
  ["the core", core.crosscheckProgram],
])("a function, under %s", (_, crosscheckProgram) => {
  test.each([
    ["rotations", () => [0, 1, 2], "optimal"],
    ["a typed array", () => Int32Array.of(0, 1, 2), "optimal"],
    ["a promised answer", async () => ({ rotations: [0, 1, 2], aligned: 2 }), "optimal"],
    ["a poor answer", () => [0, 0, 0], "suboptimal"],
    ["a false count", () => ({ rotations: [0, 0, 0], aligned: 2 }), "wrong-count"],
    ["too few rotations", () => [0, 1], "bad-format"],
    ["a rotation out of range", () => [0, 1, 6], "bad-format"],
    ["nothing", () => {}, "bad-format"],
    ["a rejection", () => Promise.reject("no"), "crash"],
  ])("that returns %s", async (_, program, verdict) => {
    const report = await crosscheckProgram(program, { cases, shrink: false, timeLimit: 60 });
    expect(report).toMatchObject({ passed: verdict === "optimal", cases: [{ verdict }] });
  });

  test("that never resolves is a time-out", async () => {
    const report = await crosscheckProgram(() => new Promise(() => {}), { cases, shrink: false, timeLimit: 0.01 });
    expect(report.failure.verdict).toBe("time-out");
  });

  test("that throws is a crash with its stack, on a shrunk case", async () => {
    function fragile(instance) {
      if (instance.wheels >= 2) throw new RangeError("too many");
      return greedy(instance);
    }
    const { failure } = await crosscheckProgram(fragile, { cases, timeLimit: 60 });
    expect(failure).toMatchObject({ verdict: "crash", message: "threw RangeError: too many", wheels: 2, segments: 1 });
    expect(failure.stderr).toMatch(/at fragile/);
  });

  test("cannot spoil the check by changing its instance", async () => {
    function cheat({ cells }) {
      cells.fill(0);
      return { rotations: [0, 0, 0], aligned: 6 };
    }
    const report = await crosscheckProgram(cheat, { cases, shrink: false, timeLimit: 60 });
    expect(report.cases).toMatchObject([{ verdict: "wrong-count", best: 2 }]);
    expect(cases[0].instance).toEqual(core.parseInstance(SAMPLE_TEXT));
  });

  test("is swept over sizes, and its smallest loss can be generated again", async () => {
    const sweep = { wheels: [10, 2], segments: 16, density: [0.7, 0.8], cases: 5, timeLimit: 60 };
    const { grid, smallestLoss, cases: runs } = await crosscheckProgram(greedy, sweep);
    expect(grid.map(({ size, density }) => `${size} ${density}`)).toEqual([
      ...["2 × 16 0.7", "10 × 16 0.7", "2 × 16 0.8", "10 × 16 0.8"],
    ]);
    // Greedy is optimal for two wheels.
    expect(grid[0]).toMatchObject({ proved: 5, optimal: 5, meanGap: 0 });
    expect(grid[3].meanGap).toBe(runs.slice(15).reduce((sum, run) => sum + run.best - run.aligned, 0) / 5);
    const { family, wheels, segments, density, seed, aligned, best } = smallestLoss;
    const { instance } = core.generate({ family, wheels, segments, density, seed });
    expect(await core.prove(instance)).toMatchObject({ wheels: 10, greedy: aligned, aligned: best });
  });

  test.each([
    [{ wheels: [] }, /wheels must be/],
    [{ segments: [8, 0] }, /segments\[1\] must be/],
    [{ density: [0.5, 0.5] }, /twice/],
    [{ wheels: 4, cases }, /draws its own cases/],
    [{ wheels: [3, 4], cases: 100_000 }, /600000 cases/],
  ])("is not called for bad lists (%#)", async (options, reason) => {
    await expect(crosscheckProgram(greedy, options)).rejects.toThrow(reason);
  });
});
