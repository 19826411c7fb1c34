// test/fixtures/released lists what the releases up to 5ab0984 offer. Names may be added there, and never removed.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { cli, folderWith } from "./helpers/cli.js";
import { fieldsIn, flagsIn, librarySurface } from "./helpers/surface.js";

const read = (path) => readFileSync(path, "utf8");
const RELEASED_NAMES = read("test/fixtures/released/library.txt").trim().split("\n");
const { flags, runs } = JSON.parse(read("test/fixtures/released/commands.json"));
const missing = (released, present) => released.filter((name) => !present.includes(name));

test("no released export, option, result field or value has gone from the types", () => {
  expect(missing(RELEASED_NAMES, librarySurface("src/index.ts"))).toEqual([]);
});

test("the built library has every released function and class", async () => {
  const values = RELEASED_NAMES.filter((name) => /^\w+$/.test(name));
  expect(values).toContain("solve");
  expect(missing(values, Object.keys(await import("../dist/index.js")))).toEqual([]);
});

test("the docs name every export", () => {
  const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const manual = pages.map((name) => read(`docs/${name}`)).join("\n");
  expect(Object.keys(library).filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});

test.each(Object.entries(flags))("%s keeps its flags", (command, released) => {
  const { stdout } = cli([command, "--help"]);
  expect(stdout).toContain(`lucky-wheels ${command}`);
  expect(missing(released.split(" "), flagsIn(stdout))).toEqual([]);
});

test.each(runs)("$command keeps its exit code and fields", ({ command, exitCode, fields }) => {
  const cwd = folderWith({
    "sample.in": read("data/sample.in"),
    "sample.ans": read("data/sample.ans"),
    "stored.in": read("test/fixtures/stored.in"),
    "stored.cert": readFileSync("test/fixtures/stored.v1.cert"),
  });
  const { status, stdout } = cli(command.split(" "), { cwd });
  expect([status, missing(fields.split(" "), fieldsIn(JSON.parse(stdout)))]).toEqual([exitCode, []]);
});
