import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ArgumentError, evaluate, generate, prove, readAnswer, solve } from "../../src/index.js";
import { countHoles, instanceFromRows } from "../../src/problem/instance.js";
import { HEURISTIC_NAMES } from "../../src/solver/heuristics/index.js";
import { automatic } from "../../src/solver/plans.js";
import { bruteForce } from "../helpers/brute-force.js";
import { awkwardInstances, randomInstance, rowsOf, SAMPLE, SUITE, spin, suiteCase } from "../helpers/instances.js";
import { prepared } from "../helpers/search.js";

const HARD = suiteCase("large/uniform-50x200");
const HARD_RECORD = readAnswer(HARD, "data/suite/large/uniform-50x200.ans");

test("the sample", async () => {
  const result = await solve(SAMPLE);
  expect(result).toMatchObject({
    wheels: 3,
    segments: 6,
    aligned: 2,
    upperBound: 2,
    status: "optimal",
    stopReason: "proved",
  });
  expect(evaluate(SAMPLE, result.rotations)).toBe(2);
});

test.each(SUITE)("greedy gives the suite's value on $name", async ({ name, greedy }) => {
  expect(await solve(suiteCase(name), { method: "greedy", timeLimit: Infinity })).toMatchObject({
    aligned: greedy,
    greedy,
  });
});

test("greedy takes the smallest rotation on a tie", () =>
  fc.assert(
    fc.asyncProperty(awkwardInstances({ mostSegments: 70 }), async (instance) => {
      const rows = rowsOf(instance);
      const expected = [];
      for (let wheel = 0; wheel < rows.length; wheel++) {
        const values = rows[0].map((_, rotation) =>
          evaluate(instanceFromRows(rows.slice(0, wheel + 1)), [...expected, rotation]),
        );
        expected.push(values.indexOf(Math.max(...values)));
      }
      expect((await solve(instance, { method: "greedy" })).rotations).toEqual(expected);
    }),
  ));

test.each([
  ["one wheel", [[0, 1, 0, 0]], 3],
  ["one segment", [[0], [0]], 1],
  ["all holes", [Array(40).fill(0), Array(40).fill(0)], 40],
  ["no holes", [Array(40).fill(1), Array(40).fill(0)], 0],
])("greedy's answer is proved before any method starts: %s", async (_, rows, aligned) => {
  for (const method of ["auto", "greedy", "exact", "ilp", ...HEURISTIC_NAMES]) {
    const result = await solve(instanceFromRows(rows), { method });
    expect(result).toMatchObject({ aligned, status: "optimal", foundBy: "greedy" });
  }
});

// `decode` finds only hidden patterns, and is tested on those.
describe.each(HEURISTIC_NAMES.filter((name) => !["decode", "progression"].includes(name)))("%s", (method) => {
  test("improves on greedy, and repeats under a work limit", async () => {
    const [first, second] = [
      await solve(HARD, { method, workLimit: 40 }),
      await solve(HARD, { method, workLimit: 40 }),
    ];
    expect(first.aligned).toBeGreaterThan(first.greedy);
    expect(first).toMatchObject({
      rotations: second.rotations,
      foundBy: method,
      stopReason: "work-limit",
      status: "feasible",
    });
  });
});

describe.each(HEURISTIC_NAMES)("%s", (method) => {
  test("stays between greedy and the optimum on awkward wheels", () =>
    fc.assert(
      fc.asyncProperty(awkwardInstances(), async (instance) => {
        const { aligned, greedy, upperBound } = await solve(instance, { method, workLimit: 3 });
        const chain = [greedy, aligned, bruteForce(instance).optimum, upperBound];
        expect(chain).toEqual(chain.toSorted((a, b) => a - b));
      }),
    ));
});

test("the optimum is unchanged by spinning, reordering, duplicating or mirroring the wheels", () =>
  fc.assert(
    fc.asyncProperty(awkwardInstances({ mostWheels: 8, mostSegments: 40 }), fc.nat(1000), async (instance, by) => {
      const rows = rowsOf(instance);
      const { aligned } = await prove(instance, { threads: 1 });
      const variants = [
        rows.map((row, wheel) => spin(row, by * wheel)),
        spin(rows, by),
        [...rows, rows[by % rows.length]],
        rows.map((row) => row.toReversed()),
      ];
      for (const variant of variants)
        expect((await prove(instanceFromRows(variant), { threads: 1 })).aligned).toBe(aligned);
    }),
    { numRuns: 40 },
  ));

