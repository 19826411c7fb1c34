// Greedy falls short on each of these, so the named method must itself find the optimum.
import { describe, expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { instanceFromRows } from "../../src/problem/instance.js";
import { HEURISTIC_NAMES } from "../../src/solver/heuristics/index.js";
import { bruteForce } from "../helpers/brute-force.js";
import { rowsOf, spin } from "../helpers/instances.js";

const SHORT = ["000111", "001011", "010101"].map((row) => [...row].map(Number));
const trap = (segments) => rowsOf(generate({ family: "trap", wheels: 3, segments, density: 0.4 }).instance);

const [FIRST, ...OTHERS] = trap(24);

const EDGES = [
  ["very short wheels", SHORT],
  ["a wheel with no solids", [FIRST, ...OTHERS, Array(24).fill(0)]],
  ["a wheel with one solid", [FIRST, ...OTHERS, Array(24).fill(0).with(5, 1)]],
  ["copies of every wheel", [FIRST, ...OTHERS].flatMap((row) => [row, spin(row, 7)])],
  ["wheels that repeat", SHORT.map((row) => Array(6).fill(row).flat())],
  ...[20, 21, 32, 33, 64, 65].map((segments) => [`s = ${segments}`, trap(segments)]),
].map(([name, rows]) => {
  const instance = instanceFromRows(rows);
  return { name, instance, optimum: bruteForce(instance).optimum };
});

// `decode` needs many wheels, and has edge cases of its own.
describe.each(HEURISTIC_NAMES.filter((name) => !["decode", "progression"].includes(name)))("%s", (method) => {
  test.each(EDGES)("finds the optimum with $name", async ({ instance, optimum }) => {
    const result = await solve(instance, { method, target: optimum, workLimit: 50 });
    expect(result).toMatchObject({ aligned: optimum, foundBy: method });
  });
});

describe.each(["auto", "exact"])("%s", (method) => {
  test.each(EDGES)("proves the optimum with $name", async ({ instance, optimum }) => {
    const result = await solve(instance, { method, workLimit: 1000 });
    expect(result).toMatchObject({ aligned: optimum, status: "optimal" });
    expect(result.greedy).toBeLessThan(optimum);
  });
});

test.each(EDGES.slice(0, 2))("ilp finds and proves the optimum with $name", async ({ instance, optimum }) => {
  const result = await solve(instance, { method: "ilp", timeLimit: Infinity });
  expect(result).toMatchObject({ aligned: optimum, status: "optimal", foundBy: "ilp" });
});
