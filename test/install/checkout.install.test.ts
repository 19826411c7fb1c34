// A checkout as a new user has it, with nothing run before.
import { execFile, spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { BUILD_INPUTS, BUILD_OUTPUTS, fingerprint } from "../../scripts/freshness.js";

const root = mkdtempSync(join(tmpdir(), "lucky wheels checkout "));
const inside = (path) => join(root, path);
const copy = (path) => cpSync(path, inside(path), { recursive: true, filter: (from) => !BUILD_OUTPUTS.includes(from) });
afterAll(() => rmSync(root, { recursive: true, force: true }));

const SAMPLE_ANSWER = /^(\d\n){3}2\n$/;
const stepsIn = (text) => text.match(/^(Installing|Building)/gm) ?? [];
const shell = (command, cwd = root) => spawnSync(command, { cwd, shell: true, encoding: "utf8" });

/** What `npm start` had to do before it solved the sample. */
function stepsToStart() {
  const { stdout, stderr } = shell("npm start -s");
  expect(stdout, stderr).toMatch(SAMPLE_ANSWER);
  return stepsIn(stderr);
}

test("npm start installs, builds and solves the sample, and two at once share the work", async () => {
  for (const path of BUILD_INPUTS) copy(path);
  const env = { ...process.env, NODE_ENV: "production" };
  const runs = await Promise.all([1, 2].map(() => promisify(execFile)("npm", ["start", "-s"], { cwd: root, env })));
  for (const { stdout } of runs) expect(stdout).toMatch(SAMPLE_ANSWER);
  expect(runs.flatMap(({ stderr }) => stepsIn(stderr))).toEqual(["Installing", "Building"]);
}, 600_000);

test("the files that are watched for changes are all that the build needs", () => {
  const built = () => fingerprint(["src/embedded", "dist/index.js", "dist/core.js", "dist/page"].map(inside));
  const fromWatched = built();
  for (const path of ["data", "docs", "models", "test", "README.md", "LICENSE", "vitest.config.js"]) copy(path);
  expect(shell("npm run build -- --no-types").status).toBe(0);
  expect(built()).toBe(fromWatched);
});

test("a new date on a file is no reason to build", () => {
  for (const path of ["src/index.ts", "package-lock.json"]) utimesSync(inside(path), 4e9, 4e9);
  expect(stepsToStart()).toEqual([]);
});

test("arguments name files from the user's folder, and the exit code is the command's", () => {
  expect(shell("npm start -s -- solve sample.in", inside("data")).stdout).toMatch(SAMPLE_ANSWER);
  const { status, stderr } = shell("npm start -s -- solve missing.in");
  expect([status, stderr]).toEqual([2, expect.stringContaining("missing.in")]);
});

test("output sent to a file is clean with -s, and comes with a warning if it is not", () => {
  expect(shell("npm start -s -- data/sample.in > quiet.out").stderr).not.toContain("heading");
  expect(readFileSync(inside("quiet.out"), "utf8")).toMatch(SAMPLE_ANSWER);
  const { stderr } = shell("npm start --loglevel=notice -- data/sample.in > loud.out");
  expect(stderr.includes("heading")).toBe(!SAMPLE_ANSWER.test(readFileSync(inside("loud.out"), "utf8")));
});

test("an edit is built, even with an old date and after a set-up that was killed", () => {
  appendFileSync(inside("src/contest/solutions/model.cpp"), "// edited\n");
  utimesSync(inside("src/contest/solutions/model.cpp"), 0, 0);
  writeFileSync(inside(".set-up.lock"), String(shell("exit").pid));
  expect(stepsToStart()).toEqual(["Building"]);
  expect(readFileSync(inside("dist/model.cpp"), "utf8")).toMatch(/edited\n$/);
});

test("a missing piece of the build, or a missing package, is put back", () => {
  rmSync(inside("dist/worker.cjs"));
  expect(stepsToStart()).toEqual(["Building"]);
  rmSync(inside("node_modules/p-limit"), { recursive: true });
  expect(stepsToStart()).toEqual(["Installing"]);
}, 600_000);

test("a build that fails stops the command, and npm test builds again once it is mended", () => {
  appendFileSync(inside("src/worker.ts"), "not TypeScript(");
  const { status, stdout, stderr } = shell("npm start -s");
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("src/worker.ts")]);
  copy("src/worker.ts");
  const tested = shell("npm test -- test/page/model.test.ts");
  expect([tested.status, stepsIn(tested.stderr)], tested.stderr).toEqual([0, ["Building"]]);
});
