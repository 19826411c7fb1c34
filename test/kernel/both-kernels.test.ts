import { describe, expect, test } from "vitest";
import { instanceFromRows } from "../../src/problem/instance.js";
import { Rater } from "../../src/solver/context/rater.js";
import { ALL_RULES } from "../../src/solver/exact/rules.js";
import { loadWheels } from "../../src/solver/load-wheels.js";
import { Random } from "../../src/support/random.js";
import { randomRow } from "../helpers/instances.js";
import { brancherFor, prepared } from "../helpers/search.js";

// 700 and 1300 take counts past 255.
const SIZES = [1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 700, 1300];
const DENSITIES = [0, 0.05, 0.45, 0.55, 0.9, 1];

function mixedWheels(segments, densities = DENSITIES) {
  const random = new Random(segments);
  return instanceFromRows(densities.map((density) => randomRow(segments, density, random)));
}

const positionsOf = (row) => row.flatMap((cell, at) => (cell === 0 ? [at] : []));

/** Runs the same script on both kernels, and returns what they agree on. */
async function onBoth(script) {
  const [simd, plain] = [await script("simd"), await script("plain")];
  expect(simd).toEqual(plain);
  return simd;
}

test("the SIMD kernel starts here, so these tests compare two different things", () => {
  expect(loadWheels(mixedWheels(8), 20).wheels.space.kind).toBe("simd");
  expect(loadWheels(mixedWheels(8), 20, "plain").wheels.space.kind).toBe("plain");
});

describe.each(SIZES)("s = %i", (segments) => {
  const instance = mixedWheels(segments);
  const random = new Random(7);
  const masks = DENSITIES.map((density) => positionsOf(randomRow(segments, density, random)));

  test("rating every rotation agrees with counting by hand", async () => {
    const rated = await onBoth((kernelKind) => {
      const { wheels, meter } = loadWheels(instance, 20, kernelKind);
      const [rater, mask] = [new Rater(wheels, meter), wheels.newMasks(1)];
      return masks.flatMap((positions) =>
        DENSITIES.map((_, wheel) => {
          wheels.writeMask(mask, positions);
          const most = rater.rate(wheel, mask, positions.length);
          const kept = [];
          for (let index = rater.select(0) - 1; index >= 0; index--)
            kept[rater.rotationAt(index)] = rater.keptAt(index);
          return `${most}: ${kept}`;
        }),
      );
    });
    const byHand = masks.flatMap((positions) =>
      DENSITIES.map((_, wheel) => {
        const opens = (rotation) => (at) =>
          instance.cells[wheel * segments + ((at - rotation + segments) % segments)] === 0;
        const kept = Array.from({ length: segments }, (_, rotation) => positions.filter(opens(rotation)).length);
        return `${Math.max(...kept)}: ${kept}`;
      }),
    );
    expect(rated).toEqual(byHand);
  });

  test("masks", () =>
    onBoth((kernelKind) => {
      const { wheels } = loadWheels(instance, 20, kernelKind);
      const [mask, out] = [wheels.newMasks(1), wheels.newMasks(1)];
      return masks.map((positions, index) => {
        wheels.writeMask(mask, positions);
        const size = wheels.meet(wheels.everything, 3, (37 * index) % segments, out);
        return [
          wheels.holes[index],
          size,
          wheels.kernel.intersect(mask, out, out),
          wheels.readMask(out),
          wheels.kernel.hash(out),
        ];
      });
    }));

  const rules = { ...ALL_RULES, duplicateWheels: false, dominatedWheels: false };
  const dense = mixedWheels(segments, [0.7, 0.75, 0.8, 0.85]);

  test.each(["rotations", "positions"])("search nodes over %s", (branching) =>
    onBoth(async (kernelKind) => {
      const { context } = await prepared(dense, { kernelKind: "simd", rules });
      const { wheels } = loadWheels(dense, 20, kernelKind);
      // Plain probing takes cubic time, and margins that stop at 255 need the largest sizes.
      const brancher = brancherFor({ ...context, wheels }, branching, { ...rules, probing: segments <= 129 });
      return [0.1, 0.42, 0.5].map((share) => {
        brancher.restore(brancher.root(), 1 + Math.floor(share * segments));
        const path = [];
        for (let depth = 0; depth < 4 && brancher.childCount(depth) > 0; depth++) {
          path.push(brancher.enter(depth, Math.min(depth, brancher.childCount(depth) - 1)));
          if (path.at(-1) !== "open") break;
          path.push(brancher.snapshot(depth + 1));
        }
        return path;
      });
    }),
  );
});

test("rating stays exact when a mask and a wheel's solids both pass 16 bits", () => {
  const instance = mixedWheels(100_000, [0.9, 0.02]);
  const { wheels, meter } = loadWheels(instance, 20);
  const [rater, mask, out] = [new Rater(wheels, meter), wheels.newMasks(1), wheels.newMasks(1)];
  const size = wheels.meet(wheels.everything, 0, 0, mask);
  const most = rater.rate(1, mask, size);
  expect(wheels.meet(mask, 1, rater.bestRotation(1, mask, size), out)).toBe(most);
  expect(most).toBeGreaterThan(0.9 * wheels.holes[1]);
});
