import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { parseAnswer } from "../../src/index.js";
import { cli, folderWith, PATIENTLY, shell, startCli } from "../support/cli.js";
import { SAMPLE, SAMPLE_TEXT, suiteCase, suitePath } from "../support/instances.js";

const LARGE = "large/uniform-50x200";
const COMMANDS = ["solve", "prove", "verify", "generate", "batch", "check", "judge", "crosscheck", "export", "draw"];

test.each([
  [[]],
  [["solve"]],
  [["-"]],
  [["data/sample.in"]],
  [["prove", "data/sample.in"]],
  [["--method", "ilp", "--time-limit", "60"]],
])("%j prints the contest answer and nothing else", (args) => {
  const { stdout, stderr, status } = cli(args, { input: SAMPLE_TEXT });
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  expect(stdout).toMatch(/^(\d\n){3}2\n$/);
  expect(parseAnswer(SAMPLE, stdout).aligned).toBe(2);
});

test("--json reports the bound, and --work-limit repeats", () => {
  const run = () => JSON.parse(cli([suitePath(LARGE), "--json", "--work-limit", "50", "--seed", "7"]).stdout);
  const result = run();
  expect(Object.keys(result)).toEqual([
    "wheels",
    "segments",
    "rotations",
    "aligned",
    "upperBound",
    "status",
    "stopReason",
    "method",
    "foundBy",
    "greedy",
    "seconds",
    "work",
  ]);
  expect(result).toMatchObject({
    status: "feasible",
    stopReason: "work-limit",
    method: "auto",
    greedy: 58,
    rotations: run().rotations,
  });
});

test("--start holds under the shortest limit, and --verbose logs on stderr", () => {
  const { stdout, stderr } = cli([
    suitePath(LARGE),
    "--start",
    `data/suite/${LARGE}.ans`,
    "--time-limit",
    "0.001",
    "--verbose",
  ]);
  expect(parseAnswer(suiteCase(LARGE), stdout).aligned).toBe(71);
  expect(stderr).toMatch(/best 71 {2}bound \d+ {2}\(start\)\n/);
});

test.each([
  [["--bogus"], "Unknown argument: bogus"],
  [["--time-limit", "soon"], "--time-limit must be a number above 0"],
  [["--time-limit", "-1"], "--time-limit must be a number above 0"],
  [["--time-limit"], "time-limit"],
  [["--threads", "0"], "--threads must be a whole number"],
  [["--seed", "1", "--seed", "2"], "more than once"],
  [["--method", "magic"], "--method must be one of"],
  [["data/sample.in", "extra"], "Unknown argument: extra"],
  [["--json", "prove"], "the command comes first"],
  [["missing.in"], "missing.in: no such file"],
  [["data"], "data: it is a folder"],
  [["data/sample.ans"], "data/sample.ans:1: "],
  [["--start", "data/sample.in"], "data/sample.in:2: too many values"],
  [["verify", "data/sample.in"], "Not enough"],
])("%j is refused", (args, message) => {
  const { stdout, stderr, status } = cli(args, { input: SAMPLE_TEXT });
  expect({ stdout, status }).toEqual({ stdout: "", status: 2 });
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^lucky-wheels: .*\n$/);
});

