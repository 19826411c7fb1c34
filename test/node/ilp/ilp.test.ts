import fc from "fast-check";
import jsLp from "javascript-lp-solver";
import { expect, onTestFinished, test, vi } from "vitest";
import { evaluate, exportModel, LimitError, solve } from "../../../src/index.js";
import { runBackEnd, watchNodes } from "../../../src/node/ilp/back-ends.js";
import { bruteForce } from "../../helpers/brute-force.js";
import { awkwardInstances, randomInstance, suiteCase } from "../../helpers/instances.js";

test.each(["js-lp", "highs"])("%s = exact = brute force", (solver) =>
  fc.assert(
    fc.asyncProperty(awkwardInstances({ mostWheels: 5, mostSegments: 9 }), async (instance) => {
      const { optimum } = bruteForce(instance);
      const { end, answer } = await runBackEnd({ instance, solver, seconds: Infinity });
      expect([end, answer.aligned]).toEqual(["optimal", optimum]);
      expect(evaluate(instance, answer.rotations)).toBe(optimum);
      expect((await solve(instance, { method: "exact" })).aligned).toBe(optimum);
    }),
    { numRuns: 50 },
  ),
);

test.each(["auto", "js-lp", "highs"])("back end %s proves an optimum above greedy in its worker", async (ilpSolver) => {
  const instance = suiteCase("../../test/fixtures/greedy-trap");
  const result = await solve(instance, { method: "ilp", ilpSolver, timeLimit: Infinity });
  expect(result).toMatchObject({ aligned: bruteForce(instance).optimum, status: "optimal", foundBy: "ilp" });
});

test.each(["js-lp", "highs"])("%s is ended at the time limit, and claims nothing", async (ilpSolver) => {
  const result = await solve(suiteCase("proof/uniform-30x100"), { method: "ilp", ilpSolver, timeLimit: 1 });
  expect(result).toMatchObject({ status: "feasible", stopReason: "time-limit" });
  expect(result.aligned).toBeGreaterThanOrEqual(4);
});

test("a model too big to build is refused with its size", async () => {
  const instance = randomInstance(50, 1000, 0.5, 1);
  await expect(solve(instance, { method: "ilp" })).rejects.toThrow(
    /50001 variables, 50050 constraints and \d+ coefficients/,
  );
  expect(() => exportModel(instance, "mps")).toThrow(LimitError);
});

/** Each makes javascript-lp-solver give up on one node, as rounding errors can. */
const MISHAPS = {
  // Its own detector takes a pivot that changes nothing for a cycle.
  cycled: (tableau) => vi.spyOn(tableau, "pivot").mockImplementationOnce(() => {}),
  stalled: (tableau) =>
    vi.spyOn(tableau, "phase2").mockImplementationOnce(() => {
      tableau.matrix[1] = 1e-3;
      tableau.setEvaluation();
    }),
  "lost precision": (tableau) =>
    vi.spyOn(tableau, "phase2").mockImplementationOnce(() => void Object.assign(tableau, { bounded: false })),
};

test.each(Object.keys(MISHAPS))("js-lp proves nothing if it %s below the root", async (mishap) => {
  const job = { instance: randomInstance(5, 9, 0.5, 2), solver: "js-lp", seconds: Infinity };
  expect((await runBackEnd(job)).end).toBe("optimal");
  const { prototype } = jsLp.Tableau;
  const { save } = prototype;
  onTestFinished(() => vi.restoreAllMocks());
  // The tableau is saved once, when the root has been solved.
  vi.spyOn(prototype, "save").mockImplementationOnce(function () {
    save.call(this);
    MISHAPS[mishap](this);
  });
  const { end, reason, answer } = await runBackEnd(job);
  expect([end, reason]).toEqual(["failed", `it ${mishap} on a branch, which it left unsolved`]);
  expect(evaluate(job.instance, answer.rotations)).toBe(answer.aligned);
});

test.each([
  ["has no simplex to watch", (model) => Object.assign(model, { tableau: {} })],
  ["never calls it", () => {}],
  ["has lost a field", (model) => Object.assign(model.tableau, { precision: undefined })],
])("a version of javascript-lp-solver that %s proves nothing", (kind, change) => {
  const tableau = {
    simplex() {},
    matrix: new Float64Array(2),
    width: 2,
    precision: 1e-8,
    feasible: true,
    bounded: true,
  };
  const [sound, changed] = [0, 1].map(() => ({ messages: [], tableau: { ...tableau } }));
  change(changed);
  const faults = [sound, changed].map(watchNodes);
  sound.tableau.simplex();
  if (kind !== "never calls it") changed.tableau.simplex?.();
  expect(faults.map((fault) => fault())).toEqual([
    undefined,
    expect.stringContaining("does not show whether it finished"),
  ]);
});
