import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { FAMILIES } from "../../src/generate/generate.js";
import { STANDARD_ARGUMENTS, standardSet } from "../../src/generate/standard-set.js";
import { evaluate, formatInstance } from "../../src/index.js";
import { greedyValue } from "../../src/solver/simple-solution.js";

// The cases are fixed for good. Do not update these.
const DIGESTS = {
  "01-uniform-4x10": "1b43a02c7a85d47b",
  "02-mixed-10x12": "ef005023e63aaf7c",
  "03-trap-5x14": "db4875acc56b8730",
  "04-mixed-100x17": "0d806026b87def69",
  "05-periodic-12x18": "8e3830cec770a032",
  "06-planted-50x19": "12b3b47852644987",
  "07-uniform-20x20": "e89bbe535ab57ac8",
  "08-arcs-500x20": "66df2fca816a0b64",
  "09-uniform-5000x20": "6314eb1661309ec0",
  "10-uniform-12x21": "d6a7fde23f577b22",
  "11-arcs-30x32": "31c1100dfd4d95af",
  "12-uniform-200x40": "fed5d57909fd39c3",
  "13-trap-10x48": "2c282d4076c06aad",
  "14-mixed-20x64": "b685eea48e4a583e",
  "15-uniform-15x65": "bfb1b2c08e08aa11",
  "16-uniform-100x100": "bf868e04186d08f5",
  "17-periodic-12x120": "13c5aca058a2c13b",
  "18-planted-30x128": "536f644ce86159e0",
  "19-uniform-6x250": "4346de06cf8e053c",
  "20-mixed-150x256": "3d5d61aa58bb498a",
  "21-planted-60x300": "000d92a2414e92d0",
  "22-uniform-1000x300": "a805755803edf9b4",
  "23-periodic-80x360": "764e7c64c1e8a115",
  "24-arcs-50x500": "aa6e1b94d51e6951",
  "25-uniform-100x500": "7b4d0f5da2708ef0",
  "26-trap-40x600": "cc43b19d37808f58",
  "27-periodic-30x720": "e11c862792e2a840",
  "28-uniform-30x1000": "44ddcc1e8119d036",
  "29-arcs-150x1000": "bf751568ba5a87cc",
  "30-mixed-40x2000": "fe43de4de6711c40",
};

const cases = standardSet();

test("the standard cases are the same in every release", () => {
  const digest = (instance) => createHash("sha256").update(formatInstance(instance)).digest("hex").slice(0, 16);
  expect(cases.map(({ name, instance }) => [name, digest(instance)])).toEqual(Object.entries(DIGESTS));
});

test("9 cases have s ≤ 20 and 21 have more, and each part has every family", () => {
  const small = STANDARD_ARGUMENTS.filter(({ segments }) => segments <= 20);
  const large = STANDARD_ARGUMENTS.filter(({ segments }) => segments > 20);
  expect([small.length, large.length]).toEqual([9, 21]);
  for (const part of [small, large]) expect(new Set(part.map(({ family }) => family))).toEqual(new Set(FAMILIES));
});

test.each(cases)("the record of $name recounts, and is above greedy", ({ instance, answer }) => {
  expect(evaluate(instance, answer.rotations)).toBe(answer.aligned);
  expect(answer.aligned).toBeGreaterThan(greedyValue(instance));
});

test("every case with s ≤ 20 is proved", () => {
  expect(cases.filter(({ instance, proved }) => instance.segments <= 20 && !proved)).toEqual([]);
});

test("data/standard, which ships whole, holds nothing else", () => {
  expect(readdirSync("data/standard").sort()).toEqual([...cases.map(({ name }) => `${name}.ans`), "proved.txt"]);
});
