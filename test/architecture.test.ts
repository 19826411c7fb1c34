import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LAYERS = {
  problem: 0,
  kernel: 1,
  search: 2,
  render: 2,
  exact: 3,
  heuristics: 3,
  ilp: 3,
  proof: 4,
  solver: 5,
  generate: 6,
  judge: 6,
  node: 7,
  batch: 8,
  trial: 8,
  contest: 8,
  cli: 9,
};

function importsOf(file) {
  const text = readFileSync(`src/${file}`, "utf8");
  return [...text.matchAll(/(?:from |import\()"(\.[^"]+?)(?:\.js)?"/g)].map(
    ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`,
  );
}

const folderOf = (file) => file.split("/")[0];

test("imports point one way", () => {
  const files = readdirSync("src", { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.includes("/") && file.endsWith(".ts"));
  const pointsDown = (from, to) => folderOf(from) === folderOf(to) || LAYERS[folderOf(to)] < LAYERS[folderOf(from)];
  expect(files.length).toBeGreaterThan(50);
  expect(
    files.flatMap((from) => importsOf(from).flatMap((to) => (pointsDown(from, to) ? [] : [`${from} → ${to}`]))),
  ).toEqual([]);
});

test("the verifier stands on the problem layer alone", () => {
  expect(
    new Set(["proof/verify.ts", "proof/verifier.ts"].flatMap(importsOf).filter((file) => folderOf(file) !== "problem")),
  ).toEqual(new Set(["proof/verifier.ts"]));
});

test("the public API is what docs/library.md lists", async () => {
  const manual = readFileSync("docs/library.md", "utf8");
  const names = Object.keys(await import("../src/index.js"));
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});
