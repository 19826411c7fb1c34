import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { draw } from "../../src/index.js";
import { cli } from "../support/cli.js";
import { randomInstance } from "../support/instances.js";

test("the README's picture is what draw gives for the sample", () => {
  const { stdout } = cli(["draw", "data/sample.in", "data/sample.ans"]);
  expect(stdout).toContain("Before: 1 aligned");
  expect(stdout).toContain("After turning by 0, 1, 2: 2 aligned");
  expect(stdout).toBe(readFileSync("docs/sample.svg", "utf8"));
});

test("without an answer it solves, and many wheels are unrolled", () => {
  const { stdout } = cli(["draw", "data/suite/small/uniform-100x20.in"]);
  expect(stdout).toContain("After: 8 aligned");
  expect(stdout).toContain("crispEdges");
});

test("a title stays text", () => {
  const { stdout } = cli(["draw", "data/sample.in", "--title", '</text><script>"&\x01']);
  expect(stdout).toContain("&#60;/text&#62;&#60;script&#62;&#34;&#38;?");
  expect(stdout).not.toContain("<script");
});

test("a huge instance gives a picture of bounded size", () => {
  expect(draw(randomInstance(1000, 3000, 0.9, 1), Array(1000).fill(0)).length).toBeLessThan(8_000_000);
});

test("a wrong answer is refused", () => {
  expect(cli(["draw", "data/sample.in", "-"], { input: "0 0 0 2" })).toMatchObject({ status: 2, stdout: "" });
});
