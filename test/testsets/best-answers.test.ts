import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { fingerprint } from "../../src/node/fingerprint.js";
import { bestAnswerTo, readTestCases } from "../../src/testsets/best-answers.js";
import { formatBounds } from "../../src/testsets/bounds-file.js";
import { findCases } from "../../src/testsets/find/find-cases.js";
import { folderWith } from "../helpers/cli.js";
import { SAMPLE, SAMPLE_TEXT } from "../helpers/instances.js";

const [BEST, WORSE, INVALID] = ["0 1 2 2", "0 0 0 1", "0 0 0 6"];
const BOUNDS = "lucky-wheels-bounds.tsv";
const boundOf = (bound) => formatBounds([{ name: "a.ans", bound, fingerprint: fingerprint(SAMPLE) }]);

async function read(files) {
  const warnings = [];
  const [item] = await readTestCases([folderWith({ "a.in": SAMPLE_TEXT, ...files })], (text) => warnings.push(text));
  return { ...(await bestAnswerTo(item)), from: item.answer && basename(item.answerFile), warnings };
}

test.each([
  [{ "a.ans": WORSE, "a.out": BEST }, "a.out", 0],
  [{ "a.ans": BEST, "a.out": WORSE, "a.sol": BEST }, "a.ans", 0],
  [{ "a.ans": INVALID, "a.out": WORSE, "a.ok": BEST }, "a.ok", 1],
])("the best valid answer wins in %j", async (files, from, warnings) => {
  expect(await read(files)).toMatchObject({ aligned: 2, proved: false, from, warnings: { length: warnings } });
});

test("an answer is proved if it meets a remembered bound, or if our own search proves it", async () => {
  expect(await read({ "a.out": BEST, [BOUNDS]: boundOf(2) })).toMatchObject({ proved: true, warnings: [] });
  expect(await read({ "a.out": WORSE, [BOUNDS]: boundOf(2) })).toMatchObject({ proved: false, warnings: [] });
  expect(await read({})).toMatchObject({ aligned: 2, proved: true, from: undefined });
});

test("a file of version 1 opens, whatever its line ends", async () => {
  const stored = readFileSync("test/fixtures/stored.v1.bounds", "utf8");
  for (const text of [stored, `\ufeff${stored.replace(/\r?\n/g, "\r\n")}`])
    expect(await read({ "a.ans": BEST, [BOUNDS]: text })).toMatchObject({ proved: true, warnings: [] });
});

test("a bound goes with a test's values, and not with its name or spelling", async () => {
  const files = { "a.ans": BEST, [BOUNDS]: boundOf(2).replace("a.ans", "b.ans") };
  expect((await read({ ...files, "a.in": SAMPLE_TEXT.replaceAll(" ", "\t") })).proved).toBe(true);
  const edited = await read({ ...files, "a.in": SAMPLE_TEXT.replace("0 0 1 1 0 0", "0 0 1 0 0 0") });
  expect(edited).toMatchObject({ from: "a.ans", proved: false, warnings: [] });
});

test.each([
  ["a changed digit", boundOf(3).replace("\t3\t", "\t2\t"), ":3: this line is damaged"],
  ["a line cut short", boundOf(2).slice(0, -5), ":3: this line is damaged"],
  ["a merge conflict", `${boundOf(2)}=======\n`, ":4: this line is damaged"],
  ["an empty file", "", ":1: it should begin"],
  ["a later version", boundOf(2).replace("bounds 1", "bounds 2"), ":1: this release reads version 1 only"],
  ["a bound below the answer", boundOf(1), "the bound of 1 for a.ans is below a valid answer of 2"],
])("%s is reported and not trusted", async (_, text, warning) => {
  const warnings = [expect.stringContaining(warning)];
  expect(await read({ "a.ans": BEST, [BOUNDS]: text })).toMatchObject({ proved: false, warnings });
});

test("the file of bounds is no test, even where a shell's pattern names it", async () => {
  const folder = folderWith({ "in/a.txt": SAMPLE_TEXT, [`in/${BOUNDS}`]: boundOf(2) });
  for (const paths of [[""], ["in/*"], ["in/a.txt", `in/${BOUNDS}`]])
    expect(await findCases(paths.map((path) => `${folder}/${path}`))).toMatchObject([{ name: "a" }]);
  expect(await findCases([`${folder}/in/${BOUNDS}`])).toMatchObject([{ reason: expect.stringMatching(/not a test/) }]);
});
