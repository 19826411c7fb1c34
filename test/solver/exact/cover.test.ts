// The cover search on many wheels with few solids, where brute force is too slow but the one-word search is independent.
import fc from "fast-check";
import { expect, test } from "vitest";
import { instanceFromRows } from "../../../src/problem/instance.js";
import { ALL_RULES } from "../../../src/solver/exact/rules.js";
import { isWellFormed } from "../../../src/solver/prover/checkpoint.js";
import { Random } from "../../../src/support/random.js";
import { brancherFor, climbTargets, prepared } from "../../helpers/search.js";

function fewSolids(seed, [least, most]) {
  const random = new Random(seed);
  const [wheels, segments, solids] = [random.between(3, 30), random.between(least, most), random.between(2, 6)];
  const row = () => random.shuffle(Array.from({ length: segments }, (_, at) => Number(at < solids + random.below(2))));
  return instanceFromRows(Array.from({ length: wheels }, row));
}

test("the cover search agrees with the one-word search, under either rule and in turns of any length", () =>
  fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.nat()),
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom(0.002, 1),
      async (seed, earlierPlaces, earlierTurns, turn) => {
        const instance = fewSolids(seed, [9, 30]);
        const { context } = await prepared(instance);
        const cover = brancherFor(context, "cover", { ...ALL_RULES, earlierPlaces, earlierTurns });
        const optimum = climbTargets(instance, context, brancherFor(context, "words", ALL_RULES), 1);
        expect(climbTargets(instance, context, cover, turn)).toBe(optimum);
      },
    ),
    { numRuns: 300 },
  ));

test.each([63, 64])("the cover search agrees with the search over rotations at s = %i", async (segments) => {
  for (let seed = 0; seed < 10; seed++) {
    const { cells } = fewSolids(seed, [segments, segments]);
    const instance = { wheels: Math.min(6, cells.length / segments), segments, cells: cells.slice(0, 6 * segments) };
    const { context } = await prepared(instance);
    const [cover, rotations] = ["cover", "rotations"].map((name) =>
      climbTargets(instance, context, brancherFor(context, name, ALL_RULES), 1),
    );
    expect(cover).toBe(rotations);
  }
});

test("a checkpoint of the cover search must name its path's wheels", () => {
  const instance = fewSolids(1, [30, 30]);
  const stateWith = (placed) => {
    const tasks = [
      { node: { positions: [0], placed, wheel: 1, choices: [4] }, branches: [{ child: 0, share: 1, id: 0 }] },
    ];
    const tree = { branching: "cover", tasks, nextId: 1, certificateBytes: 0 };
    return { rotations: Array(instance.wheels).fill(0), upperBound: 30, tree };
  };
  expect([[0], [], [99], undefined].map((placed) => isWellFormed(instance, stateWith(placed)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
