// A folder keeps its best answers and its proofs.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { batch, formatInstance, packageProblem, parseAnswer } from "../../src/index.js";
import { fingerprint } from "../../src/node/fingerprint.js";
import { formatBounds, readBounds } from "../../src/testsets/bounds-file.js";
import { cli, folderWith } from "../helpers/cli.js";
import { randomInstance, SAMPLE, SAMPLE_TEXT } from "../helpers/instances.js";
import { lacks } from "../helpers/tools.js";

const BOUNDS = "lucky-wheels-bounds.tsv";
const MEDIUM = formatInstance(randomInstance(12, 40, 0.8, 1));
const HOPELESS = formatInstance(randomInstance(100, 300, 0.95, 1));
const greedily = { method: "greedy", jobs: 1 };
const run = async (folder, options) => (await batch([folder], { jobs: 1, ...options }))[0];
const boundOf = (bound) => formatBounds([{ name: "a.ans", bound, fingerprint: fingerprint(SAMPLE) }]);

test("a proof is remembered until the test is edited, or proved afresh", async () => {
  const folder = folderWith({ "a.in": MEDIUM });
  const { aligned } = await run(folder, { prove: true });
  const proved = { status: "optimal", upperBound: aligned, previous: aligned, warnings: [] };
  expect(await run(folder, greedily)).toMatchObject({ ...proved, remembered: true });
  expect(await run(folder, { prove: true, afresh: true })).toMatchObject({ ...proved, remembered: false });
  expect(await run(folder, { ...greedily, afresh: true })).toMatchObject({ status: "feasible" });
  expect(cli(["batch", folder]).stdout).toMatch(/optimal .* remembered\n/);
  const out = join(folderWith(), "package");
  expect((await packageProblem("cms", out, { cases: [folder] })).proved).toEqual(["a"]);
  expect(readFileSync(join(out, "README.md"), "utf8")).toContain("| yes |");
  expect(readdirSync(join(out, "jury"))).toEqual(readdirSync(join(out, "output")));
  writeFileSync(join(folder, "a.in"), MEDIUM.replace(/1\b(?=[\d ]*\n$)/, "0"));
  expect(await run(folder, greedily)).toMatchObject({ status: "feasible", remembered: false, previousBound: null });
});

test.each([
  ["damaged", boundOf(2).replace("\t2\t", "\t1\t"), /line 3|:3/],
  ["below a valid answer", boundOf(1), /bound of 1 for a.ans is below a valid answer of 2/],
])("a bound that is %s is reported, and replaced", async (_, text, warning) => {
  const folder = folderWith({ "a.in": SAMPLE_TEXT, "a.out": "0 1 2 2", [BOUNDS]: text });
  const row = await run(folder);
  expect([row.remembered, row.upperBound, row.warnings.join()]).toEqual([false, 2, expect.stringMatching(warning)]);
  expect(readFileSync(join(folder, BOUNDS), "utf8")).toBe(boundOf(2));
});

test("a later version's file is left alone", async () => {
  const folder = folderWith({ "a.in": SAMPLE_TEXT, [BOUNDS]: "lucky-wheels bounds 2\n" });
  expect((await run(folder)).warnings.join()).toContain("bounds are not remembered");
  expect(readFileSync(join(folder, BOUNDS), "utf8")).toBe("lucky-wheels bounds 2\n");
});

test("runs at once lose none of each other's bounds", async () => {
  const names = ["a", "b", "c", "d"].map((name) => `${name}.in`);
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, SAMPLE_TEXT])));
  await Promise.all(names.map((name) => batch([join(folder, name)])));
  expect(readBounds(join(folder, BOUNDS))).toHaveLength(4);
});

test("answers are merged by name and by content, and never for the worse", async () => {
  const [solved, folder] = [folderWith({ "other.in": MEDIUM }), folderWith({ "a.in": MEDIUM })];
  const [{ aligned }, { greedy }] = [await run(solved, { prove: true }), await run(folder, greedily)];
  const named = folderWith({ "a.out": readFileSync(join(solved, "other.ans")) });
  const worse = folderWith({ "a.ans": readFileSync(join(folder, "a.ans")) });
  expect(cli(["batch", folder, "--method", "greedy", "--start", named]).stdout).toContain(`rose from ${greedy}`);
  expect(await run(folder, { ...greedily, start: worse })).toMatchObject({ aligned, status: "feasible" });
  expect(await run(folder, { ...greedily, start: [solved] })).toMatchObject({ aligned, status: "optimal" });
  expect((await run(folder, { start: folderWith() })).warnings).toEqual([expect.stringContaining("has no answer")]);
});

test("a hopeless proof is named, and does not hold up the others' certificates", () => {
  const cwd = folderWith({ "tests/a.in": HOPELESS, "tests/b.in": MEDIUM });
  const { status, stderr } = cli(["batch", "tests", "--prove", "--jobs", "1", "--certificates", "proofs"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a.in: this proof looks hopeless/)]);
  expect(existsSync(join(cwd, "proofs/a.checkpoint"))).toBe(true);
  expect(cli(["verify", "tests/b.in", "proofs/b.cert"], { cwd }).status).toBe(0);
});

test("the draft of a package that was killed is cleared", async () => {
  const out = folderWith();
  mkdirSync(join(out, ".lucky-wheels-4194999-abc.tmp/input"), { recursive: true });
  await packageProblem("cms", out, { cases: [{ name: "a", instance: SAMPLE }] });
  expect(readdirSync(out).filter((name) => name.startsWith("."))).toEqual([]);
});

test("MiniZinc's output is an answer, and its last solution counts", () => {
  expect(parseAnswer(SAMPLE, "0\n0\n0\n1\n----------\n0\n1\n2\n2\n----------\n==========\n").aligned).toBe(2);
  expect(() => parseAnswer(SAMPLE, "0\n1\n----------\n2\n2\n")).toThrow(/must be a whole number/);
});

test.skipIf(lacks("g++"))("the ladder marks a test that separates nothing", () => {
  const cwd = folderWith({ "a.in": SAMPLE_TEXT, "b.in": MEDIUM });
  const { stdout } = cli(["grade", ".", "--ladder", "--time-limit", "20"], { cwd });
  expect(stdout).toMatch(/^test +size +simple .* model +remark\na .* separates nothing\nb +12x40 +30 +30 .* 100\n/);
});
