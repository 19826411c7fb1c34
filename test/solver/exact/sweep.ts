// Instances on which a lost branch shows, and the exact search run on them with nothing to help it.
import fc from "fast-check";
import { expect, onTestFinished } from "vitest";
import { evaluate } from "../../../src/problem/evaluate.js";
import { instanceFromRows } from "../../../src/problem/instance.js";
import { PROVER } from "../../../src/solver/exact/tuning.js";
import { ANYWHERE } from "../../../src/solver/platform.js";
import { runProof } from "../../../src/solver/proof-run.js";
import { Random } from "../../../src/support/random.js";
import { randomRow, rowsOf, spin } from "../../helpers/instances.js";
import { ruleSwitches, settings } from "../../helpers/search.js";

const upTo = (length) => [...Array(length).keys()];

/** For few wheels: every rotation of each in turn, while more positions are open than the best answer has. */
function optimumByRotations(rows) {
  const s = rows[0].length;
  let best = 0;
  function place(wheel, open) {
    if (open.length <= best) return;
    if (wheel === rows.length) best = open.length;
    for (let shift = 0; wheel < rows.length && shift < (wheel === 0 ? 1 : s); shift++) {
      const left = open.filter((at) => rows[wheel][(at + shift) % s] === 0);
      place(wheel + 1, left);
    }
  }
  place(0, upTo(s));
  return best;
}

/** For a small optimum: every set of positions that has position 0 and fits every wheel. */
function optimumByPositions(rows) {
  const s = rows[0].length;
  const fits = (pattern) =>
    rows.every((row) => row.some((_, shift) => pattern.every((at) => row[(at + shift) % s] === 0)));
  function largestFrom(pattern) {
    if (!fits(pattern)) return 0;
    const later = upTo(s).slice(pattern.at(-1) + 1);
    return Math.max(pattern.length, ...later.map((at) => largestFrom([...pattern, at])));
  }
  return largestFrom([0]);
}

export const optimumOf = (instance) =>
  (instance.wheels > 8 ? optimumByPositions : optimumByRotations)(rowsOf(instance));

/** Even gaps meet the limits of dense starts and necklaces exactly, and a run meets those on the candidates left. */
const PATTERNS = [
  (size, s, random) => random.shuffle(upTo(s)).slice(0, size),
  (size, s) => upTo(size).map((index) => Math.floor((index * s) / size)),
  (size) => upTo(size),
  () => [],
];

/** A planted pattern makes the best answer rare. Some wheels repeat, or copy another, each with at most one flaw. */
export function sweepCase({ wheels, segments, holes, planted }, seed) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const [w, s] = [random.between(...wheels), random.between(...segments)];
  const pattern = pick(PATTERNS)(random.between(...planted), s, random);
  const rows = [];
  while (rows.length < w) {
    const fresh = randomRow(s, holes, random).map((cell, at) => (pattern.includes(at) ? 0 : cell));
    const period = pick(upTo(s + 1).filter((length) => length > 2 && s % length === 0));
    const repeating = fresh.map((_, at) =>
      pattern.some((hole) => (hole - at) % period === 0) ? 0 : fresh[at % period],
    );
    const special = [repeating, pick(rows)][random.below(8)];
    const flawAt = random.below(2 * s);
    rows.push(special?.map((cell, at) => (at === flawAt && !pattern.includes(at) ? 1 - cell : cell)) ?? fresh);
  }
  return instanceFromRows(rows.map((row) => spin(row, random.below(s))));
}

/** Each is small enough for brute force. */
export const SHAPES = {
  short: { wheels: [2, 7], segments: [6, 18], holes: 0.55, planted: [3, 6] },
  oneWord: { wheels: [2, 6], segments: [21, 36], holes: 0.35, planted: [5, 8] },
  twoHalves: { wheels: [3, 6], segments: [33, 64], holes: 0.2, planted: [4, 8] },
  long: { wheels: [3, 5], segments: [65, 140], holes: 0.1, planted: [4, 7] },
  moreThanAreWatched: { wheels: [150, 220], segments: [21, 36], holes: 0.5, planted: [4, 6] },
  fewSolids: { wheels: [5, 6], segments: [14, 22], holes: 0.75, planted: [0, 3] },
  probed: { wheels: [3, 4], segments: [30, 80], holes: 0.6, planted: [10, 24] },
};

const FOR_ANY_TREE = ["short", "oneWord", "twoHalves"];
const SHAPES_BY_BRANCHING = {
  rotations: [...FOR_ANY_TREE, "long", "probed"],
  positions: [...FOR_ANY_TREE, "long"],
  "dense-positions": [...FOR_ANY_TREE, "long"],
  words: [...FOR_ANY_TREE, "moreThanAreWatched"],
  cover: ["short", "oneWord", "fewSolids"],
};

export const TREES_AND_SHAPES = Object.entries(SHAPES_BY_BRANCHING).flatMap(([branching, shapes]) =>
  shapes.map((shape) => [branching, shape]),
);

/** Checks whole proofs by one tree, under any rules and in turns of any length, against brute force. */
export async function sweep(treeAlone, shape, kernelKind, numRuns) {
  const usual = PROVER.turnUnits.calling;
  onTestFinished(() => void Object.assign(PROVER.turnUnits, { calling: usual }));
  let improved = 0;
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), ruleSwitches, fc.constantFrom(0.01, usual), async (seed, switches, turn) => {
      const instance = sweepCase(SHAPES[shape], seed);
      const optimum = optimumOf(instance);
      // Without its one rule the one-word search tries every set of positions, and only short wheels have few enough.
      const rules = treeAlone === "words" && shape !== "short" ? { ...switches, unsupportedPositions: true } : switches;
      PROVER.turnUnits.calling = turn;
      const result = await runProof(ANYWHERE, instance, settings({ treeAlone, rules, kernelKind }));
      expect(result).toMatchObject({ aligned: optimum, upperBound: optimum, stopReason: "proved" });
      if (optimum > evaluate(instance, Array(instance.wheels).fill(0))) improved++;
    }),
    { numRuns, endOnFailure: true },
  );
  // The tree itself must have had the optimum to find.
  expect(improved).toBeGreaterThan(numRuns / 2);
}
