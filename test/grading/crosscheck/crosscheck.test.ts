import { expect, test, vi } from "vitest";
import { shrink } from "../../../src/crosscheck/shrink.js";
import { crosscheck, parseInstance, solve } from "../../../src/index.js";
import { solveIlp } from "../../../src/node/ilp/solve-ilp.js";
import { SAMPLE_TEXT, SUITE, suiteCase } from "../../helpers/instances.js";

// An ILP that claims to have proved whatever greedy gives.
vi.mock("../../../src/node/ilp/solve-ilp.js", async () => {
  const { solve } = await import("../../../src/solver/solve.js");
  return {
    solveIlp: vi.fn(async (instance) => ({ end: "optimal", answer: await solve(instance, { method: "greedy" }) })),
  };
});

test("exact methods that disagree fail the check, and the case is shrunk", async () => {
  const report = await crosscheck({
    cases: [{ name: "trap", instance: suiteCase("../../test/fixtures/greedy-trap") }],
    workLimit: 0.5,
  });
  expect(report.passed).toBe(false);
  expect(report.contradictions[0]).toMatch(/^trap: exact lines up \d+, above the bound of \d+ from ilp$/);
  expect(report.failure.instance.cells.length).toBeLessThan(40);
});

test("an ILP that cannot start is warned of", async () => {
  vi.mocked(solveIlp).mockResolvedValueOnce({ end: "failed", reason: "its process died" });
  const { warnings } = await crosscheck({ cases: [{ name: "sample", instance: parseInstance(SAMPLE_TEXT) }] });
  expect(warnings).toEqual([expect.stringMatching(/^the ILP failed on 1 case.*: its process died$/)]);
});

test.each(SUITE.filter(({ name, greedy, best }) => /^small.*-\d?\dx/.test(name) && greedy < best))(
  "greedy's failure on $name shrinks to 40 cells or fewer",
  async ({ name }) => {
    const examine = async (item) => ({ ...item, ...(await solve(item.instance)) });
    const greedyFails = ({ greedy, aligned }) => greedy < aligned;
    const failureOn = async (item) => [await examine(item)].find(greedyFails);
    const smallest = await shrink({ name, instance: suiteCase(name) }, failureOn);
    expect(greedyFails(await examine(smallest))).toBe(true);
    expect(smallest.instance.cells.length).toBeLessThanOrEqual(40);
  },
);
