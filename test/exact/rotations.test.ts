// Faults in the search over rotations that seldom change an optimum, and so must be looked for where they arise.
import { expect, test } from "vitest";
import { ALL_RULES } from "../../src/exact/rules.js";
import { instanceFromRows, solve } from "../../src/index.js";
import { fitsEveryWheel } from "../support/brute-force.js";
import { randomInstance, rowsOf } from "../support/instances.js";
import { brancherFor, prepared } from "../support/search.js";

const NODES_AUDITED = 1500;

const opened = (row, rotation, positions) =>
  positions.filter((at) => row[(at - rotation + row.length) % row.length] === 0);

function canReach(row, positions, target) {
  return row.some((_, rotation) => {
    let spare = positions.length - target;
    return positions.every((at) => row[(at - rotation + row.length) % row.length] === 0 || --spare >= 0);
  });
}

/** Visits the first open nodes of the tree, depth first. */
function* openNodes(brancher, depth = 0) {
  for (let child = 0; child < brancher.childCount(depth); child++) {
    if (brancher.enter(depth, child) !== "open") continue;
    yield brancher.snapshot(depth + 1);
    yield* openNodes(brancher, depth + 1);
  }
}

test.each([
  [5, 70, 0.7, "simd"],
  [5, 50, 0.75, "plain"],
  [6, 64, 0.8, "simd"],
  [4, 140, 0.6, "simd"],
])("on %i × %i, a recount bears out each rotation that the look-ahead kills", async (w, s, density, kernelKind) => {
  const instance = randomInstance(w, s, density, 5);
  const rows = rowsOf(instance);
  const target = (await solve(instance, { workLimit: 5 })).aligned - 1;
  const { context } = await prepared(instance, { kernelKind });
  const brancher = brancherFor(context, "rotations", { ...ALL_RULES, periods: false });
  brancher.restore(brancher.root(), target);
  let [nodes, kills, wrongKills] = [0, 0, 0];
  for (const { positions, wheel, choices } of openNodes(brancher)) {
    for (let rotation = 0; rotation < s; rotation++) {
      const mask = opened(rows[wheel], rotation, positions);
      if (mask.length < target || choices.includes(rotation)) continue;
      kills++;
      if (rows.every((row) => canReach(row, mask, target))) wrongKills++;
    }
    if (++nodes === NODES_AUDITED) break;
  }
  expect(kills).toBeGreaterThan(100);
  expect(wrongKills).toBe(0);
});

test("a wheel with 65,536 solids is not taken to fit everything", async () => {
  const rowWithHolesEvery = (gap) => Array.from({ length: 66_000 }, (_, at) => +(at % gap !== 0 || at >= 464 * gap));
  const instance = instanceFromRows([rowWithHolesEvery(2), rowWithHolesEvery(3)]);
  const { context } = await prepared(instance, { memoryLimit: 60 });
  const brancher = brancherFor(context, "rotations", ALL_RULES);
  brancher.restore(brancher.root(), 150);
  expect(brancher.enter(0, 0)).toBe("open");
  expect(brancher.enter(1, 0)).toBe("found");
  expect(fitsEveryWheel(instance, brancher.pattern(2))).toBe(true);
});