test("auto proves an easy case past s = 20, and one with very few holes", async () => {
  expect(await solve(suiteCase("proof/uniform-50x48"), { workLimit: 2000 })).toMatchObject({
    aligned: 17,
    stopReason: "proved",
  });
  expect(await solve(randomInstance(70, 10_000, 0.01, 1), { workLimit: 2000 })).toMatchObject({ stopReason: "proved" });
});

test("the bound on a large case is below the fewest holes, and not below the best known", async () => {
  const { upperBound } = await solve(HARD, { workLimit: 100 });
  expect(upperBound).toBeLessThan(Math.min(...rowsOf(HARD).map((_, wheel) => countHoles(HARD, wheel))));
  expect(upperBound).toBeGreaterThanOrEqual(HARD_RECORD.aligned);
});

test("the whole portfolio runs on the plain kernel", async () => {
  const { driver, context } = await prepared(HARD, { kernelKind: "plain", workLimit: 8 });
  await driver.search(automatic(driver, context));
  expect(driver.result().aligned).toBeGreaterThan(58);
});

test("the result is never worse than the start, however short the limit", async () => {
  expect(await solve(HARD, { start: HARD_RECORD, timeLimit: 1e-6 })).toMatchObject({
    aligned: HARD_RECORD.aligned,
    foundBy: "start",
    stopReason: "time-limit",
  });
});

test.each([solve, prove])(
  "the result is never worse than the wheels as given, however short the limit",
  async (search) => {
    const { instance } = generate({
      family: "planted",
      wheels: 100,
      segments: 1000,
      density: 0.5,
      hidden: 20,
      turned: 0,
    });
    expect(await search(instance, { timeLimit: 1e-6 })).toMatchObject({ aligned: 20, foundBy: "unturned" });
  },
);

test("seeds differ, and runs side by side do not disturb each other", async () => {
  const run = async (seed) => (await solve(HARD, { workLimit: 60, seed })).rotations;
  const together = await Promise.all([run(1), run(2)]);
  expect(together).toEqual([await run(1), await run(2)]);
  expect(together[0]).not.toEqual(together[1]);
});

test("stops at a target", async () => {
  const result = await solve(HARD, { target: 64, timeLimit: Infinity });
  expect(result.stopReason).toBe("target");
  expect(result.aligned).toBeGreaterThanOrEqual(64);
});

test.each([solve, prove])("aborting resolves with the best answer that was reported", async (search) => {
  const controller = new AbortController();
  const values = [];
  const onProgress = ({ aligned }) => values.push(aligned) && aligned >= 64 && controller.abort();
  const result = await search(HARD, { signal: controller.signal, onProgress, timeLimit: Infinity });
  expect(result).toMatchObject({ stopReason: "aborted", status: "feasible", aligned: values.at(-1) });
  expect(values).toEqual(values.toSorted((a, b) => a - b));
});

test.each([
  { timeLimit: 0 },
  { timeLimit: Number.NaN },
  { threads: 1.5 },
  { method: "magic" },
  { seed: -1 },
  { timelimit: 1 },
  { start: { rotations: [0] } },
  { ilpSolver: "highs" },
  { method: "ilp", workLimit: 5 },
  { signal: {} },
  null,
])("refuses the options %j", (options) => expect(solve(SAMPLE, options)).rejects.toThrow(ArgumentError));

test.each([null, { ...SAMPLE, wheels: 4 }, { ...SAMPLE, cells: SAMPLE.cells.map(() => 2) }])(
  "refuses a malformed instance",
  (instance) => expect(solve(instance)).rejects.toThrow(ArgumentError),
);

test("methods says where the work went, and who found the answer", async () => {
  const { methods, work, aligned, greedy, foundBy } = await solve(HARD, { workLimit: 100 });
  const bestOf = (method) => methods.find(({ name }) => name === method).best;
  expect([bestOf("greedy"), bestOf(foundBy)]).toEqual([greedy, aligned]);
  expect(Math.abs(methods.reduce((sum, method) => sum + method.work, 0) - work)).toBeLessThan(methods.length);
});

test("an answer from an unfinished greedy comes with a warning", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => ++now * 1000);
  onTestFinished(() => clock.mockRestore());
  expect(await solve(randomInstance(200, 10_000, 0.99, 1))).toMatchObject({
    stopReason: "time-limit",
    warnings: [expect.stringMatching(/greedy.*may be worse/)],
  });
});
