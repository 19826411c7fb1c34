import { describe, expect, test } from "vitest";
import { checkedKernel } from "../../src/kernel/kernel-memory.js";
import * as Conflicts from "../../src/kernel/layouts/conflicts.js";
import { plainKernel } from "../../src/kernel/plain/index.js";
import { instanceFromRows } from "../../src/problem/instance.js";
import { ALL_RULES } from "../../src/solver/exact/rules.js";
import { Beliefs } from "../../src/solver/heuristics/belief/messages.js";
import { LookAhead } from "../../src/solver/heuristics/foresight/look-ahead.js";
import { SoftPattern } from "../../src/solver/heuristics/soft/soft-pattern.js";
import { Random } from "../../src/support/random.js";
import { randomRow } from "../helpers/instances.js";
import { attemptIn, finish, prepared } from "../helpers/search.js";

// At 1300 a wheel's losses pass 255, and its costs take several batches. At 2600 even its least loss is far above 255.
const SIZES = [2, 15, 16, 17, 33, 63, 64, 65, 129, 257, 1300, 2600];
const DENSITIES = [0.5, 0.7, 0.8, 0.9, 0.97];
const rules = { ...ALL_RULES, duplicateWheels: false, dominatedWheels: false };

test("WebAssembly exports that lack a loop, or a parameter of one, are refused", () => {
  const plain = plainKernel(new ArrayBuffer(64));
  expect(() => checkedKernel({ ...plain, hash: undefined }, plain)).toThrow("hash");
  expect(() => checkedKernel({ ...plain, meet: (mask) => mask }, plain)).toThrow("meet");
});

describe.each(SIZES)("s = %i", (segments) => {
  const random = new Random(segments);
  const instance = instanceFromRows(DENSITIES.map((density) => randomRow(segments, density, random)));

  /** Runs the same script on both kernels, and returns what they agree on. */
  async function onBoth(script) {
    const run = async (kernelKind) => script(attemptIn((await prepared(instance, { kernelKind, rules })).context));
    const simd = await run("simd");
    expect(simd).toEqual(await run("plain"));
    return simd;
  }

  test("conflict records", () =>
    onBoth(({ wheels }) => {
      const { space, kernel, count, laneCount } = wheels;
      const records = space.allocate(count * Conflicts.recordBytes(laneCount));
      const [scores, freeFrom, ties, scratch] = [
        wheels.newList(),
        wheels.newList(),
        wheels.newList(),
        wheels.newMasks(1),
      ];
      space.intsAt(freeFrom, laneCount).set(Array.from({ length: laneCount }, (_, at) => (at < segments ? at % 3 : 9)));
      for (let wheel = 0; wheel < count; wheel++) {
        const record = records + wheel * Conflicts.recordBytes(laneCount);
        space.ints[(record + Conflicts.WHEEL) >> 2] = wheel;
        space.ints[(record + Conflicts.WEIGHT) >> 2] = 1 << wheel;
      }
      const positions = [...new Set([0, 0.3, 0.5, 0.99].map((share) => Math.floor(share * segments)))];
      const toggles = [...positions.map((at) => [at, 1]), ...positions.slice(2).map((at) => [at, -1])];
      return toggles.map(([position, delta]) => {
        const violated = kernel.toggle(records, count, position, delta);
        return [
          violated,
          kernel.scoreToggles(records, count, delta, scores, scratch),
          space.intsAt(scores, segments).join(),
          space.intsAt(ties, kernel.listCheapest(scores, delta, freeFrom, 1, ties)).join(),
        ];
      });
    }));

  test("annealing", () =>
    onBoth((context) => {
      const pattern = new SoftPattern(context);
      return [1, 3, 9].map((coldness) => {
        pattern.tune(segments / 2, 2, coldness);
        for (const index of context.kept.keys()) pattern.redraw(index);
        return [pattern.open, pattern.rotations.join()];
      });
    }));

  // Beliefs feed on their own results, so a difference in one bit of one message soon shows in the trends.
  test.each([false, true])("beliefs, from even chances to a decision (packed: %s)", (packed) =>
    onBoth((context) => {
      const { workspace, kept, wheels } = context;
      const size = 0.3 * segments;
      // With too little room for a byte a message, they are packed.
      const blocks = Object.fromEntries(
        ["allocate", "newInts", "newFloats", "newList", "newRing", "newSums"].map((name) => [
          name,
          workspace[name].bind(workspace),
        ]),
      );
      if (packed) context.workspace = { ...blocks, room: 0, utmostRoom: 0 };
      const [beliefs, rotations] = [new Beliefs(context, size), new Int32Array(wheels.count)];
      return [0.9, 0.7, 0.5, 0.3, 0.1, 0.01].map((variance) => {
        for (const place of kept.keys()) {
          beliefs.adjust(size, 0.7 * size * variance);
          beliefs.renew(place, rotations);
        }
        beliefs.updateTrends();
        return [beliefs.trends.join(), rotations.join()];
      });
    }),
  );

  test("a look-ahead's moves and ranks, as it goes from state to state", async () => {
    const visits = await onBoth((context) => {
      const { wheels, kept } = context;
      const lookAhead = new LookAhead(context, kept.length);
      finish(lookAhead.load());
      const [mask, placed] = [wheels.newMasks(1), wheels.space.allocate(kept.length)];
      const masks = new Random(3);
      return [0.9, 0.8, 0.1, 0.5].map((density, visit) => {
        const positions = randomRow(segments, density, masks).flatMap((cell, at) => (cell === 0 ? [at] : []));
        wheels.writeMask(mask, positions);
        for (let index = 0; index < kept.length; index++)
          wheels.space.bytes[placed + index] = index > 0 && index === visit;
        lookAhead.tune(positions.length, positions.length / 3);
        finish(lookAhead.visit(mask, positions.length, placed));
        const moves = Array.from({ length: Math.min(16, lookAhead.listMoves(16)) }, (_, place) => {
          const [wheel, shift] = [kept[lookAhead.wheelAt(place)], lookAhead.shiftAt(place)];
          const size = wheels.kernel.meet(mask, wheel, shift, lookAhead.brood.nextMask);
          lookAhead.brood.add(lookAhead.wheelAt(place), size);
          return { wheel, shift, size };
        });
        const ranks = new Float32Array(moves.length);
        finish(lookAhead.rankBrood(mask, ranks, 0));
        return { moves, ranks, most: context.rater.rate(moves[0].wheel, mask, positions.length) };
      });
    });
    for (const { moves, most } of visits) expect(moves[0].size).toBe(most);
  });
});