test.each(COMMANDS)("%s --help has an example", (command) => {
  const { stdout, status } = cli([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  lucky-wheels ${command} `);
});

test("--version is the package's", () => {
  expect(cli(["--version"]).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test("the submission answers on its own, away from the package", () => {
  const script = join(folderWith(), "solution.js");
  copyFileSync("dist/submission.cjs", script);
  const { stdout } = spawnSync(process.execPath, [script], { input: readFileSync(suitePath(LARGE)), encoding: "utf8" });
  expect(parseAnswer(suiteCase(LARGE), stdout).aligned).toBeGreaterThanOrEqual(58);
});

test("prove and verify give 0, 1 and 2", () => {
  const cwd = folderWith({ "sample.in": SAMPLE_TEXT });
  const instance = resolve(suitePath("proof/uniform-50x48"));
  expect(cli(["prove", instance, "--certificate", "proof"], { cwd }).status).toBe(0);
  expect(cli(["verify", instance, "proof"], { cwd })).toMatchObject({
    status: 0,
    stdout: "verified: the optimum is 17\n",
  });
  expect(cli(["verify", "sample.in", "proof"], { cwd })).toMatchObject({
    status: 1,
    stdout: "refused: proof:2: the certificate belongs to another instance\n",
  });
  expect(cli(["verify", instance, "sample.in"], { cwd })).toMatchObject({ status: 2, stdout: "" });
  const stopped = cli(["prove", suitePath(LARGE), "--work-limit", "20"]);
  expect(stopped.status).toBe(1);
  expect(parseAnswer(suiteCase(LARGE), stopped.stdout).aligned).toBeGreaterThan(58);
});

describe.runIf(process.platform === "linux")("a hostile system", () => {
  test.each([
    ["SIGINT", 130, "solve"],
    ["SIGTERM", 143, "prove"],
  ])("%s prints the best answer and exits %i", async (signal, code, command) => {
    const { child, output, ended } = startCli([
      command,
      suitePath(LARGE),
      "--time-limit",
      "100",
      "--threads",
      "2",
      "--verbose",
    ]);
    await vi.waitUntil(() => /best 6\d/.test(output.stderr), PATIENTLY);
    child.kill(signal);
    expect(await ended).toBe(code);
    expect(parseAnswer(suiteCase(LARGE), output.stdout).aligned).toBeGreaterThanOrEqual(60);
  });

  test("a killed proof goes on from its checkpoint", async () => {
    const cwd = folderWith();
    const args = ["prove", resolve(suitePath(LARGE)), "--checkpoint", "state", "--json"];
    const saved = () => JSON.parse(readFileSync(join(cwd, "state"), "utf8")).state;
    const { child, ended } = startCli(args, cwd);
    await vi.waitUntil(() => existsSync(join(cwd, "state")) && saved().tree, PATIENTLY);
    child.kill("SIGKILL");
    await ended;
    const before = saved();
    const resumed = JSON.parse(cli([...args, "--work-limit", "20"], { cwd }).stdout);
    expect(resumed.aligned).toBeGreaterThan(64);
    expect(resumed.upperBound).toBeLessThanOrEqual(before.upperBound);
    expect(saved().tree.nextId).toBeGreaterThan(before.tree.nextId);
  });

  test.each(["lw", '"$NODE" dist/submission.cjs', "lw --threads 2"])("%s answers under ulimit -v", (program) => {
    const { stdout, status } = shell(`ulimit -v 4000000; ${program} < ${suitePath(LARGE)}`);
    expect(status).toBe(0);
    expect(parseAnswer(suiteCase(LARGE), stdout).aligned).toBeGreaterThanOrEqual(58);
  });

  test("a closed pipe ends quietly, and a full disk with a message", () => {
    expect(shell("set -o pipefail; lw generate --wheels 2000 --segments 500 | head -1")).toMatchObject({
      stdout: "2000 500\n",
      stderr: "",
      status: 0,
    });
    expect(shell("lw data/sample.in > /dev/full")).toMatchObject({
      stderr: "lucky-wheels: stdout: cannot write: the disk is full\n",
      status: 2,
    });
  });

  test("a certificate that outgrows its space leaves no file, but the answer is printed", () => {
    const cwd = folderWith();
    const { stdout, stderr, status } = shell(
      `trap '' XFSZ; ulimit -f 4; lw prove ${resolve(suitePath("proof/uniform-15x100"))} --certificate proof`,
      cwd,
    );
    expect(status).toBe(2);
    expect(stderr).toContain("proof: cannot write");
    expect(parseAnswer(suiteCase("proof/uniform-15x100"), stdout).aligned).toBeGreaterThan(14);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test.each(["yes 0 | lw", "yes | lw", "lw /dev/zero", "(echo 3 6; yes '') | lw"])(
    "endless input is refused: %s",
    (line) => {
      expect(shell(line)).toMatchObject({ stdout: "", status: 2 });
    },
  );
});
