// The audit: hold a known optimal pattern, follow it down the tree, and fail at the first step that loses it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../../src/index.js";
import { alignedPositions } from "../../../src/problem/evaluate.js";
import { ALL_RULES } from "../../../src/solver/exact/rules.js";
import { bruteForce } from "../../helpers/brute-force.js";
import { awkwardInstances, rowsOf, SAMPLE } from "../../helpers/instances.js";
import { brancherFor, branchings, kernelKinds, prepared, ruleSwitches } from "../../helpers/search.js";

function turnsOf(pattern, segments) {
  return Array.from({ length: segments }, (_, turn) =>
    pattern.map((at) => (at + turn) % segments).sort((a, b) => a - b),
  );
}

/** The turn that starts at 0 and has the least gaps, which is the one that the search over positions must keep. */
function necklaceOf(pattern, segments) {
  const firstDifference = (a, b) => a.map((at, index) => at - b[index]).find((difference) => difference !== 0) ?? 0;
  return turnsOf(pattern, segments).sort(firstDifference)[0];
}

/** A turn that starts at 0 and never falls behind the average density. Every pattern must have one. */
function denseTurnOf(pattern, segments) {
  return turnsOf(pattern, segments).find((turn) => turn.every((at, index) => at * turn.length <= index * segments));
}

function audit(instance, brancher, pattern) {
  const { segments } = instance;
  const rows = rowsOf(instance);
  const opens = (wheel, rotation, positions) =>
    positions.every((at) => rows[wheel][(at - rotation + segments) % segments] === 0);
  const root = brancher.root();
  const byPosition = brancher.branching !== "rotations";
  const held = byPosition
    ? (brancher.branching === "positions" ? necklaceOf : denseTurnOf)(pattern, segments)
    : turnsOf(pattern, segments).find((turn) => opens(root.wheel, 0, turn));
  brancher.restore(root, pattern.length);
  for (let depth = 0; ; depth++) {
    const { wheel, choices } = brancher.snapshot(depth);
    const child = byPosition ? choices.indexOf(held[depth]) : choices.findIndex((choice) => opens(wheel, choice, held));
    if (child < 0 || child >= brancher.childCount(depth)) throw new Error(`depth ${depth}: no child holds ${held}`);
    // Elder siblings are entered first, as in the search, since a child may be pruned for their sake.
    for (let elder = 0; elder < child; elder++) brancher.enter(depth, elder);
    const outcome = brancher.enter(depth, child);
    if (outcome === "refuted")
      throw new Error(`depth ${depth}: choice ${choices[child]} was refuted, but holds ${held}`);
    if (outcome === "found") return brancher.pattern(depth + 1).length;
  }
}

// The cover search keeps some other turn of a pattern, and is checked in cover.test.ts.
const isAudited = (branching) => branching !== "cover";

test("no inference excludes an optimum known from brute force", () =>
  fc.assert(
    fc.asyncProperty(
      awkwardInstances({ mostWheels: 5, mostSegments: 22 }),
      ruleSwitches,
      branchings.filter(isAudited),
      kernelKinds,
      async (instance, rules, branching, kernelKind) => {
        const { optimum, pattern } = bruteForce(instance);
        fc.pre(optimum > 0);
        const { context } = await prepared(instance, { rules, kernelKind });
        expect(audit(instance, brancherFor(context, branching, rules), pattern)).toBe(optimum);
      },
    ),
  ));

test("no inference excludes a planted pattern, at sizes past brute force", () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 3, max: 9 }),
      fc.integer({ min: 60, max: 900 }),
      fc.constantFrom(0.4, 0.7, 0.95),
      fc.nat(),
      branchings.filter(isAudited),
      async (wheels, size, density, seed, branching) => {
        const segments = branching === "words" ? 33 + (size % 32) : size;
        const hidden = branching === "rotations" ? Math.floor(segments * density * 0.3) : 12;
        const { instance, answer } = generate({ family: "planted", wheels, segments, density, hidden, seed });
        const pattern = alignedPositions(instance, answer.rotations).slice(0, hidden);
        const { context } = await prepared(instance);
        expect(audit(instance, brancherFor(context, branching, ALL_RULES), pattern)).toBeGreaterThanOrEqual(hidden);
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  ));

test("the audit catches an unsound rule", async () => {
  const { context } = await prepared(SAMPLE);
  const brancher = brancherFor(context, "positions", ALL_RULES);
  const enter = brancher.enter.bind(brancher);
  brancher.enter = (depth, child) => (depth === 1 ? "refuted" : enter(depth, child));
  expect(() => audit(SAMPLE, brancher, bruteForce(SAMPLE).pattern)).toThrow("depth 1");
});
