import fc from "fast-check";
import { expect, test } from "vitest";
import { batch, formatInstance, generate, instanceFromRows, prove, solve } from "../../../src/index.js";
import { chanceOptimum } from "../../../src/solver/estimate/chance.js";
import { Random } from "../../../src/support/random.js";
import { cli, folderWith } from "../../helpers/cli.js";
import { awkwardInstances, randomInstance } from "../../helpers/instances.js";

const quickly = (instance, options = {}) => solve(instance, { method: "greedy", ...options });
const PLANTED = generate({ family: "planted", wheels: 20, segments: 100, density: 0.7, hidden: 30 });

/** The two expectations, with the open positions followed exactly from wheel to wheel. */
function byTheDefinition(holes, segments) {
  const choose = (n, k) =>
    k < 0 || k > n ? 0 : Array.from({ length: k }).reduce((c, _, i) => (c * (n - i)) / (i + 1), 1);
  const sizes = Array.from({ length: segments + 1 }, (_, size) => size);
  let open = sizes.map((size) => Number(size === segments));
  for (const h of holes) {
    const step = (before, after) =>
      (choose(before, after) * choose(segments - before, h - after)) / choose(segments, h);
    open = sizes.map((after) => open.reduce((sum, chance, before) => sum + chance * step(before, after), 0));
  }
  const answers = (k) => segments ** (holes.length - 1) * open.slice(k).reduce((sum, chance) => sum + chance, 0);
  const patterns = (k) =>
    holes.reduce(
      (count, h) => count * -Math.expm1((-segments * choose(h, k)) / choose(segments, k)),
      choose(segments, k) / segments,
    );
  return sizes.findLast((k) => answers(k) >= 1 && patterns(k) >= 1);
}

test("on many wheels, the quick approximation is within 1 of the exact expectations, and nearly always equal", () => {
  const cases = fc.sample(fc.array(fc.integer({ min: 36, max: 47 }), { minLength: 13, maxLength: 20 }), {
    numRuns: 15,
    seed: 1,
  });
  const errors = cases.map((holes) => Math.abs(chanceOptimum(Int32Array.from(holes), 48) - byTheDefinition(holes, 48)));
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(errors.filter((error) => error > 0).length).toBeLessThan(4);
});

test("wheels that are nearly all holes do not make a tight pair seem luckier", () => {
  const estimate = (...holes) => chanceOptimum(Int32Array.from(holes), 400);
  expect(estimate(200, 399, 399, 200, 399, 400)).toBe(estimate(200, 200));
  expect([estimate(7), estimate(400, 400), estimate(0, 400), estimate(1, 1, 1)]).toEqual([7, 400, 0, 1]);
});

test.each([
  [10, 60, 0.8],
  [40, 40, 0.85],
  [7, 150, 0.75],
])("from greedy's answer alone, it foretells the optimum of %i × %i", async (wheels, segments, density) => {
  const instance = randomInstance(wheels, segments, density, 3);
  const [{ estimatedOptimum, aligned }, optimum] = [await quickly(instance), await prove(instance, { threads: 1 })];
  expect(optimum.aligned).toBeGreaterThan(aligned + 1);
  expect(Math.abs(estimatedOptimum - optimum.aligned)).toBeLessThanOrEqual(1);
});

test("it lies between the value and the bound, and changes nothing else", async () => {
  await fc.assert(
    fc.asyncProperty(awkwardInstances(), async (instance) => {
      const [result, without] = [await quickly(instance), await quickly(instance, { estimate: false })];
      const estimate = result.estimatedOptimum ?? result.aligned;
      expect(estimate >= result.aligned && estimate <= result.upperBound).toBe(true);
      expect(without).toEqual({ ...result, estimatedOptimum: null, seemsPlanted: false, seconds: without.seconds });
    }),
  );
});

function nearCopies() {
  const [parents, flips] = [randomInstance(6, 400, 0.93, 1).cells, randomInstance(60, 400, 0.97, 2)];
  const parentOf = (cell) => parents[(Math.floor(cell / 400) % 6) * 400 + ((cell + 37 * Math.floor(cell / 400)) % 400)];
  return { ...flips, cells: flips.cells.map((flip, cell) => flip ^ parentOf(cell)) };
}

test.each([
  ["long arcs", generate({ family: "arcs", wheels: 50, segments: 500, density: 0.95 }).instance],
  ["short arcs", generate({ family: "arcs", wheels: 200, segments: 40, density: 0.9 }).instance],
  ["periodic wheels", generate({ family: "periodic", wheels: 30, segments: 120, density: 0.8 }).instance],
  ["near copies", nearCopies()],
])("there is none for %s", async (_, instance) => {
  expect((await quickly(instance)).estimatedOptimum).toBeNull();
});

test("an answer far above chance has none, and tells of a pattern", async () => {
  expect(await quickly(PLANTED.instance, { start: PLANTED.answer })).toMatchObject({
    estimatedOptimum: null,
    seemsPlanted: true,
  });
});

test("the summary line, the JSON and batch give it", async () => {
  const instance = randomInstance(30, 300, 0.9, 1);
  const cwd = folderWith({ "a.in": formatInstance(instance), "b.in": formatInstance(PLANTED.instance) });
  const run = (line) => cli(`${line} --work-limit 50`.split(" "), { cwd });
  const { estimatedOptimum } = await quickly(instance);
  expect(run("a.in --verbose").stderr).toContain(`; estimated optimum ${estimatedOptimum}; `);
  expect(JSON.parse(run("a.in --json").stdout).estimatedOptimum).toBe(estimatedOptimum);
  expect(run("b.in --verbose").stderr).toContain("the wheels seem to hold a pattern");
  const { stdout, stderr } = run("batch . --csv");
  expect(stdout).toMatch(
    new RegExp(`,estimatedOptimum,.*\\r?\\na.in,.*,${estimatedOptimum},,false\\r?\\nb.in,.*,,,false`),
  );
  expect(stderr).toMatch(/^lucky-wheels: b.in: \d+ is far above chance/);
  expect((await batch([cwd], { method: "greedy" })).map((row) => row.seemsPlanted)).toEqual([false, true]);
});

test.each([2, 3])("wheels of %i solids get no estimate, and are not said to be planted", async (solids) => {
  const random = new Random(1);
  const rows = Array.from({ length: 1000 }, () =>
    random.shuffle(Array.from({ length: 120 }, (_, at) => Number(at < solids))),
  );
  expect(await solve(instanceFromRows(rows), { workLimit: 20 })).toMatchObject({
    estimatedOptimum: null,
    seemsPlanted: false,
  });
});

test.each([2, 3])("random wheels with %i solids get no estimate, and do not seem planted", async (solids) => {
  const random = new Random(solids);
  const row = () => random.shuffle(new Uint8Array(200).fill(1, 0, solids));
  const result = await solve(instanceFromRows(Array.from({ length: 2000 }, row)), { workLimit: 100 });
  expect(result).toMatchObject({ estimatedOptimum: null, seemsPlanted: false });
});
