import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { formatInstance, generate, parseAnswer, parseInstance } from "../../src/index.js";
import { cli, folderWith, PATIENTLY, startCli } from "../helpers/cli.js";
import { SAMPLE, SAMPLE_TEXT } from "../helpers/instances.js";

const LARGE = readFileSync("data/suite/large/uniform-50x200.in", "utf8");
const LARGE_BEST = readFileSync("data/suite/large/uniform-50x200.ans", "utf8");
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("generate writes one instance, or a numbered set with its hidden answers", () => {
  const cwd = folderWith();
  const args = ["generate", "--family", "planted", "--wheels", "5", "--segments", "12", "--seed", "4"];
  const { stdout } = cli([...args, "--answer", "hidden.ans"], { cwd });
  expect(stdout).toBe(formatInstance(generate({ family: "planted", wheels: 5, segments: 12, seed: 4 }).instance));
  expect(parseAnswer(parseInstance(stdout), read(cwd, "hidden.ans")).aligned).toBeGreaterThanOrEqual(3);
  expect(
    JSON.parse(cli([...args, "--count", "2", "--out", "set", "--answers", "--json"], { cwd }).stdout).files,
  ).toHaveLength(4);
  expect(readdirSync(join(cwd, "set"))).toEqual(
    ["004.ans", "004.in", "005.ans", "005.in"].map((end) => `planted-5x12-${end}`),
  );
  expect(read(cwd, "set/planted-5x12-004.in")).toBe(stdout);
  expect(cli([...args, "--count", "2"], { cwd }).status).toBe(2);
  expect(cli([...args, "--out", "hidden.ans/set"], { cwd })).toMatchObject({ status: 2, stdout: "" });
});

test("one bad file does not stop the others", () => {
  const cwd = folderWith({ "set/a.in": SAMPLE_TEXT, "set/b.in": "3 6\n0 2\n", "set/deep/c.in": SAMPLE_TEXT });
  const { stdout, stderr, status } = cli(["batch", "set", "missing.in", "--json"], { cwd });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).cases.map((row) => [row.status, row.aligned])).toEqual([
    ["optimal", 2],
    ["error", null],
    ["optimal", 2],
    ["error", null],
  ]);
  expect(stderr).toContain("b.in:2: ");
  expect(parseAnswer(SAMPLE, read(cwd, "set/deep/c.ans")).aligned).toBe(2);
  expect(existsSync(join(cwd, "set/b.ans"))).toBe(false);
});

test("a better answer stays, and a worse or invalid one is replaced", () => {
  const files = {
    "a.in": LARGE,
    "a.ans": `# mine\n${LARGE_BEST}`,
    "b.in": SAMPLE_TEXT,
    "b.ans": "0 0 0 1",
    "c.in": SAMPLE_TEXT,
    "c.ans": "0 0 0 6",
  };
  const cwd = folderWith(files);
  const { stdout, stderr, status } = cli(["batch", ".", "--work-limit", "5"], { cwd });
  expect(status).toBe(0);
  const { aligned } = parseAnswer(parseInstance(LARGE), LARGE_BEST);
  expect(stdout).toMatch(new RegExp(`a\\.in +50 +200 +58 +${aligned} +\\d+ +feasible`));
  expect(stderr).toContain("replaced an invalid answer: c.ans:1");
  expect(read(cwd, "a.ans")).toBe(files["a.ans"]);
  expect(["b.ans", "c.ans"].map((name) => parseAnswer(SAMPLE, read(cwd, name)).aligned)).toEqual([2, 2]);
});

test("--prove exits 1 when a limit stops a case; CSV keeps names as text", () => {
  const cwd = folderWith({ '=cmd,"x".in': SAMPLE_TEXT, "large.in": LARGE });
  const { stdout, status } = cli(["batch", ".", "--prove", "--work-limit", "5", "--csv", "--out", "answers"], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain(`\n"'=cmd,""x"".in",3,6,2,2,2,optimal,`);
  expect(readdirSync(join(cwd, "answers"))).toHaveLength(3);
});

test("two cases never share an answer file", () => {
  const cwd = folderWith({ "x/a.in": SAMPLE_TEXT, "y/a.in": LARGE });
  expect(cli(["batch", "x", "y", "--work-limit", "1", "--out", "answers"], { cwd }).status).toBe(0);
  expect(parseAnswer(SAMPLE, read(cwd, "answers/x/a.ans")).aligned).toBe(2);
  expect(parseAnswer(parseInstance(LARGE), read(cwd, "answers/y/a.ans")).aligned).toBeGreaterThan(2);
});

test.runIf(process.platform !== "win32")("Ctrl-C keeps what is finished", async () => {
  const cwd = folderWith({ "a.in": SAMPLE_TEXT, "b.in": LARGE, "c.in": LARGE });
  const { child, output, ended } = startCli(["batch", ".", "--prove", "--jobs", "1", "--json"], cwd);
  await vi.waitUntil(() => existsSync(join(cwd, "a.ans")), PATIENTLY);
  child.kill("SIGINT");
  expect(await ended).toBe(130);
  expect(JSON.parse(output.stdout).cases).toMatchObject([{ status: "optimal" }, {}, { status: "skipped" }]);
  expect(readdirSync(cwd).filter((name) => !/^[abc]\.in$|^[ab]\.ans$|bounds.tsv$/.test(name))).toEqual([]);
});
